//! What the package `tclval` asks about the host. `absent.rs` answers in a library that has none.

use super::siblings;
use super::status::Status;
use crate::value::{Obj, Owned, list};
use std::ffi::{CStr, c_void};
use std::ptr::NonNull;

/// A function of the copy of tclval that is at work in the host, if that is another than this one.
pub fn elders_function(name: &CStr) -> Option<NonNull<c_void>> {
    siblings::elder()?.symbol(name)
}

/// The answer of `tclval::status`.
pub fn status_as_dict() -> Owned {
    let status = Status::now();
    let word = |text: &str| Obj::from_text(text.as_bytes());
    let pairs = |pairs: Vec<(String, String)>| {
        list::of(
            &pairs.iter().flat_map(|(key, value)| [word(key), word(value)]).collect::<Vec<_>>(),
        )
    };
    let fields = [
        ("host", word(&status.host)),
        ("way", word(status.way.unwrap_or("none"))),
        ("active", list::of(&status.active.into_iter().map(word).collect::<Vec<_>>())),
        ("inactive", pairs(status.inactive)),
        ("skipped", pairs(status.skipped)),
    ];
    list::of(&fields.into_iter().flat_map(|(key, value)| [word(key), value]).collect::<Vec<_>>())
}
