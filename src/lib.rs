//! Tcl's value layer: lists, escapes, strings, numbers and the script parser.
//!
//! Rust programs use [`syntax`], which is safe code on byte slices:
//!
//! ```
//! use tclval::syntax::list;
//!
//! assert_eq!(list::merge(["place_pin", "d[7]"]), b"place_pin {d[7]}");
//! ```
//!
//! [`syntax::text`] does the same with `&str` and `String`, and [`syntax::tree`] reads whole scripts.
//!
//! The default feature `capi` adds the C functions, which have the ABI of Tcl 8.6. Turn it off if
//! you need only the Rust API, and always in a program that links a real libtcl and should keep
//! calling it. The feature `standalone` gives the same functions with no code for working inside a real Tcl.
#![warn(missing_docs)]
#![cfg_attr(
    not(hosting),
    allow(dead_code, unused_imports, unused_macros, reason = "hosting uses them")
)]

#[doc(inline)]
pub use tclval_core::syntax;
#[cfg(feature = "_exports")]
use tclval_core::{room, scan};

#[cfg(feature = "_exports")]
#[doc(hidden)]
pub mod abi;
#[cfg(feature = "_exports")]
mod capi;
#[cfg(feature = "_exports")]
mod export;
#[cfg(hosting)]
mod hosted;
#[cfg(feature = "_exports")]
#[cfg_attr(not(hosting), path = "hosting/absent.rs")]
mod hosting;
#[cfg(feature = "_exports")]
mod interp;
#[cfg(feature = "_exports")]
mod runtime;
#[cfg(feature = "_exports")]
mod value;

/// Has rustdoc run the Rust that this page shows.
#[cfg(doctest)]
#[doc = include_str!("../docs/tcl9.md")]
struct Tcl9Page;

/// The representations that libtcl keeps private, for the test that compares their layouts.
#[cfg(feature = "_exports")]
#[doc(hidden)]
pub use value::layouts;

/// What tclval takes on which hosts, for the generator of the docs.
#[cfg(hosting)]
#[doc(hidden)]
pub use hosting::table as host_table;
