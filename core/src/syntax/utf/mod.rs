//! Tcl's variant of UTF-8.
//!
//! NUL is written `C0 80`, surrogates may be encoded on their own, and a byte that is not part of a
//! valid sequence is a character in its own right, so every byte string is text. Tcl 8.6 reads
//! 16-bit *units*, two for a 4-byte sequence; Tcl 9 reads code points.
//!
//! ```
//! use tclval::syntax::{Dialect, utf};
//!
//! let text = "a😀".as_bytes();
//! assert_eq!(utf::count(text, Dialect::Tcl86), 3);
//! assert_eq!(utf::count(text, Dialect::Tcl9), 2);
//! assert_eq!(utf::units(text).collect::<Vec<_>>(), [0x61, 0xD83D, 0xDE00]);
//! ```

mod boundary;
mod count;
mod decode;
mod encode;

#[doc(hidden)]
pub use boundary::printable;
pub use boundary::{is_complete, lost_in_joining, next_start, previous_start, trim_cut};
pub use count::count;
#[doc(hidden)]
pub use decode::decode_ordinary;
pub use decode::{
    Input, Units, characters, code_points, decode, decode_code_point, decode_half, decode_pair,
    decode_unit, decode_whole, units,
};
pub use encode::{Encoded, encode, encode_all, encoded_len};
#[doc(hidden)]
pub use encode::{appended, encode_bytes, encoded_len_of, quoted};
pub(crate) use encode::{are_decoded, respelled};

/// U+FFFD, which stands for a character that cannot be represented.
pub const REPLACEMENT: u16 = 0xFFFD;

/// Whether `byte` can only continue a sequence: `80` to `BF`.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Whether `text` is ASCII with no NUL, which is spelled the same inside Tcl and outside.
#[inline]
#[doc(hidden)]
pub fn is_plain_ascii(text: &[u8]) -> bool {
    let Some(last) = text.last_chunk() else {
        return text.iter().all(|byte| matches!(byte, 1..0x80));
    };
    let words = text.as_chunks().0.iter().chain([last]);
    words.fold(0, |found, &word| found | beyond_plain_ascii(u64::from_ne_bytes(word))) == 0
}

/// The top bit of each byte that is not plain ASCII. A NUL borrows, and so may mark higher bytes too.
#[inline(always)]
const fn beyond_plain_ascii(word: u64) -> u64 {
    (word | word.wrapping_sub(0x0101_0101_0101_0101)) & 0x8080_8080_8080_8080
}

/// Whether `unit` is the first half of a surrogate pair.
#[inline(always)]
pub const fn is_high_surrogate(unit: u16) -> bool {
    unit & 0xFC00 == 0xD800
}

/// Whether `unit` is the second half of a surrogate pair.
#[inline(always)]
pub const fn is_low_surrogate(unit: u16) -> bool {
    unit & 0xFC00 == 0xDC00
}

/// The character that two surrogates stand for.
#[inline(always)]
pub(crate) const fn join_surrogates(high: u32, low: u32) -> u32 {
    0x1_0000 + ((high & 0x3FF) << 10 | low & 0x3FF)
}

/// The length of the sequence that starts with `lead` and `second`, or 1 if none can: the form
/// would be overlong, or its value past U+10FFFF.
#[inline(always)]
const fn sequence_len(lead: u8, second: u8) -> usize {
    match (lead, second) {
        (0xC2..=0xDF, 0x80..=0xBF) | (0xC0, 0x80) => 2,
        (0xE1..=0xEF, 0x80..=0xBF) | (0xE0, 0xA0..=0xBF) => 3,
        (0xF1..=0xF3, 0x80..=0xBF) | (0xF0, 0x90..=0xBF) | (0xF4, 0x80..=0x8F) => 4,
        _ => 1,
    }
}
