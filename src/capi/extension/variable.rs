//! Variables and their traces.

use super::arguments::{GivenObj, object_or_null};
use crate::abi::interp::Tcl_VarTraceProc;
use crate::abi::{ClientData, TCL_ERROR, TCL_OK, Tcl_Obj};
use crate::export::export;
use crate::interp::variable::{CName, Name, Trace};
use crate::runtime::CStrArg;
use crate::value::{InterpArg, Obj, Owned};
use std::ffi::{c_char, c_int};
use std::ptr;

pub(super) fn name_of(base: CStrArg, index: CStrArg) -> CName {
    CName::new(Name::new(base.bytes(), index.get()))
}

fn name_of_objects(base: &Obj, index: Option<&Obj>) -> CName {
    CName::new(Name::new(base.text(), index.map(Obj::text)))
}

/// Gets the variable, or sets it if there is a `value`.
fn access(interp: InterpArg, name: CName, value: Option<Owned>, flags: c_int) -> Option<Owned> {
    let interp = interp.hold();
    let value = match value {
        Some(value) => interp.set_variable(name.name(), value, flags),
        None => interp.get_variable(name.name(), flags),
    };
    interp.outlive(value)
}

/// The variable keeps the value, and so its text.
fn text_or_null(value: Option<Owned>) -> *const c_char {
    value.map_or(ptr::null(), |value| value.text().as_ptr().cast())
}

fn status_of(succeeded: bool) -> c_int {
    if succeeded { TCL_OK } else { TCL_ERROR }
}

/// Returns the value of the variable `part1`, or of its element `part2`, or NULL. The variable owns it.
#[export(Standalone)]
pub extern "C" fn Tcl_GetVar2Ex(
    interp: InterpArg,
    part1: CStrArg,
    part2: CStrArg,
    flags: c_int,
) -> *mut Tcl_Obj {
    object_or_null(access(interp, name_of(part1, part2), None, flags))
}

/// Like Tcl_GetVar2Ex, with the name in objects.
#[export(Standalone)]
pub extern "C" fn Tcl_ObjGetVar2(
    interp: InterpArg,
    part1Ptr: &Obj,
    part2Ptr: Option<&Obj>,
    flags: c_int,
) -> *mut Tcl_Obj {
    object_or_null(access(interp, name_of_objects(part1Ptr, part2Ptr), None, flags))
}

/// Like Tcl_GetVar2Ex, returning the string of the value.
#[export(Standalone)]
pub extern "C" fn Tcl_GetVar2(
    interp: InterpArg,
    part1: CStrArg,
    part2: CStrArg,
    flags: c_int,
) -> *const c_char {
    text_or_null(access(interp, name_of(part1, part2), None, flags))
}

/// Sets the variable `part1`, or its element `part2`. Returns the value that it then has and owns,
/// or NULL. A new value with no references is freed if it is not kept.
#[export(Standalone)]
pub extern "C" fn Tcl_SetVar2Ex(
    interp: InterpArg,
    part1: CStrArg,
    part2: CStrArg,
    newValuePtr: GivenObj,
    flags: c_int,
) -> *mut Tcl_Obj {
    object_or_null(access(interp, name_of(part1, part2), Some(newValuePtr.take()), flags))
}

/// Like Tcl_SetVar2Ex, with the name in objects.
#[export(Standalone)]
pub extern "C" fn Tcl_ObjSetVar2(
    interp: InterpArg,
    part1Ptr: &Obj,
    part2Ptr: Option<&Obj>,
    newValuePtr: GivenObj,
    flags: c_int,
) -> *mut Tcl_Obj {
    let name = name_of_objects(part1Ptr, part2Ptr);
    object_or_null(access(interp, name, Some(newValuePtr.take()), flags))
}

/// Like Tcl_SetVar2Ex, with the values as C strings.
#[export(Standalone)]
pub extern "C" fn Tcl_SetVar2(
    interp: InterpArg,
    part1: CStrArg,
    part2: CStrArg,
    newValue: CStrArg,
    flags: c_int,
) -> *const c_char {
    let value = Obj::from_text(newValue.bytes());
    text_or_null(access(interp, name_of(part1, part2), Some(value), flags))
}

/// Removes a variable or an element, with its traces. Returns TCL_ERROR if there is none.
#[export(Standalone)]
pub extern "C" fn Tcl_UnsetVar2(
    interp: InterpArg,
    part1: CStrArg,
    part2: CStrArg,
    flags: c_int,
) -> c_int {
    status_of(interp.hold().unset_variable(name_of(part1, part2).name(), flags))
}

/// Has `proc` called on the uses of a variable that `flags` names. The variable need not exist.
///
/// # Safety
/// `proc` can be called with `clientData` while the trace is there, and its messages are of the kind
/// that `flags` says.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_TraceVar2(
    interp: InterpArg,
    part1: CStrArg,
    part2: CStrArg,
    flags: c_int,
    proc: Tcl_VarTraceProc,
    clientData: ClientData,
) -> c_int {
    // SAFETY: the function goes with this data and these flags.
    let trace = unsafe { Trace::new(proc, clientData, flags) };
    status_of(interp.hold().add_trace(name_of(part1, part2).name(), trace, flags))
}

/// Undoes one Tcl_TraceVar2 with the same arguments, if there was one.
#[export(Standalone)]
pub extern "C" fn Tcl_UntraceVar2(
    interp: InterpArg,
    part1: CStrArg,
    part2: CStrArg,
    flags: c_int,
    proc: Tcl_VarTraceProc,
    clientData: ClientData,
) {
    // SAFETY: this trace is only compared with others.
    let trace = unsafe { Trace::new(proc, clientData, flags) };
    interp.hold().remove_trace(name_of(part1, part2).name(), &trace, flags);
}

/// Returns the data of the newest trace on a variable that calls `procPtr`, or of the next after the
/// one with `prevClientData` if that is not NULL. After the last it returns NULL.
#[export(Standalone)]
pub extern "C" fn Tcl_VarTraceInfo2(
    interp: InterpArg,
    part1: CStrArg,
    part2: CStrArg,
    flags: c_int,
    procPtr: Tcl_VarTraceProc,
    prevClientData: ClientData,
) -> ClientData {
    let mut all =
        interp.hold().trace_data(name_of(part1, part2).name(), flags, procPtr).into_iter();
    if !prevClientData.is_null() {
        all.find(|&data| data == prevClientData);
    }
    all.next().unwrap_or(ptr::null_mut())
}
