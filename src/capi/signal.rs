//! The names of signals.

use crate::export::export;
use crate::runtime::sys::signals;
use std::ffi::{CStr, c_char, c_int};

const UNKNOWN: &CStr = c"unknown signal";

/// Returns the name of a signal, such as `SIGINT`, or else `unknown signal`.
#[export(Standalone)]
pub extern "C" fn Tcl_SignalId(sig: c_int) -> *const c_char {
    signals::of(sig).map_or(UNKNOWN, |(name, _)| name).as_ptr()
}

/// Returns Tcl's description of a signal, such as `interrupt`, or else `unknown signal`.
#[export(Standalone)]
pub extern "C" fn Tcl_SignalMsg(sig: c_int) -> *const c_char {
    signals::of(sig).map_or(UNKNOWN, |(_, message)| message).as_ptr()
}
