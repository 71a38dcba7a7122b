//! Asking which kinds of byte a text holds, without asking where.
//!
//! Since places do not matter, a text of any length is covered by pieces of a fixed size that
//! overlap. That takes fewer steps than padding a block, and fewer branches on the length.

use super::copy::{quarter_offsets, short_pieces};
use super::{BLOCK, Isa, LANES};

/// Up to eight classes of ASCII bytes. Class `i` is bit `i`.
pub struct Classes {
    pub(super) members: &'static [&'static [u8]],
    /// A byte is in the classes that both of its nibbles allow.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(super) by_nibble: [[u8; 16]; 2],
}

impl Classes {
    /// The members of a class must have the same high nibble. NUL is in none, since it pads.
    pub const fn new(members: &'static [&'static [u8]]) -> Self {
        let mut by_nibble = [[0; 16]; 2];
        let mut class = 0;
        while class < members.len() {
            let mut i = 0;
            while i < members[class].len() {
                let byte = members[class][i];
                assert!(byte != 0 && byte.is_ascii() && byte >> 4 == members[class][0] >> 4);
                by_nibble[0][byte as usize & 15] |= 1 << class;
                by_nibble[1][byte as usize >> 4] |= 1 << class;
                i += 1;
            }
            class += 1;
        }
        Self { members, by_nibble }
    }

    /// The classes that any of `bytes` is in.
    pub const fn of(&self, bytes: &[u8]) -> u8 {
        let (mut found, mut n) = (0, 0);
        while n < self.members.len() * bytes.len() {
            let (class, byte) = (n / bytes.len(), bytes[n % bytes.len()]);
            let mut i = 0;
            while i < self.members[class].len() {
                found |= ((self.members[class][i] == byte) as u8) << class;
                i += 1;
            }
            n += 1;
        }
        found
    }

    /// The classes that occur in `text`, which has 16 bytes at most.
    #[inline(always)]
    pub fn in_short_text<I: Isa>(&self, isa: I, text: &[u8]) -> Found {
        isa.classes_in_words(short_pieces(text), self)
    }

    /// The classes that occur in `text`.
    #[inline(always)]
    pub fn in_text<I: Isa>(&self, isa: I, text: &[u8]) -> Found {
        let len = text.len();
        if len <= 16 {
            return self.in_short_text(isa, text);
        }
        if len <= BLOCK {
            // SAFETY: these offsets leave 16 bytes of a text of this length.
            let piece = |at: usize| unsafe { &*text.as_ptr().add(at).cast::<[u8; 16]>() };
            let [a, b, c, d] = quarter_offsets(len);
            let front = isa.classify(isa.load_halves(piece(a), piece(b)), self);
            let back = isa.classify(isa.load_halves(piece(c), piece(d)), self);
            return isa.gather(isa.or(front, back));
        }
        let mut lanes = isa.classify(isa.load(text.last_chunk().unwrap_or(&[0; LANES])), self);
        for piece in text.as_chunks().0 {
            lanes = isa.or(lanes, isa.classify(isa.load(piece), self));
        }
        isa.gather(lanes)
    }
}

/// The classes that occur in some text: those that any of these eight bytes has.
#[derive(Clone, Copy, Default)]
pub struct Found(pub(super) u64);

impl Found {
    /// Whether any of `classes` occurs.
    #[inline(always)]
    pub fn any(self, classes: u8) -> bool {
        self.0 & u64::from_ne_bytes([classes; 8]) != 0
    }
}

impl std::ops::BitOrAssign for Found {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
