//! Putting a result aside in Tcl 8.6.

use crate::abi::interp::Tcl_SavedResult;
use crate::export::export;
use crate::runtime::Out;
use crate::value::{InterpArg, Obj, Owned};

/// Moves the result to `*statePtr`, and leaves it empty. Tcl_SaveInterpState keeps the error too.
#[export(Standalone)]
pub extern "C" fn Tcl_SaveResult(interp: InterpArg, statePtr: Out<Tcl_SavedResult>) {
    let interp = interp.hold();
    let result = interp.result.object();
    interp.result.reset();
    result.retain();
    // SAFETY: every field is a number, a raw pointer or an optional function.
    statePtr
        .set(Tcl_SavedResult { objResultPtr: result.as_ptr(), ..unsafe { std::mem::zeroed() } });
}

/// Forgets the last error, and makes what Tcl_SaveResult put aside the result again.
///
/// # Safety
/// `*statePtr` is from Tcl_SaveResult, and is used once.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_RestoreResult(interp: InterpArg, statePtr: &mut Tcl_SavedResult) {
    let interp = interp.hold();
    interp.reset_result();
    // SAFETY: the state has a reference to this object, until it is discarded here.
    unsafe {
        interp.result.set_object(Owned::from_ptr(statePtr.objResultPtr));
        Tcl_DiscardResult(statePtr);
    }
}

/// Frees what Tcl_SaveResult put aside.
///
/// # Safety
/// As for Tcl_RestoreResult.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DiscardResult(statePtr: &mut Tcl_SavedResult) {
    // SAFETY: this is the reference that Tcl_SaveResult added.
    unsafe { Obj::from_ptr(statePtr.objResultPtr).release() }
}
