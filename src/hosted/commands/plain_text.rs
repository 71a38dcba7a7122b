//! Text that every host appends as the bytes that it is.

use crate::syntax::utf::is_plain_ascii;
use crate::value::{Obj, string};

/// Whether `text` is whole characters of up to three bytes, with no NUL and no surrogate.
#[inline]
pub fn is_plain(text: &[u8]) -> bool {
    #[cold]
    fn is_plain_utf8(text: &[u8]) -> bool {
        text.iter().all(|byte| matches!(byte, 1..0xF0)) && str::from_utf8(text).is_ok()
    }
    is_plain_ascii(text) || is_plain_utf8(text)
}

/// Tcl 9 appends to nothing by making a copy, and goes on in units if that has them.
pub fn has_units(object: &Obj) -> bool {
    // SAFETY: the view ends at once.
    unsafe { string::known_units(object) }.is_some()
}
