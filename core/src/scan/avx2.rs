//! The kernels for AVX2, with the bit instructions that came with it.

use super::copy::short_pieces;
use super::level::Level;
use super::shuffles::{INSERTIONS, PIECE_ORDERS, REMOVALS, SHIFTS};
use super::sse2::opaque;
use super::{BLOCK, ByteSet, Classes, Found, Isa, LANES};
use std::arch::x86_64::*;
use std::mem::transmute;

/// Proof that the processor has AVX2: only [`Avx2::detect`] makes one, or a proof of AVX-512.
#[derive(Clone, Copy)]
pub struct Avx2(pub(super) ());

impl Avx2 {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        Level::Avx2.is_present().then_some(Self(()))
    }

    #[inline(always)]
    fn high_nibbles(self, vector: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_and_si256(_mm256_srli_epi16(vector, 4), _mm256_set1_epi8(15)) }
    }

    /// Gives each byte the entry of `table` that its low nibble names, or 0 if it is not ASCII.
    #[inline(always)]
    fn look_up(self, table: [u8; 16], indexes: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2, and two tables are 32 plain bytes.
        unsafe { _mm256_shuffle_epi8(transmute::<[[u8; 16]; 2], __m256i>([table; 2]), indexes) }
    }
}

#[inline(always)]
pub(super) fn half(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: both types are 16 plain bytes.
    unsafe { transmute(*bytes) }
}

#[inline(always)]
fn gather_half(classes: __m128i) -> Found {
    // SAFETY: SSE2 is part of x86-64.
    Found(unsafe { _mm_cvtsi128_si64(_mm_or_si128(classes, _mm_unpackhi_epi64(classes, classes))) }
        as u64)
}

impl Isa for Avx2 {
    type Vector = __m256i;

    #[inline(always)]
    fn run<R>(self, job: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn with_features<R>(job: impl FnOnce() -> R) -> R {
            job()
        }
        // SAFETY: `self` proves that the processor has these features.
        unsafe { with_features(job) }
    }

    #[inline(always)]
    fn step<R>(self, step: impl FnOnce() -> R) -> R {
        step()
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> __m256i {
        // SAFETY: both types are 32 plain bytes.
        unsafe { transmute(*bytes) }
    }

    #[inline(always)]
    fn store(self, vector: __m256i) -> [u8; LANES] {
        // SAFETY: both types are 32 plain bytes.
        unsafe { transmute(vector) }
    }

    #[inline(always)]
    fn equal(self, vector: __m256i, byte: u8) -> u32 {
        // SAFETY: `self` proves AVX2.
        self.non_ascii(unsafe { _mm256_cmpeq_epi8(vector, _mm256_set1_epi8(byte as i8)) })
    }

    #[inline(always)]
    fn at_least(self, vector: __m256i, byte: u8) -> u32 {
        // SAFETY: `self` proves AVX2.
        self.non_ascii(unsafe {
            _mm256_cmpeq_epi8(vector, _mm256_max_epu8(vector, _mm256_set1_epi8(byte as i8)))
        })
    }

    #[inline(always)]
    fn any_of(self, vector: __m256i, set: &ByteSet) -> u32 {
        const BIT_OF_NIBBLE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];
        // SAFETY: `self` proves AVX2.
        self.non_ascii(unsafe {
            if let Some(members) = set.by_low_nibble {
                _mm256_cmpeq_epi8(self.look_up(members, vector), vector)
            } else {
                let bit = self.look_up(BIT_OF_NIBBLE, self.high_nibbles(vector));
                let allowed = self.look_up(set.high_nibbles, vector);
                _mm256_cmpeq_epi8(_mm256_and_si256(allowed, bit), bit)
            }
        })
    }

    #[inline(always)]
    fn non_ascii(self, vector: __m256i) -> u32 {
        // SAFETY: `self` proves AVX2.
        opaque(unsafe { _mm256_movemask_epi8(vector) })
    }

    #[inline(always)]
    fn classify(self, vector: __m256i, classes: &Classes) -> __m256i {
        let [low, high] = classes.by_nibble;
        // SAFETY: `self` proves AVX2.
        unsafe {
            _mm256_and_si256(
                self.look_up(low, vector),
                self.look_up(high, self.high_nibbles(vector)),
            )
        }
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_or_si256(a, b) }
    }

    #[inline(always)]
    fn gather(self, classes: __m256i) -> Found {
        // SAFETY: `self` proves AVX2.
        gather_half(unsafe {
            _mm_or_si128(_mm256_castsi256_si128(classes), _mm256_extracti128_si256(classes, 1))
        })
    }

    #[inline(always)]
    fn load_halves(self, low: &[u8; 16], high: &[u8; 16]) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set_m128i(half(high), half(low)) }
    }

    #[inline(always)]
    fn classes_in_words(self, words: [u32; 4], classes: &Classes) -> Found {
        let ([a, b, c, d], [low, high]) = (words, classes.by_nibble);
        // SAFETY: `self` proves AVX2.
        unsafe {
            let bytes = _mm_setr_epi32(a as i32, b as i32, c as i32, d as i32);
            let high_nibbles = _mm_and_si128(_mm_srli_epi16(bytes, 4), _mm_set1_epi8(15));
            let found = _mm_and_si128(
                _mm_shuffle_epi8(half(&low), bytes),
                _mm_shuffle_epi8(half(&high), high_nibbles),
            );
            gather_half(found)
        }
    }

    /// A piece that would pass the end is loaded so that it ends there, and is then shifted into
    /// place. Masked loads would be simpler, but some processors take ten times as long over them.
    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> [__m256i; 2] {
        let len = bytes.len().min(BLOCK);
        // SAFETY: `self` proves AVX2. Each load starts at most 16 bytes before the end of `bytes`, or
        // of `SHIFTS`, which is 16 longer than the largest shift.
        unsafe {
            if len < 16 {
                let [a, b, c, d] = short_pieces(bytes);
                let pieces = _mm_setr_epi32(a as i32, b as i32, c as i32, d as i32);
                let in_order = _mm_shuffle_epi8(pieces, half(&PIECE_ORDERS[len]));
                return [_mm256_zextsi128_si256(in_order), _mm256_setzero_si256()];
            }
            let mut quarters = [_mm_loadu_si128(bytes.as_ptr().cast()); 4];
            for (quarter, wanted) in quarters[1..].iter_mut().zip([16, 32, 48]) {
                let at = (len - 16).min(wanted);
                let shift = _mm_loadu_si128(SHIFTS.as_ptr().add(wanted - at).cast());
                *quarter = _mm_shuffle_epi8(_mm_loadu_si128(bytes.as_ptr().add(at).cast()), shift);
            }
            [_mm256_set_m128i(quarters[1], quarters[0]), _mm256_set_m128i(quarters[3], quarters[2])]
        }
    }

    #[inline(always)]
    fn remove(self, bytes: [u8; 8], mask: u8) -> [u8; 8] {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let shuffle = _mm_cvtsi64_si128(i64::from_le_bytes(REMOVALS[usize::from(mask)]));
            let bytes = _mm_cvtsi64_si128(i64::from_le_bytes(bytes));
            _mm_cvtsi128_si64(_mm_shuffle_epi8(bytes, shuffle)).to_le_bytes()
        }
    }

    #[inline(always)]
    fn insert_before(self, bytes: [u8; 8], mask: u8, prefix: u8) -> [u8; 16] {
        // SAFETY: `self` proves AVX2, and a register is 16 plain bytes.
        unsafe {
            let shuffle = half(&INSERTIONS[usize::from(mask)]);
            let bytes = _mm_set_epi64x(prefix.into(), i64::from_le_bytes(bytes));
            transmute(_mm_shuffle_epi8(bytes, shuffle))
        }
    }
}
