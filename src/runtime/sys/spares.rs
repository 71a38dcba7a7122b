//! A few of the large blocks that a thread freed last, for its next requests.
//!
//! An allocator such as that of Windows gives a large block straight back to the system. A loop that
//! makes and drops a large value then spends much of its time in the kernel.

use std::cell::Cell;
use std::ops::RangeInclusive;
use std::ptr::NonNull;

const SIZES: RangeInclusive<usize> = 16 << 10..=16 << 20;

/// A block and its size.
type Spare = (NonNull<u8>, usize);

/// Its owner frees what is [left](LargeBlocks::drain) in the end.
#[derive(Default)]
pub struct LargeBlocks {
    /// The latest first.
    blocks: [Cell<Option<Spare>>; 2],
}

impl LargeBlocks {
    /// A block that holds `size` bytes and not many more.
    pub fn take(&self, size: usize) -> Option<NonNull<u8>> {
        let fits =
            |(_, room): Spare| SIZES.contains(&size) && (size..=size + size / 4).contains(&room);
        let place = self.blocks.iter().find(|place| place.get().is_some_and(fits))?;
        place.take().map(|(block, _)| block)
    }

    /// Keeps `block` if it is of use. Gives the block that is to be freed in its place, if any.
    pub fn keep(&self, block: NonNull<u8>, size: usize) -> Option<NonNull<u8>> {
        if !SIZES.contains(&size) {
            return Some(block);
        }
        let oldest =
            self.blocks.iter().try_fold((block, size), |newer, place| place.replace(Some(newer)));
        oldest.map(|(block, _)| block)
    }

    pub fn drain(&self) -> impl Iterator<Item = NonNull<u8>> {
        self.blocks.iter().filter_map(Cell::take).map(|(block, _)| block)
    }
}
