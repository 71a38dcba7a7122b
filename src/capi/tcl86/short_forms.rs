//! Short forms of evaluation and of variables, in Tcl 8.6.

use crate::abi::interp::{TCL_EVAL_GLOBAL, Tcl_VarTraceProc};
use crate::abi::{ClientData, Tcl_Interp, Tcl_Obj};
use crate::capi::extension::eval::{Tcl_EvalObjEx, eval_to_string};
use crate::capi::extension::variable::{
    Tcl_GetVar2, Tcl_SetVar2, Tcl_TraceVar2, Tcl_UnsetVar2, Tcl_UntraceVar2,
};
use crate::export::export;
use crate::room;
use crate::runtime::c_str;
use std::ffi::{c_char, c_int};
use std::ptr;

/// Evaluates a C string. The result is a plain string; Tcl_EvalEx keeps its type.
///
/// # Safety
/// `interp` is a live interpreter, and `script` a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_Eval(interp: *mut Tcl_Interp, script: *const c_char) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { eval_to_string(interp, room::copy_of(c_str(script))) }
}

/// Like Tcl_Eval, at the global level.
///
/// # Safety
/// As for Tcl_Eval.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GlobalEval(interp: *mut Tcl_Interp, command: *const c_char) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tcl_Eval(interp, command) }
}

/// Tcl_EvalObjEx with no flags.
///
/// # Safety
/// As for Tcl_EvalObjEx.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_EvalObj(interp: *mut Tcl_Interp, objPtr: *mut Tcl_Obj) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tcl_EvalObjEx(interp, objPtr, 0) }
}

/// Tcl_EvalObjEx with TCL_EVAL_GLOBAL.
///
/// # Safety
/// As for Tcl_EvalObjEx.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GlobalEvalObj(interp: *mut Tcl_Interp, objPtr: *mut Tcl_Obj) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tcl_EvalObjEx(interp, objPtr, TCL_EVAL_GLOBAL) }
}

/// Like Tcl_GetVar2, with the name in one part.
///
/// # Safety
/// `interp` is a live interpreter, and `varName` a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetVar(
    interp: *mut Tcl_Interp,
    varName: *const c_char,
    flags: c_int,
) -> *const c_char {
    // SAFETY: the caller's promise.
    unsafe { Tcl_GetVar2(interp, varName, ptr::null(), flags) }
}

/// Like Tcl_SetVar2, with the name in one part.
///
/// # Safety
/// As for Tcl_GetVar, and `newValue` is a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetVar(
    interp: *mut Tcl_Interp,
    varName: *const c_char,
    newValue: *const c_char,
    flags: c_int,
) -> *const c_char {
    // SAFETY: the caller's promise.
    unsafe { Tcl_SetVar2(interp, varName, ptr::null(), newValue, flags) }
}

/// Like Tcl_UnsetVar2, with the name in one part.
///
/// # Safety
/// As for Tcl_GetVar.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UnsetVar(
    interp: *mut Tcl_Interp,
    varName: *const c_char,
    flags: c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tcl_UnsetVar2(interp, varName, ptr::null(), flags) }
}

/// Like Tcl_TraceVar2, with the name in one part.
///
/// # Safety
/// As for Tcl_TraceVar2.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_TraceVar(
    interp: *mut Tcl_Interp,
    varName: *const c_char,
    flags: c_int,
    proc: Tcl_VarTraceProc,
    clientData: ClientData,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tcl_TraceVar2(interp, varName, ptr::null(), flags, proc, clientData) }
}

/// Like Tcl_UntraceVar2, with the name in one part.
///
/// # Safety
/// As for Tcl_UntraceVar2.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UntraceVar(
    interp: *mut Tcl_Interp,
    varName: *const c_char,
    flags: c_int,
    proc: Tcl_VarTraceProc,
    clientData: ClientData,
) {
    // SAFETY: the caller's promise.
    unsafe { Tcl_UntraceVar2(interp, varName, ptr::null(), flags, proc, clientData) }
}
