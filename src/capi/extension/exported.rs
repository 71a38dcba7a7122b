//! The exports that tclval's own extension calls. Each leads to whoever made the interpreter.

use crate::abi::interp::{Tcl_CmdDeleteProc, Tcl_Command, Tcl_ObjCmdProc};
use crate::abi::parse::Tcl_Token;
use crate::abi::{ClientData, Tcl_Interp, Tcl_Obj, Tcl_Size};
use std::ffi::{c_char, c_int, c_void};

unsafe extern "C" {
    pub fn Tcl_GetVersion(
        major: *mut c_int,
        minor: *mut c_int,
        patch: *mut c_int,
        release: *mut c_int,
    );
    pub fn Tcl_AppendResult(interp: *mut Tcl_Interp, ...);
    pub fn Tcl_GetObjResult(interp: *mut Tcl_Interp) -> *mut Tcl_Obj;
    pub fn Tcl_WrongNumArgs(
        interp: *mut Tcl_Interp,
        objc: Tcl_Size,
        objv: *const *mut Tcl_Obj,
        usage: *const c_char,
    );
    pub fn Tcl_PkgProvideEx(
        interp: *mut Tcl_Interp,
        name: *const c_char,
        version: *const c_char,
        data: *const c_void,
    ) -> c_int;
    pub fn Tcl_EvalTokensStandard(
        interp: *mut Tcl_Interp,
        tokens: *mut Tcl_Token,
        count: Tcl_Size,
    ) -> c_int;
    pub fn Tcl_NREvalObj(interp: *mut Tcl_Interp, script: *mut Tcl_Obj, flags: c_int) -> c_int;
    pub fn Tcl_NRCallObjProc(
        interp: *mut Tcl_Interp,
        proc: Tcl_ObjCmdProc,
        data: ClientData,
        objc: Tcl_Size,
        objv: *const *mut Tcl_Obj,
    ) -> c_int;
    pub fn Tcl_NRCreateCommand(
        interp: *mut Tcl_Interp,
        name: *const c_char,
        complete: Tcl_ObjCmdProc,
        deferring: Tcl_ObjCmdProc,
        data: ClientData,
        delete: Option<Tcl_CmdDeleteProc>,
    ) -> Tcl_Command;
}
