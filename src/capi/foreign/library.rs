//! The library's version, and freeing results.

use std::ffi::{c_char, c_void};

/// Returns tclval's version, such as "0.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn TclVal_Version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Frees the bytes or the array that a `TclVal_` function allocated. Does nothing with NULL.
///
/// # Safety
/// `result` is NULL, or such a result that was not freed before.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_Free(result: *const c_void) {
    // SAFETY: every result is a block from `malloc`.
    unsafe { libc::free(result.cast_mut()) }
}
