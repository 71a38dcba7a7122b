//! The types and constants of the `TclVal_` functions.

use std::ffi::{c_char, c_int};

/// The dialect of Tcl 8.6.
pub const TCLVAL_TCL86: c_int = 86;
/// The dialect of Tcl 9.
pub const TCLVAL_TCL9: c_int = 90;

/// Success.
pub const TCLVAL_OK: c_int = 0;
/// `TclVal_NextElement` found no further element. Every error is greater than `TCLVAL_OK`.
pub const TCLVAL_END: c_int = -1;
/// An element's opening brace has no partner.
pub const TCLVAL_UNMATCHED_BRACE: c_int = 1;
/// An element's opening quote has no partner.
pub const TCLVAL_UNMATCHED_QUOTE: c_int = 2;
/// An element's closing brace or quote is not followed by white space.
pub const TCLVAL_JUNK: c_int = 3;
/// Braces cannot hold the value.
pub const TCLVAL_UNBRACEABLE: c_int = 4;
/// The caller's buffer is too small.
pub const TCLVAL_SHORT_BUFFER: c_int = 5;
/// There is no memory for the result.
pub const TCLVAL_NO_MEMORY: c_int = 6;
/// The dialect is neither `TCLVAL_TCL86` nor `TCLVAL_TCL9`.
pub const TCLVAL_UNKNOWN_DIALECT: c_int = 7;
/// A pointer is NULL where one is needed, or a length or an offset is impossible.
pub const TCLVAL_BAD_ARGUMENT: c_int = 8;

/// Bytes with a length. They may hold NUL; those that tclval allocates are also followed by one.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct TclVal_String {
    pub bytes: *const c_char,
    pub length: usize,
}

/// One element, as it stands in the text of a list.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct TclVal_Element {
    /// Points into the list, past any opening brace or quote.
    pub text: TclVal_String,
    /// Nonzero if `text` is the value as it is. Otherwise `TclVal_ElementValue` gives the value.
    pub literal: c_int,
}

/// Why a call failed. The caller provides it, or passes NULL; there is nothing to free.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct TclVal_Error {
    /// What the call returned.
    pub code: c_int,
    /// The offset of the offending byte of the input, or 0 where there is none.
    pub offset: usize,
    /// Tcl's message where it has one, ended by a NUL.
    pub message: [c_char; 128],
    /// Tcl's errorCode, such as "TCL VALUE LIST BRACE", ended by a NUL. It may be empty.
    pub errorCode: [c_char; 32],
}
