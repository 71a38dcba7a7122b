//! The kernels for AVX-512 with VBMI2.
//!
//! A register holds a whole block, and one instruction drops any of its bytes. A masked load touches
//! just the bytes of a short text. Work on half a block is left to the kernels for AVX2.

use super::avx2::half;
use super::level::Level;
use super::{Avx2, BLOCK, ByteSet, Classes, Found, Isa, LANES};
use std::arch::x86_64::*;
use std::mem::transmute;

/// Proof that the processor has AVX-512: only [`Avx512::detect`] makes one.
#[derive(Clone, Copy)]
pub struct Avx512(Avx2);

impl Avx512 {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        Level::Avx512.is_present().then_some(Self(Avx2(())))
    }

    /// The bits below `len`, which is less than 256.
    #[inline(always)]
    fn first(self, len: usize) -> u64 {
        debug_assert!(len < 256);
        // SAFETY: `self` proves BMI2.
        unsafe { _bzhi_u64(u64::MAX, len as u32) }
    }

    /// The first block of a text of less than 256 bytes, padded with zeros.
    #[inline(always)]
    fn load_masked(self, text: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the mask leaves out every byte past the text.
        unsafe { _mm512_maskz_loadu_epi8(self.first(text.len()), text.as_ptr().cast()) }
    }

    /// Gives each byte the entry of `table` that its low nibble names, or 0 if it is not ASCII.
    #[inline(always)]
    fn look_up(self, table: [u8; 16], indexes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512, and four tables are 64 plain bytes.
        unsafe { _mm512_shuffle_epi8(transmute::<[[u8; 16]; 4], __m512i>([table; 4]), indexes) }
    }

    #[inline(always)]
    fn join(self, [low, high]: [__m256i; 2]) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1) }
    }

    #[inline(always)]
    fn halves(self, block: __m512i) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX-512.
        unsafe { [_mm512_castsi512_si256(block), _mm512_extracti64x4_epi64(block, 1)] }
    }
}

macro_rules! as_for_avx2 {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            self.0.$name($($argument),*)
        }
    )*};
}

impl Isa for Avx512 {
    type Vector = __m256i;

    #[inline(always)]
    fn run<R>(self, job: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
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

    as_for_avx2! {
        fn load(bytes: &[u8; LANES]) -> __m256i;
        fn store(vector: __m256i) -> [u8; LANES];
        fn equal(vector: __m256i, byte: u8) -> u32;
        fn at_least(vector: __m256i, byte: u8) -> u32;
        fn any_of(vector: __m256i, set: &ByteSet) -> u32;
        fn non_ascii(vector: __m256i) -> u32;
        fn classify(vector: __m256i, classes: &Classes) -> __m256i;
        fn or(a: __m256i, b: __m256i) -> __m256i;
        fn gather(classes: __m256i) -> Found;
        fn load_halves(low: &[u8; 16], high: &[u8; 16]) -> __m256i;
        fn classes_in_words(words: [u32; 4], classes: &Classes) -> Found;
    }

    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> [__m256i; 2] {
        self.halves(self.load_masked(&bytes[..bytes.len().min(BLOCK)]))
    }

    #[inline(always)]
    fn equal_in_block(self, block: [__m256i; 2], byte: u8) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_cmpeq_epi8_mask(self.join(block), _mm512_set1_epi8(byte as i8)) }
    }

    #[inline(always)]
    fn any_of_in_block(self, block: [__m256i; 2], set: &ByteSet) -> u64 {
        let Some(members) = set.by_low_nibble else { return self.0.any_of_in_block(block, set) };
        let block = self.join(block);
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_cmpeq_epi8_mask(self.look_up(members, block), block) }
    }

    #[inline(always)]
    unsafe fn store_pointers(self, mask: u64, base: *const u8, target: *mut *const u8) {
        const EVERY: [u8; BLOCK] = {
            let (mut every, mut at) = ([0; BLOCK], 0);
            while at < BLOCK {
                every[at] = at as u8;
                at += 1;
            }
            every
        };
        let (count, mut done) = (mask.count_ones() as usize, 0);
        // SAFETY: `self` proves AVX-512, and both types are 64 plain bytes. The mask of each store
        // leaves out what is past the last pointer.
        unsafe {
            let base = _mm512_set1_epi64(base.expose_provenance() as i64);
            let mut positions =
                _mm512_maskz_compress_epi8(mask, transmute::<[u8; BLOCK], __m512i>(EVERY));
            loop {
                let eight =
                    _mm512_add_epi64(base, _mm512_cvtepu8_epi64(_mm512_castsi512_si128(positions)));
                _mm512_mask_storeu_epi64(
                    target.add(done).cast(),
                    self.first(count - done) as u8,
                    eight,
                );
                done += 8;
                if done >= count {
                    break;
                }
                positions = _mm512_alignr_epi64(positions, positions, 1);
            }
        }
    }

    #[inline(always)]
    unsafe fn store_terminated(self, block: [__m256i; 2], mask: u64, target: *mut u8) {
        // SAFETY: `self` proves AVX-512, and the caller has room for a vector.
        unsafe {
            _mm512_storeu_si512(target.cast(), _mm512_maskz_mov_epi8(!mask, self.join(block)))
        }
    }

    #[inline(always)]
    unsafe fn store_without(self, block: [__m256i; 2], mask: u64, target: *mut u8) {
        // SAFETY: `self` proves AVX-512, and the caller has room for a vector.
        unsafe {
            _mm512_storeu_si512(target.cast(), _mm512_maskz_compress_epi8(!mask, self.join(block)))
        }
    }

    /// Every byte gets the prefix, and those that should have none lose it again.
    #[inline(always)]
    unsafe fn store_prefixed(
        self,
        block: [__m256i; 2],
        mask: u64,
        prefix: u8,
        mut target: *mut u8,
    ) {
        const PREFIXES: u64 = 0x5555_5555_5555_5555;
        // SAFETY: `self` proves AVX-512 and BMI2. Each half moves `target` on by a vector at most,
        // and the caller has room for two.
        unsafe {
            for (bytes, mask) in block.into_iter().zip([mask, mask >> LANES]) {
                let pairs = _mm512_slli_epi16(_mm512_cvtepu8_epi16(bytes), 8);
                let pairs = _mm512_or_si512(pairs, _mm512_set1_epi16(prefix.into()));
                let kept = _pdep_u64(mask, PREFIXES) | !PREFIXES;
                _mm512_storeu_si512(target.cast(), _mm512_maskz_compress_epi8(kept, pairs));
                target = target.add(kept.count_ones() as usize);
            }
        }
    }

    #[inline(always)]
    fn pack_bits(self, bits: u64, mask: u64) -> Option<u64> {
        // SAFETY: `self` proves BMI2.
        Some(unsafe { _pext_u64(bits, mask) })
    }

    #[inline(always)]
    unsafe fn copy_plain_word(self, word: &[u8], classes: &Classes, target: *mut u8) -> bool {
        let [low, high] = classes.by_nibble;
        // SAFETY: `self` proves AVX-512. The mask leaves out every byte past the word, and the caller
        // has room for 16.
        unsafe {
            let bytes = _mm_maskz_loadu_epi8(self.first(word.len()) as u16, word.as_ptr().cast());
            _mm_storeu_si128(target.cast(), bytes);
            let high_nibbles = _mm_and_si128(_mm_srli_epi16(bytes, 4), _mm_set1_epi8(15));
            _mm_testz_si128(
                _mm_shuffle_epi8(half(&low), bytes),
                _mm_shuffle_epi8(half(&high), high_nibbles),
            ) != 0
        }
    }
}
