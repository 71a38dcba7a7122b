//! The seam between tclval's code and the process around it.
//!
//! Standalone, memory is tclval's own. Hosted by a real libtcl, it is the host's. Code above
//! this module is written once and does not know which.

mod buffer;
mod c_arguments;
mod c_text;
pub mod exported;
mod few;
mod fork;
#[cfg_attr(not(hosting), path = "host/absent.rs")]
pub mod host;
pub mod memory;
mod panic;
pub mod pool;
mod seeds;
pub mod stub_table;
pub mod sys;
mod thread_key;
mod thread_slot;

pub use buffer::Buffer;
pub use c_arguments::{CStrArg, MaybeOut, Out};
pub use c_text::{
    CText, PromisedRoom, c_slice, c_str, counted_or_terminated, counted_or_terminated_units, store,
};
pub use few::{Few, reserve_few};
pub use fork::{Lock, guard_against_fork};
pub(crate) use panic::tcl_panic;
pub use panic::{MAX_TEXT, announce, checked_text_len, is_verbose, panic, stop};
pub use seeds::secret_hasher;
pub use sys::write_to_stderr;
pub use thread_key::ThreadKey;

/// Runs `work`, and leaves `errno` as it was.
pub fn keeping_errno<T>(work: impl FnOnce() -> T) -> T {
    let before = sys::errno();
    let result = work();
    sys::set_errno(before);
    result
}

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
