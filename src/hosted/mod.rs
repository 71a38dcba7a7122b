//! All code that runs only inside a real Tcl: what stands in for its functions and commands.
//!
//! Each module lists its `REPLACEMENTS`. `hosting/` decides on which hosts they get the calls.

pub mod attach;
pub mod commands;
pub mod encoding;
pub mod host;
pub mod integers;
pub mod memory;
pub mod object_keys;
pub mod plain_lists;
pub mod regexp;
mod replacement;
pub mod source;
pub mod surplus;
mod unit_search;
mod views;

pub use replacement::Replacement;
pub(crate) use replacement::replacements;
