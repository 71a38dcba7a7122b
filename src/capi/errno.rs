//! The errors of system calls.

use crate::abi::DIALECT;
use crate::export::export;
use crate::runtime::c_str;
use crate::runtime::sys::{self, errors};
use crate::value::InterpArg;
use std::ffi::{CStr, c_char, c_int};

/// Returns `errno`.
#[export(Standalone)]
pub extern "C" fn Tcl_GetErrno() -> c_int {
    sys::errno()
}

/// Sets `errno`.
#[export(Standalone)]
pub extern "C" fn Tcl_SetErrno(err: c_int) {
    sys::set_errno(err);
}

/// Returns the name of the value in `errno`, such as `ENOENT`, or else `unknown error`.
#[export(Standalone)]
pub extern "C" fn Tcl_ErrnoId() -> *const c_char {
    errors::of(Tcl_GetErrno(), DIALECT).0.as_ptr()
}

/// Returns Tcl's message for a value of `errno`. If Tcl has none, it is that of `strerror`.
#[export(Standalone)]
pub extern "C" fn Tcl_ErrnoMsg(err: c_int) -> *const c_char {
    // SAFETY: `strerror` takes any number.
    errors::of(err, DIALECT).1.map_or_else(|| unsafe { libc::strerror(err) } as _, CStr::as_ptr)
}

/// Sets the error code to `POSIX` with the name and the message of `errno`, and returns the message.
#[export(Standalone)]
pub extern "C" fn Tcl_PosixError(interp: InterpArg) -> *const c_char {
    let (name, message) = (Tcl_ErrnoId(), Tcl_ErrnoMsg(Tcl_GetErrno()));
    if !interp.is_null() {
        // SAFETY: both functions give C strings, which are copied at once.
        let words = unsafe { [b"POSIX", c_str(name), c_str(message)] };
        interp.hold().set_error_words(&words);
    }
    message
}
