//! Reading one character.

use super::{is_continuation, is_high_surrogate, is_low_surrogate, sequence_len};
use crate::syntax::Dialect;

/// Text that is read a byte at a time, and no further than its content calls for.
///
/// That lets one decoder serve both slices and C strings, whose length is not known.
pub trait Input: Copy {
    /// The byte at `index`, or 0 at the end. No index past a 0 is asked for.
    fn byte(self, index: usize) -> u8;

    /// The text after the first `count` bytes, which have been read.
    #[must_use]
    fn skip(self, count: usize) -> Self;
}

impl Input for &[u8] {
    #[inline(always)]
    fn byte(self, index: usize) -> u8 {
        self.get(index).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn skip(self, count: usize) -> Self {
        self.get(count..).unwrap_or_default()
    }
}

/// The six bits that the byte at `index` adds to a sequence, if it continues one.
#[inline(always)]
fn payload(text: impl Input, index: usize) -> Option<u16> {
    let byte = text.byte(index);
    is_continuation(byte).then_some(u16::from(byte & 0x3F))
}

/// Reads the first 16-bit unit of `text` as Tcl 8.6 does, and gives it with its length in bytes.
///
/// A 4-byte sequence takes two calls: its first byte gives the high surrogate, and with that as
/// `previous` the other three give the low one.
#[inline(always)]
pub fn decode_unit(text: impl Input, previous: u16) -> (u16, usize) {
    let lead = text.byte(0);
    let decoded = match lead {
        0..0x80 => None,
        0x80..0xC0 => low_surrogate(text, previous),
        _ => sequence(text),
    };
    decoded.unwrap_or((lead.into(), 1))
}

#[inline(always)]
fn sequence(text: impl Input) -> Option<(u16, usize)> {
    if matches!(text.byte(0), 0xC1 | 0xF5..) {
        return None;
    }
    let (lead, second) = (u16::from(text.byte(0)), payload(text, 1)?);
    match sequence_len(text.byte(0), text.byte(1)) {
        2 => Some(((lead & 0x1F) << 6 | second, 2)),
        3 => Some((lead << 12 | second << 6 | payload(text, 2)?, 3)),
        4 => Some((high_half(text)?, 1)),
        _ => None,
    }
}

/// The high surrogate that the first three bytes of a 4-byte sequence give.
#[inline(always)]
fn high_half(text: impl Input) -> Option<u16> {
    let lead = u16::from(text.byte(0) & 7);
    Some(0xD7C0 + (lead << 8 | payload(text, 1)? << 2 | payload(text, 2)? >> 4))
}

#[inline(always)]
fn low_surrogate(text: impl Input, previous: u16) -> Option<(u16, usize)> {
    if !is_high_surrogate(previous) {
        return None;
    }
    let (first, second, third) = (payload(text, 0)?, payload(text, 1)?, payload(text, 2)?);
    // The bits that both halves take from these bytes must agree.
    let shared = (first.wrapping_sub(0x10) << 2 | second >> 4) & 0xFF;
    (shared == previous & 0xFF).then_some((0xDC00 | (second & 0xF) << 6 | third, 3))
}

/// Reads the first character of `text` as Tcl 8.6 does where it joins surrogate pairs, however
/// they are spelled.
#[inline]
pub fn decode_pair(text: impl Input) -> (u32, usize) {
    let (high, len) = decode_unit(text, 0);
    if is_high_surrogate(high) {
        let (low, low_len) = decode_unit(text.skip(len), high);
        if is_low_surrogate(low) {
            let offset = u32::from(high & 0x3FF) << 10 | u32::from(low & 0x3FF);
            return (0x10000 + offset, len + low_len);
        }
    }
    (high.into(), len)
}

/// The characters of the bytes `80` to `9F` in Windows-1252. Its five gaps keep their value.
const WINDOWS_1252: [u16; 32] = [
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160, 0x2039,
    0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
    0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
];

/// Reads the first code point of `text` as Tcl 9 does, and gives it with its length in bytes.
///
/// Surrogates are not joined, and a stray byte is read as Windows-1252.
#[inline]
pub fn decode_code_point(text: impl Input) -> (u32, usize) {
    match text.byte(0) {
        ascii @ ..0x80 => (ascii.into(), 1),
        stray @ 0x80..0xA0 => (WINDOWS_1252[usize::from(stray - 0x80)].into(), 1),
        lead @ 0xF0.. => match decode_pair(text) {
            whole @ (_, 4) => whole,
            _ => (lead.into(), 1),
        },
        _ => {
            let (unit, len) = decode_unit(text, 0);
            (unit.into(), len)
        }
    }
}

/// Reads the first 16-bit unit of `text` as Tcl 9 does for callers that still have those: like
/// [`decode_unit`], but a stray byte is read as Windows-1252, and the start of a 4-byte sequence
/// counts even if it is overlong.
#[inline]
pub fn decode_half(text: impl Input, previous: u16) -> (u16, usize) {
    match decode_unit(text, previous) {
        (lead @ 0xF0, 1) => (high_half(text).unwrap_or(lead), 1),
        (stray @ 0x80..0xA0, 1) => (WINDOWS_1252[usize::from(stray - 0x80)], 1),
        decoded => decoded,
    }
}

/// Reads what the dialect counts as one character: [`decode_unit`] or [`decode_code_point`].
#[inline(always)]
pub fn decode(text: impl Input, previous: u32, dialect: Dialect) -> (u32, usize) {
    match dialect {
        Dialect::Tcl86 => {
            let (unit, len) = decode_unit(text, previous as u16);
            (unit.into(), len)
        }
        Dialect::Tcl9 => decode_code_point(text),
    }
}

/// Reads what the dialect matches and converts as one: [`decode_pair`] or [`decode_code_point`].
#[inline(always)]
pub fn decode_whole(text: impl Input, dialect: Dialect) -> (u32, usize) {
    match dialect {
        Dialect::Tcl86 => decode_pair(text),
        Dialect::Tcl9 => decode_code_point(text),
    }
}

/// What the dialect counts in `text`: its [`units`] or its [`code_points`].
#[inline(always)]
pub fn characters(text: &[u8], dialect: Dialect) -> impl Iterator<Item = u32> + Clone {
    Characters { rest: text, previous: 0, dialect }
}

#[derive(Clone, Debug)]
struct Characters<'a> {
    rest: &'a [u8],
    previous: u32,
    dialect: Dialect,
}

impl Iterator for Characters<'_> {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        if self.rest.is_empty() {
            return None;
        }
        let (code, len) = decode(self.rest, self.previous, self.dialect);
        (self.rest, self.previous) = (Input::skip(self.rest, len), code);
        Some(code)
    }
}

/// The code points of `text`, as Tcl 9 reads them.
#[inline]
pub fn code_points(text: &[u8]) -> impl Iterator<Item = u32> + Clone {
    characters(text, Dialect::Tcl9)
}

/// The 16-bit units of `text`, as Tcl 8.6 reads them.
pub fn units(text: &[u8]) -> Units<'_> {
    Units(Characters { rest: text, previous: 0, dialect: Dialect::Tcl86 })
}

/// The iterator that [`units`] gives.
#[derive(Clone, Debug)]
pub struct Units<'a>(Characters<'a>);

impl<'a> Units<'a> {
    /// The bytes that have not been read.
    pub fn rest(&self) -> &'a [u8] {
        self.0.rest
    }
}

impl Iterator for Units<'_> {
    type Item = u16;

    #[inline(always)]
    fn next(&mut self) -> Option<u16> {
        self.0.next().map(|unit| unit as u16)
    }
}
