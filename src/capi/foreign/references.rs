//! Reference counting, for languages that cannot use Tcl's macros.

use crate::abi::Tcl_Obj;
use crate::export::export;
use crate::value::Obj;
use std::ffi::c_int;

/// Takes a reference to an object, as `Tcl_IncrRefCount` does.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Own)]
pub unsafe extern "C" fn TclVal_IncrRefCount(objPtr: *mut Tcl_Obj) {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr) }.retain();
}

/// Gives up a reference, and frees the object if no other is left, as `Tcl_DecrRefCount` does.
///
/// # Safety
/// `objPtr` is a live object to which the caller owns a reference, or which has none.
#[export(Own)]
pub unsafe extern "C" fn TclVal_DecrRefCount(objPtr: *mut Tcl_Obj) {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr).release() }
}

/// Returns 1 if an object has more than one reference and must not be changed, as `Tcl_IsShared` does.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Own)]
pub unsafe extern "C" fn TclVal_IsShared(objPtr: *mut Tcl_Obj) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr) }.is_shared().into()
}
