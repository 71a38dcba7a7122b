//! Fast paths in front of some of the host's commands.
//!
//! Each answers a plain case, and leaves the arguments with the types that the host would. It may
//! decline, having done only what the host then does anyway; so every error is the host's. Only the
//! procedure of a command changes, so renaming, hiding and tracing work as ever.

mod command;
mod edited;
pub mod format;
pub mod join;
pub mod lsearch;
pub mod lsort;
mod options;
mod plain_text;
pub mod regsub;
pub mod scan;
pub mod split;
pub mod string_map;

pub(crate) use command::command;
pub use command::{Answer, Call, FastCommand, NoResult, decline};

use crate::hosted::host;
use crate::value::Owned;

/// The reason for a call that the host is about to refuse.
const AN_ERROR: &str = "an error";
const NO_MEMORY: &str = "too little memory";

/// A new integer, of the host's type.
fn integer(value: i64) -> Owned {
    // SAFETY: the host gives a new object.
    unsafe { Owned::from_ptr(host::Tcl_NewWideIntObj(value)) }
}
