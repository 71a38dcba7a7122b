//! Adding to text that is a list already: separators, and `concat`.

use super::{Position, is_space, leading_space, trim_end};
use crate::scan::Sink;

/// Whether an element that is appended to `list` needs a space before it.
///
/// It does not at the start of the list or of a sublist, or after white space that is not escaped.
#[inline]
pub fn needs_space(list: &[u8]) -> bool {
    let Some(last) = list.iter().rposition(|&byte| byte != b'{') else { return false };
    !is_space(list[last]) || list[..last].iter().rev().take_while(|&&b| b == b'\\').count() % 2 == 1
}

/// Where an element that is appended to `list` stands, in the list or in its open sublist.
#[inline]
pub fn next_position(list: &[u8]) -> Position {
    if needs_space(list) || needs_space(trim_end(list)) { Position::Later } else { Position::First }
}

/// A position at which `value` is written as it is at the [`next_position`], which matters only to a `#`.
#[inline(always)]
#[doc(hidden)]
pub fn position_for(value: &[u8], list: &[u8]) -> Position {
    if value.starts_with(b"#") { next_position(list) } else { Position::Later }
}

/// `text` without the white space around it. One byte of it stays after a backslash.
pub fn trim_for_concat(text: &[u8]) -> &[u8] {
    let text = &text[leading_space(text)..];
    let trimmed = trim_end(text);
    &text[..text.len().min(trimmed.len() + usize::from(trimmed.ends_with(b"\\")))]
}

/// Joins `parts` as Tcl's `concat` does: trimmed, without the empty ones, a space between each two.
///
/// ```
/// assert_eq!(tclval::syntax::list::concat([" a b ", "", "{c d}\n"]), b"a b {c d}");
/// ```
pub fn concat(parts: impl IntoIterator<Item: AsRef<[u8]>>) -> Vec<u8> {
    let mut joined = Vec::new();
    concat_into(parts, &mut joined);
    joined
}

/// Appends what [`concat()`] gives to `out`.
pub fn concat_into(parts: impl IntoIterator<Item: AsRef<[u8]>>, out: &mut impl Sink) {
    let mut separator: &[u8] = b"";
    for part in parts {
        let part = trim_for_concat(part.as_ref());
        if !part.is_empty() {
            out.extend_from(separator);
            out.extend_from(part);
            separator = b" ";
        }
    }
}
