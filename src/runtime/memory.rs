//! Blocks of bytes and storage for objects, from the pool or from the host.
//!
//! A block from here is what C code frees with `Tcl_Free`.

use super::host::{self, thread::Thread};
use super::{pool, tcl_panic};
use crate::abi::{MemorySize, Tcl_Obj, room_to_grow};
use std::ptr::NonNull;

/// `size` as the host's allocator takes it, if it can.
#[inline(always)]
fn host_size(size: usize) -> Option<MemorySize> {
    (size as u64 <= MemorySize::MAX as u64).then_some(size as MemorySize)
}

/// The running thread's free lists. A loop looks them up once; the functions below do so each time.
#[derive(Clone, Copy)]
pub enum Heap<'thread> {
    Pool(&'thread pool::Cache),
    Host(&'thread Thread),
    /// The thread has none that tclval can use.
    Absent,
}

impl Heap<'_> {
    /// Lends `work` the running thread's heap. Where `work` is inlined, each kind of heap gets a copy
    /// of it with no test for the kind left in it.
    #[inline(always)]
    pub fn with_current<T>(work: impl FnOnce(Heap) -> T) -> T {
        match host::is_present() {
            false => pool::with_cache(
                #[inline(always)]
                |cache| match cache {
                    Some(cache) => work(Heap::Pool(cache)),
                    None => work(Heap::Absent),
                },
            ),
            true => Thread::with_current(
                #[inline(always)]
                |thread| match thread {
                    Some(thread) => work(Heap::Host(thread)),
                    None => work(Heap::Absent),
                },
            ),
        }
    }

    /// A block of `size` bytes, or `None` if there is no room.
    #[inline(always)]
    pub fn attempt_alloc(self, size: usize) -> Option<NonNull<u8>> {
        #[cold]
        #[inline(never)]
        fn slowly(size: usize) -> Option<NonNull<u8>> {
            match host::is_present() {
                false => pool::alloc(size),
                // SAFETY: the host's allocator takes any size.
                true => NonNull::new(unsafe { host::Tcl_AttemptAlloc(host_size(size)?) }.cast()),
            }
        }
        let block = match self {
            Self::Pool(cache) => cache.alloc(size),
            Self::Host(thread) => thread.cache().alloc(size),
            Self::Absent => None,
        };
        block.or_else(|| slowly(size))
    }

    /// A block of `size` bytes, or Tcl's panic.
    #[inline(always)]
    pub fn alloc(self, size: usize) -> NonNull<u8> {
        self.attempt_alloc(size).unwrap_or_else(|| out_of_memory("alloc", size))
    }

    /// # Safety
    /// `block` is a live block from this module, and is not used again.
    #[inline(always)]
    pub unsafe fn free(self, block: NonNull<u8>) {
        #[cold]
        #[inline(never)]
        unsafe fn slowly(block: NonNull<u8>) {
            // SAFETY: as below.
            unsafe {
                match host::is_present() {
                    false => pool::free(block),
                    true => host::Tcl_Free(block.as_ptr().cast()),
                }
            }
        }
        // SAFETY: the block is from this allocator, since the mode cannot change once there is one.
        unsafe {
            match self {
                Self::Pool(cache) if cache.free(block) => {}
                Self::Host(thread) if thread.cache().free(block) => {}
                _ => slowly(block),
            }
        }
    }

    /// Storage for one object, with every field still to be set.
    #[inline(always)]
    pub fn alloc_object(self) -> NonNull<Tcl_Obj> {
        #[cold]
        #[inline(never)]
        fn slowly() -> NonNull<Tcl_Obj> {
            let object = match host::is_present() {
                false => pool::alloc_object().map(NonNull::cast),
                // SAFETY: `Tcl_NewObj` has no preconditions, and its empty string needs no freeing.
                true => NonNull::new(unsafe { host::Tcl_NewObj() }),
            };
            object.unwrap_or_else(|| out_of_memory("alloc", size_of::<Tcl_Obj>()))
        }
        let object = match self {
            Self::Pool(cache) => cache.alloc_object().map(NonNull::cast),
            Self::Host(thread) => thread.cache().alloc_object(),
            Self::Absent => None,
        };
        object.unwrap_or_else(slowly)
    }

    /// Whether the host has to be the one to free `object`.
    #[inline(always)]
    pub fn leaves_to_host(self, object: NonNull<Tcl_Obj>) -> bool {
        match self {
            Self::Pool(_) => false,
            Self::Host(thread) => thread.may_have_record_of(object),
            Self::Absent => host::is_present(),
        }
    }

    /// Takes back the storage of an object.
    ///
    /// # Safety
    /// `object` has no string, nothing else to free and is not [left to the host](Self::leaves_to_host).
    /// It is not used again.
    #[inline(always)]
    pub unsafe fn free_object(self, object: NonNull<Tcl_Obj>) {
        #[cold]
        #[inline(never)]
        unsafe fn slowly(object: NonNull<Tcl_Obj>) {
            // SAFETY: as below.
            unsafe {
                match host::is_present() {
                    false => pool::free_object(object.cast()),
                    true if Thread::with_current(|it| {
                        it.is_some_and(|it| it.free_object(object))
                    }) => {}
                    true => host::TclFreeObj(object.as_ptr()),
                }
            }
        }
        // SAFETY: the object owns nothing, and is the host's exactly when there is one.
        unsafe {
            match self {
                Self::Pool(cache) if cache.free_object(object.cast()) => {}
                Self::Host(thread) if thread.cache().free_object(object) => {}
                _ => slowly(object),
            }
        }
    }
}

/// Storage for an object and a block of `size` bytes, if that takes no call.
#[inline(always)]
pub fn object_and_block_at_hand(size: usize) -> Option<(NonNull<Tcl_Obj>, NonNull<u8>)> {
    pool::with_cache_at_hand(
        #[inline(always)]
        |cache| match cache {
            Some(cache) => {
                let block = if cache.has_object() { cache.alloc(size)? } else { return None };
                Some((cache.alloc_object()?.cast(), block))
            }
            None => Thread::with_at_hand(
                #[inline(always)]
                |thread| {
                    let cache = thread?.cache();
                    let block = if cache.has_object() { cache.alloc(size)? } else { return None };
                    Some((cache.alloc_object()?, block))
                },
            ),
        },
    )
}

/// See [`Heap::attempt_alloc`].
#[inline(always)]
pub fn attempt_alloc(size: usize) -> Option<NonNull<u8>> {
    Heap::with_current(
        #[inline(always)]
        |heap| heap.attempt_alloc(size),
    )
}

/// See [`Heap::alloc`].
#[inline(always)]
pub fn alloc(size: usize) -> NonNull<u8> {
    attempt_alloc(size).unwrap_or_else(|| out_of_memory("alloc", size))
}

/// Resizes `block`, which may be NULL. On failure it is left as it was.
///
/// # Safety
/// `block` is NULL or a live block from this module. On success it must not be used again.
pub unsafe fn attempt_realloc(block: *mut u8, size: usize) -> Option<NonNull<u8>> {
    #[inline(never)]
    unsafe fn slowly(block: NonNull<u8>, size: usize) -> Option<NonNull<u8>> {
        // SAFETY: as below.
        unsafe {
            if !host::is_present() {
                return pool::realloc(block, size);
            }
            NonNull::new(host::Tcl_AttemptRealloc(block.as_ptr().cast(), host_size(size)?).cast())
        }
    }
    let Some(block) = NonNull::new(block) else { return attempt_alloc(size) };
    // SAFETY: the block is from this allocator, since the mode cannot change once there is one.
    unsafe {
        let resized = Heap::with_current(
            #[inline(always)]
            |heap| match heap {
                Heap::Pool(cache) => cache.realloc(block, size),
                Heap::Host(thread) => thread.cache().realloc(block, size),
                Heap::Absent => None,
            },
        );
        resized.or_else(|| slowly(block, size))
    }
}

/// Resizes `block`, or gives Tcl's panic.
///
/// # Safety
/// As for [`attempt_realloc`].
pub unsafe fn realloc(block: *mut u8, size: usize) -> NonNull<u8> {
    // SAFETY: on success the old block is not used again, and a failure does not return.
    unsafe { attempt_realloc(block, size) }.unwrap_or_else(|| out_of_memory("realloc", size))
}

/// Resizes `block` for something that now needs room for `needed` items and may go on growing.
/// Gives it with its capacity: by Tcl's rule, or less where that cannot be had.
///
/// # Safety
/// As for [`attempt_realloc`].
#[inline(always)]
pub unsafe fn attempt_grow(
    block: *mut u8,
    needed: usize,
    most: usize,
    size_for: fn(usize) -> usize,
) -> Option<(NonNull<u8>, usize)> {
    // SAFETY: a failed attempt leaves `block` alive for the next.
    let attempt =
        |capacity: usize| Some((unsafe { attempt_realloc(block, size_for(capacity)) }?, capacity));
    if room_to_grow(needed) <= most
        && let Some(grown) = attempt(room_to_grow(needed))
    {
        return Some(grown);
    }
    std::hint::cold_path();
    // Little more, so that the rest of the program has what libtcl would leave it. Its last resort is
    // 1 KB; with no room to spare at all, each later item would come here again.
    let spare = most.checked_sub(needed)?;
    let kilobyte = 1024 / (size_for(needed + 1) - size_for(needed));
    let extras = [kilobyte.max(needed / 256), kilobyte, 0];
    extras.into_iter().find_map(|extra| attempt(needed + extra.min(spare)))
}

/// Like [`attempt_grow`], with Tcl's panic on failure.
///
/// # Safety
/// As for [`attempt_realloc`].
#[inline(always)]
pub unsafe fn grow(
    block: *mut u8,
    needed: usize,
    most: usize,
    size_for: fn(usize) -> usize,
) -> (NonNull<u8>, usize) {
    // SAFETY: on success the old block is not used again, and a failure does not return.
    unsafe { attempt_grow(block, needed, most, size_for) }
        .unwrap_or_else(|| out_of_memory("realloc", size_for(needed)))
}

/// Frees `block`.
///
/// # Safety
/// `block` is a live block from this module, and is not used again.
#[inline(always)]
pub unsafe fn free(block: NonNull<u8>) {
    Heap::with_current(
        #[inline(always)]
        // SAFETY: any thread's heap takes any block of this module.
        |heap| unsafe { heap.free(block) },
    )
}

/// Has a lack of working memory end in Tcl's panic too, and not in Rust's abort.
pub fn report_exhaustion() {
    crate::room::on_exhaustion(|size| out_of_memory("alloc", size));
}

/// Tcl's panic for a failure to `verb` (alloc or realloc) a block.
#[cold]
pub fn out_of_memory(verb: &str, size: usize) -> ! {
    tcl_panic!("unable to {verb} {size} bytes")
}
