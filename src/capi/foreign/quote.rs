//! Merging and quoting.

use super::arguments::items;
use super::{Buffer, Failure, dialect_of, input, output, report};
use crate::abi::foreign::{TclVal_Error, TclVal_String};
use crate::syntax::Sink;
use crate::syntax::list::{self, Position, Quoting, Shape};
use std::ffi::{c_char, c_int};

/// Makes Tcl's canonical list of the elements, which is also a command with them as its words. The
/// caller frees `resultPtr->bytes` with `TclVal_Free`.
///
/// # Safety
/// `elements` points to `count` valid strings. The other pointers are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_Merge(
    elements: *const TclVal_String,
    count: usize,
    resultPtr: *mut TclVal_String,
    errorPtr: *mut TclVal_Error,
) -> c_int {
    // SAFETY: the contract is the same.
    unsafe { report(errorPtr, || join(elements, count, &list::quote_into, resultPtr)) }
}

/// Like `TclVal_Merge`, but makes one line of printable ASCII, with backslash sequences for the
/// rest. It survives a script file or a channel, whatever their encoding and line ends.
///
/// # Safety
/// `elements` points to `count` valid strings. The other pointers are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_MergeLine(
    dialect: c_int,
    elements: *const TclVal_String,
    count: usize,
    resultPtr: *mut TclVal_String,
    errorPtr: *mut TclVal_Error,
) -> c_int {
    // SAFETY: the contract is the same.
    unsafe {
        report(errorPtr, || {
            let dialect = dialect_of(dialect)?;
            join(
                elements,
                count,
                &|value, at, out| list::quote_for_line(value, at, Some(dialect), out),
                resultPtr,
            )
        })
    }
}

/// Like `TclVal_MergeLine`, but makes a command that means the same to Tcl 8.6 and 9. It spells a
/// character past U+FFFF with a call of `encoding`, so it is for evaluating and not for splitting.
///
/// # Safety
/// `words` points to `count` valid strings. The other pointers are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_MergeCommand(
    words: *const TclVal_String,
    count: usize,
    resultPtr: *mut TclVal_String,
    errorPtr: *mut TclVal_Error,
) -> c_int {
    let quote = |word: &[u8], at, out: &mut Buffer| list::quote_for_line(word, at, None, out);
    // SAFETY: the contract is the same.
    unsafe { report(errorPtr, || join(words, count, &quote, resultPtr)) }
}

/// Quotes a value as one word, which is safe anywhere in a list or a command. The caller frees
/// `resultPtr->bytes` with `TclVal_Free`.
///
/// # Safety
/// `bytes` points to `length` bytes. The other pointers are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_Quote(
    bytes: *const c_char,
    length: usize,
    resultPtr: *mut TclVal_String,
    errorPtr: *mut TclVal_Error,
) -> c_int {
    // SAFETY: the one string is valid by the contract, which is otherwise the same.
    unsafe { TclVal_Merge(&TclVal_String { bytes, length }, 1, resultPtr, errorPtr) }
}

/// Puts a value in braces, or returns `TCLVAL_UNBRACEABLE` if Tcl would not read it back unchanged.
/// The caller frees `resultPtr->bytes` with `TclVal_Free`.
///
/// # Safety
/// `bytes` points to `length` bytes. The other pointers are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_QuoteBraces(
    bytes: *const c_char,
    length: usize,
    resultPtr: *mut TclVal_String,
    errorPtr: *mut TclVal_Error,
) -> c_int {
    // SAFETY: each pointer is used as the contract allows.
    unsafe {
        report(errorPtr, || {
            let (value, result) = (input(bytes, length)?, output(resultPtr)?);
            if Shape::of(value).quoting == Quoting::Escapes {
                return Err(why_unbraceable(value));
            }
            let mut buffer = Buffer::with_room(value.len() + 2)?;
            Quoting::Braces.write(value, Position::First, &mut buffer);
            result.write(buffer.finish()?);
            Ok(())
        })
    }
}

/// Writes the elements with `quote`, and spaces between them.
///
/// # Safety
/// As for [`TclVal_Merge`].
unsafe fn join(
    elements: *const TclVal_String,
    count: usize,
    quote: &dyn Fn(&[u8], Position, &mut Buffer),
    result: *mut TclVal_String,
) -> Result<(), Failure> {
    // SAFETY: each pointer is used as the contract allows. The result is written after the last
    // use of the elements, since it may be one of them.
    unsafe {
        let elements = items(elements, count)?;
        let room = elements.iter().try_fold(0, |room: usize, element| {
            input(element.bytes, element.length).map(|value| room.saturating_add(value.len() + 3))
        })?;
        let mut buffer = Buffer::with_room(room)?;
        let mut position = Position::First;
        for element in elements {
            if position == Position::Later {
                buffer.push_byte(b' ');
            }
            quote(input(element.bytes, element.length)?, position, &mut buffer);
            position = Position::Later;
        }
        output(result)?.write(buffer.finish()?);
        Ok(())
    }
}

/// Finds the byte to blame in a value that braces cannot hold.
#[cold]
fn why_unbraceable(value: &[u8]) -> Failure {
    let failure = |message, offset| Failure::Unbraceable { message, offset };
    let (mut depth, mut outermost) = (0_usize, 0);
    let mut bytes = value.iter().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match (byte, depth) {
            (b'\\', _) => match bytes.next() {
                None => return failure("braces cannot hold a final backslash", offset),
                Some((_, b'\n')) => return failure("braces cannot hold backslash-newline", offset),
                Some(_) => {}
            },
            (b'{', 0) => (depth, outermost) = (1, offset),
            (b'{', _) => depth += 1,
            (b'}', 0) => return failure("braces cannot hold an unmatched close brace", offset),
            (b'}', _) => depth -= 1,
            _ => {}
        }
    }
    failure("braces cannot hold an unmatched open brace", outermost)
}
