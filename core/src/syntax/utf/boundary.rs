//! Where characters start and end.

use super::{Input, decode, is_continuation, sequence_len, units};
use crate::syntax::Dialect;

/// Whether `available` bytes that start with `lead` are enough to decode a character.
#[inline]
pub const fn is_complete(lead: u8, available: usize, dialect: Dialect) -> bool {
    available
        >= match lead {
            0xF0..=0xF4 if matches!(dialect, Dialect::Tcl9) => 4,
            0xC0 | 0xC2..=0xDF => 2,
            // A continuation byte may start the second half of a 4-byte sequence.
            0x80..=0xBF | 0xE0..=0xF4 => 3,
            _ => 1,
        }
}

/// The offset at which the second character of `text` starts. Tcl 8.6 steps through a 4-byte
/// sequence a byte at a time; Tcl 9 steps over what is left of one.
#[inline(always)]
pub fn next_start(text: impl Input, dialect: Dialect) -> usize {
    match (dialect, text.byte(0)) {
        (Dialect::Tcl86, 0xF0..) => 1,
        (Dialect::Tcl9, 0x80..0xC0) => {
            (1..3).find(|&at| !is_continuation(text.byte(at))).unwrap_or(3)
        }
        _ => decode(text, 0, dialect).1,
    }
}

/// The offset at which the last character of `text` starts, even if it is cut short.
///
/// Tcl 8.6 steps through a 4-byte sequence a byte at a time.
#[inline(always)]
pub fn previous_start(text: &[u8], dialect: Dialect) -> usize {
    if !text.last().is_some_and(|&byte| is_continuation(byte)) {
        return text.len().saturating_sub(1);
    }
    let longest = longest_step(dialect);
    let trailing =
        text.iter().rev().take(longest - 1).take_while(|&&byte| is_continuation(byte)).count();
    match text[text.len().saturating_sub(1 + trailing)..] {
        [lead, second, ..] if (trailing + 1..=longest).contains(&sequence_len(lead, second)) => {
            text.len().saturating_sub(1 + trailing)
        }
        _ => text.len().saturating_sub(1),
    }
}

/// The most bytes that the dialect takes for one character.
#[inline(always)]
fn longest_step(dialect: Dialect) -> usize {
    if dialect == Dialect::Tcl86 { 3 } else { 4 }
}

/// Drops what look like pieces of characters from both ends of text that was cut by bytes, as
/// Tcl does before it puts such text in a message.
pub fn trim_cut(mut text: &[u8], dialect: Dialect) -> &[u8] {
    let last = previous_start(text, dialect);
    if text.get(last).is_some_and(|&lead| !is_complete(lead, text.len() - last, dialect)) {
        text = &text[..last];
    }
    let stray = text.iter().take(longest_step(dialect)).take_while(|&&byte| is_continuation(byte));
    &text[stray.count()..]
}

/// What Tcl's printf shows of a C string: `text` up to a NUL, less any pieces of characters.
#[doc(hidden)]
pub fn printable(text: &[u8], dialect: Dialect) -> &[u8] {
    trim_cut(&text[..memchr::memchr(0, text).unwrap_or(text.len())], dialect)
}

/// How many units fewer `left` and `right` have once joined: the pieces of a character that was cut
/// between them count as one again.
pub fn lost_in_joining(left: &[u8], right: &[u8]) -> usize {
    if !right.first().is_some_and(|&byte| is_continuation(byte)) {
        return 0;
    }
    // A unit depends on no more than the five bytes before it and the two after it.
    let (tail, head) = (&left[left.len().saturating_sub(6)..], &right[..right.len().min(6)]);
    units(tail).count() + units(head).count() - units(&[tail, head].concat()).count()
}
