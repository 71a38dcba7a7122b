//! Where an error came from.

use crate::abi::{Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::capi::dispatch::exports;
use crate::interp::Interp;
use crate::runtime::counted_or_terminated;
use crate::value::Owned;
use std::ffi::{c_char, c_int};
use std::io::Write;

/// Appends text, which ends at a NUL if `length` is negative, to the error info. That starts as the result.
///
/// # Safety
/// `interp` is a live interpreter, and `message` holds the text.
pub unsafe extern "C" fn Tcl_AddObjErrorInfo(
    interp: *mut Tcl_Interp,
    message: *const c_char,
    length: Tcl_Size,
) {
    // SAFETY: the caller's promise. The copy is for text that is part of the result or of the info.
    unsafe {
        Interp::hold(interp).add_error_info(&Vec::from(counted_or_terminated(message, length)))
    };
}

/// Appends a C string to the error info.
///
/// # Safety
/// `interp` is a live interpreter, and `message` a C string.
pub unsafe extern "C" fn Tcl_AddErrorInfo(interp: *mut Tcl_Interp, message: *const c_char) {
    // SAFETY: the caller's promise.
    unsafe { Tcl_AddObjErrorInfo(interp, message, -1) }
}

/// Appends an object's string to the error info, and frees the object if it has no references.
///
/// # Safety
/// `interp` is a live interpreter, and `objPtr` a live object.
pub unsafe extern "C" fn Tcl_AppendObjToErrorInfo(interp: *mut Tcl_Interp, objPtr: *mut Tcl_Obj) {
    // SAFETY: the caller's promise.
    let (interp, addition) = unsafe { (Interp::hold(interp), Owned::from_ptr(objPtr)) };
    interp.add_error_info(addition.text());
}

/// Returns a new dictionary that describes an evaluation which returned `result`: `-code`, `-level`,
/// and after an error `-errorcode`, `-errorinfo`, `-errorline` and `-errorstack`.
///
/// # Safety
/// `interp` is a live interpreter.
pub unsafe extern "C" fn Tcl_GetReturnOptions(
    interp: *mut Tcl_Interp,
    result: c_int,
) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp) }.return_options(result).into_raw()
}

/// Returns the line, in the script last evaluated, of the command that failed.
///
/// # Safety
/// `interp` is a live interpreter.
pub unsafe extern "C" fn Tcl_GetErrorLine(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp) }.error_line().get()
}

/// Reports an error that has no caller to go to, and resets the result. Standalone, it writes the
/// error info to stderr.
///
/// # Safety
/// `interp` is a live interpreter.
pub unsafe extern "C" fn Tcl_BackgroundError(interp: *mut Tcl_Interp) {
    // SAFETY: the caller's promise.
    let interp = unsafe { Interp::hold(interp) };
    let _ = std::io::stderr().write_all(&[interp.add_error_info(b"").text(), b"\n"].concat());
    interp.reset_result();
}

exports!(Host:
    Tcl_AddObjErrorInfo, Tcl_AddErrorInfo, Tcl_AppendObjToErrorInfo, Tcl_GetReturnOptions,
    Tcl_GetErrorLine, Tcl_BackgroundError,
);
