//! Up to 64 bytes in vector registers, and the masks that can be asked of them.

use super::{ByteSet, Isa, LANES, Sink};

/// The bytes in a full block: one for each bit of a mask.
pub const BLOCK: usize = 2 * LANES;

/// The first [`BLOCK`] bytes of some text, padded with zeros.
#[derive(Clone, Copy)]
pub struct Block<I: Isa> {
    isa: I,
    halves: [I::Vector; 2],
}

#[inline(always)]
fn join(low: u32, high: u32) -> u64 {
    u64::from(low) | u64::from(high) << LANES
}

impl<I: Isa> Block<I> {
    #[inline(always)]
    pub fn load(isa: I, text: &[u8]) -> Self {
        let halves = match text.as_chunks().0 {
            [low, high, ..] => [isa.load(low), isa.load(high)],
            _ => isa.load_short(text),
        };
        Self { isa, halves }
    }

    /// The bytes that equal `byte`.
    #[inline(always)]
    pub fn equal(self, byte: u8) -> u64 {
        join(self.isa.equal(self.halves[0], byte), self.isa.equal(self.halves[1], byte))
    }

    /// The bytes from `byte` up.
    #[inline(always)]
    pub fn at_least(self, byte: u8) -> u64 {
        join(self.isa.at_least(self.halves[0], byte), self.isa.at_least(self.halves[1], byte))
    }

    /// The bytes that are in `set`.
    #[inline(always)]
    pub fn any_of(self, set: &ByteSet) -> u64 {
        join(self.isa.any_of(self.halves[0], set), self.isa.any_of(self.halves[1], set))
    }

    /// The bytes from 0x80 up.
    #[inline(always)]
    pub fn non_ascii(self) -> u64 {
        join(self.isa.non_ascii(self.halves[0]), self.isa.non_ascii(self.halves[1]))
    }

    #[inline(always)]
    fn bytes(self) -> [[u8; LANES]; 2] {
        [self.isa.store(self.halves[0]), self.isa.store(self.halves[1])]
    }

    /// Appends the first `len` bytes to `out`.
    #[inline(always)]
    pub fn write(self, len: usize, out: &mut impl Sink) {
        out.extend_from_padded(self.bytes().as_flattened(), len);
    }

    /// Appends the first `len` bytes to `out`, less those of them that `mask` marks.
    #[inline(always)]
    pub fn write_without(self, len: usize, mask: u64, out: &mut impl Sink) {
        let mut kept = [0; BLOCK];
        for (i, group) in self.bytes().as_flattened().as_chunks().0.iter().enumerate() {
            let at = (8 * i).saturating_sub(marked_before(mask, 8 * i));
            kept[at..at + 8].copy_from_slice(&self.isa.remove(*group, (mask >> (8 * i)) as u8));
        }
        out.extend_from_padded(&kept, len - mask.count_ones() as usize);
    }

    /// Appends the first `len` bytes to `out`, with `prefix` before those of them that `mask` marks.
    #[inline(always)]
    pub fn write_prefixed(self, len: usize, mask: u64, prefix: u8, out: &mut impl Sink) {
        let mut spread = [0; 2 * BLOCK];
        for (i, group) in self.bytes().as_flattened().as_chunks().0.iter().enumerate() {
            let at = 8 * i + marked_before(mask, 8 * i);
            let group = self.isa.insert_before(*group, (mask >> (8 * i)) as u8, prefix);
            spread[at..at + 16].copy_from_slice(&group);
        }
        out.extend_from_padded(&spread, len + mask.count_ones() as usize);
    }
}

#[inline(always)]
fn marked_before(mask: u64, position: usize) -> usize {
    (mask & super::bits_below(position)).count_ones() as usize
}
