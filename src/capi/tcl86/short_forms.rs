//! Short forms of evaluation and of variables, in Tcl 8.6.

use crate::abi::ClientData;
use crate::abi::interp::{TCL_EVAL_GLOBAL, Tcl_VarTraceProc};
use crate::capi::extension::arguments::GivenObj;
use crate::capi::extension::eval::{Tcl_EvalObjEx, eval_to_string};
use crate::capi::extension::link::Tcl_UpVar2;
use crate::capi::extension::variable::{
    Tcl_GetVar2, Tcl_SetVar2, Tcl_TraceVar2, Tcl_UnsetVar2, Tcl_UntraceVar2, Tcl_VarTraceInfo2,
};
use crate::export::export;
use crate::room;
use crate::runtime::CStrArg;
use crate::value::InterpArg;
use std::ffi::{c_char, c_int};

/// Evaluates a C string. The result is a plain string; Tcl_EvalEx keeps its type.
#[export(Standalone)]
pub extern "C" fn Tcl_Eval(interp: InterpArg, script: CStrArg) -> c_int {
    eval_to_string(interp, room::copy_of(script.bytes()), 0)
}

/// Like Tcl_Eval, at the global level.
#[export(Standalone)]
pub extern "C" fn Tcl_GlobalEval(interp: InterpArg, command: CStrArg) -> c_int {
    eval_to_string(interp, room::copy_of(command.bytes()), TCL_EVAL_GLOBAL)
}

/// Tcl_EvalObjEx with no flags.
#[export(Standalone)]
pub extern "C" fn Tcl_EvalObj(interp: InterpArg, objPtr: GivenObj) -> c_int {
    Tcl_EvalObjEx(interp, objPtr, 0)
}

/// Tcl_EvalObjEx with TCL_EVAL_GLOBAL.
#[export(Standalone)]
pub extern "C" fn Tcl_GlobalEvalObj(interp: InterpArg, objPtr: GivenObj) -> c_int {
    Tcl_EvalObjEx(interp, objPtr, TCL_EVAL_GLOBAL)
}

/// Like Tcl_GetVar2, with the name in one part.
#[export(Standalone)]
pub extern "C" fn Tcl_GetVar(interp: InterpArg, varName: CStrArg, flags: c_int) -> *const c_char {
    Tcl_GetVar2(interp, varName, CStrArg::NULL, flags)
}

/// Like Tcl_SetVar2, with the name in one part.
#[export(Standalone)]
pub extern "C" fn Tcl_SetVar(
    interp: InterpArg,
    varName: CStrArg,
    newValue: CStrArg,
    flags: c_int,
) -> *const c_char {
    Tcl_SetVar2(interp, varName, CStrArg::NULL, newValue, flags)
}

/// Like Tcl_UnsetVar2, with the name in one part.
#[export(Standalone)]
pub extern "C" fn Tcl_UnsetVar(interp: InterpArg, varName: CStrArg, flags: c_int) -> c_int {
    Tcl_UnsetVar2(interp, varName, CStrArg::NULL, flags)
}

/// Like Tcl_TraceVar2, with the name in one part.
///
/// # Safety
/// As for Tcl_TraceVar2.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_TraceVar(
    interp: InterpArg,
    varName: CStrArg,
    flags: c_int,
    proc: Tcl_VarTraceProc,
    clientData: ClientData,
) -> c_int {
    // SAFETY: the function goes with this data and these flags.
    unsafe { Tcl_TraceVar2(interp, varName, CStrArg::NULL, flags, proc, clientData) }
}

/// Like Tcl_UntraceVar2, with the name in one part.
#[export(Standalone)]
pub extern "C" fn Tcl_UntraceVar(
    interp: InterpArg,
    varName: CStrArg,
    flags: c_int,
    proc: Tcl_VarTraceProc,
    clientData: ClientData,
) {
    Tcl_UntraceVar2(interp, varName, CStrArg::NULL, flags, proc, clientData)
}

/// Like Tcl_VarTraceInfo2, with the name in one part.
#[export(Standalone)]
pub extern "C" fn Tcl_VarTraceInfo(
    interp: InterpArg,
    varName: CStrArg,
    flags: c_int,
    procPtr: Tcl_VarTraceProc,
    prevClientData: ClientData,
) -> ClientData {
    Tcl_VarTraceInfo2(interp, varName, CStrArg::NULL, flags, procPtr, prevClientData)
}

/// Like Tcl_UpVar2, with the name in one part.
#[export(Standalone)]
pub extern "C" fn Tcl_UpVar(
    interp: InterpArg,
    frameName: CStrArg,
    varName: CStrArg,
    localName: CStrArg,
    flags: c_int,
) -> c_int {
    Tcl_UpVar2(interp, frameName, varName, CStrArg::NULL, localName, flags)
}
