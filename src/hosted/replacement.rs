//! Code that stands in for one of a host's functions.

use crate::runtime::host::Function;
use std::ffi::c_void;

/// Where its group is taken, `code` gets the calls that are meant for `function`.
pub struct Replacement {
    pub function: &'static Function,
    pub code: *const c_void,
}

// SAFETY: `code` is the address of a function.
unsafe impl Sync for Replacement {}

/// A slice of [`Replacement`]s: `replacements![Tcl_Name => function, ...]`. A function whose type is
/// not the one that `host.rs` declares does not compile.
macro_rules! replacements {
    ($($name:ident => $function:expr),+ $(,)?) => {
        &[$($crate::hosted::Replacement {
            function: &$crate::hosted::host::$name::FUNCTION,
            code: {
                let checked: $crate::hosted::host::$name::Signature = $function;
                checked as _
            },
        }),+]
    };
}
pub(crate) use replacements;
