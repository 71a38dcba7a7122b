//! Up to 64 bytes in vector registers, and the masks that can be asked of them.

use super::{ByteSet, Classes, Found, Isa, LANES, Sink};
use std::mem::MaybeUninit;

/// The bytes in a full block: one for each bit of a mask.
pub const BLOCK: usize = 2 * LANES;

/// The first [`BLOCK`] bytes of some text, padded with zeros.
#[derive(Clone, Copy)]
pub struct Block<I: Isa> {
    isa: I,
    halves: [I::Vector; 2],
}

#[inline(always)]
pub(super) fn join(low: u32, high: u32) -> u64 {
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

    /// The block at offset `at` of `text`, if that has a whole block and goes so far. A short last
    /// one is read together with bytes before it, so it comes with how many to skip: the shift that
    /// lines its masks up.
    #[inline(always)]
    pub fn within(isa: I, text: &[u8], at: usize) -> Option<(Self, usize)> {
        if let Some(whole) = text.get(at..at + BLOCK) {
            return Some((Self::load(isa, whole), 0));
        }
        std::hint::cold_path();
        let last = text.last_chunk::<BLOCK>().filter(|_| at < text.len())?;
        Some((Self::load(isa, last), (at + BLOCK - text.len()) % BLOCK))
    }

    /// Each block of `text`, which has at least one whole, as [`Block::within`] gives it. No branch
    /// tells the last from the others.
    #[inline(always)]
    pub fn covering(isa: I, text: &[u8]) -> Covering<'_, I> {
        Covering { isa, text, at: 0 }
    }

    /// The bytes that equal `byte`.
    #[inline(always)]
    pub fn equal(self, byte: u8) -> u64 {
        self.isa.equal_in_block(self.halves, byte)
    }

    /// The bytes from `byte` up.
    #[inline(always)]
    pub fn at_least(self, byte: u8) -> u64 {
        join(self.isa.at_least(self.halves[0], byte), self.isa.at_least(self.halves[1], byte))
    }

    /// The bytes that are in `set`.
    #[inline(always)]
    pub fn any_of(self, set: &ByteSet) -> u64 {
        self.isa.any_of_in_block(self.halves, set)
    }

    /// The bytes from 0x80 up.
    #[inline(always)]
    pub fn non_ascii(self) -> u64 {
        join(self.isa.non_ascii(self.halves[0]), self.isa.non_ascii(self.halves[1]))
    }

    #[inline(always)]
    pub fn is_ascii(self) -> bool {
        self.isa.non_ascii(self.isa.or(self.halves[0], self.halves[1])) == 0
    }

    /// The bytes that are in any of `classes`, and which of those occur.
    #[inline(always)]
    pub fn classify(self, classes: &Classes) -> (u64, Found) {
        let isa = self.isa;
        let halves = [isa.classify(self.halves[0], classes), isa.classify(self.halves[1], classes)];
        (!Self { isa, halves }.equal(0), isa.gather(isa.or(halves[0], halves[1])))
    }

    /// # Safety
    /// As for [`Isa::store_terminated`].
    #[inline(always)]
    pub unsafe fn store_terminated(self, mask: u64, target: *mut u8) {
        // SAFETY: the two halves are one block, for which `target` has room.
        unsafe { self.isa.store_terminated(self.halves, mask, target) }
    }

    /// Appends the first `len` bytes to `out`, less those of them that `mask` marks.
    #[inline(always)]
    pub fn write_without(self, len: usize, mask: u64, out: &mut (impl Sink + ?Sized)) {
        let written = len.min(BLOCK).saturating_sub(mask.count_ones() as usize);
        // SAFETY: the room is that of a block, and the bytes that are kept come first.
        unsafe {
            append::<BLOCK>(
                written,
                out,
                #[inline(always)]
                |target| self.isa.store_without(self.halves, mask, target),
            )
        }
    }

    /// Appends the first `len` bytes to `out`, with `prefix` before those of them that `mask` marks.
    #[inline(always)]
    pub fn write_prefixed(self, len: usize, mask: u64, prefix: u8, out: &mut (impl Sink + ?Sized)) {
        let written = len.min(BLOCK) + mask.count_ones() as usize;
        // SAFETY: the room is that of two blocks, and the bytes with their prefixes come first.
        unsafe {
            append::<{ 2 * BLOCK }>(
                written,
                out,
                #[inline(always)]
                |target| self.isa.store_prefixed(self.halves, mask, prefix, target),
            )
        }
    }
}

/// Appends the first `len` bytes that `write` leaves in `ROOM` bytes.
///
/// # Safety
/// It writes those, and none outside the room.
#[inline(always)]
unsafe fn append<const ROOM: usize>(
    len: usize,
    out: &mut (impl Sink + ?Sized),
    write: impl FnOnce(*mut u8),
) {
    let mut scratch = [MaybeUninit::<u8>::uninit(); ROOM];
    // Asked once: a sink from outside the crate need not answer the same twice.
    let spare = out.spare();
    let is_direct = spare.len() >= ROOM;
    let target = if is_direct { spare.as_mut_ptr() } else { scratch.as_mut_ptr() }.cast::<u8>();
    write(target);
    // SAFETY: the first `len` bytes of the target have just been written.
    unsafe {
        if is_direct {
            out.commit(len)
        } else {
            out.extend_from(std::slice::from_raw_parts(target, len))
        }
    }
}

/// The iterator that [`Block::covering`] gives.
pub struct Covering<'a, I> {
    isa: I,
    text: &'a [u8],
    at: usize,
}

impl<I: Isa> Iterator for Covering<'_, I> {
    type Item = (Block<I>, usize);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (at, last) = (self.at, self.text.len().checked_sub(BLOCK)?);
        if at >= self.text.len() {
            return None;
        }
        self.at += BLOCK;
        let bytes = self.text[at.min(last)..].first_chunk::<BLOCK>()?;
        Some((Block::load(self.isa, bytes), at.saturating_sub(last) % BLOCK))
    }
}

#[inline(always)]
pub(super) fn marked_before(mask: u64, position: usize) -> usize {
    (mask & super::bits_below(position)).count_ones() as usize
}
