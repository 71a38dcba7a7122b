//! Code that stands in for one of a host's functions.

use crate::runtime::host::Function;
use std::ffi::c_void;

/// Where its fast path is taken, `code` gets the calls that are meant for `function`.
pub struct Replacement {
    pub function: &'static Function,
    pub code: *const c_void,
}

// SAFETY: `code` is the address of a function.
unsafe impl Sync for Replacement {}

/// What [`replacements!`] makes.
pub struct Replacements {
    /// Those for this library's ABI.
    pub list: &'static [Replacement],
    /// The functions in either ABI, for the docs.
    pub names: &'static [&'static str],
}

impl Replacements {
    pub const NONE: Self = Self { list: &[], names: &[] };
}

/// `replacements![Tcl_Name => function, ...]`, of which any may have a `#[cfg]`. A function whose type
/// is not the one that `host.rs` declares does not compile.
macro_rules! replacements {
    ($($(#[$only:meta])? $name:ident => $function:expr),+ $(,)?) => {
        $crate::hosted::Replacements {
            list: &[$($(#[$only])? $crate::hosted::Replacement {
                function: &$crate::hosted::host::$name::FUNCTION,
                code: {
                    let checked: $crate::hosted::host::$name::Signature = $function;
                    checked as _
                },
            }),+],
            names: &[$(stringify!($name)),+],
        }
    };
}
pub(crate) use replacements;
