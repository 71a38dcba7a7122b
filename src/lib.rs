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
//! calling it.
#![warn(missing_docs)]

#[doc(inline)]
pub use tclval_core::syntax;
#[cfg(feature = "capi")]
use tclval_core::{room, scan};

#[cfg(feature = "capi")]
#[doc(hidden)]
pub mod abi;
#[cfg(feature = "capi")]
mod capi;
#[cfg(feature = "capi")]
mod export;
#[cfg(feature = "capi")]
mod hosted;
#[cfg(feature = "capi")]
mod hosting;
#[cfg(feature = "capi")]
mod interp;
#[cfg(feature = "capi")]
mod runtime;
#[cfg(feature = "capi")]
mod value;

/// Has rustdoc run the Rust that this page shows.
#[cfg(doctest)]
#[doc = include_str!("../docs/tcl9.md")]
struct Tcl9Page;

/// The representations that libtcl keeps private, for the test that compares their layouts.
#[cfg(feature = "capi")]
#[doc(hidden)]
pub use value::layouts;

/// What tclval takes on which hosts, for the generator of the docs.
#[cfg(feature = "capi")]
#[doc(hidden)]
pub use hosting::table as host_table;
