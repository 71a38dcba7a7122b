//! Handing an error to whichever interpreter the caller gave.

use super::{Obj, Owned, list, string};
use crate::abi::{TCL_ERROR, TCL_OK, Tcl_Interp};
use crate::runtime::exported::{Tcl_SetObjErrorCode, Tcl_SetObjResult};
use crate::runtime::host;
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
            Tcl_SetObjResult(interp, message_of(&error).into_raw());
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

/// In a host, a message has the type that the host gives it: `string` if it is put together from
/// parts. Those of lists are, which all have a code, and of the parser's only the one with a hint.
fn message_of(error: &TclError) -> Owned {
    if host::is_present() && (!error.code.is_empty() || error.message.contains(&b':')) {
        let mut message = Obj::empty();
        string::push(&mut message, &error.message);
        message
    } else {
        Obj::from_text(&error.message)
    }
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
