//! The part of tclval that is the same for both ABIs and on every system, and so is compiled once.
//!
//! Users reach [`syntax`] as `tclval::syntax`. The hidden items are for tclval's C library alone.
#![warn(missing_docs)]

#[cfg(all(test, unix))]
mod guard_pages;
#[doc(hidden)]
pub mod room;
#[doc(hidden)]
pub mod scan;
pub mod syntax;
#[cfg(test)]
mod testing;
