//! Data that lives as long as an interpreter, or as long as it is in use.

use crate::abi::interp::Tcl_InterpDeleteProc;
use crate::abi::{ClientData, Tcl_FreeProc, Tcl_Interp};
use crate::export::export;
use crate::interp::{DeleteCallback, Interp, process};
use crate::runtime::{c_str, store};
use std::ffi::{c_char, c_int};
use std::ptr;

/// Stores data under a name, in place of any other. `proc`, unless NULL, is called when the data or
/// the interpreter is deleted.
///
/// # Safety
/// `interp` is a live interpreter, `name` a C string, and `proc` can be called with `clientData`.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetAssocData(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    proc: Option<Tcl_InterpDeleteProc>,
    clientData: ClientData,
) {
    // SAFETY: the caller's promise.
    unsafe {
        Interp::hold(interp).associated.set(c_str(name), DeleteCallback::new(proc, clientData))
    }
}

/// Returns the data of that name and stores its function in `*procPtr`, or returns NULL.
///
/// # Safety
/// `interp` is a live interpreter, `name` a C string, and `procPtr` NULL or writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetAssocData(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    procPtr: *mut Option<Tcl_InterpDeleteProc>,
) -> ClientData {
    // SAFETY: the caller's promise.
    unsafe {
        let found = Interp::hold(interp).associated.get(c_str(name));
        let Some((proc, data)) = found.map(DeleteCallback::parts) else { return ptr::null_mut() };
        store(procPtr, proc);
        data
    }
}

/// Removes the data of that name, if there is any, and calls its function.
///
/// # Safety
/// `interp` is a live interpreter, and `name` a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DeleteAssocData(interp: *mut Tcl_Interp, name: *const c_char) {
    // SAFETY: the caller's promise. The copy is for a name that is part of the data.
    let (interp, name) = unsafe { (Interp::hold(interp), c_str(name).to_vec()) };
    interp.associated.delete(&name, &interp);
}

/// Has `proc` called when the interpreter is deleted.
///
/// # Safety
/// `interp` is a live interpreter, and `proc` can be called with `clientData`.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CallWhenDeleted(
    interp: *mut Tcl_Interp,
    proc: Option<Tcl_InterpDeleteProc>,
    clientData: ClientData,
) {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp).associated.add_unnamed(DeleteCallback::new(proc, clientData)) }
}

/// Undoes one Tcl_CallWhenDeleted with the same arguments, if there was one.
///
/// # Safety
/// `interp` is a live interpreter.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DontCallWhenDeleted(
    interp: *mut Tcl_Interp,
    proc: Option<Tcl_InterpDeleteProc>,
    clientData: ClientData,
) {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp).associated.cancel_unnamed(DeleteCallback::new(proc, clientData)) }
}

/// Returns 1 once Tcl_DeleteInterp has been called, and 0 before.
///
/// # Safety
/// `interp` has not been freed.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_InterpDeleted(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp) }.is_deleted().into()
}

/// Returns whether an interpreter is a safe one. A standalone interpreter never is.
#[export(Standalone)]
pub extern "C" fn Tcl_IsSafe(interp: *mut Tcl_Interp) -> c_int {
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
    // SAFETY: the caller's promise.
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
    // SAFETY: the caller's promise.
    unsafe { process::eventually_free(clientData.cast(), freeProc) }
}
