//! Reference counting, for languages that cannot use Tcl's macros.

use crate::export::export;
use crate::value::Obj;
use std::ffi::c_int;

/// Takes a reference to an object, as `Tcl_IncrRefCount` does.
#[export(Own)]
pub extern "C" fn TclVal_IncrRefCount(objPtr: &Obj) {
    objPtr.retain();
}

/// Gives up a reference, and frees the object if no other is left, as `Tcl_DecrRefCount` does.
///
/// # Safety
/// The caller owns a reference to `objPtr`, or that has none.
#[export(Own)]
pub unsafe extern "C" fn TclVal_DecrRefCount(objPtr: &Obj) {
    // SAFETY: the reference is the one that the caller gives up, and the object is not used
    // again here.
    unsafe { objPtr.release() }
}

/// Returns 1 if an object has more than one reference and must not be changed, as `Tcl_IsShared` does.
#[export(Own)]
pub extern "C" fn TclVal_IsShared(objPtr: &Obj) -> c_int {
    objPtr.is_shared().into()
}
