//! Linux, with any C library.

pub use super::posix::*;
use std::ffi::c_int;

pub(super) fn errno_place() -> *mut c_int {
    // SAFETY: this has no preconditions.
    unsafe { libc::__errno_location() }
}

/// A number other than 0 that no two running threads share. It takes no call.
#[inline(always)]
pub fn this_thread() -> usize {
    let pointer;
    // SAFETY: this reads the thread pointer from where the processor's ABI keeps it.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::asm!("mov {}, fs:[0]", out(reg) pointer, options(pure, nomem, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!("mrs {}, tpidr_el0", out(reg) pointer, options(pure, nomem, nostack, preserves_flags));
    }
    pointer
}

/// Assembly that starts a function which only this library can see. It has a section of its own, so
/// that the linker can drop it. `.popsection` ends it.
macro_rules! hidden_function {
    ($name:expr) => {
        concat!(
            concat!(".pushsection .text.", $name, ", \"ax\", %progbits\n.balign 4\n"),
            concat!(".globl ", $name, "\n.hidden ", $name, "\n", $name, ":"),
        )
    };
}
pub(crate) use hidden_function;
