//! The orders of `lsort -ascii` and `-dictionary`, and the texts for which they are the host's.
//!
//! Hosts differ on where a NUL, a stray byte and what lies from the surrogates on belong. Every other
//! character is *sound*. Only what a comparison reads can matter.

use crate::hosted::host;
use crate::hosted::unit_search::common_prefix;
use crate::syntax::utf::{decode_ordinary, is_continuation};
use std::cmp::Ordering;

pub trait TextOrder {
    /// Whether each host's comparison is transitive, so that a part of a list sorts as it does in the whole.
    const IS_TRANSITIVE: bool;

    /// A number that has the order of the texts, unless two are equal. `None` unless all that it
    /// is made of is sound.
    fn rank(text: &[u8]) -> Option<u64>;

    /// The last place from which texts can be ranked if they start with the first `alike` bytes of `text`.
    fn last_start(text: &[u8], alike: usize) -> usize;

    /// A total order, in which only the same bytes are equal.
    fn compare(left: &[u8], right: &[u8]) -> Ordering;

    /// Whether every host puts these two in the order of [`Self::compare`].
    fn hosts_agree(left: &[u8], right: &[u8]) -> bool;
}

/// The code and the length of the character that `text` starts with, if that is sound for
/// `-dictionary`. Every host decodes there, and so reads Tcl's spelling of NUL as 0.
#[inline(always)]
fn word_character(text: &[u8]) -> Option<(u32, usize)> {
    decode_ordinary(text).or_else(|| text.starts_with(b"\xC0\x80").then_some((0, 2)))
}

/// Whether the characters that start in the first `len` bytes of `text` are sound.
#[inline(always)]
fn starts_soundly(text: &[u8], len: usize) -> bool {
    let mut at = 0;
    while at < len.min(text.len()) {
        let Some((_, step)) = decode_ordinary(&text[at..]) else { return false };
        at += step;
    }
    true
}

/// Where the character starts that may go on after the first `alike` bytes of `text`.
fn last_character_start(text: &[u8], alike: usize) -> usize {
    match text[..alike] {
        [.., 0xC0..=0xFF] => alike - 1,
        [.., 0xE0..=0xFF, last] if is_continuation(last) => alike - 2,
        [.., 0xF0..=0xFF, 0x80..0xC0, 0x80..0xC0] => alike - 3,
        _ => alike,
    }
}

/// `-ascii`.
pub struct Bytes;

impl TextOrder for Bytes {
    const IS_TRANSITIVE: bool = true;

    #[inline(always)]
    fn rank(text: &[u8]) -> Option<u64> {
        const ONES: u64 = u64::from_ne_bytes([1; 8]);
        let (bytes, padding) = match text.first_chunk() {
            Some(&bytes) => (u64::from_be_bytes(bytes), 0),
            None => {
                let placed =
                    text.iter().zip((0..8).rev()).map(|(&byte, at)| u64::from(byte) << (8 * at));
                (placed.sum(), ONES >> (8 * text.len()))
            }
        };
        // A byte of 0 borrows, which sets its top bit.
        let is_plain_ascii = (bytes | (bytes | padding).wrapping_sub(ONES)) & ONES << 7 == 0;
        (is_plain_ascii || starts_soundly(text, 8)).then_some(bytes)
    }

    fn last_start(text: &[u8], alike: usize) -> usize {
        last_character_start(text, alike)
    }

    fn compare(left: &[u8], right: &[u8]) -> Ordering {
        left.cmp(right)
    }

    fn hosts_agree(left: &[u8], right: &[u8]) -> bool {
        let start = last_character_start(left, common_prefix(left, right));
        let is_sound = |text: &[u8]| starts_soundly(&text[start..], 1);
        is_sound(left) && is_sound(right) && !left[..start].contains(&0)
    }
}

/// `-dictionary`: letters without their case, and runs of digits as numbers. If that makes two texts equal,
/// the first other difference decides: a capital comes first, and so do fewer leading zeros.
pub struct Words;

impl TextOrder for Words {
    // A letter in title case equals both its capital and its small form, which differ.
    const IS_TRANSITIVE: bool = false;

    /// Of the small letters in UTF-8, and for each number a `0`, the count of its digits and those.
    #[inline]
    fn rank(mut text: &[u8]) -> Option<u64> {
        let (mut rank, mut free) = (0u64, u64::BITS);
        let mut put = |byte: u8| {
            if free > 0 {
                free -= 8;
                rank |= u64::from(byte) << free;
            }
            free > 0
        };
        while let Some(&first) = text.first() {
            let has_room = if first.is_ascii_digit() {
                let (_, digits) = take_number(&mut text);
                let len = u8::try_from(digits.len()).unwrap_or(u8::MAX);
                put(b'0') && put(len) && len < u8::MAX && digits.iter().all(|&digit| put(digit))
            } else if matches!(first, 1..0x80) {
                text = &text[1..];
                put(first.to_ascii_lowercase())
            } else {
                let (code, len) = word_character(text)?;
                text = &text[len..];
                char::from_u32(lower_case(code))?.encode_utf8(&mut [0; 4]).bytes().all(&mut put)
            };
            if !has_room {
                break;
            }
        }
        Some(rank)
    }

    fn last_start(text: &[u8], alike: usize) -> usize {
        let start = last_character_start(text, alike);
        // Only the whole run of digits says how large a number is.
        start - text[..start].iter().rev().take_while(|byte| byte.is_ascii_digit()).count()
    }

    fn compare(left: &[u8], right: &[u8]) -> Ordering {
        let start = Self::last_start(left, common_prefix(left, right));
        compare_as_words(&left[start..], &right[start..]).0
    }

    fn hosts_agree(left: &[u8], right: &[u8]) -> bool {
        compare_as_words(left, right).1
    }
}

#[inline(always)]
fn lower_case(code: u32) -> u32 {
    match u8::try_from(code) {
        Ok(byte) if byte.is_ascii() => byte.to_ascii_lowercase().into(),
        // SAFETY: it takes any character.
        _ => unsafe { host::Tcl_UniCharToLower(code as _) as u32 },
    }
}

/// The order, and whether every host has it.
fn compare_as_words(mut left: &[u8], mut right: &[u8]) -> (Ordering, bool) {
    /// A byte that is not sound stands for a code that no character has.
    fn take_character(text: &mut &[u8], is_sure: &mut bool) -> [u32; 2] {
        let sound = word_character(text);
        let (code, len) = sound.unwrap_or((0x11_0000 + u32::from(text[0]), 1));
        *is_sure &= sound.is_some();
        *text = &text[len..];
        [if sound.is_some() { lower_case(code) } else { code }, code]
    }
    let (mut is_sure, mut tie_break) = (true, (Ordering::Equal, true));
    while let ([a, ..], [b, ..]) = (left, right) {
        let (order, lesser_order);
        if a.is_ascii_digit() && b.is_ascii_digit() {
            let ((a_zeros, a), (b_zeros, b)) = (take_number(&mut left), take_number(&mut right));
            (order, lesser_order) =
                ((a.len(), a).cmp(&(b.len(), b)), (a_zeros.cmp(&b_zeros), true));
        } else {
            let [a_lower, a] = take_character(&mut left, &mut is_sure);
            let [b_lower, b] = take_character(&mut right, &mut is_sure);
            order = a_lower.cmp(&b_lower);
            lesser_order =
                if a == b || order.is_ne() { (Ordering::Equal, true) } else { compare_cases(a, b) };
        }
        if order.is_ne() {
            return (order, is_sure);
        }
        if tie_break.0.is_eq() {
            tie_break = lesser_order;
        }
    }
    match left.len().cmp(&right.len()) {
        Ordering::Equal => (tie_break.0, is_sure && tie_break.1),
        // Some hosts stop at a NUL.
        order => (order, is_sure && left.first() != Some(&0) && right.first() != Some(&0)),
    }
}

/// The order of two forms of one letter, and whether the host has it. It has none for a title case.
fn compare_cases(left: u32, right: u32) -> (Ordering, bool) {
    // SAFETY: these take any character.
    let [left, right] = [left, right].map(|code| unsafe {
        (host::Tcl_UniCharIsUpper(code as _) == 0, host::Tcl_UniCharIsLower(code as _) != 0, code)
    });
    let is_pair =
        matches!([left, right], [(false, _, _), (_, true, _)] | [(_, true, _), (false, _, _)]);
    (left.cmp(&right), is_pair)
}

/// Takes a run of digits, and gives the number of its leading zeros and the digits after those.
fn take_number<'a>(text: &mut &'a [u8]) -> (usize, &'a [u8]) {
    let digits;
    (digits, *text) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let zeros = digits.iter().take_while(|&&digit| digit == b'0').count();
    (zeros, &digits[zeros..])
}
