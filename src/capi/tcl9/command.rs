//! Commands whose count of words is a Tcl_Size.

use crate::abi::interp::{Tcl_CmdDeleteProc, Tcl_Command};
use crate::abi::{ClientData, Tcl_Obj, Tcl_ObjCmdProc2, Tcl_Size};
use crate::capi::extension::arguments::token_or_null;
use crate::export::export;
use crate::interp::command::wide::Wide;
use crate::runtime::CStrArg;
use crate::value::{InterpArg, Obj};
use std::ffi::c_int;

/// Like Tcl_CreateObjCommand.
///
/// # Safety
/// As for that.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateObjCommand2(
    interp: InterpArg,
    cmdName: CStrArg,
    proc2: Option<Tcl_ObjCmdProc2>,
    clientData: ClientData,
    deleteProc: Option<Tcl_CmdDeleteProc>,
) -> Tcl_Command {
    // SAFETY: the functions go with this data.
    unsafe { Tcl_NRCreateCommand2(interp, cmdName, proc2, None, clientData, deleteProc) }
}

/// Like Tcl_NRCreateCommand.
///
/// # Safety
/// As for that.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NRCreateCommand2(
    interp: InterpArg,
    cmdName: CStrArg,
    proc: Option<Tcl_ObjCmdProc2>,
    nreProc2: Option<Tcl_ObjCmdProc2>,
    clientData: ClientData,
    deleteProc: Option<Tcl_CmdDeleteProc>,
) -> Tcl_Command {
    // SAFETY: the functions go with this data.
    let wide = unsafe { Wide::new(proc, nreProc2, clientData, deleteProc) };
    let interp = interp.hold();
    let created = wide.create(&interp, cmdName.bytes());
    token_or_null(interp.outlive(created))
}

/// Like Tcl_NRCallObjProc.
///
/// # Safety
/// As for that.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NRCallObjProc2(
    interp: InterpArg,
    objProc2: Tcl_ObjCmdProc2,
    clientData: ClientData,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the function goes with this data, and `objv` holds `objc` objects.
    let (wide, words) =
        unsafe { (Wide::new(Some(objProc2), None, clientData, None), Obj::slice(objv, objc)) };
    wide.call(&interp.hold(), words)
}
