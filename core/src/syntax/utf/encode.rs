//! Writing characters.

use super::{REPLACEMENT, code_points, is_continuation, printable};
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
    let len = |code: u32| {
        let is_longest = dialect == Dialect::Tcl9 && (0x1_0000..=0x10_FFFF).contains(&code);
        1 + usize::from(!(1..0x80).contains(&code))
            + usize::from(code >= 0x800)
            + usize::from(is_longest)
    };
    codes.into_iter().map(len).sum()
}

/// [Encodes](encode) each of `codes` on its own, so a surrogate pair takes six bytes.
#[inline(always)]
pub fn encode_all(codes: impl IntoIterator<Item = u32>, dialect: Dialect, out: &mut impl Sink) {
    for code in codes {
        // One arm for each length, so that the bytes go straight to their place.
        match *encode(code, dialect) {
            [a] => out.extend_from_padded(&[a], 1),
            [a, b] => out.extend_from_padded(&[a, b], 2),
            [a, b, c] => out.extend_from_padded(&[a, b, c], 3),
            ref longest => out.extend_from_padded(longest, longest.len()),
        }
    }
}

/// [`encode_all`] for the codes up to 255, with no branch on a byte. `out` should have a byte to spare.
#[inline(always)]
#[doc(hidden)]
pub fn encode_bytes(bytes: &[u8], out: &mut impl Sink) {
    const STRIDE: usize = 16;
    for some in bytes.chunks(STRIDE) {
        if let Ok(stride) = <&[u8; STRIDE]>::try_from(some)
            && super::is_plain_ascii(stride)
        {
            out.extend_from_padded(stride, STRIDE);
            continue;
        }
        for &byte in some {
            let is_wide = !matches!(byte, 1..0x80);
            let lead = std::hint::select_unpredictable(is_wide, 0xC0 | byte >> 6, byte);
            out.extend_from_padded(&[lead, 0x80 | byte & 0x3F], 1 + usize::from(is_wide));
        }
    }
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
