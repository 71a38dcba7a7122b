//! A few of the large blocks that a thread freed last, for its next requests.
//!
//! The host gives each straight back to `malloc`, which trims its heap. A loop that makes and drops
//! a large value then spends much of its time in the kernel. To the host a spare is still in use.

use super::cache::{self, LARGEST};
use std::cell::Cell;
use std::ptr::NonNull;

const MOST_BYTES: usize = 256 << 10;

/// A block and its size.
type Spare = (NonNull<u8>, usize);

#[derive(Default)]
pub struct Spares {
    /// The latest first.
    blocks: [Cell<Option<Spare>>; 2],
}

impl Spares {
    /// A block that holds `size` bytes and not many more.
    pub fn take(&self, size: usize) -> Option<NonNull<u8>> {
        let fits =
            |(_, room): (_, usize)| size >= LARGEST && room >= size && room - size <= size / 4;
        let place = self.blocks.iter().find(|place| place.get().is_some_and(fits))?;
        place.take().map(|(block, _)| block)
    }

    /// Keeps `block` if it is of use. Gives the block that is to be freed in its place, if any.
    ///
    /// # Safety
    /// `block` is a live block of the host's, and is used again only if it is given back.
    pub unsafe fn keep(&self, block: NonNull<u8>) -> Option<NonNull<u8>> {
        // SAFETY: the caller's promise.
        let Some((size @ LARGEST..=MOST_BYTES, _)) = (unsafe { cache::large_block(block) }) else {
            return Some(block);
        };
        let oldest =
            self.blocks.iter().try_fold((block, size), |newer, place| place.replace(Some(newer)));
        oldest.map(|(block, _)| block)
    }
}

impl Drop for Spares {
    /// Not through the host, which another thread may be finalizing.
    fn drop(&mut self) {
        for (block, _) in self.blocks.iter().filter_map(Cell::take) {
            // SAFETY: the block is live and nobody's, and this is what the host would do with it.
            unsafe { cache::large_block(block).inspect(|(_, start)| libc::free(start.as_ptr())) };
        }
    }
}
