//! One thread's free lists.

use super::{ALIGN, Class, depot, free_unpooled, malloc};
use crate::runtime::sys::LargeBlocks;
use crate::scan::prefetch_block;
use std::cell::Cell;
use std::ptr::NonNull;

/// Free pieces of one class. The first word of each holds the rest of the chain.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Chain(NonNull<Option<Chain>>);

// SAFETY: whoever holds a chain is the only one who can reach its pieces.
unsafe impl Send for Chain {}

impl Chain {
    /// # Safety
    /// `piece` is free, and of the class of `rest`.
    #[inline(always)]
    unsafe fn link(piece: NonNull<u8>, rest: Option<Self>) -> Self {
        // SAFETY: every piece is aligned and has room for a word.
        unsafe { piece.cast().write(rest) };
        Self(piece.cast())
    }

    /// Cuts a batch out of fresh memory, which the pool then keeps for good.
    fn fresh(class: Class) -> Option<Self> {
        let slab = malloc(ALIGN + class.batch() * class.stride())?;
        (0..class.batch()).rev().fold(None, |rest, i| {
            // SAFETY: the slab holds `batch` pieces after `ALIGN` bytes. A block's stride leaves its
            // last word for the header of the next.
            unsafe {
                let piece = slab.add(ALIGN + i * class.stride());
                if class != Class::OBJECT {
                    class.mark(piece);
                }
                Some(Self::link(piece, rest))
            }
        })
    }
}

#[derive(Default)]
struct Bin {
    chain: Cell<Option<Chain>>,
    /// How many more pieces `chain` takes before it is a full batch.
    room: Cell<usize>,
}

pub struct Cache {
    bins: [Bin; Class::COUNT],
    /// A full batch of each class, so that work at the edge of one does not keep visiting the depot.
    spares: [Cell<Option<Chain>>; Class::COUNT],
    pub(super) large: LargeBlocks,
}

impl Cache {
    pub(super) fn new() -> Self {
        Self {
            bins: std::array::from_fn(|_| Bin::default()),
            spares: [const { Cell::new(None) }; Class::COUNT],
            large: LargeBlocks::default(),
        }
    }

    #[inline(always)]
    pub(super) fn pop(&self, class: Class) -> Option<NonNull<u8>> {
        let bin = &self.bins[class.0];
        let Chain(piece) = bin.chain.get()?;
        // SAFETY: `Chain::link` wrote this word, and the piece has been free since.
        let rest = unsafe { piece.read() };
        bin.chain.set(rest);
        if class.0 * ALIGN > 64 {
            prefetch_block(rest.map_or(std::ptr::null_mut(), |Chain(next)| next.as_ptr()));
        }
        bin.room.set(bin.room.get() + 1);
        Some(piece.cast())
    }

    #[inline(always)]
    pub fn has_object(&self) -> bool {
        self.bins[Class::OBJECT.0].chain.get().is_some()
    }

    pub(super) fn refill_and_pop(&self, class: Class) -> Option<NonNull<u8>> {
        let bin = &self.bins[class.0];
        if bin.chain.get().is_none() {
            let spare = self.spares[class.0].take();
            bin.chain.set(spare.or_else(|| depot::take(class)).or_else(|| Chain::fresh(class)));
            bin.room.set(0);
        }
        self.pop(class)
    }

    /// # Safety
    /// As for [`Cache::push`], if it gives that it took the piece.
    #[inline(always)]
    pub(super) unsafe fn push_if_room(&self, class: Class, piece: NonNull<u8>) -> bool {
        let bin = &self.bins[class.0];
        let Some(room) = bin.room.get().checked_sub(1) else { return false };
        bin.room.set(room);
        // SAFETY: the piece is given up, so its memory can hold the link.
        bin.chain.set(Some(unsafe { Chain::link(piece, bin.chain.get()) }));
        true
    }

    /// # Safety
    /// `piece` is of `class`, and is not used again.
    #[inline(always)]
    pub(super) unsafe fn push(&self, class: Class, piece: NonNull<u8>) {
        // SAFETY: an attempt that fails leaves the piece alone, so it goes in once.
        while !unsafe { self.push_if_room(class, piece) } {
            self.make_room(class);
        }
    }

    #[cold]
    fn make_room(&self, class: Class) {
        let bin = &self.bins[class.0];
        if let Some(surplus) = self.spares[class.0].replace(bin.chain.take()) {
            depot::put(class, surplus);
        }
        bin.room.set(class.batch());
    }
}

impl Drop for Cache {
    fn drop(&mut self) {
        // SAFETY: a spare is live, and nobody's.
        self.large.drain().for_each(|block| unsafe { free_unpooled(block) });
        for (index, (bin, spare)) in self.bins.iter().zip(&self.spares).enumerate() {
            for chain in [bin.chain.take(), spare.take()].into_iter().flatten() {
                depot::put(Class(index), chain);
            }
        }
    }
}
