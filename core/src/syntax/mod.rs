//! Tcl's syntax, in safe Rust on byte slices.
//!
//! Tcl's bytes need not be valid UTF-8, so only [`text`] takes and gives `str`.
#![forbid(unsafe_code)]

pub mod case;
pub mod char_class;
pub mod edit;
pub mod encoding;
mod error;
pub mod escape;
pub mod expr;
pub mod file;
pub mod format;
pub mod glob;
pub mod list;
pub mod number;
pub mod script;
pub mod symbols;
pub mod text;
pub mod tree;
pub mod utf;

pub use crate::scan::{Sink, SliceSink};
pub use error::TclError;

/// The Tcl version whose rules apply where 8.6 and 9 disagree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// Tcl 8.6: characters are 16-bit units, and `\U1F600` gives U+FFFD.
    Tcl86,
    /// Tcl 9: characters are code points, and variable names follow TIP 465.
    Tcl9,
}
