//! The commands `tclval::status` and `tclval::accelerate`.

use super::exported::Tcl_WrongNumArgs;
use crate::abi::{ClientData, TCL_ERROR, TCL_OK, Tcl_Interp, Tcl_Obj};
use crate::hosting;
use crate::runtime::exported::Tcl_SetObjResult;
use crate::syntax::TclError;
use crate::value::report;
use std::ffi::c_int;
use std::ptr;

/// # Safety
/// As for any command's procedure.
pub unsafe extern "C" fn status(
    _: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the interpreter is live, and there is at least one word.
    unsafe {
        if objc != 1 {
            Tcl_WrongNumArgs(interp, 1, objv, ptr::null());
            return TCL_ERROR;
        }
        Tcl_SetObjResult(interp, hosting::status_as_dict().into_raw());
    }
    TCL_OK
}

/// Gives the status that results.
///
/// # Safety
/// As for any command's procedure.
pub unsafe extern "C" fn accelerate(
    data: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the package loads only into an interpreter of the host, if there is one.
    unsafe {
        match (objc == 1).then(|| hosting::accelerate(interp)) {
            Some(Err(message)) => report(interp, TclError::new(message, "TCLVAL THREADS")),
            _ => status(data, interp, objc, objv),
        }
    }
}
