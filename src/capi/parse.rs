//! The script parser.

use crate::abi::parse::Tcl_Parse;
use crate::abi::{DIALECT, TCL_ERROR, TCL_OK, Tcl_Size};
use crate::export::export;
use crate::runtime::{CStrArg, MaybeOut, counted_or_terminated};
use crate::syntax::TclError;
use crate::syntax::script::Grammar;
use crate::value::InterpArg;
use crate::value::parse::{Parse, Piece};
use std::ffi::{c_char, c_int};

/// Parses the first command of a script, which ends at a NUL if `numBytes` is negative. If `nested`
/// is nonzero, `]` ends a command. After TCL_OK, call Tcl_FreeParse; on TCL_ERROR there is nothing
/// to free, and `errorType`, `term` and `incomplete` describe the error.
///
/// # Safety
/// `start` holds the script, and `parsePtr` is writable.
#[export(Scripts)]
pub unsafe extern "C" fn Tcl_ParseCommand(
    interp: InterpArg,
    start: *const c_char,
    numBytes: Tcl_Size,
    nested: c_int,
    parsePtr: *mut Tcl_Parse,
) -> c_int {
    // SAFETY: `start` is as `numBytes` says, and `parsePtr` is writable.
    unsafe { parse_command(interp, start, numBytes, nested, parsePtr, Grammar::of_libtcl(DIALECT)) }
}

/// [`Tcl_ParseCommand`] by any rules.
///
/// # Safety
/// As for that function.
#[inline(never)]
pub(super) unsafe fn parse_command(
    interp: InterpArg,
    start: *const c_char,
    numBytes: Tcl_Size,
    nested: c_int,
    parsePtr: *mut Tcl_Parse,
    grammar: Grammar,
) -> c_int {
    // SAFETY: `start` is as `numBytes` says, and the struct is this call's alone.
    let (script, parse) = unsafe { Parse::for_text(parsePtr, interp, start, numBytes) };
    if start.is_null() && numBytes != 0 {
        return interp.report(TclError::new("can't parse a NULL pointer", ""));
    }
    interp.status(parse.command(script, grammar, nested))
}

/// Parses the text in the braces at `start`, and sets `*termPtr` just after them. If `append` is
/// nonzero, the tokens follow those that `*parsePtr` has. An error frees all of them.
///
/// # Safety
/// As for Tcl_ParseCommand. To append, `*parsePtr` holds an earlier parse, whose interpreter is
/// live.
#[export(Scripts)]
pub unsafe extern "C" fn Tcl_ParseBraces(
    interp: InterpArg,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
    append: c_int,
    termPtr: MaybeOut<*const c_char>,
) -> c_int {
    // SAFETY: `start` is as `numBytes` says, and the struct is set up if `append` says so.
    unsafe { parse_piece(interp, start, numBytes, parsePtr, append, termPtr, Piece::Braces) }
}

/// Like Tcl_ParseBraces, for the text and substitutions in the quotes at `start`.
///
/// # Safety
/// As for Tcl_ParseBraces.
#[export(Scripts)]
pub unsafe extern "C" fn Tcl_ParseQuotedString(
    interp: InterpArg,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
    append: c_int,
    termPtr: MaybeOut<*const c_char>,
) -> c_int {
    // SAFETY: `start` is as `numBytes` says, and the struct is set up if `append` says so.
    unsafe { parse_piece(interp, start, numBytes, parsePtr, append, termPtr, Piece::Quoted) }
}

/// Like Tcl_ParseBraces, for the variable at `start`. A `$` that starts none gives a text token.
///
/// # Safety
/// As for Tcl_ParseBraces.
#[export(Scripts)]
pub unsafe extern "C" fn Tcl_ParseVarName(
    interp: InterpArg,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
    append: c_int,
) -> c_int {
    let no_term = MaybeOut::NULL;
    // SAFETY: `start` is as `numBytes` says, and the struct is set up if `append` says so.
    unsafe { parse_piece(interp, start, numBytes, parsePtr, append, no_term, Piece::Variable) }
}

/// # Safety
/// As for [`Tcl_ParseBraces`].
#[inline(always)]
unsafe fn parse_piece(
    interp: InterpArg,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
    append: c_int,
    termPtr: MaybeOut<*const c_char>,
    piece: Piece,
) -> c_int {
    // SAFETY: `start` is as `numBytes` says, and only a struct that is appended to is read.
    let (script, parse) = unsafe {
        match append {
            0 => Parse::for_text(parsePtr, interp, start, numBytes),
            _ => (counted_or_terminated(start, numBytes), Parse::from_raw(parsePtr)),
        }
    };
    if script.is_empty() {
        return TCL_ERROR;
    }
    match parse.piece(script, piece) {
        Ok(len) => termPtr.set(start.wrapping_add(len)),
        // SAFETY: the first call's interpreter is still live. As in libtcl, appending ignores
        // `interp`.
        Err(failure) => return unsafe { InterpArg::from_ptr(parse.interp()) }.report(failure),
    }
    TCL_OK
}

/// Frees what a parse allocated, but not the Tcl_Parse itself.
#[export(Scripts)]
pub extern "C" fn Tcl_FreeParse(parsePtr: Parse) {
    parsePtr.free_tokens();
}

/// Returns 0 if `script` leaves something open or continues its last line, and otherwise 1.
#[export(Scripts)]
pub extern "C" fn Tcl_CommandComplete(script: CStrArg) -> c_int {
    Grammar::of_libtcl(DIALECT).is_complete(script.bytes()).into()
}
