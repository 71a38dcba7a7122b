//! Starting Tcl 9.

use crate::abi::BUILD_INFO;
use crate::dispatch::exports;
use std::ffi::c_char;

/// Sets up a real Tcl, if there is one, and returns its version with a note on its build.
pub extern "C" fn Tcl_InitSubsystems() -> *const c_char {
    BUILD_INFO
}

exports!(Sentry: Tcl_InitSubsystems);
