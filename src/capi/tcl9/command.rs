//! Commands whose count of words is a Tcl_Size.

use crate::abi::interp::{Tcl_CmdDeleteProc, Tcl_Command};
use crate::abi::{ClientData, Tcl_Interp, Tcl_Obj, Tcl_ObjCmdProc2, Tcl_Size};
use crate::export::export;
use crate::interp::Interp;
use crate::interp::command::wide::Wide;
use crate::runtime::c_str;
use crate::value::Obj;
use std::ffi::{c_char, c_int};

/// Like Tcl_CreateObjCommand.
///
/// # Safety
/// As for that.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateObjCommand2(
    interp: *mut Tcl_Interp,
    cmdName: *const c_char,
    proc2: Option<Tcl_ObjCmdProc2>,
    clientData: ClientData,
    deleteProc: Option<Tcl_CmdDeleteProc>,
) -> Tcl_Command {
    // SAFETY: the caller's promise.
    unsafe { Tcl_NRCreateCommand2(interp, cmdName, proc2, None, clientData, deleteProc) }
}

/// Like Tcl_NRCreateCommand.
///
/// # Safety
/// As for that.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NRCreateCommand2(
    interp: *mut Tcl_Interp,
    cmdName: *const c_char,
    proc: Option<Tcl_ObjCmdProc2>,
    nreProc2: Option<Tcl_ObjCmdProc2>,
    clientData: ClientData,
    deleteProc: Option<Tcl_CmdDeleteProc>,
) -> Tcl_Command {
    // SAFETY: the caller's promise.
    unsafe {
        Wide::new(proc, nreProc2, clientData, deleteProc)
            .create(&Interp::hold(interp), c_str(cmdName))
    }
}

/// Like Tcl_NRCallObjProc.
///
/// # Safety
/// As for that.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NRCallObjProc2(
    interp: *mut Tcl_Interp,
    objProc2: Tcl_ObjCmdProc2,
    clientData: ClientData,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        Wide::new(Some(objProc2), None, clientData, None)
            .call(&Interp::hold(interp), Obj::slice(objv, objc))
    }
}
