//! Where characters start and end, by Tcl 8.6's rules.

use super::{is_continuation, sequence_len, units};

/// Whether `available` bytes that start with `lead` are enough to decode a unit.
#[inline]
pub const fn is_complete(lead: u8, available: usize) -> bool {
    available
        >= match lead {
            0xC0 | 0xC2..=0xDF => 2,
            // A continuation byte may start the second half of a 4-byte sequence.
            0x80..=0xBF | 0xE0..=0xF4 => 3,
            _ => 1,
        }
}

/// The offset at which the last character of `text` starts, even if it is cut short.
///
/// Tcl 8.6 steps through a 4-byte sequence a byte at a time.
#[inline]
pub fn previous_start(text: &[u8]) -> usize {
    let trailing = match *text {
        [.., lead, second] if matches!(sequence_len(lead, second), 2 | 3) => 1,
        [.., lead, second, third] if sequence_len(lead, second) == 3 && is_continuation(third) => 2,
        _ => 0,
    };
    text.len().saturating_sub(1 + trailing)
}

/// Drops what look like pieces of characters from both ends of text that was cut by bytes, as
/// Tcl does before it puts such text in a message.
pub fn trim_cut_characters(mut text: &[u8]) -> &[u8] {
    let last = previous_start(text);
    if text.get(last).is_some_and(|&lead| !is_complete(lead, text.len() - last)) {
        text = &text[..last];
    }
    trim_leading_pieces(text)
}

/// [`trim_cut_characters`] for Tcl 9, which keeps or drops a 4-byte sequence whole.
pub fn trim_cut_code_points(text: &[u8]) -> &[u8] {
    let trailing = text.iter().rev().take(3).take_while(|&&byte| is_continuation(byte)).count();
    let last = text.len().saturating_sub(1 + trailing);
    match text[last..] {
        [lead, second, ..] if sequence_len(lead, second) == 4 => {
            trim_leading_pieces(if trailing == 3 { text } else { &text[..last] })
        }
        _ => trim_cut_characters(text),
    }
}

fn trim_leading_pieces(text: &[u8]) -> &[u8] {
    &text[text.iter().take(3).take_while(|&&byte| is_continuation(byte)).count()..]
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
