//! The orders of `lsort -ascii` and `-dictionary`, and the texts for which they are the host's.
//!
//! Hosts differ on where a NUL, a stray byte and what lies from the surrogates on belong. Only what a
//! comparison reads can matter, so a text is judged beside its neighbour in the sorted list.

use crate::hosted::unit_search::common_prefix;
use crate::syntax::utf::is_continuation;
use memchr::memchr;
use std::cmp::Ordering;

/// The first bytes of `text` as a number that has their order, or `None` if one of them is a NUL.
#[inline]
pub fn first_eight(text: &[u8]) -> Option<u64> {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    match text.first_chunk().map(|&bytes| u64::from_be_bytes(bytes)) {
        Some(bytes) => (bytes.wrapping_sub(ONES) & !bytes & ONES << 7 == 0).then_some(bytes),
        None => text.iter().zip((0..8).rev()).try_fold(0, |bytes, (&byte, at)| {
            (byte != 0).then_some(bytes | u64::from(byte) << (8 * at))
        }),
    }
}

/// Passes most of what `texts` have alike from `start` on, or all of them if they are equal. It takes
/// steps that double, so it reads little more than it passes. `None` if a NUL there may decide their order.
pub fn pass_alike<'a>(
    mut texts: impl Iterator<Item = &'a [u8]> + Clone,
    start: usize,
) -> Option<usize> {
    const SHORTEST_STEP: usize = 16;
    const LONGEST_STEP: usize = 8 << 10;
    let (first, mut offset, mut step) = (texts.next()?, start, SHORTEST_STEP);
    let mut is_growing = true;
    while step >= SHORTEST_STEP {
        let range = offset..offset + step;
        let is_alike = |part| texts.clone().all(|text| text.get(range.clone()) == Some(part));
        if first.get(range.clone()).is_some_and(is_alike) {
            offset += step;
        } else {
            is_growing = false;
        }
        step = if is_growing { LONGEST_STEP.min(2 * step) } else { step / 2 };
    }
    let rest = &first[offset..];
    if rest.len() < SHORTEST_STEP && texts.all(|text| &text[offset..] == rest) {
        return Some(first.len());
    }
    memchr(0, &first[start..offset]).is_none().then_some(offset)
}

/// Whether every host puts these two in the order of their bytes. They are alike before `offset`, and
/// have no NUL up to where they differ.
pub fn hosts_compare_bytes(left: &[u8], right: &[u8], offset: usize) -> bool {
    let alike = offset + common_prefix(&left[offset..], &right[offset..]);
    let is_inside = |at| {
        [left, right].iter().any(|text| text.get(at).is_some_and(|&byte| is_continuation(byte)))
    };
    let Some(start) = (alike.saturating_sub(2)..=alike).rfind(|&at| !is_inside(at)) else {
        return false;
    };
    // The text ends, or has a sound character from `start` to beyond what is alike.
    let is_sound = |text: &[u8]| {
        let len = match text.get(start) {
            None => return true,
            Some(1..0x80) => return start == alike,
            Some(0xC2..0xE0) => 2,
            Some(0xE0..0xED) => 3,
            Some(_) => return false,
        };
        start + len > alike
            && text.get(start..start + len).is_some_and(|it| str::from_utf8(it).is_ok())
    };
    is_sound(left) && is_sound(right)
}

/// [`compare_as_words`], if every host puts these two in that order.
pub fn hosts_order_as_words(left: &[u8], right: &[u8]) -> Option<Ordering> {
    let (order, [left_unread, right_unread]) = compare_with_rests(left, right);
    let is_plain = |text: &[u8], unread: usize| {
        let read = &text[..text.len() - unread.saturating_sub(1)];
        read.iter().fold(true, |is_plain, byte| is_plain & matches!(byte, 1..0x80))
    };
    (is_plain(left, left_unread) && is_plain(right, right_unread)).then_some(order)
}

/// A number that has the order of [`compare_as_words`], unless two are equal. It is made of the first
/// letters, up to a digit, since only the whole run of digits says how large it is.
#[inline]
pub fn first_letters(text: &[u8]) -> u64 {
    let mut letters = [0; 8];
    for (letter, byte) in letters.iter_mut().zip(text) {
        if byte.is_ascii_digit() {
            *letter = b'0';
            break;
        }
        *letter = byte.to_ascii_lowercase();
    }
    u64::from_be_bytes(letters)
}

/// Compares letters without their case, and runs of digits as numbers. If that makes them equal, the
/// first other difference decides: a capital comes first, and so do fewer leading zeros.
pub fn compare_as_words(left: &[u8], right: &[u8]) -> Ordering {
    compare_with_rests(left, right).0
}

/// The order, and the lengths of what is left of each text. Of that, at most one byte was read.
#[inline(always)]
fn compare_with_rests(left: &[u8], right: &[u8]) -> (Ordering, [usize; 2]) {
    let common = &left[..common_prefix(left, right)];
    let start = common.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |last| last + 1);
    let (mut left, mut right) = (&left[start..], &right[start..]);
    let mut tie_break = Ordering::Equal;
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        let (order, lesser_order);
        if a.is_ascii_digit() && b.is_ascii_digit() {
            let ((a_zeros, a), (b_zeros, b)) = (take_number(&mut left), take_number(&mut right));
            (order, lesser_order) = ((a.len(), a).cmp(&(b.len(), b)), a_zeros.cmp(&b_zeros));
        } else {
            (order, lesser_order) = (a.to_ascii_lowercase().cmp(&b.to_ascii_lowercase()), a.cmp(b));
            (left, right) = (left_rest, right_rest);
        }
        if order.is_ne() {
            return (order, [left.len(), right.len()]);
        }
        tie_break = tie_break.then(lesser_order);
    }
    (left.len().cmp(&right.len()).then(tie_break), [left.len(), right.len()])
}

/// Takes a run of digits, and gives the number of its leading zeros and the digits after those.
fn take_number<'a>(text: &mut &'a [u8]) -> (usize, &'a [u8]) {
    let digits;
    (digits, *text) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let zeros = digits.iter().take_while(|&&digit| digit == b'0').count();
    (zeros, &digits[zeros..])
}
