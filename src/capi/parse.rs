//! The script parser.

use crate::abi::parse::Tcl_Parse;
use crate::abi::{DIALECT, TCL_ERROR, TCL_OK, Tcl_Interp, Tcl_Size};
use crate::export::export;
use crate::runtime::{c_str, counted_or_terminated, store};
use crate::syntax::TclError;
use crate::syntax::script::Grammar;
use crate::value::parse::{Parse, Piece};
use crate::value::{report, status};
use std::ffi::{c_char, c_int};

/// Parses the first command of a script, which ends at a NUL if `numBytes` is negative. If `nested`
/// is nonzero, `]` ends a command. After TCL_OK, call Tcl_FreeParse; on TCL_ERROR there is nothing
/// to free, and `errorType`, `term` and `incomplete` describe the error.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `start` holds the script, and `parsePtr` is writable.
#[export(Scripts)]
pub unsafe extern "C" fn Tcl_ParseCommand(
    interp: *mut Tcl_Interp,
    start: *const c_char,
    numBytes: Tcl_Size,
    nested: c_int,
    parsePtr: *mut Tcl_Parse,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { parse_command(interp, start, numBytes, nested, parsePtr, Grammar::of_libtcl(DIALECT)) }
}

/// [`Tcl_ParseCommand`] by any rules.
///
/// # Safety
/// As for that function.
#[inline(never)]
pub(super) unsafe fn parse_command(
    interp: *mut Tcl_Interp,
    start: *const c_char,
    numBytes: Tcl_Size,
    nested: c_int,
    parsePtr: *mut Tcl_Parse,
    grammar: Grammar,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let script = counted_or_terminated(start, numBytes);
        let parse = Parse::new(parsePtr, interp, start, script.len());
        if start.is_null() && numBytes != 0 {
            return report(interp, TclError::new("can't parse a NULL pointer", ""));
        }
        status(interp, parse.command(script, grammar, nested))
    }
}

/// Parses the text in the braces at `start`, and sets `*termPtr` just after them. If `append` is
/// nonzero, the tokens follow those that `*parsePtr` has. An error frees all of them.
///
/// # Safety
/// As for Tcl_ParseCommand. To append, `*parsePtr` holds an earlier parse. `termPtr` may be NULL.
#[export(Scripts)]
pub unsafe extern "C" fn Tcl_ParseBraces(
    interp: *mut Tcl_Interp,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
    append: c_int,
    termPtr: *mut *const c_char,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { parse_piece(interp, start, numBytes, parsePtr, append, termPtr, Piece::Braces) }
}

/// Like Tcl_ParseBraces, for the text and substitutions in the quotes at `start`.
///
/// # Safety
/// As for Tcl_ParseBraces.
#[export(Scripts)]
pub unsafe extern "C" fn Tcl_ParseQuotedString(
    interp: *mut Tcl_Interp,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
    append: c_int,
    termPtr: *mut *const c_char,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { parse_piece(interp, start, numBytes, parsePtr, append, termPtr, Piece::Quoted) }
}

/// Like Tcl_ParseBraces, for the variable at `start`. A `$` that starts none gives a text token.
///
/// # Safety
/// As for Tcl_ParseBraces.
#[export(Scripts)]
pub unsafe extern "C" fn Tcl_ParseVarName(
    interp: *mut Tcl_Interp,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
    append: c_int,
) -> c_int {
    let no_term = std::ptr::null_mut();
    // SAFETY: the caller's promise.
    unsafe { parse_piece(interp, start, numBytes, parsePtr, append, no_term, Piece::Variable) }
}

/// # Safety
/// As for [`Tcl_ParseBraces`].
#[inline(never)]
unsafe fn parse_piece(
    interp: *mut Tcl_Interp,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
    append: c_int,
    termPtr: *mut *const c_char,
    piece: Piece,
) -> c_int {
    // SAFETY: the caller's promise, and the piece lies within the script.
    unsafe {
        let script = counted_or_terminated(start, numBytes);
        let parse = match append {
            0 => Parse::new(parsePtr, interp, start, script.len()),
            _ => Parse::from_raw(parsePtr),
        };
        if script.is_empty() {
            return TCL_ERROR;
        }
        match parse.piece(script, piece) {
            Ok(len) => store(termPtr, start.add(len)),
            // As in libtcl, appending ignores `interp` for that of the first call.
            Err(failure) => return report(parse.interp(), failure),
        }
    }
    TCL_OK
}

/// Frees what a parse allocated, but not the Tcl_Parse itself.
///
/// # Safety
/// `parsePtr` was passed to one of the parsing functions, or is all zeros.
#[export(Scripts)]
pub unsafe extern "C" fn Tcl_FreeParse(parsePtr: *mut Tcl_Parse) {
    // SAFETY: the caller's promise.
    unsafe { Parse::from_raw(parsePtr) }.free_tokens();
}

/// Returns 0 if `script` leaves something open or continues its last line, and otherwise 1.
///
/// # Safety
/// `script` is a C string.
#[export(Scripts)]
pub unsafe extern "C" fn Tcl_CommandComplete(script: *const c_char) -> c_int {
    // SAFETY: the caller's promise.
    Grammar::of_libtcl(DIALECT).is_complete(unsafe { c_str(script) }).into()
}
