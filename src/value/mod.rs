//! `Tcl_Obj` and its types. Only this module knows their layouts.
#![allow(clippy::needless_update, reason = "a type has more fields in Tcl 9")]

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
mod owned;
pub mod parse;
pub mod string;
#[cfg(tcl9)]
mod tcl9;
pub mod types;

pub use dstring::DString;
pub use error::InterpArg;
pub use obj::Obj;
pub use owned::{Kept, Owned};

/// Whether `source` starts in the `size` bytes at `block`.
#[inline(always)]
fn starts_in<T>(source: *const [T], block: *const u8, size: usize) -> bool {
    source.addr().wrapping_sub(block.addr()) < size
}

/// Whether any of `source` lies in the `room` bytes at `target`.
#[inline(always)]
pub fn overlaps<T>(source: &[u8], target: *const T, room: usize) -> bool {
    let last = source.as_ptr_range().end.addr().wrapping_sub(1);
    last.wrapping_sub(target.addr()) < source.len().saturating_add(room).saturating_sub(1)
}
