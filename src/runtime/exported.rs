//! The exports that tclval's own code calls when it needs the interpreter or the panic handler.
//!
//! Each leads to tclval's version standalone and to the host's when hosted.

use crate::abi::{Tcl_Interp, Tcl_Obj};
use std::ffi::c_char;

unsafe extern "C" {
    pub fn Tcl_Panic(format: *const c_char, ...) -> !;
    pub fn Tcl_SetObjResult(interp: *mut Tcl_Interp, resultObjPtr: *mut Tcl_Obj);
    pub fn Tcl_SetObjErrorCode(interp: *mut Tcl_Interp, errorObjPtr: *mut Tcl_Obj);
    pub fn Tcl_AppendObjToErrorInfo(interp: *mut Tcl_Interp, objPtr: *mut Tcl_Obj);
}
