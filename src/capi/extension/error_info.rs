//! Where an error came from.

use crate::abi::{TCL_OK, Tcl_Interp, Tcl_Obj};
use crate::export::export;
use crate::interp::Interp;
use crate::runtime::write_to_stderr;
use crate::value::Owned;
use std::ffi::c_int;

/// Appends an object's string to the error info, and frees the object if it has no references.
///
/// # Safety
/// `interp` is a live interpreter, and `objPtr` a live object.
#[export(Standalone)]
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
#[export(Standalone)]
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
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetErrorLine(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp) }.error_line().get()
}

/// Reports a status that has no caller to go to, unless it is TCL_OK, and resets the result. Standalone,
/// it writes the error info to stderr.
///
/// # Safety
/// `interp` is a live interpreter.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_BackgroundException(interp: *mut Tcl_Interp, code: c_int) {
    // SAFETY: the caller's promise.
    let interp = unsafe { Interp::hold(interp) };
    if code != TCL_OK {
        write_to_stderr(&[interp.add_error_info(b"").text(), b"\n"].concat());
        interp.reset_result();
    }
}
