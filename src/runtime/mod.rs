//! The seam between tclval's code and the process around it.
//!
//! Standalone, memory is tclval's own. Hosted by a real libtcl, it is the host's. Code above
//! this module is written once and does not know which.

mod buffer;
mod c_text;
pub mod exported;
pub mod host;
pub mod memory;
mod panic;
pub mod pool;
mod spares;
mod thread_key;
mod thread_slot;

pub use buffer::Buffer;
pub use c_text::{
    CText, PromisedRoom, c_slice, c_str, counted_or_terminated, counted_or_terminated_units, store,
};
pub(crate) use panic::tcl_panic;
pub use panic::{MAX_TEXT, announce, checked_text_len, panic, report_rust_panics, stop};
pub use thread_key::ThreadKey;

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
