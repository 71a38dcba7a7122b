//! The kernels for AVX2, with the bit instructions that came with it.

use super::{BLOCK, ByteSet, Isa, LANES};
use std::arch::x86_64::*;
use std::mem::transmute;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Proof that the processor has AVX2: only [`Avx2::detect`] makes one.
#[derive(Clone, Copy)]
pub struct Avx2(());

const UNKNOWN: u8 = 0;
const ABSENT: u8 = 1;
const PRESENT: u8 = 2;
static SUPPORT: AtomicU8 = AtomicU8::new(UNKNOWN);

impl Avx2 {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        let support = SUPPORT.load(Relaxed);
        (support == PRESENT || support == UNKNOWN && probe()).then_some(Self(()))
    }

    /// Gives each byte the entry of `table` that its low nibble names, or 0 if it is not ASCII.
    #[inline(always)]
    fn look_up(self, table: [u8; 16], indexes: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2, and two tables are 32 plain bytes.
        unsafe { _mm256_shuffle_epi8(transmute::<[[u8; 16]; 2], __m256i>([table; 2]), indexes) }
    }
}

#[cold]
fn probe() -> bool {
    let present = is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("lzcnt")
        && is_x86_feature_detected!("popcnt")
        && std::env::var_os("TCLVAL_AVX2").is_none_or(|value| value != "0");
    SUPPORT.store(if present { PRESENT } else { ABSENT }, Relaxed);
    present
}

/// For each mask, the shuffle that closes up the unmarked bytes.
static REMOVALS: [[u8; 8]; 256] = {
    let mut shuffles = [[0; 8]; 256];
    let mut n = 0;
    while n < 256 * 8 {
        let (mask, byte) = (n / 8, n % 8);
        let removed_before = (mask & ((1 << byte) - 1) as usize).count_ones() as usize;
        shuffles[mask][byte - removed_before] = byte as u8;
        n += 1;
    }
    shuffles
};

/// For each mask, the shuffle that puts byte 8 before each marked byte.
static INSERTIONS: [[u8; 16]; 256] = {
    let mut shuffles = [[8; 16]; 256];
    let mut n = 0;
    while n < 256 * 8 {
        let (mask, byte) = (n / 8, n % 8);
        let inserted = (mask & ((2 << byte) - 1) as usize).count_ones() as usize;
        shuffles[mask][byte + inserted] = byte as u8;
        n += 1;
    }
    shuffles
};

impl Isa for Avx2 {
    type Vector = __m256i;

    #[inline(always)]
    fn run<R>(self, job: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn with_features<R>(job: impl FnOnce() -> R) -> R {
            job()
        }
        // SAFETY: `self` proves that `probe` found these features.
        unsafe { with_features(job) }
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
                let high = _mm256_and_si256(_mm256_srli_epi16(vector, 4), _mm256_set1_epi8(15));
                let bit = self.look_up(BIT_OF_NIBBLE, high);
                let allowed = self.look_up(set.high_nibbles, vector);
                _mm256_cmpeq_epi8(_mm256_and_si256(allowed, bit), bit)
            }
        })
    }

    #[inline(always)]
    fn non_ascii(self, vector: __m256i) -> u32 {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_movemask_epi8(vector) as u32 }
    }

    /// Does not branch on the length, which varies too much to be predicted: a masked load takes
    /// the whole 4-byte words, and the last three bytes at most are read one by one.
    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> [__m256i; 2] {
        let len = bytes.len();
        if !(1..BLOCK).contains(&len) {
            return [self.load(&[0; LANES]); 2];
        }
        // SAFETY: `self` proves AVX2. Each index is below `len`, and a masked load touches only the
        // words that it selects, which are the first `len / 4`.
        unsafe {
            let from_end = |back| u32::from(*bytes.get_unchecked(len.saturating_sub(back)));
            let last_three = from_end(3) | from_end(2) << 8 | from_end(1) << 16;
            let odd_bytes = _mm256_set1_epi32((last_three >> (8 * (3 - len % 4))) as i32);
            let words = _mm256_set1_epi32((len / 4) as i32);
            let low = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
            let high = _mm256_setr_epi32(8, 9, 10, 11, 12, 13, 14, 15);
            let start = bytes.as_ptr().cast::<i32>();
            [
                _mm256_or_si256(
                    _mm256_maskload_epi32(start, _mm256_cmpgt_epi32(words, low)),
                    _mm256_and_si256(odd_bytes, _mm256_cmpeq_epi32(words, low)),
                ),
                _mm256_or_si256(
                    _mm256_maskload_epi32(start.wrapping_add(8), _mm256_cmpgt_epi32(words, high)),
                    _mm256_and_si256(odd_bytes, _mm256_cmpeq_epi32(words, high)),
                ),
            ]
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
            let shuffle = transmute::<[u8; 16], __m128i>(INSERTIONS[usize::from(mask)]);
            let bytes = _mm_set_epi64x(prefix.into(), i64::from_le_bytes(bytes));
            transmute(_mm_shuffle_epi8(bytes, shuffle))
        }
    }
}
