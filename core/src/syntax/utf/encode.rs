//! Writing characters.

use super::{REPLACEMENT, beyond_plain_ascii, code_points, is_continuation, printable};
use crate::scan::Sink;
use crate::syntax::Dialect;

/// The bytes of one character. It dereferences to them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoded {
    bytes: [u8; 4],
    len: u8,
}

impl std::ops::Deref for Encoded {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        &self.bytes[..usize::from(self.len)]
    }
}

/// Encodes `code`. One that the dialect cannot hold becomes U+FFFD.
#[inline(always)]
pub fn encode(code: u32, dialect: Dialect) -> Encoded {
    let largest = if dialect == Dialect::Tcl86 { 0xFFFF } else { 0x10_FFFF };
    let code = if code <= largest { code } else { REPLACEMENT.into() };
    let lead = |marker: u8, shift: u32| marker | (code >> shift) as u8;
    let trail = |shift: u32| 0x80 | (code >> shift) as u8 & 0x3F;
    let (bytes, len) = match code {
        1..0x80 => ([code as u8, 0, 0, 0], 1),
        0..0x800 => ([lead(0xC0, 6), trail(0), 0, 0], 2),
        0x800..0x1_0000 => ([lead(0xE0, 12), trail(6), trail(0), 0], 3),
        _ => ([lead(0xF0, 18), trail(12), trail(6), trail(0)], 4),
    };
    Encoded { bytes, len }
}

/// The number of bytes that [`encode_all`] writes.
#[inline(always)]
pub fn encoded_len(codes: impl IntoIterator<Item = u32>, dialect: Dialect) -> usize {
    codes.into_iter().map(|code| 1 + usize::from(extra_bytes(code, dialect))).sum()
}

/// [`encoded_len`] of an array, in narrow sums that the compiler turns into vector code.
#[inline(always)]
#[doc(hidden)]
pub fn encoded_len_of<T: Copy>(units: &[T], code: impl Fn(T) -> u32, dialect: Dialect) -> usize {
    let extra = |some: &[T]| -> u32 {
        some.iter().map(|&unit| u32::from(extra_bytes(code(unit), dialect))).sum()
    };
    units.len() + units.chunks(1 << 20).map(|some| extra(some) as usize).sum::<usize>()
}

#[inline(always)]
fn extra_bytes(code: u32, dialect: Dialect) -> u8 {
    let is_longest = dialect == Dialect::Tcl9 && (0x1_0000..=0x10_FFFF).contains(&code);
    u8::from(!(1..0x80).contains(&code)) + u8::from(code >= 0x800) + u8::from(is_longest)
}

/// [Encodes](encode) each of `codes` on its own, so a surrogate pair takes six bytes.
#[inline(always)]
pub fn encode_all(codes: impl IntoIterator<Item = u32>, dialect: Dialect, out: &mut impl Sink) {
    for code in codes {
        // In each arm the length is known, so the bytes go straight to their place.
        match code {
            1..0x80 => out.extend_from_padded(&[code as u8], 1),
            0x80..0x800 => out.extend_from_padded(&encode(code, dialect).bytes[..2], 2),
            0x800..0x1_0000 => out.extend_from_padded(&encode(code, dialect).bytes[..3], 3),
            _ => {
                let encoded = encode(code, dialect);
                out.extend_from_padded(&encoded.bytes, encoded.len.into());
            }
        }
    }
}

/// [`encode_all`] for the codes up to 255. `out` should have a few bytes to spare.
#[inline(always)]
#[doc(hidden)]
pub fn encode_bytes(mut bytes: &[u8], out: &mut impl Sink) {
    /// With no branch on the byte.
    #[inline(always)]
    fn put(byte: u8, out: &mut impl Sink) {
        let is_wide = !matches!(byte, 1..0x80);
        let lead = std::hint::select_unpredictable(is_wide, 0xC0 | byte >> 6, byte);
        out.extend_from_padded(&[lead, 0x80 | byte & 0x3F], 1 + usize::from(is_wide));
    }
    while let Some((word, rest)) = bytes.split_first_chunk::<8>() {
        let wide = beyond_plain_ascii(u64::from_le_bytes(*word));
        let later = wide & wide.wrapping_sub(1);
        if wide == 0 {
            out.extend_from_padded(word, word.len());
            bytes = rest;
        } else if later & later.wrapping_sub(1) == 0 {
            // Two at most, as in the text of most languages.
            let plain = wide.trailing_zeros() as usize / 8;
            out.extend_from_padded(word, plain);
            put(word[plain], out);
            bytes = &bytes[plain + 1..];
        } else {
            word.iter().for_each(|&byte| put(byte, out));
            bytes = rest;
        }
    }
    bytes.iter().for_each(|&byte| put(byte, out));
}

/// A message as Tcl's printf makes it, around what is [`printable`] of `text`.
#[doc(hidden)]
pub fn quoted(before: &[u8], text: &[u8], after: &[u8], dialect: Dialect) -> Vec<u8> {
    appended(&[before, printable(text, dialect), after], dialect)
}

/// What comes of appending `pieces` to an empty object. Tcl 9 lets none complete the character
/// before it: if one might, each is decoded on its own.
#[doc(hidden)]
pub fn appended(pieces: &[&[u8]], dialect: Dialect) -> Vec<u8> {
    if are_decoded(pieces, dialect) { respelled(pieces, dialect) } else { pieces.concat() }
}

/// Whether [`appended`] decodes `pieces`, and with them whatever is appended later.
pub(crate) fn are_decoded(pieces: &[&[u8]], dialect: Dialect) -> bool {
    let starts_inside = |piece: &&[u8]| piece.first().is_some_and(|&byte| is_continuation(byte));
    dialect == Dialect::Tcl9 && pieces.iter().skip(1).any(starts_inside)
}

/// The characters of each piece, encoded afresh.
pub(crate) fn respelled(pieces: &[&[u8]], dialect: Dialect) -> Vec<u8> {
    let mut text = Vec::new();
    encode_all(pieces.iter().flat_map(|piece| code_points(piece)), dialect, &mut text);
    text
}
