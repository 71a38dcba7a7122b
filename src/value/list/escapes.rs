//! The value of an element that has backslashes.

use crate::abi::DIALECT;
use crate::abi::rules::ESCAPES_CAN_GROW;
use crate::scan::{Sink, SliceSink, with_widest_isa};
use crate::syntax::escape;
use std::mem::MaybeUninit;

/// The most bytes by which the value is longer than `text`.
#[inline(always)]
pub fn most_growth(text: &[u8]) -> usize {
    if ESCAPES_CAN_GROW && !text.is_ascii() { strays(text).count() } else { 0 }
}

/// Where a backslash stands before such a byte.
fn strays(text: &[u8]) -> impl Iterator<Item = usize> {
    let mut free_from = 0;
    memchr::memchr_iter(b'\\', text).filter(move |&at| {
        let is_escaped = at < free_from;
        free_from = if is_escaped { free_from } else { at + 2 };
        !is_escaped && matches!(text.get(at + 1), Some(0x80..0xA0))
    })
}

/// Writes the value to `room`, which is at least as long as `text`, and gives its length.
///
/// If the value might not fit, each stray byte stands for itself, which is the same character.
#[inline(never)]
pub fn substitute(text: &[u8], room: &mut [MaybeUninit<u8>]) -> usize {
    if text.len() <= 16 && text.iter().fold(true, |all, &byte| all & (byte != b'\\')) {
        SliceSink::new(room).extend_from(text);
        return text.len();
    }
    if text.len() + most_growth(text) > room.len() {
        return substitute_tightly(text, room);
    }
    with_widest_isa!(|isa| {
        let mut value = SliceSink::new(room);
        escape::substitute_with(isa, text, DIALECT, &mut value);
        value.written()
    })
}

#[cold]
fn substitute_tightly(text: &[u8], room: &mut [MaybeUninit<u8>]) -> usize {
    let mut value = escape::substitute(text, DIALECT);
    if value.len() > room.len() {
        let mut strays = strays(text).peekable();
        let kept = (0..text.len()).filter(|at| strays.next_if_eq(at).is_none());
        value = escape::substitute(&kept.map(|at| text[at]).collect::<Vec<_>>(), DIALECT);
    }
    room[..value.len()].write_copy_of_slice(&value);
    value.len()
}
