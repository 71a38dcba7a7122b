//! Starting and ending the use of Tcl.

use super::dispatch::exports;
use crate::abi::{TCL_FINAL_RELEASE, TCL_MAJOR_VERSION, TCL_MINOR_VERSION, TCL_RELEASE_SERIAL};
use crate::runtime::store;
use std::ffi::{c_char, c_int};

/// Sets up a real Tcl, if there is one. tclval itself needs no set-up.
pub extern "C" fn Tcl_FindExecutable(argv0: *const c_char) {
    let _ = argv0;
}

/// Ends the use of Tcl.
pub extern "C" fn Tcl_Finalize() {}

/// Stores the version of Tcl: the host's, or 8.6.13 standalone. Any pointer may be NULL.
///
/// # Safety
/// Each pointer is NULL or writable.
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

exports!(Sentry: Tcl_FindExecutable, Tcl_GetVersion);
exports!(Host: Tcl_Finalize);
