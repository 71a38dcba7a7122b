//! `Tcl_Obj` and its types. Only this module knows their layouts.

pub mod byte_array;
pub mod dict;
mod dstring;
pub mod encoding;
mod error;
pub mod format;
mod free;
pub mod hash_table;
pub mod index;
pub mod layouts;
pub mod list;
pub mod number;
mod obj;
pub mod parse;
pub mod string;
pub mod types;

pub use dstring::DString;
pub use error::{report, status};
pub use obj::{Obj, Owned};
