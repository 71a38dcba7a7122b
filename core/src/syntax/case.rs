//! Case mapping, in which one character maps to one. In Tcl 8.6 a character beyond U+FFFF has no
//! case.
//!
//! ```
//! use tclval::syntax::Dialect::Tcl86;
//! use tclval::syntax::case::{self, Case};
//!
//! assert_eq!(case::convert("éa😀".as_bytes(), Case::Upper, Tcl86), "ÉA😀".as_bytes());
//! assert_eq!(case::convert(b"tCL", Case::Title, Tcl86), b"Tcl");
//! ```

use std::ops::Range;

use super::Dialect;
use super::char_class::Traits;
use super::utf::{self, Input};

/// Georgian words have no capital, so title case leaves a word that is all in Mtavruli as it is.
const GEORGIAN_MTAVRULI: Range<u32> = 0x1C90..0x1CC0;

/// How many bytes are converted at once when all of them are ASCII.
const CHUNK: usize = 16;

/// The case to convert to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// Capitals.
    Upper,
    /// Small letters.
    Lower,
    /// The form of a word's first letter. In a text, all that follows it is in lower case.
    Title,
}

/// A source of mappings for the units beyond ASCII, such as [`map`].
pub trait Table: Fn(u16, Case) -> u16 + Copy {}

impl<F: Fn(u16, Case) -> u16 + Copy> Table for F {}

/// A [`Table`] of code points, such as [`map_code`].
pub trait CodeTable: Fn(u32, Case) -> u32 + Copy {}

impl<F: Fn(u32, Case) -> u32 + Copy> CodeTable for F {}

/// `table`, with no mappings beyond U+FFFF.
#[inline(always)]
pub(super) fn widened(table: impl Table) -> impl CodeTable {
    move |code, case| u16::try_from(code).map_or(code, |unit| table(unit, case).into())
}

/// Unicode's simple mapping of `unit`.
#[inline]
pub fn map(unit: u16, case: Case) -> u16 {
    map_code(unit.into(), case) as u16
}

/// Unicode's simple mapping of the code point `code`.
#[inline]
pub fn map_code(code: u32, case: Case) -> u32 {
    code & !0xFFFF | u32::from((code as u16).wrapping_add(Traits::of(code).offset_to(case)))
}

/// Maps `unit`, with no call to `table` if it is ASCII.
#[inline(always)]
pub fn map_with(unit: u16, case: Case, table: impl Table) -> u16 {
    map_code_with(unit.into(), case, widened(table)) as u16
}

/// [`map_with`] for a code point.
#[inline(always)]
pub fn map_code_with(code: u32, case: Case, table: impl CodeTable) -> u32 {
    match (code, case) {
        (0x80.., _) => table(code, case),
        (_, Case::Lower) => (code as u8).to_ascii_lowercase().into(),
        _ => (code as u8).to_ascii_uppercase().into(),
    }
}

/// A copy of `text` in the given case; see [`convert_in_place`].
///
/// ```
/// # use tclval::syntax::{Dialect, case::{self, Case}};
/// assert_eq!(case::convert("𐐨".as_bytes(), Case::Upper, Dialect::Tcl9), "𐐀".as_bytes());
/// ```
pub fn convert(text: &[u8], case: Case, dialect: Dialect) -> Vec<u8> {
    let mut converted = text.to_vec();
    let len = convert_in_place(&mut converted, case, dialect, map_code);
    converted.truncate(len);
    converted
}

/// Converts `text` where it is, and gives its new length.
///
/// The text never grows: a character stays as it is if its mapping takes more bytes.
#[inline(always)]
pub fn convert_in_place(
    text: &mut [u8],
    case: Case,
    dialect: Dialect,
    table: impl CodeTable,
) -> usize {
    let mut converter = Converter { text, read: 0, written: 0, dialect, table };
    if case == Case::Title && !converter.text.is_empty() {
        converter.character(|code| map_code_with(code, Case::Title, table));
    }
    converter.rest(case);
    converter.written
}

struct Converter<'a, T> {
    text: &'a mut [u8],
    read: usize,
    /// Never past `read`.
    written: usize,
    dialect: Dialect,
    table: T,
}

impl<T: CodeTable> Converter<'_, T> {
    /// Converts all that is left, which holds no start of a title.
    #[inline(always)]
    fn rest(&mut self, case: Case) {
        let table = self.table;
        let (letter_case, first_letter) =
            if case == Case::Upper { (Case::Upper, b'a') } else { (Case::Lower, b'A') };
        let map_ascii = |byte: u8| byte ^ u8::from(byte.wrapping_sub(first_letter) < 26) << 5;
        while self.read < self.text.len() {
            if let Some(chunk) = self.text[self.read..].first_chunk::<CHUNK>()
                && chunk.is_ascii()
            {
                self.put(&chunk.map(map_ascii), CHUNK);
                continue;
            }
            let end = self.text.len().min(self.read + CHUNK);
            while self.read < end {
                match self.text[self.read] {
                    byte @ ..0x80 => self.put(&[map_ascii(byte)], 1),
                    _ => self.character(|code| match case {
                        Case::Title if GEORGIAN_MTAVRULI.contains(&code) => code,
                        _ => table(code, letter_case),
                    }),
                }
            }
        }
    }

    #[inline(always)]
    fn character(&mut self, map: impl Fn(u32) -> u32) {
        let (code, len) = utf::decode_whole(&self.text[self.read..], self.dialect);
        if code > 0xFFFF && self.dialect == Dialect::Tcl86 {
            self.keep(len);
            if len == 6 {
                // Stray bytes that read as the low surrogate are written as a proper one.
                let low = utf::encode(0xDC00 | code & 0x3FF, Dialect::Tcl86);
                self.text[self.written - 3..self.written].copy_from_slice(&low);
            }
            return;
        }
        // One arm for each length, so that no copy is a call.
        match *utf::encode(map(code), self.dialect) {
            [only] => self.put(&[only], len),
            [lead, last] if len >= 2 => self.put(&[lead, last], len),
            [lead, second, last] if len >= 3 => self.put(&[lead, second, last], len),
            [lead, second, third, last] if len >= 4 => self.put(&[lead, second, third, last], len),
            _ => self.keep(len),
        }
    }

    /// Replaces the next `len` bytes.
    #[inline(always)]
    fn put<const N: usize>(&mut self, bytes: &[u8; N], len: usize) {
        self.text[self.written..][..N].copy_from_slice(bytes);
        self.written += N;
        self.read += len;
    }

    fn keep(&mut self, len: usize) {
        self.text.copy_within(self.read..self.read + len, self.written);
        self.written += len;
        self.read += len;
    }
}

/// Compares the first `count` characters of two texts in lower case. Gives the difference of the
/// first two that are not alike, or 0.
///
/// ```
/// # use tclval::syntax::{Dialect::Tcl9, case};
/// assert_eq!(case::compare("École".as_bytes(), "éCOLE".as_bytes(), 5, Tcl9, case::map_code), 0);
/// assert_eq!(case::compare(&b"A"[..], &b"c"[..], 1, Tcl9, case::map_code), -2);
/// ```
#[inline(always)]
pub fn compare<I: Input>(
    left: I,
    right: I,
    count: usize,
    dialect: Dialect,
    table: impl CodeTable,
) -> i32 {
    compare_by(
        left,
        right,
        count,
        dialect,
        #[inline(always)]
        |left, right| code_difference(left, right, table),
    )
}

/// [`compare`], by any `difference` of two characters that is 0 for equal ones.
#[inline(always)]
#[doc(hidden)]
pub fn compare_by<I: Input>(
    mut left: I,
    mut right: I,
    count: usize,
    dialect: Dialect,
    difference: impl Fn(u32, u32) -> i32,
) -> i32 {
    let (mut left_code, mut right_code) = (0, 0);
    for _ in 0..count {
        let (left_byte, right_byte) = (left.byte(0), right.byte(0));
        let unlike = if (left_byte | right_byte).is_ascii() {
            (left_code, right_code) = (0, 0);
            (left, right) = (left.skip(1), right.skip(1));
            if left_byte == right_byte {
                continue;
            }
            difference(left_byte.into(), right_byte.into())
        } else {
            let (left_len, right_len);
            (left_code, left_len) = utf::decode(left, left_code, dialect);
            (right_code, right_len) = utf::decode(right, right_code, dialect);
            (left, right) = (left.skip(left_len), right.skip(right_len));
            difference(left_code, right_code)
        };
        if unlike != 0 {
            return unlike;
        }
    }
    0
}

/// How far apart two units are in lower case.
#[inline(always)]
pub fn difference(left: u16, right: u16, table: impl Table) -> i32 {
    code_difference(left.into(), right.into(), widened(table))
}

/// [`difference`] for code points.
#[inline(always)]
pub fn code_difference(left: u32, right: u32, table: impl CodeTable) -> i32 {
    let lower = |code| map_code_with(code, Case::Lower, table);
    if left == right {
        return 0;
    }
    // A capital mostly comes before its small letter, and then one look-up is enough.
    let (first, second) = (lower(left.min(right)), left.max(right));
    if first == second {
        return 0;
    }
    let gap = first.wrapping_sub(lower(second));
    if left < right { gap } else { gap.wrapping_neg() }.cast_signed()
}
