//! The kernels in plain Rust: the fallback for other processors, and the twin that tests trust.

use super::{ByteSet, Classes, Isa, LANES};

#[derive(Clone, Copy)]
pub struct Portable;

#[inline(always)]
fn mask_where(bytes: [u8; LANES], test: impl Fn(u8) -> bool) -> u32 {
    bytes.into_iter().enumerate().fold(0, |mask, (i, byte)| mask | u32::from(test(byte)) << i)
}

impl Isa for Portable {
    type Vector = [u8; LANES];

    #[inline(always)]
    fn run<R>(self, job: impl FnOnce() -> R) -> R {
        job()
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Self::Vector {
        *bytes
    }

    #[inline(always)]
    fn store(self, vector: Self::Vector) -> [u8; LANES] {
        vector
    }

    #[inline(always)]
    fn equal(self, vector: Self::Vector, byte: u8) -> u32 {
        mask_where(vector, |b| b == byte)
    }

    #[inline(always)]
    fn at_least(self, vector: Self::Vector, byte: u8) -> u32 {
        mask_where(vector, |b| b >= byte)
    }

    #[inline(always)]
    fn any_of(self, vector: Self::Vector, set: &ByteSet) -> u32 {
        mask_where(vector, |b| set.members.contains(&b))
    }

    #[inline(always)]
    fn non_ascii(self, vector: Self::Vector) -> u32 {
        mask_where(vector, |b| !b.is_ascii())
    }

    #[inline(always)]
    fn classify(self, vector: Self::Vector, classes: &Classes) -> Self::Vector {
        let class_bit =
            |byte, (class, members): (usize, &&[u8])| u8::from(members.contains(&byte)) << class;
        vector.map(|byte| {
            classes.members.iter().enumerate().map(|class| class_bit(byte, class)).sum()
        })
    }

    #[inline(always)]
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        std::array::from_fn(|i| a[i] | b[i])
    }
}
