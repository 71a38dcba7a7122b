//! Variables and their traces.

use crate::abi::interp::Tcl_VarTraceProc;
use crate::abi::{ClientData, TCL_ERROR, TCL_OK, Tcl_Interp, Tcl_Obj};
use crate::export::export;
use crate::interp::Interp;
use crate::interp::variable::{CName, Name, Trace};
use crate::runtime::c_str;
use crate::value::{Obj, Owned};
use std::ffi::{c_char, c_int};
use std::ptr;

/// # Safety
/// `base` is a C string, and `index` is one or NULL.
unsafe fn name_of(base: *const c_char, index: *const c_char) -> CName {
    // SAFETY: the caller's promise.
    CName::new(unsafe { Name::new(c_str(base), (!index.is_null()).then(|| c_str(index))) })
}

/// # Safety
/// `base` is a live object, and `index` is one or NULL.
unsafe fn name_of_objects(base: *mut Tcl_Obj, index: *mut Tcl_Obj) -> CName {
    // SAFETY: the caller's promise.
    let text = |object| unsafe { Obj::from_ptr(object) }.text();
    CName::new(Name::new(text(base), (!index.is_null()).then(|| text(index))))
}

/// Gets the variable, or sets it if there is a `value`.
///
/// # Safety
/// `interp` is a live interpreter.
unsafe fn access(
    interp: *mut Tcl_Interp,
    name: CName,
    value: Option<Owned>,
    flags: c_int,
) -> Option<Owned> {
    // SAFETY: the caller's promise.
    let interp = unsafe { Interp::hold(interp) };
    let value = match value {
        Some(value) => interp.set_variable(name.name(), value, flags),
        None => interp.get_variable(name.name(), flags),
    };
    interp.outlive(value)
}

fn object_or_null(value: Option<Owned>) -> *mut Tcl_Obj {
    value.map_or(ptr::null_mut(), Owned::into_raw)
}

/// The variable keeps the value, and so its text.
fn text_or_null(value: Option<Owned>) -> *const c_char {
    value.map_or(ptr::null(), |value| value.text().as_ptr().cast())
}

fn status_of(succeeded: bool) -> c_int {
    if succeeded { TCL_OK } else { TCL_ERROR }
}

/// Returns the value of the variable `part1`, or of its element `part2`, or NULL. The variable owns it.
///
/// # Safety
/// `interp` is a live interpreter, `part1` a C string, and `part2` one or NULL.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetVar2Ex(
    interp: *mut Tcl_Interp,
    part1: *const c_char,
    part2: *const c_char,
    flags: c_int,
) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    unsafe { object_or_null(access(interp, name_of(part1, part2), None, flags)) }
}

/// Like Tcl_GetVar2Ex, with the name in objects.
///
/// # Safety
/// `interp` is a live interpreter, `part1Ptr` a live object, and `part2Ptr` one or NULL.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ObjGetVar2(
    interp: *mut Tcl_Interp,
    part1Ptr: *mut Tcl_Obj,
    part2Ptr: *mut Tcl_Obj,
    flags: c_int,
) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    unsafe { object_or_null(access(interp, name_of_objects(part1Ptr, part2Ptr), None, flags)) }
}

/// Like Tcl_GetVar2Ex, returning the string of the value.
///
/// # Safety
/// As for Tcl_GetVar2Ex.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetVar2(
    interp: *mut Tcl_Interp,
    part1: *const c_char,
    part2: *const c_char,
    flags: c_int,
) -> *const c_char {
    // SAFETY: the caller's promise.
    unsafe { text_or_null(access(interp, name_of(part1, part2), None, flags)) }
}

/// Sets the variable `part1`, or its element `part2`. Returns the value that it then has and owns,
/// or NULL. A new value with no references is freed if it is not kept.
///
/// # Safety
/// As for Tcl_GetVar2Ex, and `newValuePtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetVar2Ex(
    interp: *mut Tcl_Interp,
    part1: *const c_char,
    part2: *const c_char,
    newValuePtr: *mut Tcl_Obj,
    flags: c_int,
) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    unsafe {
        object_or_null(access(
            interp,
            name_of(part1, part2),
            Some(Owned::from_ptr(newValuePtr)),
            flags,
        ))
    }
}

/// Like Tcl_SetVar2Ex, with the name in objects.
///
/// # Safety
/// As for Tcl_ObjGetVar2, and `newValuePtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ObjSetVar2(
    interp: *mut Tcl_Interp,
    part1Ptr: *mut Tcl_Obj,
    part2Ptr: *mut Tcl_Obj,
    newValuePtr: *mut Tcl_Obj,
    flags: c_int,
) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    unsafe {
        let name = name_of_objects(part1Ptr, part2Ptr);
        object_or_null(access(interp, name, Some(Owned::from_ptr(newValuePtr)), flags))
    }
}

/// Like Tcl_SetVar2Ex, with the values as C strings.
///
/// # Safety
/// As for Tcl_GetVar2Ex, and `newValue` is a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetVar2(
    interp: *mut Tcl_Interp,
    part1: *const c_char,
    part2: *const c_char,
    newValue: *const c_char,
    flags: c_int,
) -> *const c_char {
    // SAFETY: the caller's promise.
    unsafe {
        let value = Obj::from_text(c_str(newValue));
        text_or_null(access(interp, name_of(part1, part2), Some(value), flags))
    }
}

/// Removes a variable or an element, with its traces. Returns TCL_ERROR if there is none.
///
/// # Safety
/// As for Tcl_GetVar2Ex.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UnsetVar2(
    interp: *mut Tcl_Interp,
    part1: *const c_char,
    part2: *const c_char,
    flags: c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { status_of(Interp::hold(interp).unset_variable(name_of(part1, part2).name(), flags)) }
}

/// Has `proc` called on the uses of a variable that `flags` names. The variable need not exist.
///
/// # Safety
/// As for Tcl_GetVar2Ex. `proc` can be called with `clientData` while the trace is there.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_TraceVar2(
    interp: *mut Tcl_Interp,
    part1: *const c_char,
    part2: *const c_char,
    flags: c_int,
    proc: Tcl_VarTraceProc,
    clientData: ClientData,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let trace = Trace::new(proc, clientData, flags);
        status_of(Interp::hold(interp).add_trace(name_of(part1, part2).name(), trace))
    }
}

/// Undoes one Tcl_TraceVar2 with the same arguments, if there was one.
///
/// # Safety
/// As for Tcl_GetVar2Ex, and `proc` is not NULL.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UntraceVar2(
    interp: *mut Tcl_Interp,
    part1: *const c_char,
    part2: *const c_char,
    flags: c_int,
    proc: Tcl_VarTraceProc,
    clientData: ClientData,
) {
    // SAFETY: the caller's promise.
    unsafe {
        Interp::hold(interp)
            .remove_trace(name_of(part1, part2).name(), &Trace::new(proc, clientData, flags));
    }
}
