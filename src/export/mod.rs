//! How a function that is marked `#[export(Group)]` becomes a C symbol.

#[cfg_attr(hosting, path = "slotted.rs")]
#[cfg_attr(not(hosting), path = "plain.rs")]
mod symbols;

use std::ffi::c_void;
pub(crate) use symbols::{function, variadic};
pub use tclval_export::export;

/// The address of a function, or of a table of them.
#[repr(transparent)]
pub struct Address(pub *const c_void);

// SAFETY: nothing is ever written there.
unsafe impl Sync for Address {}

/// Has a constant for each export, under its name. Unlike a list that the linker gathers, these keep no
/// function in a program that does not use it.
pub struct Exports;

macro_rules! enrol {
    ($name:ident, $symbol:expr) => {
        #[allow(non_upper_case_globals, dead_code)]
        impl $crate::export::Exports {
            pub const $name: $crate::export::Address = $crate::export::Address($symbol as _);
        }
    };
}
pub(crate) use enrol;
