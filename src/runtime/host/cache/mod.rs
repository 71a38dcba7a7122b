//! The free lists that a threaded libtcl keeps for each thread.
//!
//! tclval takes from them and adds to them exactly as the host does, so the two can be mixed at
//! will: there is one allocator, and all memory is the host's. A list that is empty or full, a large
//! block and a damaged one are left to the host.

mod lists;

pub(super) use lists::{Chain, FreeList};

use crate::abi::{Tcl_Obj, Tcl_Size};
use crate::runtime::host;
use lists::{Blocks, Objects};
use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::NonNull;

/// The sizes of block, header included, double from this one.
const SMALLEST: usize = 32;
pub(super) const BUCKETS: usize = 10;
const LARGEST: usize = SMALLEST << (BUCKETS - 1);
/// With more than these, the host moves some to the lists that all threads share.
const MOST_OBJECTS: Tcl_Size = 1200;
const MOST_BYTES: usize = LARGEST;

/// What precedes the bytes of a block.
#[repr(C)]
struct Header {
    tag: Tag,
    /// As many bytes as were asked for.
    size: usize,
}

#[repr(C)]
union Tag {
    /// While the block is in use.
    label: Label,
    /// While it is free.
    next: *mut Header,
}

#[repr(C)]
#[derive(Clone, Copy)]
struct Label(u32);

impl Label {
    const MARKS: u32 = u32::from_ne_bytes([0xEF, 0, 0, 0xEF]);
    const WHERE_MARKED: u32 = u32::from_ne_bytes([0xFF, 0, 0, 0xFF]);

    #[inline(always)]
    fn new(bucket: usize) -> Self {
        Self(Self::MARKS | u32::from_ne_bytes([0, bucket as u8, 0, 0]))
    }

    /// That of the bucket, or one more than the last for a block from `malloc`. `None` for no label.
    #[inline(always)]
    fn index(self) -> Option<usize> {
        (self.0 & Self::WHERE_MARKED == Self::MARKS).then(|| self.0.to_ne_bytes()[1].into())
    }
}

/// The size of `block`, if it is too large for a bucket.
///
/// # Safety
/// `block` is a live block of a host whose cache is as expected.
pub unsafe fn size_if_large(block: NonNull<u8>) -> Option<usize> {
    // SAFETY: the host puts a header before every block, and labels it while the block is live.
    unsafe {
        let Header { tag, size } = block.cast::<Header>().sub(1).read();
        (tag.label.index() == Some(BUCKETS)).then_some(size)
    }
}

/// The bucket for a block of `size` bytes, if there is one.
#[inline(always)]
fn bucket_for(size: usize) -> Option<usize> {
    static BY_STEP: [u8; LARGEST / SMALLEST] = {
        let mut table = [0; _];
        let mut step = 1;
        while step < table.len() {
            table[step] = step.ilog2() as u8 + 1;
            step += 1;
        }
        table
    };
    let fits = size <= LARGEST - size_of::<Header>();
    fits.then(|| usize::from(BY_STEP[(size + size_of::<Header>() - 1) / SMALLEST]))
}

/// The free blocks of one size, and the counts that `Tcl_GetMemoryInfo` reports.
#[repr(C)]
struct Bucket {
    first: Cell<*mut Header>,
    last: Cell<*mut Header>,
    len: Cell<usize>,
    removals: Cell<usize>,
    insertions: Cell<usize>,
    #[cfg(not(tcl9))]
    waits: Cell<usize>,
    locks: Cell<usize>,
    bytes_in_use: Cell<usize>,
}

/// How many blocks the host keeps in that bucket.
#[inline(always)]
fn hosts_room(index: usize) -> usize {
    (MOST_BYTES / SMALLEST) >> index
}

#[inline(always)]
fn add(count: &Cell<usize>, more: usize) {
    count.set(count.get().wrapping_add(more));
}

#[repr(C)]
pub struct Cache {
    next: Cell<*mut c_void>,
    owner: libc::pthread_t,
    /// Free objects, linked through the first word of their representation.
    first_object: Cell<*mut Tcl_Obj>,
    objects: Cell<Tcl_Size>,
    last_object: Cell<*mut Tcl_Obj>,
    large_bytes_in_use: Cell<Tcl_Size>,
    buckets: [Bucket; BUCKETS],
}

impl Cache {
    #[inline(always)]
    pub fn alloc(&self, size: usize) -> Option<NonNull<u8>> {
        let index = bucket_for(size)?;
        debug_assert!(index < BUCKETS);
        // SAFETY: `bucket_for` gives only indices of buckets.
        let bucket = unsafe { self.buckets.get_unchecked(index) };
        bucket.len.set(bucket.len.get().checked_sub(1)?);
        add(&bucket.removals, 1);
        add(&bucket.bytes_in_use, size);
        // SAFETY: the list was not empty, and its blocks are this thread's to use.
        unsafe {
            let header = bucket.first.get();
            debug_assert!(!header.is_null());
            bucket.first.set((*header).tag.next);
            (*header).tag.label = Label::new(index);
            (*header).size = size;
            Some(NonNull::new_unchecked(header.add(1).cast()))
        }
    }

    /// Gives whether it took the block.
    ///
    /// # Safety
    /// `block` is a live block of the host's. If it is taken, it is not used again.
    #[inline(always)]
    pub unsafe fn free(&self, block: NonNull<u8>) -> bool {
        // SAFETY: the block is live, and this is its bucket.
        unsafe {
            let Some(blocks) = self.blocks_like(block).filter(|it| !self.is_full(it.index)) else {
                return false;
            };
            blocks.add(block);
        }
        true
    }

    /// The list that `block` belongs on, if it has a bucket's label.
    ///
    /// # Safety
    /// `block` is a live block of the host's.
    #[inline(always)]
    pub(super) unsafe fn blocks_like(&self, block: NonNull<u8>) -> Option<Blocks<'_>> {
        // SAFETY: the host puts a header before every block, and labels it while the block is live.
        let index = unsafe { block.cast::<Header>().sub(1).as_ref().tag.label }.index()?;
        Some(Blocks { bucket: self.buckets.get(index)?, index })
    }

    /// The list that a block of `size` bytes comes from.
    pub(super) fn blocks_for(&self, size: usize) -> Option<Blocks<'_>> {
        bucket_for(size).map(|index| Blocks { bucket: &self.buckets[index], index })
    }

    pub(super) fn objects(&self) -> Objects<'_> {
        Objects(self)
    }

    /// Resizes a block within its bucket, or moves it to a larger one.
    ///
    /// # Safety
    /// `block` is a live block of the host's. If another is given, it is not used again.
    #[inline(always)]
    pub unsafe fn realloc(&self, block: NonNull<u8>, size: usize) -> Option<NonNull<u8>> {
        // SAFETY: a live block has a header, which is not used once the block is freed.
        let header = unsafe { block.cast::<Header>().sub(1).as_mut() };
        // SAFETY: the tag of a block that is in use is its label.
        let (index, old_size) = (unsafe { header.tag.label }.index()?, header.size);
        let bucket = self.buckets.get(index).filter(|_| size > old_size)?;
        if bucket_for(size)? == index {
            add(&bucket.bytes_in_use, size - old_size);
            header.size = size;
            return Some(block);
        }
        let larger = (!self.is_full(index)).then(|| self.alloc(size))??;
        // SAFETY: the header says how much the block holds. The new block is another, and larger.
        unsafe {
            larger.copy_from_nonoverlapping(block, old_size);
            self.free(block);
        }
        Some(larger)
    }

    #[inline(always)]
    fn is_full(&self, index: usize) -> bool {
        self.buckets[index].len.get() >= hosts_room(index)
    }

    #[inline(always)]
    pub fn has_object(&self) -> bool {
        self.objects.get() != 0
    }

    #[inline(always)]
    pub fn alloc_object(&self) -> Option<NonNull<Tcl_Obj>> {
        if !self.has_object() {
            return None;
        }
        self.objects.set(self.objects.get() - 1);
        // SAFETY: the list was not empty, and its objects are this thread's to use.
        unsafe {
            let object = self.first_object.get();
            debug_assert!(!object.is_null());
            self.first_object.set((*object).internalRep.otherValuePtr.cast());
            Some(NonNull::new_unchecked(object))
        }
    }

    /// Gives whether it took the storage of `object`.
    ///
    /// # Safety
    /// `object` is the host's and owns nothing. If it is taken, it is not used again.
    #[inline(always)]
    pub unsafe fn free_object(&self, object: NonNull<Tcl_Obj>) -> bool {
        let (object, len) = (object.as_ptr(), self.objects.get());
        if len >= MOST_OBJECTS {
            return false;
        }
        if len == 0 {
            self.last_object.set(object);
        }
        self.objects.set(len + 1);
        // SAFETY: the object owns nothing, so its representation is free to hold the link.
        unsafe { (*object).internalRep.otherValuePtr = self.first_object.replace(object).cast() };
        true
    }
}

/// Probing. These only read the cache, while the host works on it.
impl Cache {
    /// The address of the cache that the host made before this one and still has, or 0.
    pub fn older(&self) -> usize {
        self.next.get().addr()
    }

    /// Whether this is the running thread's cache, and the host treats it as this module does.
    pub fn is_as_expected(&self) -> bool {
        // SAFETY: this only asks for a number.
        self.owner == unsafe { libc::pthread_self() }
            && self.has_expected_objects()
            && (0..BUCKETS).all(|index| self.has_expected_bucket(index))
    }

    fn has_expected_objects(&self) -> bool {
        // SAFETY: the object is the host's, and its storage stays readable once it is freed.
        unsafe {
            let object = host::Tcl_NewObj();
            let (len, first) = (self.objects.get(), self.first_object.get());
            host::TclFreeObj(object);
            self.first_object.get() == object
                && self.objects.get() == len.wrapping_add(1)
                && (*object).internalRep.otherValuePtr == first.cast()
        }
    }

    /// Empties the bucket, to see what the host does with the first block that comes back.
    fn has_expected_bucket(&self, index: usize) -> bool {
        let (bucket, size) = (&self.buckets[index], (SMALLEST << index) - size_of::<Header>());
        let counts = || {
            [&bucket.len, &bucket.removals, &bucket.insertions, &bucket.bytes_in_use].map(Cell::get)
        };
        // SAFETY: each block is freed once. A header is read only of a block that was in the list.
        unsafe {
            let take = || NonNull::new(host::Tcl_AttemptAlloc(size as _));
            let Some(block) = take() else { return false };
            let held: Vec<_> =
                (0..bucket.len.get().min(MOST_BYTES)).filter_map(|_| take()).collect();
            let header = block.cast::<Header>().as_ptr().wrapping_sub(1);
            let [_, removals, insertions, in_use] = counts();
            host::Tcl_Free(block.as_ptr().cast());
            let mut is_expected = [bucket.first.get(), bucket.last.get()] == [header; 2]
                && counts() == [1, removals, insertions.wrapping_add(1), in_use.wrapping_sub(size)];
            let again = take();
            is_expected = is_expected
                && again == Some(block)
                && counts() == [0, removals.wrapping_add(1), insertions.wrapping_add(1), in_use]
                && ((*header).tag.label.index(), (*header).size) == (Some(index), size);
            held.into_iter().chain(again).for_each(|block| host::Tcl_Free(block.as_ptr().cast()));
            is_expected
        }
    }
}
