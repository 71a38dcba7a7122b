//! Starting Tcl 9.

use crate::abi::BUILD_INFO;
use crate::export::export;
use std::ffi::c_char;

/// Sets up a real Tcl, if there is one, and returns its version with a note on its build.
#[export(Sentry)]
pub extern "C" fn Tcl_InitSubsystems() -> *const c_char {
    BUILD_INFO
}
