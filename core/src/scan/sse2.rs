//! The kernels for SSE2, which every x86-64 processor has. A vector is two registers.

use super::{ByteSet, Classes, Isa, LANES};
use std::arch::x86_64::*;
use std::mem::transmute;

#[derive(Clone, Copy)]
pub struct Sse2;

/// Gathers the top bit of each byte that `test` gives.
#[inline(always)]
fn mask_where(vector: [__m128i; 2], test: impl Fn(__m128i) -> __m128i) -> u32 {
    // SAFETY: SSE2 is part of x86-64.
    opaque(unsafe { _mm_movemask_epi8(test(vector[0])) | _mm_movemask_epi8(test(vector[1])) << 16 })
}

/// Hides where a mask came from. The optimiser would go on treating it as a vector of booleans, and
/// can then take it apart bit by bit where one instruction would do.
#[inline(always)]
pub(super) fn opaque(mut mask: i32) -> u32 {
    // SAFETY: there is no instruction, only a comment.
    unsafe {
        std::arch::asm!("/* {:e} */", inout(reg) mask, options(pure, nomem, nostack, preserves_flags))
    };
    mask as u32
}

/// All ones in each byte that is one of `members`. SSE2 has no look-up, so it tries them in turn.
#[inline(always)]
fn among(half: __m128i, members: &[u8]) -> __m128i {
    // SAFETY: SSE2 is part of x86-64.
    unsafe {
        members.iter().fold(_mm_setzero_si128(), |found, &member| {
            _mm_or_si128(found, _mm_cmpeq_epi8(half, _mm_set1_epi8(member as i8)))
        })
    }
}

impl Isa for Sse2 {
    type Vector = [__m128i; 2];

    // Out of line, so that this rare path does not weigh on the frame of its AVX2 sibling's caller.
    #[inline(never)]
    fn run<R>(self, job: impl FnOnce() -> R) -> R {
        job()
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
        // SAFETY: SSE2 is part of x86-64.
        mask_where(vector, |half| unsafe { _mm_cmpeq_epi8(half, _mm_set1_epi8(byte as i8)) })
    }

    #[inline(always)]
    fn at_least(self, vector: Self::Vector, byte: u8) -> u32 {
        // SAFETY: SSE2 is part of x86-64.
        mask_where(vector, |half| unsafe {
            _mm_cmpeq_epi8(half, _mm_max_epu8(half, _mm_set1_epi8(byte as i8)))
        })
    }

    #[inline(always)]
    fn any_of(self, vector: Self::Vector, set: &ByteSet) -> u32 {
        mask_where(vector, |half| among(half, set.members))
    }

    #[inline(always)]
    fn non_ascii(self, vector: Self::Vector) -> u32 {
        mask_where(vector, |half| half)
    }

    #[inline(never)]
    fn classify(self, vector: Self::Vector, classes: &Classes) -> Self::Vector {
        classes.members.iter().enumerate().fold(
            self.load(&[0; LANES]),
            |found, (class, members)| {
                // SAFETY: SSE2 is part of x86-64.
                let bit = |half| unsafe {
                    _mm_and_si128(among(half, members), _mm_set1_epi8(1 << class))
                };
                self.or(found, vector.map(bit))
            },
        )
    }

    #[inline(always)]
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: SSE2 is part of x86-64.
        unsafe { [_mm_or_si128(a[0], b[0]), _mm_or_si128(a[1], b[1])] }
    }
}
