//! Text that every host appends as the bytes that it is.

use crate::value::{Obj, string};

pub const MALFORMED: &str = "text that starts inside a character";

/// Whether `text` starts with a stray byte or the second half of a surrogate pair. Some hosts decode
/// their result before they append that.
#[inline]
pub fn may_fuse(text: &[u8]) -> bool {
    matches!(text, [0x80..0xC0, ..] | [0xED, 0xB0..0xC0, ..])
}

/// Tcl 9 appends to nothing by making a copy, and goes on in units if that has them.
pub fn has_units(object: &Obj) -> bool {
    // SAFETY: the view ends at once.
    unsafe { string::known_units(object) }.is_some()
}
