//! Code that stands in for one of a host's functions, and never runs standalone.

use super::Group;
use std::ffi::{CStr, c_void};

/// Where its group is taken, this gets the calls to the host's function `name`. If tclval does not
/// export that name, those are the host's own calls and the ones through its stub table.
pub struct Replacement {
    pub name: &'static CStr,
    pub group: Group,
    pub code: *const c_void,
}

// SAFETY: `code` is the address of a function.
unsafe impl Sync for Replacement {}

/// A slice of [`Replacement`]s: `replacements![Group: c"Tcl_Name" => function, ...; Group: ...]`.
/// Each function must have the signature of the one that it replaces.
macro_rules! replacements {
    ($($group:ident: $($name:literal => $function:expr),+ $(,)?);* $(;)?) => {
        &[$($($crate::runtime::host::Replacement {
            name: $name,
            group: $crate::runtime::host::Group::$group,
            code: $function as _,
        },)+)*]
    };
}
pub(crate) use replacements;
