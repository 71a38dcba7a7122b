//! The public types and constants of the C API, under Tcl's names and with its layouts.
#![allow(non_camel_case_types, non_snake_case, missing_docs)]

pub mod arguments;
pub mod encoding;
pub mod foreign;
pub mod hash;
pub mod interp;
pub mod parse;
pub mod rules;
pub mod tcl9_lists;
pub mod tommath;
mod values;

/// The ABI that this build has.
#[cfg_attr(not(tcl9), path = "tcl86.rs")]
#[cfg_attr(tcl9, path = "tcl9.rs")]
mod version;

pub use values::*;
pub use version::*;

/// The package whose data is the stub table of libtommath.
pub const TOMMATH_PACKAGE: &str = "tcl::tommath";

/// Stands for C's `va_list` in prototypes. Only C code ever reads one.
pub type va_list = *mut std::ffi::c_void;
