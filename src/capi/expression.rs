//! The expression parser.

use super::foreign::{dialect_of, unknown_dialect};
use crate::abi::parse::Tcl_Parse;
use crate::abi::{DIALECT, TCL_ERROR, Tcl_Interp, Tcl_Size};
use crate::export::export;
use crate::runtime::counted_or_terminated;
use crate::runtime::exported::Tcl_AppendObjToErrorInfo;
use crate::syntax::script::Grammar;
use crate::syntax::{TclError, expr};
use crate::value::parse::Parse;
use crate::value::{Obj, report, status};
use std::ffi::{c_char, c_int};

/// Parses an expression, which ends at a NUL if `numBytes` is negative, and does not evaluate it.
/// After TCL_OK, call Tcl_FreeParse; on TCL_ERROR there is nothing to free.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `start` holds the expression, and `parsePtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ParseExpr(
    interp: *mut Tcl_Interp,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { parse_expression(interp, start, numBytes, parsePtr, Grammar::of_libtcl(DIALECT)) }
}

/// Tcl_ParseExpr by the rules of `dialect`. It returns TCL_OK or TCL_ERROR. `errorType` is
/// TCL_PARSE_SYNTAX for an unknown dialect.
///
/// # Safety
/// As for Tcl_ParseExpr.
#[export(Own)]
pub unsafe extern "C" fn TclVal_ParseExpr(
    dialect: c_int,
    interp: *mut Tcl_Interp,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        if let Ok(dialect) = dialect_of(dialect) {
            return parse_expression(interp, start, numBytes, parsePtr, dialect.into());
        }
        Parse::new(parsePtr, interp, start, 0).refuse();
        report(interp, TclError::new(unknown_dialect(dialect), ""))
    }
}

/// # Safety
/// As for [`Tcl_ParseExpr`].
unsafe fn parse_expression(
    interp: *mut Tcl_Interp,
    start: *const c_char,
    numBytes: Tcl_Size,
    parsePtr: *mut Tcl_Parse,
    grammar: Grammar,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let text = counted_or_terminated(start, numBytes);
        let parse = Parse::new(parsePtr, interp, start, text.len());
        let error = match expr::parse(text, grammar) {
            Ok(expression) => return status(interp, parse.expression(text, expression.tokens())),
            Err(error) => error,
        };
        parse.expression_error(&error);
        if !interp.is_null() {
            // The text may be the result, which the message replaces.
            let info = Obj::from_text(&error.info());
            report(interp, error);
            Tcl_AppendObjToErrorInfo(interp, info.into_raw());
        }
    }
    TCL_ERROR
}
