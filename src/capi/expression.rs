//! The expression parser.

use super::foreign::{dialect_of, unknown_dialect};
use crate::abi::parse::Tcl_Parse;
use crate::abi::{DIALECT, TCL_ERROR, Tcl_Size};
use crate::export::export;
use crate::runtime::exported::Tcl_AppendObjToErrorInfo;
use crate::syntax::script::Grammar;
use crate::syntax::{TclError, expr};
use crate::value::parse::Parse;
use crate::value::{InterpArg, Obj};
use std::ffi::{c_char, c_int};

/// Parses an expression, which ends at a NUL if `numBytes` is negative, and does not evaluate it.
/// After TCL_OK, call Tcl_FreeParse; on TCL_ERROR there is nothing to free.
///
/// # Safety
/// `start` holds the expression, and `parsePtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ParseExpr(
    interp: InterpArg,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
) -> c_int {
    // SAFETY: `start` is as `numBytes` says, and the struct is this call's alone.
    let (text, parse) = unsafe { Parse::for_text(parsePtr, interp, start, numBytes) };
    parse_expression(interp, text, parse, Grammar::of_libtcl(DIALECT))
}

/// Tcl_ParseExpr by the rules of `dialect`. It returns TCL_OK or TCL_ERROR. `errorType` is
/// TCL_PARSE_SYNTAX for an unknown dialect.
///
/// # Safety
/// As for Tcl_ParseExpr.
#[export(Own)]
pub unsafe extern "C" fn TclVal_ParseExpr(
    dialect: c_int,
    interp: InterpArg,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
) -> c_int {
    let known = dialect_of(dialect);
    let len = if known.is_ok() { numBytes } else { 0 };
    // SAFETY: `start` is as `numBytes` says, and the struct is this call's alone.
    let (text, parse) = unsafe { Parse::for_text(parsePtr, interp, start, len) };
    let Ok(dialect) = known else {
        parse.refuse();
        return interp.report(TclError::new(unknown_dialect(dialect), ""));
    };
    parse_expression(interp, text, parse, dialect.into())
}

fn parse_expression(interp: InterpArg, text: &[u8], parse: Parse, grammar: Grammar) -> c_int {
    let error = match expr::parse(text, grammar) {
        Ok(expression) => return interp.status(parse.expression(text, expression.tokens())),
        Err(error) => error,
    };
    parse.expression_error(&error);
    if !interp.is_null() {
        // The text may be the result, which the message replaces.
        let info = Obj::from_text(&error.info());
        interp.report(error);
        // SAFETY: there is an interpreter, and it takes over the new object.
        unsafe { Tcl_AppendObjToErrorInfo(interp.as_ptr(), info.into_raw()) };
    }
    TCL_ERROR
}
