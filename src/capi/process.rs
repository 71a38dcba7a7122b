//! Starting and ending the use of Tcl.

use crate::abi::interp::Tcl_ExitProc;
use crate::abi::{
    BUILD_INFO, BuildInfo, ClientData, TCL_FINAL_RELEASE, TCL_MAJOR_VERSION, TCL_MINOR_VERSION,
    TCL_RELEASE_SERIAL,
};
use crate::export::export;
use crate::interp::process::{self, ExitHandler, Scope};
use crate::runtime::MaybeOut;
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
    // SAFETY: C is done with Tcl, and the encodings end only after the last handler has run.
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
    // SAFETY: C is done with this thread's data, and tclval keeps no pointer into it.
    unsafe { process::finalize_thread() }
}

/// Has Tcl_Finalize call `proc`.
///
/// # Safety
/// `proc` can be called with `clientData` until then.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateExitHandler(proc: Tcl_ExitProc, clientData: ClientData) {
    // SAFETY: the handler is called once at most, with its own data, when its scope is finalized.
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
    // SAFETY: the handler is called once at most, with its own data, when its scope is finalized.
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
#[export(Sentry)]
pub extern "C" fn Tcl_GetVersion(
    major: MaybeOut<c_int>,
    minor: MaybeOut<c_int>,
    patchLevel: MaybeOut<c_int>,
    releaseType: MaybeOut<c_int>,
) {
    major.set(TCL_MAJOR_VERSION);
    minor.set(TCL_MINOR_VERSION);
    patchLevel.set(TCL_RELEASE_SERIAL);
    releaseType.set(TCL_FINAL_RELEASE);
}
