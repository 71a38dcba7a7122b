//! Reading one character.

use super::{is_continuation, is_high_surrogate, is_low_surrogate, join_surrogates};
use crate::syntax::Dialect;
use std::hint::cold_path;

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
    if !is_continuation(byte) {
        cold_path();
        return None;
    }
    Some(u16::from(byte & 0x3F))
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

/// The unit of the sequence that `text` starts with, if any. Of four bytes that is the high surrogate.
///
/// Each length is a branch of its own, so the next character need not wait for this one's bytes.
#[inline(always)]
fn sequence(text: impl Input) -> Option<(u16, usize)> {
    let lead = u16::from(text.byte(0));
    match lead {
        0xC2..0xE0 => return Some(((lead & 0x1F) << 6 | payload(text, 1)?, 2)),
        0xE0..0xF0 => {
            if let unit @ 0x800.. = lead << 12 | payload(text, 1)? << 6 | payload(text, 2)? {
                return Some((unit, 3));
            }
        }
        0xF0..0xF5 => {
            if let high @ 0xD800..0xDC00 = high_half(text)? {
                return Some((high, 1));
            }
        }
        0xC0 if text.byte(1) == 0x80 => return Some((0, 2)),
        _ => {}
    }
    cold_path();
    None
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

/// The code and the length of the first character, if it is *ordinary*: well formed, and from U+0001
/// to U+D7FF. Every Tcl reads those alike, and spells them as UTF-8 does.
#[inline(always)]
#[doc(hidden)]
pub fn decode_ordinary(text: &[u8]) -> Option<(u32, usize)> {
    let low = |byte: u8, bits: u32| u32::from(byte) & ((1 << bits) - 1);
    match *text {
        [a @ 1..0x80, ..] => Some((a.into(), 1)),
        [a @ 0xC2..0xE0, b @ 0x80..0xC0, ..] => Some((low(a, 5) << 6 | low(b, 6), 2)),
        [a @ 0xE0..0xEE, b @ 0x80..0xC0, c @ 0x80..0xC0, ..] => {
            let code = low(a, 4) << 12 | low(b, 6) << 6 | low(c, 6);
            (0x800..0xD800).contains(&code).then_some((code, 3))
        }
        _ => None,
    }
}

/// Reads the first character of `text` as Tcl 8.6 does where it joins surrogate pairs, however
/// they are spelled.
#[inline(always)]
pub fn decode_pair(text: impl Input) -> (u32, usize) {
    let (high, len) = decode_unit(text, 0);
    if is_high_surrogate(high) {
        let (low, low_len) = decode_unit(text.skip(len), high);
        if is_low_surrogate(low) {
            return (join_surrogates(high.into(), low.into()), len + low_len);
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
#[inline(always)]
pub fn decode_code_point(text: impl Input) -> (u32, usize) {
    let lead = text.byte(0);
    if lead.is_ascii() {
        return (lead.into(), 1);
    }
    match sequence(text) {
        Some((high, 1)) => {
            if let Some(last) = payload(text, 3) {
                let low = u16::from(text.byte(2) & 0xF) << 6 | last;
                return (join_surrogates(high.into(), low.into()), 4);
            }
        }
        Some((unit, len)) => return (unit.into(), len),
        None => {}
    }
    (WINDOWS_1252.get(usize::from(lead - 0x80)).map_or(lead.into(), |&code| code.into()), 1)
}

/// Reads the first 16-bit unit of `text` as Tcl 9 does for callers that still have those: like
/// [`decode_unit`], but a stray byte is read as Windows-1252, and the start of a 4-byte sequence
/// counts even if it is overlong.
#[inline(always)]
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
        if let Some((code, len)) = decode_ordinary(self.rest) {
            (self.rest, self.previous) = (&self.rest[len..], code);
            return Some(code);
        }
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
