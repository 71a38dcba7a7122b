//! What the script parser fills in.

use super::{Tcl_Interp, Tcl_Size};
use std::ffi::{c_char, c_int};

/// A word that needs substitution. Its components join to make its value.
pub const TCL_TOKEN_WORD: c_int = 1;
/// A word whose only component is one `TCL_TOKEN_TEXT`.
pub const TCL_TOKEN_SIMPLE_WORD: c_int = 2;
/// Bytes that stand for themselves.
pub const TCL_TOKEN_TEXT: c_int = 4;
/// One backslash sequence.
pub const TCL_TOKEN_BS: c_int = 8;
/// A command substitution, with its brackets.
pub const TCL_TOKEN_COMMAND: c_int = 16;
/// A variable. Its first component is the name; any others make the array index.
pub const TCL_TOKEN_VARIABLE: c_int = 32;
/// A subexpression: an operator and its operands, or the parts of a value.
pub const TCL_TOKEN_SUB_EXPR: c_int = 64;
/// An operator, or the name of a function.
pub const TCL_TOKEN_OPERATOR: c_int = 128;
/// A word that starts with `{*}` and can be split only when it is evaluated.
pub const TCL_TOKEN_EXPAND_WORD: c_int = 256;

pub const TCL_PARSE_SUCCESS: c_int = 0;
pub const TCL_PARSE_QUOTE_EXTRA: c_int = 1;
pub const TCL_PARSE_BRACE_EXTRA: c_int = 2;
pub const TCL_PARSE_MISSING_BRACE: c_int = 3;
pub const TCL_PARSE_MISSING_BRACKET: c_int = 4;
pub const TCL_PARSE_MISSING_PAREN: c_int = 5;
pub const TCL_PARSE_MISSING_QUOTE: c_int = 6;
pub const TCL_PARSE_MISSING_VAR_BRACE: c_int = 7;
pub const TCL_PARSE_SYNTAX: c_int = 8;
pub const TCL_PARSE_BAD_NUMBER: c_int = 9;

/// How many tokens a `Tcl_Parse` holds without allocating.
pub const NUM_STATIC_TOKENS: usize = 20;

/// A piece of a script.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct Tcl_Token {
    /// One of the `TCL_TOKEN_` constants.
    pub r#type: c_int,
    pub start: *const c_char,
    pub size: Tcl_Size,
    /// How many of the following tokens belong to this one, at any depth.
    pub numComponents: Tcl_Size,
}

/// A parsed command or part of one. It points into itself, so it must not be moved or copied.
#[repr(C)]
#[derive(Debug)]
pub struct Tcl_Parse {
    /// The comments before the command, or NULL.
    pub commentStart: *const c_char,
    pub commentSize: Tcl_Size,
    pub commandStart: *const c_char,
    /// Counts the terminator, so the next command starts this far on.
    pub commandSize: Tcl_Size,
    pub numWords: Tcl_Size,
    /// `staticTokens`, or a block from `Tcl_Alloc`.
    pub tokenPtr: *mut Tcl_Token,
    pub numTokens: Tcl_Size,
    pub tokensAvailable: Tcl_Size,
    /// One of the `TCL_PARSE_` constants.
    pub errorType: c_int,
    /// Nonzero if the text ends before the command does.
    #[cfg(tcl9)]
    pub incomplete: c_int,
    /// The text that was given, up to `end`.
    pub string: *const c_char,
    pub end: *const c_char,
    /// Where errors are reported, or NULL.
    pub interp: *mut Tcl_Interp,
    /// The command's terminator, or the place of the error.
    pub term: *const c_char,
    /// Nonzero if the text ends before the command does.
    #[cfg(not(tcl9))]
    pub incomplete: c_int,
    pub staticTokens: [Tcl_Token; NUM_STATIC_TOKENS],
}
