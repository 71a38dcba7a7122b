//! macOS.

pub use super::posix::*;
use std::ffi::c_int;

pub(super) fn errno_place() -> *mut c_int {
    // SAFETY: this has no preconditions.
    unsafe { libc::__error() }
}

/// A number other than 0 that no two running threads share.
#[inline(always)]
pub fn this_thread() -> usize {
    // SAFETY: this has no preconditions.
    unsafe { libc::pthread_self() }
}

/// A program that was not started from a shell has no locale, and the system's text is UTF-8.
pub fn codeset() -> Option<Vec<u8>> {
    super::posix::codeset().filter(|name| name != b"US-ASCII").or_else(|| Some(b"UTF-8".into()))
}

/// Assembly that starts a function which only this library can see. `.popsection` ends it.
macro_rules! hidden_function {
    ($name:expr) => {
        concat!(
            ".pushsection __TEXT, __text, regular, pure_instructions\n.balign 4\n",
            concat!(".globl _", $name, "\n.private_extern _", $name, "\n_", $name, ":"),
        )
    };
}
pub(crate) use hidden_function;
