//! Results and errors as C strings, in Tcl 8.6.

use crate::abi::{TCL_ERROR, Tcl_FreeProc, Tcl_Interp, Tcl_Size};
use crate::capi::extension::error_info::Tcl_BackgroundException;
use crate::export::export;
use crate::interp::Interp;
use crate::room;
use crate::runtime::counted_or_terminated;
use std::ffi::c_char;

/// Returns the result as a C string. It stays the interpreter's, and is valid until the result changes.
///
/// # Safety
/// `interp` is a live interpreter.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetStringResult(interp: *mut Tcl_Interp) -> *const c_char {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp) }.result.string()
}

/// Makes a C string the result. `freeProc` says who frees it: nobody (TCL_STATIC), Tcl_Free
/// (TCL_DYNAMIC) or that function. With TCL_VOLATILE it is copied.
///
/// # Safety
/// `interp` is a live interpreter, and `result` is NULL or a C string that lives as `freeProc` says.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetResult(
    interp: *mut Tcl_Interp,
    result: *mut c_char,
    freeProc: Option<Tcl_FreeProc>,
) {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp).result.set_string(result, freeProc) }
}

/// Frees the memory of the result, and leaves the state of the last error.
///
/// # Safety
/// `interp` is a live interpreter.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_FreeResult(interp: *mut Tcl_Interp) {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp) }.result.reset();
}

/// Appends text, which ends at a NUL if `length` is negative, to the error info. That starts as the result.
///
/// # Safety
/// `interp` is a live interpreter, and `message` holds the text.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_AddObjErrorInfo(
    interp: *mut Tcl_Interp,
    message: *const c_char,
    length: Tcl_Size,
) {
    // SAFETY: the caller's promise. The copy is for text that is part of the result or of the info.
    unsafe {
        Interp::hold(interp).add_error_info(&room::copy_of(counted_or_terminated(message, length)))
    };
}

/// Appends a C string to the error info.
///
/// # Safety
/// `interp` is a live interpreter, and `message` a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_AddErrorInfo(interp: *mut Tcl_Interp, message: *const c_char) {
    // SAFETY: the caller's promise.
    unsafe { Tcl_AddObjErrorInfo(interp, message, -1) }
}

/// Tcl_BackgroundException for an error.
///
/// # Safety
/// `interp` is a live interpreter.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_BackgroundError(interp: *mut Tcl_Interp) {
    // SAFETY: the caller's promise.
    unsafe { Tcl_BackgroundException(interp, TCL_ERROR) }
}
