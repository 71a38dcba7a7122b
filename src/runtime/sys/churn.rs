//! Keeping `malloc` from giving back the memory that a loop is about to ask for again.
//!
//! When a large block is freed, glibc unmaps it or trims its heap. A loop that makes and drops such
//! values, as `set all "$all $word"` does, then spends most of its time in the kernel. glibc raises
//! its limits for both to fit the largest mapped block that was freed, unless the program has set
//! them. So freeing a larger block, of which no page was used, leaves the loop some room.

use std::cell::Cell;
use std::hint::black_box;
use std::ops::RangeInclusive;
use std::ptr::NonNull;

/// The block that raises the limits is so many times as large as the largest of a class.
const ROOM: usize = 2;
/// Blocks are counted by their size, rounded up to a power of two. These are 128 kB to 4 MB.
const CLASSES: RangeInclusive<u32> = 17..=22;
/// So many blocks of about one size are taken for a loop.
const FEWEST_BLOCKS: u32 = 16;

/// How many blocks of each class a thread has freed.
#[derive(Default)]
pub struct LargeBlocks([Cell<u32>; (*CLASSES.end() - *CLASSES.start() + 1) as usize]);

impl LargeBlocks {
    /// glibc keeps them itself, so there is never one here.
    pub fn take(&self, _size: usize) -> Option<NonNull<u8>> {
        None
    }

    /// Gives the block that is to be freed, which is always this one.
    pub fn keep(&self, block: NonNull<u8>, size: usize) -> Option<NonNull<u8>> {
        self.note(size);
        Some(block)
    }

    pub fn drain(&self) -> impl Iterator<Item = NonNull<u8>> {
        std::iter::empty()
    }

    /// Is told of each block that the thread frees, if that is too large for its lists.
    pub fn note(&self, size: usize) {
        let class = (size.max(1).ilog2() + 1).max(*CLASSES.start());
        let Some(count) = self.0.get((class - CLASSES.start()) as usize) else { return };
        count.update(|count| count.wrapping_add(1));
        // Again, ever more seldom, since a block that fits a hole in the heap raises nothing.
        if count.get() >= FEWEST_BLOCKS && count.get().is_power_of_two() {
            // A loop may drop many blocks at once, so its room grows as it goes on.
            let class = (class + (count.get() / FEWEST_BLOCKS).ilog2()).min(*CLASSES.end());
            // SAFETY: the block is NULL or new. The compiler must not drop the pair of calls.
            unsafe { libc::free(black_box(libc::malloc(ROOM << class))) };
        }
    }
}
