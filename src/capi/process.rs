//! Starting and ending the use of Tcl.

use crate::abi::interp::Tcl_ExitProc;
use crate::abi::{
    BUILD_INFO, BuildInfo, ClientData, TCL_FINAL_RELEASE, TCL_MAJOR_VERSION, TCL_MINOR_VERSION,
    TCL_RELEASE_SERIAL,
};
use crate::export::export;
use crate::interp::process::{self, ExitHandler, Scope};
use crate::runtime::store;
use std::ffi::{c_char, c_int};

/// Sets up a real Tcl, if there is one. tclval itself needs no set-up.
#[export(Sentry)]
pub extern "C" fn Tcl_FindExecutable(argv0: *const c_char) -> BuildInfo {
    let _ = argv0;
    BUILD_INFO
}

/// Ends the use of Tcl: calls the exit handlers, newest first, and then Tcl_FinalizeThread.
///
/// # Safety
/// As for Tcl_FinalizeThread.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_Finalize() {
    // SAFETY: the caller's promise.
    unsafe {
        process::finalize();
        crate::value::encoding::registry::finalize();
    }
}

/// Calls the running thread's exit handlers, newest first, and frees its thread data.
///
/// # Safety
/// The blocks that the thread has from Tcl_GetThreadData are not used again.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_FinalizeThread() {
    // SAFETY: the caller's promise.
    unsafe { process::finalize_thread() }
}

/// Has Tcl_Finalize call `proc`.
///
/// # Safety
/// `proc` can be called with `clientData` until then.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateExitHandler(proc: Tcl_ExitProc, clientData: ClientData) {
    // SAFETY: the caller's promise.
    Scope::Process.add(unsafe { ExitHandler::new(proc, clientData) });
}

/// Undoes one Tcl_CreateExitHandler with the same arguments, if there was one.
///
/// # Safety
/// `proc` is not NULL.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DeleteExitHandler(proc: Tcl_ExitProc, clientData: ClientData) {
    // SAFETY: the handler is only compared.
    Scope::Process.remove(&unsafe { ExitHandler::new(proc, clientData) });
}

/// Has Tcl_FinalizeThread, in this thread, call `proc`.
///
/// # Safety
/// `proc` can be called with `clientData` until then.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateThreadExitHandler(proc: Tcl_ExitProc, clientData: ClientData) {
    // SAFETY: the caller's promise.
    Scope::Thread.add(unsafe { ExitHandler::new(proc, clientData) });
}

/// Undoes one Tcl_CreateThreadExitHandler with the same arguments, if there was one.
///
/// # Safety
/// `proc` is not NULL.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DeleteThreadExitHandler(proc: Tcl_ExitProc, clientData: ClientData) {
    // SAFETY: the handler is only compared.
    Scope::Thread.remove(&unsafe { ExitHandler::new(proc, clientData) });
}

/// Stores the version of Tcl: the host's, or standalone the one whose answers tclval gives. Any pointer may be NULL.
///
/// # Safety
/// Each pointer is NULL or writable.
#[export(Sentry)]
pub unsafe extern "C" fn Tcl_GetVersion(
    major: *mut c_int,
    minor: *mut c_int,
    patchLevel: *mut c_int,
    releaseType: *mut c_int,
) {
    // SAFETY: the caller's promise.
    unsafe {
        store(major, TCL_MAJOR_VERSION);
        store(minor, TCL_MINOR_VERSION);
        store(patchLevel, TCL_RELEASE_SERIAL);
        store(releaseType, TCL_FINAL_RELEASE);
    }
}
