//! Tcl lists as text.
//!
//! A list is elements with ASCII white space between them. An element is one of:
//!
//! - `{braced}`: runs to the matching brace, and its text is its value;
//! - `"quoted"`: runs to the next quote, and backslash sequences are replaced;
//! - `bare`: runs to the next white space, and backslash sequences are replaced.
//!
//! In all three a backslash hides the next byte from the search for the end.
//!
//! ```
//! use tclval::syntax::{Dialect, list};
//!
//! let text = list::merge(["place_pin", "d[7]", r"C:\new\"]);
//! assert_eq!(text, br"place_pin {d[7]} C:\\new\\");
//!
//! let elements = list::split(&text, Dialect::Tcl86)?;
//! assert_eq!(elements, [&b"place_pin"[..], b"d[7]", br"C:\new\"]);
//! # Ok::<(), list::ListError>(())
//! ```

mod append;
mod error;
mod flat;
mod line;
mod quote;
mod shape;
mod split;
#[cfg(test)]
mod tests;

pub use append::{concat, concat_into, needs_space, next_position, position_for, trim_for_concat};
pub use error::{ListError, ListErrorKind};
pub use line::quote_for_line;
pub(super) use line::{characters_of_call, escape_for_line};
pub use quote::{MERGE_SLACK, Position, Quoting, merge, merge_into, quote, quote_into};
pub use shape::Shape;
pub use split::{Element, Elements, elements, find_element, for_each_element, max_elements, split};
#[doc(hidden)]
pub use {flat::flat_start, quote::write_verbatim, split::Splitter, split::max_elements_with};

use crate::scan::ByteSet;

const SPACE: ByteSet = ByteSet::new(b" \t\n\x0b\x0c\r");

/// Whether `byte` separates elements: space, tab, LF, VT, FF or CR.
#[inline(always)]
pub const fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The number of bytes of white space at the start of `text`.
#[inline(always)]
pub fn leading_space(text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| is_space(byte)).count()
}

/// `text` without the white space at its end.
fn trim_end(text: &[u8]) -> &[u8] {
    &text[..text.iter().rposition(|&byte| !is_space(byte)).map_or(0, |last| last + 1)]
}
