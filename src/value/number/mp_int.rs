//! libtommath's `mp_int`, in memory that the callers' own libtommath can grow and free.

use crate::abi::rules::DIGITS_ARE_MALLOCED;
use crate::abi::tommath::{MP_NEG, MP_ZPOS, mp_int};
use crate::abi::{MP_DIGIT_BIT, mp_digit};
use crate::room;
use crate::runtime::memory;
use dashu_int::UBig;
use std::cmp::Ordering;
use std::ffi::c_int;
use std::ptr::{self, NonNull};
use std::slice;

const DIGIT_BITS: usize = MP_DIGIT_BIT as usize;
pub const MAX_DIGIT: mp_digit = (1 << DIGIT_BITS) - 1;
/// libtommath counts on room for 64 bits in every number.
const MIN_DIGITS: usize = 4;
/// libtommath counts bits in an `int`.
const MAX_DIGITS: usize = c_int::MAX as usize / DIGIT_BITS;

/// A block of this size could not be had.
pub struct NoMemory(usize);

impl NoMemory {
    pub fn panic(self) -> ! {
        memory::out_of_memory("alloc", self.0)
    }
}

/// An `mp_int` that owns its digits. `dp` has `alloc` of them, or is NULL while that is 0.
#[repr(transparent)]
pub struct MpInt(mp_int);

impl MpInt {
    /// What `mp_clear` leaves.
    pub const CLEARED: Self =
        Self(mp_int { used: 0, alloc: 0, sign: MP_ZPOS, dp: ptr::null_mut() });

    /// Zero, with room for so many digits.
    pub fn with_room(digits: usize) -> Result<Self, NoMemory> {
        let mut number = Self::CLEARED;
        number.grow(digits).map(|()| number)
    }

    /// The number whose magnitude has these `words`, the lowest first.
    pub fn from_words(negative: bool, words: &[u64]) -> Result<Self, NoMemory> {
        let mut number = Self::CLEARED;
        number.set_words(negative, words).map(|()| number)
    }

    pub fn is_negative(&self) -> bool {
        self.0.sign != MP_ZPOS
    }

    /// The digits in use, the lowest first.
    pub fn digits(&self) -> &[mp_digit] {
        debug_assert!(self.0.dp.is_null() || (0..=self.0.alloc).contains(&self.0.used));
        // SAFETY: the digits in use are the first of the block.
        NonNull::new(self.0.dp).map_or(&[], |first| unsafe {
            slice::from_raw_parts(first.as_ptr(), self.0.used as usize)
        })
    }

    fn room(&mut self) -> &mut [mp_digit] {
        // SAFETY: the block has `alloc` digits, all of them set.
        NonNull::new(self.0.dp).map_or(&mut [], |first| unsafe {
            slice::from_raw_parts_mut(first.as_ptr(), self.0.alloc as usize)
        })
    }

    /// The number of bits in the magnitude.
    pub fn bit_len(&self) -> usize {
        let Some((top, rest)) = self.digits().split_last() else { return 0 };
        rest.len() * DIGIT_BITS + (mp_digit::BITS - top.leading_zeros()) as usize
    }

    /// The 64 bits of the magnitude from bit `first` up.
    pub fn bits_from(&self, first: usize) -> u64 {
        let digits = self.digits().iter().skip(first / DIGIT_BITS);
        let places = (0..first % DIGIT_BITS + 64).step_by(DIGIT_BITS);
        let bits =
            digits.zip(places).fold(0, |bits, (&digit, place)| bits | u128::from(digit) << place);
        (bits >> (first % DIGIT_BITS)) as u64
    }

    pub fn magnitude(&self) -> UBig {
        match self.bit_len() {
            ..=128 => (u128::from(self.bits_from(64)) << 64 | u128::from(self.bits_from(0))).into(),
            len => {
                UBig::from_words(&room::collect((0..len).step_by(64).map(|at| self.bits_from(at))))
            }
        }
    }

    pub fn compare_magnitudes(&self, other: &Self) -> Ordering {
        let (ours, theirs) = (self.digits(), other.digits());
        ours.len().cmp(&theirs.len()).then_with(|| ours.iter().rev().cmp(theirs.iter().rev()))
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        match (self.is_negative(), other.is_negative()) {
            (false, false) => self.compare_magnitudes(other),
            (true, true) => other.compare_magnitudes(self),
            (ours, theirs) => theirs.cmp(&ours),
        }
    }

    /// Zero is never negative.
    pub fn set_negative(&mut self, negative: bool) {
        self.0.sign = if negative && self.0.used > 0 { MP_NEG } else { MP_ZPOS };
    }

    pub fn set_zero(&mut self) {
        self.room().fill(0);
        (self.0.used, self.0.sign) = (0, MP_ZPOS);
    }

    pub fn assign(&mut self, source: &Self) -> Result<(), NoMemory> {
        let pieces = source.digits().iter().map(|&digit| (digit as u64, DIGIT_BITS));
        self.set_pieces(source.is_negative(), source.digits().len() * DIGIT_BITS, pieces)
    }

    /// Like [`Self::from_words`]. A failure changes nothing.
    pub fn set_words(&mut self, negative: bool, words: &[u64]) -> Result<(), NoMemory> {
        self.set_pieces(negative, words.len() * 64, words.iter().map(|&word| (word, 64)))
    }

    /// Makes the magnitude from pieces, the lowest first. Each is a value and its width, and
    /// together they have `bit_len` bits.
    pub fn set_pieces(
        &mut self,
        negative: bool,
        bit_len: usize,
        pieces: impl Iterator<Item = (u64, usize)>,
    ) -> Result<(), NoMemory> {
        let len = bit_len.div_ceil(DIGIT_BITS);
        self.grow(len)?;
        let (mut pieces, mut pending, mut pending_bits) = (pieces.fuse(), 0u128, 0);
        let (used, unused) = self.room().split_at_mut(len);
        for digit in used {
            while pending_bits < DIGIT_BITS {
                let (piece, width) = pieces.next().unwrap_or((0, DIGIT_BITS));
                pending |= u128::from(piece) << pending_bits;
                pending_bits += width;
            }
            *digit = pending as mp_digit & MAX_DIGIT;
            pending >>= DIGIT_BITS;
            pending_bits -= DIGIT_BITS;
        }
        unused.fill(0);
        self.0.used = len as c_int;
        self.clamp();
        self.set_negative(negative);
        Ok(())
    }

    /// Drops leading zeros.
    pub fn clamp(&mut self) {
        self.0.used =
            self.digits().iter().rposition(|&digit| digit != 0).map_or(0, |top| top as c_int + 1);
        self.set_negative(self.is_negative());
    }

    /// Makes room for at least so many digits.
    pub fn grow(&mut self, digits: usize) -> Result<(), NoMemory> {
        if digits.max(1) <= self.room().len() { Ok(()) } else { self.resize(digits) }
    }

    /// Gives up the room that is not in use.
    pub fn shrink(&mut self) -> Result<(), NoMemory> {
        self.resize(self.digits().len())
    }

    fn resize(&mut self, digits: usize) -> Result<(), NoMemory> {
        let (old_len, len) = (self.room().len(), digits.max(MIN_DIGITS));
        let size = len.saturating_mul(size_of::<mp_digit>());
        if len > MAX_DIGITS {
            return Err(NoMemory(size));
        }
        // SAFETY: `dp` is NULL or a block of that allocator, which a failure leaves whole. The new
        // block has `len` digits.
        unsafe {
            let block = match DIGITS_ARE_MALLOCED {
                true => NonNull::new(libc::realloc(self.0.dp.cast(), size).cast()),
                false => memory::attempt_realloc(self.0.dp.cast(), size),
            };
            self.0.dp = block.ok_or(NoMemory(size))?.cast().as_ptr();
            self.0.dp.add(old_len.min(len)).write_bytes(0, len.saturating_sub(old_len));
        }
        self.0.alloc = len as c_int;
        Ok(())
    }
}

impl Drop for MpInt {
    fn drop(&mut self) {
        let Some(block) = NonNull::new(self.0.dp) else { return };
        // SAFETY: the block is the number's own, and came from that allocator.
        unsafe {
            if DIGITS_ARE_MALLOCED {
                libc::free(block.as_ptr().cast())
            } else {
                memory::free(block.cast())
            }
        }
    }
}
