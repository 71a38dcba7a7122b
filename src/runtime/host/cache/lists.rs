//! A cache's lists of objects and of blocks, seen alike.

use super::{BUCKETS, Bucket, Cache, Header, MOST_OBJECTS, SMALLEST, add, hosts_room};
use crate::abi::{Tcl_Obj, Tcl_Size};
use std::mem::offset_of;
use std::ptr::NonNull;

/// The host keeps very few large blocks, but copes with a longer list.
const LEAST_ROOM: usize = 16;

/// Free items of one class, each linked to the next and the last to NULL. With none, `last` means nothing.
#[derive(Clone, Copy)]
pub struct Chain {
    pub first: *mut u8,
    pub last: *mut u8,
    pub len: usize,
}

/// One of a cache's lists, for moving many items at once. The counts of calls stay as they are.
pub trait FreeList: Copy {
    /// Where a free item has its link.
    const LINK: usize;

    /// The index of its bucket, or `BUCKETS` for objects.
    fn class(self) -> usize;
    fn item_size(self) -> usize;
    /// How many items it may hold.
    fn room(self) -> usize;
    fn chain(self) -> Chain;

    /// # Safety
    /// The items are of this class, and nothing else has them.
    unsafe fn set_chain(self, chain: Chain);

    #[inline]
    fn link_of(item: *mut u8) -> *mut *mut u8 {
        debug_assert!(!item.is_null());
        item.wrapping_add(Self::LINK).cast()
    }
}

#[derive(Clone, Copy)]
pub struct Objects<'a>(pub(super) &'a Cache);

impl FreeList for Objects<'_> {
    const LINK: usize = offset_of!(Tcl_Obj, internalRep);

    fn class(self) -> usize {
        BUCKETS
    }

    fn item_size(self) -> usize {
        size_of::<Tcl_Obj>()
    }

    fn room(self) -> usize {
        MOST_OBJECTS as usize
    }

    #[inline]
    fn chain(self) -> Chain {
        let (first, last) = (self.0.first_object.get().cast(), self.0.last_object.get().cast());
        Chain { first, last, len: self.0.objects.get() as usize }
    }

    unsafe fn set_chain(self, chain: Chain) {
        self.0.first_object.set(chain.first.cast());
        self.0.last_object.set(chain.last.cast());
        self.0.objects.set(chain.len as Tcl_Size);
    }
}

/// Its items are the blocks' headers.
#[derive(Clone, Copy)]
pub struct Blocks<'a> {
    pub(super) bucket: &'a Bucket,
    pub(super) index: usize,
}

impl Blocks<'_> {
    /// Frees `block`, however long the list is.
    ///
    /// # Safety
    /// `block` is a live block of this bucket, and is not used again.
    #[inline(always)]
    pub unsafe fn add(self, block: NonNull<u8>) {
        let (bucket, len) = (self.bucket, self.bucket.len.get());
        let header = block.cast::<Header>().as_ptr().wrapping_sub(1);
        if len == 0 {
            bucket.last.set(header);
        }
        bucket.len.set(len + 1);
        add(&bucket.insertions, 1);
        // SAFETY: a live block has a header, in which the link takes the place of the label.
        unsafe {
            debug_assert_eq!((*header).tag.label.index(), Some(self.index));
            add(&bucket.bytes_in_use, (*header).size.wrapping_neg());
            (*header).tag.next = bucket.first.replace(header);
        }
    }
}

impl FreeList for Blocks<'_> {
    const LINK: usize = offset_of!(Header, tag);

    fn class(self) -> usize {
        self.index
    }

    fn item_size(self) -> usize {
        SMALLEST << self.index
    }

    #[inline]
    fn room(self) -> usize {
        hosts_room(self.index).max(LEAST_ROOM)
    }

    #[inline]
    fn chain(self) -> Chain {
        let Bucket { first, last, len, .. } = self.bucket;
        Chain { first: first.get().cast(), last: last.get().cast(), len: len.get() }
    }

    unsafe fn set_chain(self, chain: Chain) {
        self.bucket.first.set(chain.first.cast());
        self.bucket.last.set(chain.last.cast());
        self.bucket.len.set(chain.len);
    }
}
