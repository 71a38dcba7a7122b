//! The seam between tclval's code and the process around it.
//!
//! Standalone, memory is tclval's own. Hosted by a real libtcl, it is the host's. Code above
//! this module is written once and does not know which.

mod buffer;
mod c_text;
pub mod exported;
mod fork;
pub mod host;
pub mod memory;
mod panic;
pub mod pool;
mod seeds;
mod spares;
mod thread_key;
mod thread_slot;

pub use buffer::Buffer;
pub use c_text::{
    CText, PromisedRoom, c_slice, c_str, counted_or_terminated, counted_or_terminated_units, store,
};
pub use fork::Lock;
pub(crate) use panic::tcl_panic;
pub use panic::{MAX_TEXT, announce, checked_text_len, is_verbose, panic, stop, write_to_stderr};
pub use seeds::secret_hasher;
pub use thread_key::ThreadKey;

/// Runs `work`, and leaves `errno` as it was.
pub fn keeping_errno<T>(work: impl FnOnce() -> T) -> T {
    // SAFETY: this is the running thread's `errno`.
    let errno = unsafe { &*libc::__errno_location().cast::<std::cell::Cell<libc::c_int>>() };
    let before = errno.get();
    let result = work();
    errno.set(before);
    result
}

/// Has the loader call `$function` when it has loaded the library. Every process that inherits the
/// preload pays for that, so it must be quick.
macro_rules! at_load {
    ($function:ident) => {
        const _: () = {
            #[used]
            #[unsafe(link_section = ".init_array")]
            static CONSTRUCTOR: extern "C" fn() = $function;
        };
    };
}
pub(crate) use at_load;

/// The instruction that jumps to the operand `target`.
#[cfg(target_arch = "x86_64")]
macro_rules! jump_to {
    () => {
        "jmp {target}"
    };
}
#[cfg(target_arch = "aarch64")]
macro_rules! jump_to {
    () => {
        "b {target}"
    };
}
pub(crate) use jump_to;
