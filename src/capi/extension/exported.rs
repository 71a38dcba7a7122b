//! The exports that tclval's own extension calls. Each leads to whoever made the interpreter.

use crate::abi::interp::{Tcl_CmdDeleteProc, Tcl_Command, Tcl_ObjCmdProc};
use crate::abi::parse::Tcl_Token;
use crate::abi::{ClientData, TCL_ERROR, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::value::{InterpArg, Obj};
use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr;

unsafe extern "C" {
    pub fn Tcl_GetVersion(
        major: *mut c_int,
        minor: *mut c_int,
        patch: *mut c_int,
        release: *mut c_int,
    );
    pub fn Tcl_AppendResult(interp: *mut Tcl_Interp, ...);
    pub fn Tcl_GetObjResult(interp: *mut Tcl_Interp) -> *mut Tcl_Obj;
    fn Tcl_WrongNumArgs(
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

/// Fails a command that was called with `words`, and should have gone on as `usage` says after its name.
pub fn wrong_arguments(interp: InterpArg, words: &[&Obj], usage: Option<&CStr>) -> c_int {
    let (count, usage) = (words.len().min(1) as Tcl_Size, usage.map_or(ptr::null(), CStr::as_ptr));
    // SAFETY: handles have the layout of pointers, and there are that many.
    unsafe { Tcl_WrongNumArgs(interp.as_ptr(), count, words.as_ptr().cast(), usage) };
    TCL_ERROR
}
