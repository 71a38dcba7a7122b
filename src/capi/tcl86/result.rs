//! Results and errors as C strings, in Tcl 8.6.

use crate::abi::{TCL_ERROR, Tcl_FreeProc, Tcl_Size};
use crate::capi::extension::error_info::Tcl_BackgroundException;
use crate::export::export;
use crate::room;
use crate::runtime::{CStrArg, counted_or_terminated};
use crate::value::InterpArg;
use std::ffi::c_char;

/// Returns the result as a C string. It stays the interpreter's, and is valid until the result changes.
#[export(Standalone)]
pub extern "C" fn Tcl_GetStringResult(interp: InterpArg) -> *const c_char {
    interp.hold().result.string()
}

/// Makes a C string the result. `freeProc` says who frees it: nobody (TCL_STATIC), Tcl_Free
/// (TCL_DYNAMIC) or that function. With TCL_VOLATILE it is copied.
///
/// # Safety
/// `result` is NULL or a C string that lives as `freeProc` says.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetResult(
    interp: InterpArg,
    result: *mut c_char,
    freeProc: Option<Tcl_FreeProc>,
) {
    // SAFETY: the string lives as `freeProc` says.
    unsafe { interp.hold().result.set_string(result, freeProc) }
}

/// Frees the memory of the result, and leaves the state of the last error.
#[export(Standalone)]
pub extern "C" fn Tcl_FreeResult(interp: InterpArg) {
    interp.hold().result.reset();
}

/// Appends text, which ends at a NUL if `length` is negative, to the error info. That starts as the result.
///
/// # Safety
/// `message` holds the text.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_AddObjErrorInfo(
    interp: InterpArg,
    message: *const c_char,
    length: Tcl_Size,
) {
    // SAFETY: the text is that long. The copy is for text that is part of the result or of the info.
    let text = room::copy_of(unsafe { counted_or_terminated(message, length) });
    interp.hold().add_error_info(&text);
}

/// Appends a C string to the error info.
#[export(Standalone)]
pub extern "C" fn Tcl_AddErrorInfo(interp: InterpArg, message: CStrArg) {
    interp.hold().add_error_info(&room::copy_of(message.bytes()));
}

/// Tcl_BackgroundException for an error.
#[export(Standalone)]
pub extern "C" fn Tcl_BackgroundError(interp: InterpArg) {
    Tcl_BackgroundException(interp, TCL_ERROR);
}
