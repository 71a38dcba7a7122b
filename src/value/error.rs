//! Handing an error to whichever interpreter the caller gave.

use super::{Obj, list};
use crate::abi::{TCL_ERROR, TCL_OK, Tcl_Interp};
use crate::runtime::exported::{Tcl_SetObjErrorCode, Tcl_SetObjResult};
use crate::syntax::TclError;
use std::ffi::c_int;

/// Leaves the message and code of `error` in `interp`, if there is one, and gives `TCL_ERROR`.
///
/// # Safety
/// `interp` is NULL or a live interpreter.
#[cold]
pub unsafe fn report(interp: *mut Tcl_Interp, error: impl Into<TclError>) -> c_int {
    unsafe fn leave(interp: *mut Tcl_Interp, error: TclError) {
        // SAFETY: the interpreter is live, and takes over the new objects.
        unsafe {
            Tcl_SetObjResult(interp, Obj::from_text(&error.message).into_raw());
            if !error.code.is_empty() {
                let words: Vec<_> = error.code.iter().map(|word| Obj::from_text(word)).collect();
                Tcl_SetObjErrorCode(interp, list::of(&words).into_raw());
            }
        }
    }
    if !interp.is_null() {
        // SAFETY: the caller's promise.
        unsafe { leave(interp, error.into()) };
    }
    TCL_ERROR
}

/// `result` as a C status, with any error [reported](report).
///
/// # Safety
/// `interp` is NULL or a live interpreter.
#[inline(always)]
pub unsafe fn status<T>(interp: *mut Tcl_Interp, result: Result<T, impl Into<TclError>>) -> c_int {
    match result {
        Ok(_) => TCL_OK,
        // SAFETY: the caller's promise.
        Err(error) => unsafe { report(interp, error) },
    }
}
