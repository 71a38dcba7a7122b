//! The commands `tclval::status` and `tclval::accelerate`.

use super::exported::wrong_arguments;
use crate::abi::{ClientData, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::hosting;
use crate::runtime::exported::Tcl_SetObjResult;
use crate::syntax::TclError;
use crate::value::{InterpArg, Obj};
use std::ffi::c_int;

/// # Safety
/// As for any command's procedure.
pub unsafe extern "C" fn status(
    _: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: these are the arguments of a command.
    let (interp, words) =
        unsafe { (InterpArg::from_ptr(interp), Obj::slice(objv, objc as Tcl_Size)) };
    if words.len() != 1 {
        return wrong_arguments(interp, words, None);
    }
    // SAFETY: the interpreter takes over the new dictionary.
    unsafe { Tcl_SetObjResult(interp.as_ptr(), hosting::status_as_dict().into_raw()) };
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
            Some(Err(message)) => {
                InterpArg::from_ptr(interp).report(TclError::new(message, "TCLVAL THREADS"))
            }
            _ => status(data, interp, objc, objv),
        }
    }
}
