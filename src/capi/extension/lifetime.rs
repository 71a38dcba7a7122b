//! Data that lives as long as an interpreter, or as long as it is in use.

use crate::abi::interp::Tcl_InterpDeleteProc;
use crate::abi::{ClientData, Tcl_FreeProc};
use crate::export::export;
use crate::interp::{DeleteCallback, process};
use crate::runtime::{CStrArg, MaybeOut};
use crate::value::InterpArg;
use std::ffi::c_int;
use std::ptr;

/// Stores data under a name, in place of any other. `proc`, unless NULL, is called when the data or
/// the interpreter is deleted.
///
/// # Safety
/// `proc` can be called with `clientData`.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetAssocData(
    interp: InterpArg,
    name: CStrArg,
    proc: Option<Tcl_InterpDeleteProc>,
    clientData: ClientData,
) {
    // SAFETY: the function goes with this data.
    let callback = unsafe { DeleteCallback::new(proc, clientData) };
    interp.hold().associated.set(name.bytes(), callback);
}

/// Returns the data of that name and stores its function in `*procPtr`, or returns NULL.
#[export(Standalone)]
pub extern "C" fn Tcl_GetAssocData(
    interp: InterpArg,
    name: CStrArg,
    procPtr: MaybeOut<Option<Tcl_InterpDeleteProc>>,
) -> ClientData {
    let found = interp.hold().associated.get(name.bytes());
    let Some((proc, data)) = found.map(DeleteCallback::parts) else { return ptr::null_mut() };
    procPtr.set(proc);
    data
}

/// Removes the data of that name, if there is any, and calls its function.
#[export(Standalone)]
pub extern "C" fn Tcl_DeleteAssocData(interp: InterpArg, name: CStrArg) {
    // The copy is for a name that is part of the data.
    let (interp, name) = (interp.hold(), name.bytes().to_vec());
    interp.associated.delete(&name, &interp);
}

/// Has `proc` called when the interpreter is deleted.
///
/// # Safety
/// `proc` can be called with `clientData`.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CallWhenDeleted(
    interp: InterpArg,
    proc: Option<Tcl_InterpDeleteProc>,
    clientData: ClientData,
) {
    // SAFETY: the function goes with this data.
    let callback = unsafe { DeleteCallback::new(proc, clientData) };
    interp.hold().associated.add_unnamed(callback);
}

/// Undoes one Tcl_CallWhenDeleted with the same arguments, if there was one.
#[export(Standalone)]
pub extern "C" fn Tcl_DontCallWhenDeleted(
    interp: InterpArg,
    proc: Option<Tcl_InterpDeleteProc>,
    clientData: ClientData,
) {
    // SAFETY: this callback is only compared with others.
    let callback = unsafe { DeleteCallback::new(proc, clientData) };
    interp.hold().associated.cancel_unnamed(callback);
}

/// Returns 1 once Tcl_DeleteInterp has been called, and 0 before.
#[export(Standalone)]
pub extern "C" fn Tcl_InterpDeleted(interp: InterpArg) -> c_int {
    interp.hold().is_deleted().into()
}

/// Returns whether an interpreter is a safe one. A standalone interpreter never is.
#[export(Standalone)]
pub extern "C" fn Tcl_IsSafe(interp: InterpArg) -> c_int {
    let _ = interp;
    0
}

/// Keeps Tcl_EventuallyFree from freeing a block, or an interpreter from being freed, until Tcl_Release.
#[export(Standalone)]
pub extern "C" fn Tcl_Preserve(data: ClientData) {
    process::preserve(data.cast());
}

/// Undoes one Tcl_Preserve. The last frees the block, if Tcl_EventuallyFree has asked for that.
///
/// # Safety
/// The caller does not use the block again.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_Release(clientData: ClientData) {
    // SAFETY: this claim on the block ends here.
    unsafe { process::release(clientData.cast()) }
}

/// Frees a block with `freeProc`, which may be TCL_DYNAMIC, as soon as it is not preserved.
///
/// # Safety
/// That is how the block is freed, and only those who have preserved it use it again.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_EventuallyFree(
    clientData: ClientData,
    freeProc: Option<Tcl_FreeProc>,
) {
    // SAFETY: the function goes with this block, which only its claimants use from now on.
    unsafe { process::eventually_free(clientData.cast(), freeProc) }
}
