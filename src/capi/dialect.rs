//! Scripts and backslash sequences in either dialect, and Tcl 9's strings.

use super::foreign::{Buffer, Failure, dialect_of, input, output, report, unknown_dialect};
use super::parse::parse_command;
use crate::abi::Tcl_Size;
use crate::abi::foreign::{TclVal_Error, TclVal_String};
use crate::abi::parse::Tcl_Parse;
use crate::export::export;
use crate::runtime::MaybeOut;
use crate::syntax::{TclError, escape, symbols};
use crate::value::InterpArg;
use crate::value::parse::Parse;
use std::ffi::{c_char, c_int};

/// Tcl_ParseCommand by the rules of `dialect`. It returns TCL_OK or TCL_ERROR. `errorType` is
/// TCL_PARSE_SYNTAX for an array index that Tcl 9 forbids, and for an unknown dialect.
///
/// # Safety
/// As for Tcl_ParseCommand.
#[export(Own)]
pub unsafe extern "C" fn TclVal_ParseCommand(
    dialect: c_int,
    interp: InterpArg,
    start: *const c_char,
    numBytes: Tcl_Size,
    nested: c_int,
    parsePtr: *mut Tcl_Parse,
) -> c_int {
    if let Ok(dialect) = dialect_of(dialect) {
        // SAFETY: `start` is as `numBytes` says, and `parsePtr` is writable.
        return unsafe { parse_command(interp, start, numBytes, nested, parsePtr, dialect.into()) };
    }
    // SAFETY: no text is read, and the struct is this call's alone.
    unsafe { Parse::for_text(parsePtr, interp, start, 0) }.1.refuse_command();
    interp.report(TclError::new(unknown_dialect(dialect), ""))
}

/// Replaces every backslash sequence in `text`. The caller frees the result with `TclVal_Free`.
///
/// # Safety
/// `text` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_SubstBackslashes(
    dialect: c_int,
    text: *const c_char,
    length: usize,
    resultPtr: MaybeOut<TclVal_String>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: `text` holds `length` bytes, which are only read.
    let text = unsafe { input(text, length) };
    report(errorPtr, || {
        let (text, result) = (text?, output(resultPtr)?);
        let mut buffer = Buffer::with_room(length)?;
        escape::substitute_into(text, dialect_of(dialect)?, &mut buffer);
        result.set(buffer.finish()?);
        Ok(())
    })
}

/// Reads the backslash sequence that starts `text`. Sets `*readPtr` to its length, and writes what
/// it stands for to `value`: `*writtenPtr` bytes, which is 4 at most, with no NUL after them.
///
/// # Safety
/// `text` points to `length` bytes, and `value` is NULL or has room for 4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_DecodeBackslash(
    dialect: c_int,
    text: *const c_char,
    length: usize,
    readPtr: MaybeOut<usize>,
    value: MaybeOut<c_char>,
    writtenPtr: MaybeOut<usize>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: `text` holds `length` bytes, which are read before anything is written.
    let text = unsafe { input(text, length) };
    report(errorPtr, || {
        let text @ [b'\\', ..] = text? else {
            return Err(Failure::BadArgument("text does not start with a backslash"));
        };
        let escape = escape::decode(text, dialect_of(dialect)?);
        let (read, written) = (output(readPtr)?, output(writtenPtr)?);
        let room = output(value)?.as_ptr().cast::<u8>();
        // SAFETY: no character takes over 4 bytes.
        unsafe { room.copy_from_nonoverlapping(escape.value.as_ptr(), escape.value.len()) };
        read.set(escape.len);
        written.set(escape.value.len());
        Ok(())
    })
}

/// Sets `*countPtr` to the number of symbols in a Tcl 9 string.
///
/// # Safety
/// `text` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_StringLength(
    text: *const c_char,
    length: usize,
    countPtr: MaybeOut<usize>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: `text` holds `length` bytes, which are only read.
    let text = unsafe { input(text, length) };
    report(errorPtr, || {
        output(countPtr)?.set(symbols::length(text?));
        Ok(())
    })
}

/// Sets `*codePtr` to the code of the symbol at `index` in a Tcl 9 string. An index past the last
/// symbol gives `TCLVAL_BAD_ARGUMENT`.
///
/// # Safety
/// `text` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_StringIndex(
    text: *const c_char,
    length: usize,
    index: usize,
    codePtr: MaybeOut<c_int>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: `text` holds `length` bytes, which are only read.
    let text = unsafe { input(text, length) };
    report(errorPtr, || {
        let code = symbols::index(text?, index)
            .ok_or(Failure::BadArgument("index is past the end of the string"))?;
        output(codePtr)?.set(code.cast_signed());
        Ok(())
    })
}

/// Copies `count` symbols of a Tcl 9 string, from index `first` on. The caller frees the result with
/// `TclVal_Free`. A range that passes the end gives `TCLVAL_BAD_ARGUMENT`.
///
/// # Safety
/// `text` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_StringRange(
    text: *const c_char,
    length: usize,
    first: usize,
    count: usize,
    resultPtr: MaybeOut<TclVal_String>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: `text` holds `length` bytes, which are only read.
    let text = unsafe { input(text, length) };
    report(errorPtr, || {
        let part = symbols::slice(text?, first..first.saturating_add(count))
            .ok_or(Failure::BadArgument("range passes the end of the string"))?;
        output(resultPtr)?.set(joined(part, b"")?);
        Ok(())
    })
}

/// Joins two Tcl 9 strings, keeping each of their symbols. The caller frees the result with
/// `TclVal_Free`.
///
/// # Safety
/// `first` and `second` point to as many bytes as their lengths say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_StringConcat(
    first: *const c_char,
    firstLength: usize,
    second: *const c_char,
    secondLength: usize,
    resultPtr: MaybeOut<TclVal_String>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: each holds as many bytes as its length says, which are only read.
    let (first, second) = unsafe { (input(first, firstLength), input(second, secondLength)) };
    report(errorPtr, || {
        let (first, second) = (first?, second?);
        output(resultPtr)?.set(joined(first, second)?);
        Ok(())
    })
}

/// Orders two Tcl 9 strings by the codes of their symbols: sets `*orderPtr` to -1, 0 or 1.
///
/// # Safety
/// `first` and `second` point to as many bytes as their lengths say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_StringCompare(
    first: *const c_char,
    firstLength: usize,
    second: *const c_char,
    secondLength: usize,
    orderPtr: MaybeOut<c_int>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: each holds as many bytes as its length says, which are only read.
    let (first, second) = unsafe { (input(first, firstLength), input(second, secondLength)) };
    report(errorPtr, || {
        let order = symbols::compare(first?, second?);
        output(orderPtr)?.set(order as c_int);
        Ok(())
    })
}

/// The symbols of both strings in their canonical spelling.
fn joined(first: &[u8], second: &[u8]) -> Result<TclVal_String, Failure> {
    let mut buffer = Buffer::with_room(first.len() + second.len())?;
    symbols::canonical_into(first, &mut buffer);
    symbols::canonical_into(second, &mut buffer);
    buffer.finish()
}
