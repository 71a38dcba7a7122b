//! The kernels for NEON, which every AArch64 processor has. A vector is two registers.

use super::copy::short_pieces;
use super::shuffles::{INSERTIONS, PIECE_ORDERS, REMOVALS, SHIFTS};
use super::{BLOCK, ByteSet, Classes, Found, Isa, LANES};
use std::arch::aarch64::*;
use std::mem::transmute;

#[derive(Clone, Copy)]
pub struct Neon;

#[inline(always)]
fn half(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: both types are 16 plain bytes.
    unsafe { transmute(*bytes) }
}

#[inline(always)]
fn half_of_words(words: [u32; 4]) -> uint8x16_t {
    // SAFETY: both types are 16 plain bytes.
    unsafe { transmute(words) }
}

/// Gives each byte the entry of `table` that it names, or 0 if there is none.
#[inline(always)]
fn look_up(table: uint8x16_t, indexes: uint8x16_t) -> uint8x16_t {
    // SAFETY: this module is compiled only with NEON.
    unsafe { vqtbl1q_u8(table, indexes) }
}

/// The bits that a byte has both in the entry of its low nibble and in that of its high nibble.
#[inline(always)]
fn by_nibbles(bytes: uint8x16_t, [low, high]: &[[u8; 16]; 2]) -> uint8x16_t {
    // SAFETY: this module is compiled only with NEON.
    unsafe {
        let (low_nibbles, high_nibbles) = (vandq_u8(bytes, vdupq_n_u8(15)), vshrq_n_u8(bytes, 4));
        vandq_u8(look_up(half(low), low_nibbles), look_up(half(high), high_nibbles))
    }
}

/// The bytes that `test` fills with ones. NEON cannot gather a bit from each byte, so each keeps
/// the bit of its place, and neighbours are added until eight have become one.
#[inline(always)]
fn mask_where([low, high]: [uint8x16_t; 2], test: impl Fn(uint8x16_t) -> uint8x16_t) -> u32 {
    let places = half(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
    // SAFETY: this module is compiled only with NEON.
    unsafe {
        let twos = vpaddq_u8(vandq_u8(test(low), places), vandq_u8(test(high), places));
        let fours = vpaddq_u8(twos, twos);
        vgetq_lane_u32(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)), 0)
    }
}

#[inline(always)]
fn gather_half(classes: uint8x16_t) -> Found {
    // SAFETY: this module is compiled only with NEON.
    Found(unsafe {
        vget_lane_u64(vreinterpret_u64_u8(vorr_u8(vget_low_u8(classes), vget_high_u8(classes))), 0)
    })
}

impl Isa for Neon {
    type Vector = [uint8x16_t; 2];

    #[inline(always)]
    fn run<R>(self, job: impl FnOnce() -> R) -> R {
        job()
    }

    #[inline(always)]
    fn step<R>(self, step: impl FnOnce() -> R) -> R {
        step()
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Self::Vector {
        // SAFETY: both types are 32 plain bytes.
        unsafe { transmute(*bytes) }
    }

    #[inline(always)]
    fn store(self, vector: Self::Vector) -> [u8; LANES] {
        // SAFETY: both types are 32 plain bytes.
        unsafe { transmute(vector) }
    }

    #[inline(always)]
    fn equal(self, vector: Self::Vector, byte: u8) -> u32 {
        // SAFETY: this module is compiled only with NEON.
        mask_where(vector, |half| unsafe { vceqq_u8(half, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn at_least(self, vector: Self::Vector, byte: u8) -> u32 {
        // SAFETY: this module is compiled only with NEON.
        mask_where(vector, |half| unsafe { vcgeq_u8(half, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn any_of(self, vector: Self::Vector, set: &ByteSet) -> u32 {
        const BIT_OF_NIBBLE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
        mask_where(vector, |half| {
            let found = by_nibbles(half, &[set.high_nibbles, BIT_OF_NIBBLE]);
            // SAFETY: this module is compiled only with NEON.
            unsafe { vtstq_u8(found, found) }
        })
    }

    #[inline(always)]
    fn non_ascii(self, vector: Self::Vector) -> u32 {
        self.at_least(vector, 0x80)
    }

    #[inline(always)]
    fn classify(self, [low, high]: Self::Vector, classes: &Classes) -> Self::Vector {
        [by_nibbles(low, &classes.by_nibble), by_nibbles(high, &classes.by_nibble)]
    }

    #[inline(always)]
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: this module is compiled only with NEON.
        unsafe { [vorrq_u8(a[0], b[0]), vorrq_u8(a[1], b[1])] }
    }

    #[inline(always)]
    fn gather(self, [low, high]: Self::Vector) -> Found {
        // SAFETY: this module is compiled only with NEON.
        gather_half(unsafe { vorrq_u8(low, high) })
    }

    #[inline(always)]
    fn load_halves(self, low: &[u8; 16], high: &[u8; 16]) -> Self::Vector {
        [half(low), half(high)]
    }

    #[inline(always)]
    fn classes_in_words(self, words: [u32; 4], classes: &Classes) -> Found {
        gather_half(by_nibbles(half_of_words(words), &classes.by_nibble))
    }

    /// A piece that would pass the end is loaded so that it ends there, and is then shifted into
    /// place.
    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> [Self::Vector; 2] {
        let (len, zeros) = (bytes.len().min(BLOCK), half(&[0; 16]));
        if len < 16 {
            let pieces = half_of_words(short_pieces(bytes));
            return [[look_up(pieces, half(&PIECE_ORDERS[len])), zeros], [zeros; 2]];
        }
        let quarter = |wanted: usize| {
            let at = (len - 16).min(wanted);
            // SAFETY: `bytes` has 16 from `at` on, and `SHIFTS` is 16 longer than the largest shift.
            unsafe {
                look_up(
                    vld1q_u8(bytes.as_ptr().add(at)),
                    vld1q_u8(SHIFTS.as_ptr().add(wanted - at)),
                )
            }
        };
        [[quarter(0), quarter(16)], [quarter(32), quarter(48)]]
    }

    #[inline(always)]
    fn remove(self, bytes: [u8; 8], mask: u8) -> [u8; 8] {
        let shuffle = &REMOVALS[usize::from(mask)];
        // SAFETY: this module is compiled only with NEON, and each array and register is 8 bytes.
        unsafe { transmute(vtbl1_u8(vld1_u8(bytes.as_ptr()), vld1_u8(shuffle.as_ptr()))) }
    }

    #[inline(always)]
    fn insert_before(self, bytes: [u8; 8], mask: u8, prefix: u8) -> [u8; 16] {
        // SAFETY: this module is compiled only with NEON, and a register is 16 plain bytes.
        unsafe {
            let table = vcombine_u8(vld1_u8(bytes.as_ptr()), vdup_n_u8(prefix));
            transmute(look_up(table, half(&INSERTIONS[usize::from(mask)])))
        }
    }
}
