//! How far into a file each literal word still occurs, in a fraction of the file's size.
#![forbid(unsafe_code)]

use foldhash::fast::FixedState;
use std::hash::BuildHasher;

/// A generated file has a new word about every 40 bytes.
const BYTES_PER_SLOT: usize = 16;

/// Words with the same hash share a slot, so one may seem to occur later than it does, but never earlier.
pub struct LastUses(Box<[u32]>);

impl LastUses {
    pub fn for_file_of(len: usize) -> Self {
        Self(vec![0; (len / BYTES_PER_SLOT).next_power_of_two()].into())
    }

    /// Notes a word of the command at `offset`, which is not less than any before.
    pub fn note(&mut self, word: &[u8], offset: usize) {
        self.0[self.slot(word)] = offset.try_into().unwrap_or(u32::MAX);
    }

    pub fn may_occur_from(&self, word: &[u8], offset: usize) -> bool {
        self.0[self.slot(word)] as usize >= offset
    }

    fn slot(&self, word: &[u8]) -> usize {
        FixedState::default().hash_one(word) as usize & (self.0.len() - 1)
    }
}
