//! The narrower integers, which Tcl 9 has only as macros.

use crate::abi::Tcl_Obj;
use crate::capi::number::unshared;
use crate::export::export;
use crate::value::{Obj, number};
use std::ffi::{c_char, c_int, c_long};

/// Returns a new object, with no references, that holds an integer.
#[export(Standalone)]
pub extern "C" fn Tcl_NewIntObj(intValue: c_int) -> *mut Tcl_Obj {
    number::from_wide(intValue.into()).into_raw()
}

/// Returns a new object, with no references, that holds an integer.
#[export(Standalone)]
pub extern "C" fn Tcl_NewLongObj(longValue: c_long) -> *mut Tcl_Obj {
    number::from_wide(longValue as i64).into_raw()
}

/// Returns a new object, with no references, that holds the integer 0 or 1.
#[export(Standalone)]
pub extern "C" fn Tcl_NewBooleanObj(boolValue: c_int) -> *mut Tcl_Obj {
    number::from_wide((boolValue != 0).into()).into_raw()
}

/// Makes an unshared object an integer.
///
/// # Safety
/// `objPtr` [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetIntObj(objPtr: &Obj, intValue: c_int) {
    // SAFETY: the object is unshared, and nothing is borrowed from it here.
    unsafe { number::set_wide(unshared(objPtr, "Tcl_SetIntObj"), intValue.into()) }
}

/// Makes an unshared object an integer.
///
/// # Safety
/// `objPtr` [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetLongObj(objPtr: &Obj, longValue: c_long) {
    // SAFETY: the object is unshared, and nothing is borrowed from it here.
    unsafe { number::set_wide(unshared(objPtr, "Tcl_SetLongObj"), longValue as i64) }
}

/// Makes an unshared object the integer 0 or 1.
///
/// # Safety
/// `objPtr` [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetBooleanObj(objPtr: &Obj, boolValue: c_int) {
    // SAFETY: the object is unshared, and nothing is borrowed from it here.
    unsafe { number::set_wide(unshared(objPtr, "Tcl_SetBooleanObj"), (boolValue != 0).into()) }
}

/// Tcl_NewLongObj. `file` and `line` are ignored.
#[export(Standalone)]
pub extern "C" fn Tcl_DbNewLongObj(
    longValue: c_long,
    file: *const c_char,
    line: c_int,
) -> *mut Tcl_Obj {
    let _ = (file, line);
    Tcl_NewLongObj(longValue)
}

/// Tcl_NewBooleanObj. `file` and `line` are ignored.
#[export(Standalone)]
pub extern "C" fn Tcl_DbNewBooleanObj(
    boolValue: c_int,
    file: *const c_char,
    line: c_int,
) -> *mut Tcl_Obj {
    let _ = (file, line);
    Tcl_NewBooleanObj(boolValue)
}
