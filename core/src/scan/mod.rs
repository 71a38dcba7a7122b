//! Vector kernels that classify bytes.
//!
//! An [`Isa`] turns 32 bytes into a mask with one bit a byte. Everything above it is written once,
//! in safe code that is generic over the `Isa`, and [`with_isa!`] picks the instruction set at run
//! time. No kernel reads a byte outside the slice that it is given.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod block;
mod byte_set;
mod classes;
mod copy;
mod framed;
#[cfg(target_arch = "x86_64")]
mod level;
mod masks;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
#[allow(dead_code, reason = "beside vector kernels, only the tests use it")]
mod portable;
#[allow(dead_code, reason = "not every processor has shuffles")]
mod shuffles;
mod sink;
#[cfg(target_arch = "x86_64")]
mod sse2;
#[cfg(test)]
mod tests;
mod utf8;

pub use block::{BLOCK, Block};
pub use byte_set::ByteSet;
pub use classes::{Classes, Found};
pub use copy::{SLACK, copy_bytes, copy_with_slack, prefetch, prefetch_block, prefetch_line};
pub use framed::{Frame, WORD_ROOM};
pub use masks::{Backslashes, bits_below, bits_from, first_bit, unmatched_close};
#[cfg(test)]
pub use portable::Portable;
pub use sink::{Sink, SliceSink};
pub use utf8::{PlainRun, Widest};

// `Baseline` is the instruction set that every processor of the kind has.
cfg_select! {
    target_arch = "x86_64" => { pub use {avx2::Avx2, avx512::Avx512, sse2::Sse2 as Baseline}; }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little") => {
        pub use neon::Neon as Baseline;
    }
    _ => { pub use portable::Portable as Baseline; }
}

/// The bytes in one vector.
pub const LANES: usize = 32;

/// An instruction set. Holding a value of the type proves that the processor has it.
///
/// In every mask, bit `i` speaks of byte `i`.
pub trait Isa: Copy {
    /// [`LANES`] bytes.
    type Vector: Copy;

    /// Runs `job` in a function of its own that is compiled for this instruction set.
    fn run<R>(self, job: impl FnOnce() -> R) -> R;

    /// Runs one step of an algorithm. The best instruction set gets a copy of it in each caller; the
    /// fallbacks share one.
    #[inline(never)]
    fn step<R>(self, step: impl FnOnce() -> R) -> R {
        step()
    }

    fn load(self, bytes: &[u8; LANES]) -> Self::Vector;

    fn store(self, vector: Self::Vector) -> [u8; LANES];

    /// The bytes that equal `byte`.
    fn equal(self, vector: Self::Vector, byte: u8) -> u32;

    /// The bytes from `byte` up.
    fn at_least(self, vector: Self::Vector, byte: u8) -> u32;

    /// The bytes that are in `set`.
    fn any_of(self, vector: Self::Vector, set: &ByteSet) -> u32;

    /// The bytes from 0x80 up.
    fn non_ascii(self, vector: Self::Vector) -> u32;

    /// Replaces each byte by the classes that it is in.
    fn classify(self, vector: Self::Vector, classes: &Classes) -> Self::Vector;

    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The classes in a vector from [`Isa::classify`].
    #[inline(always)]
    fn gather(self, classes: Self::Vector) -> Found {
        Found(
            self.store(classes)
                .as_chunks()
                .0
                .iter()
                .fold(0, |all, &word| all | u64::from_ne_bytes(word)),
        )
    }

    #[inline(always)]
    fn load_halves(self, low: &[u8; 16], high: &[u8; 16]) -> Self::Vector {
        self.load(&std::array::from_fn(|i| if i < 16 { low[i] } else { high[i - 16] }))
    }

    /// The classes in half a vector.
    #[inline(never)]
    fn classes_in_words(self, words: [u32; 4], classes: &Classes) -> Found {
        let bytes = std::array::from_fn(|i| words[i / 4].to_le_bytes()[i % 4]);
        self.gather(self.classify(self.load_halves(&bytes, &[0; 16]), classes))
    }

    /// Loads fewer than [`BLOCK`] bytes, with zeros after them.
    #[inline(never)]
    fn load_short(self, bytes: &[u8]) -> [Self::Vector; 2] {
        let mut padded = [[0; LANES]; 2];
        padded.as_flattened_mut()[..bytes.len()].copy_from_slice(bytes);
        [self.load(&padded[0]), self.load(&padded[1])]
    }

    /// Moves the bytes that `mask` does not mark to the front. The rest of the result is padding.
    #[inline(never)]
    fn remove(self, bytes: [u8; 8], mask: u8) -> [u8; 8] {
        let mut kept = [0; 8];
        let mut len = 0;
        for (i, byte) in bytes.into_iter().enumerate() {
            kept[len] = byte;
            len += usize::from(mask >> i & 1 == 0);
        }
        kept
    }

    /// Puts `prefix` before each byte that `mask` marks. The rest of the result is padding.
    #[inline(never)]
    fn insert_before(self, bytes: [u8; 8], mask: u8, prefix: u8) -> [u8; 16] {
        let mut spread = [prefix; 16];
        let mut inserted = 0;
        for (i, byte) in bytes.into_iter().enumerate() {
            inserted += usize::from(mask >> i & 1);
            spread[i + inserted] = byte;
        }
        spread
    }

    // The rest are made of those above. Only AVX-512 has a shorter way.

    /// [`Isa::equal`] for a block.
    #[inline(always)]
    fn equal_in_block(self, [low, high]: [Self::Vector; 2], byte: u8) -> u64 {
        block::join(self.equal(low, byte), self.equal(high, byte))
    }

    /// [`Isa::any_of`] for a block.
    #[inline(always)]
    fn any_of_in_block(self, [low, high]: [Self::Vector; 2], set: &ByteSet) -> u64 {
        block::join(self.any_of(low, set), self.any_of(high, set))
    }

    /// Writes a pointer to each byte that `mask` marks in the block at `base`.
    ///
    /// # Safety
    /// `target` has room for them.
    #[inline(always)]
    unsafe fn store_pointers(self, mask: u64, base: *const u8, target: *mut *const u8) {
        for (index, at) in masks::positions(mask).enumerate() {
            // SAFETY: there is one pointer for each bit.
            unsafe { target.add(index).write(base.wrapping_add(at)) };
        }
    }

    /// Writes a block, with NUL for the bytes that `mask` marks.
    ///
    /// # Safety
    /// `target` has room for a block.
    #[inline(always)]
    unsafe fn store_terminated(self, [low, high]: [Self::Vector; 2], mask: u64, target: *mut u8) {
        // SAFETY: a bit's position lies within a block.
        unsafe {
            target.cast::<[[u8; LANES]; 2]>().write([self.store(low), self.store(high)]);
            masks::positions(mask).for_each(|at| target.add(at).write(0));
        }
    }

    /// Writes the bytes of a block that `mask` does not mark, and then padding.
    ///
    /// # Safety
    /// `target` has room for a block.
    #[inline(always)]
    unsafe fn store_without(self, block: [Self::Vector; 2], mask: u64, target: *mut u8) {
        let bytes = [self.store(block[0]), self.store(block[1])];
        for (i, &group) in bytes.as_flattened().as_chunks().0.iter().enumerate() {
            let at = 8 * i;
            let kept = self.remove(group, (mask >> at) as u8);
            // SAFETY: the group goes no further on than it was.
            unsafe {
                target.add(at - block::marked_before(mask, at)).cast::<[u8; 8]>().write(kept)
            };
        }
    }

    /// Writes the bytes of a block with `prefix` before those that `mask` marks, and then padding.
    ///
    /// # Safety
    /// `target` has room for two blocks.
    #[inline(always)]
    unsafe fn store_prefixed(
        self,
        block: [Self::Vector; 2],
        mask: u64,
        prefix: u8,
        target: *mut u8,
    ) {
        let bytes = [self.store(block[0]), self.store(block[1])];
        for (i, &group) in bytes.as_flattened().as_chunks().0.iter().enumerate() {
            let at = 8 * i;
            let spread = self.insert_before(group, (mask >> at) as u8, prefix);
            // SAFETY: the group goes at most twice as far on as it was.
            unsafe {
                target.add(at + block::marked_before(mask, at)).cast::<[u8; 16]>().write(spread)
            };
        }
    }

    /// Moves the `bits` that `mask` marks together, if that is quick. Some processors with AVX2 take
    /// hundreds of cycles over it.
    #[inline(always)]
    fn pack_bits(self, bits: u64, mask: u64) -> Option<u64> {
        let _ = (bits, mask);
        None
    }

    /// Copies a word unless one of `classes` occurs in it, and gives whether it did.
    ///
    /// # Safety
    /// `word` has 1 to 16 bytes, and `target` has room for 16.
    #[inline(always)]
    unsafe fn copy_plain_word(self, word: &[u8], classes: &Classes, target: *mut u8) -> bool {
        let pieces = copy::short_pieces(word);
        let is_plain = !self.classes_in_words(pieces, classes).any(u8::MAX);
        if is_plain {
            // SAFETY: the word has 16 bytes at most, and `target` has room for 16.
            unsafe { copy::store_pieces(pieces, word.len(), target) };
        }
        is_plain
    }
}

/// Evaluates the body with `$isa` bound to the best instruction set of this processor.
///
/// The body is compiled once for each. What it calls must be `#[inline(always)]` to be compiled
/// for that set too.
#[doc(hidden)]
#[macro_export]
macro_rules! with_isa {
    (|$isa:ident| $body:expr) => {{
        use $crate::scan::Isa as _;
        #[cfg(target_arch = "x86_64")]
        let result = match $crate::scan::Avx2::detect() {
            Some($isa) => $isa.run(
                #[inline(always)]
                move || $body,
            ),
            None => {
                let $isa = $crate::scan::Baseline;
                $isa.run(move || $body)
            }
        };
        #[cfg(not(target_arch = "x86_64"))]
        let result = {
            let $isa = $crate::scan::Baseline;
            $isa.run(move || $body)
        };
        result
    }};
}
pub use with_isa;

/// Like [`with_isa!`], with AVX-512 among the choices. It is for the few loops that gain by that, or
/// that gain `if` something holds.
#[doc(hidden)]
#[macro_export]
macro_rules! with_widest_isa {
    ($(if $gains:expr,)? |$isa:ident| $body:expr) => {{
        #[cfg(target_arch = "x86_64")]
        let result = match $crate::scan::Avx512::detect()$(.filter(|_| $gains))? {
            Some($isa) => $crate::scan::Isa::run(
                $isa,
                #[inline(always)]
                move || $body,
            ),
            None => $crate::scan::with_isa!(|$isa| $body),
        };
        #[cfg(not(target_arch = "x86_64"))]
        let result = $crate::scan::with_isa!(|$isa| $body);
        result
    }};
}
pub use with_widest_isa;

/// Runs the body once for each instruction set that this processor has, the portable one included.
#[cfg(test)]
macro_rules! for_each_isa {
    (|$isa:ident| $body:expr) => {{
        #[cfg(target_arch = "x86_64")]
        if let Some($isa) = $crate::scan::Avx512::detect() {
            $body;
        }
        #[cfg(target_arch = "x86_64")]
        if let Some($isa) = $crate::scan::Avx2::detect() {
            $body;
        }
        let $isa = $crate::scan::Baseline;
        $body;
        let $isa = $crate::scan::Portable;
        $body;
    }};
}
#[cfg(test)]
pub(crate) use for_each_isa;
