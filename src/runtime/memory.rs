//! Blocks of bytes and storage for objects, from the pool or from the host.
//!
//! A block from here is what C code frees with `Tcl_Free`.

use super::{host, pool, tcl_panic};
use crate::abi::{MemorySize, Tcl_Obj, room_to_grow};
use std::ptr::NonNull;

/// `size` as the host's allocator takes it, if it can.
#[inline(always)]
fn host_size(size: usize) -> Option<MemorySize> {
    (size as u64 <= MemorySize::MAX as u64).then_some(size as MemorySize)
}

/// A block of `size` bytes, or `None` if there is no room.
#[inline(always)]
pub fn attempt_alloc(size: usize) -> Option<NonNull<u8>> {
    match host::get() {
        None => pool::alloc(size),
        // SAFETY: the host's allocator takes any size.
        Some(host) => NonNull::new(unsafe { (host.attempt_alloc)(host_size(size)?) }),
    }
}

/// A block of `size` bytes, or Tcl's panic.
#[inline(always)]
pub fn alloc(size: usize) -> NonNull<u8> {
    attempt_alloc(size).unwrap_or_else(|| out_of_memory("alloc", size))
}

/// Resizes `block`, which may be NULL. On failure it is left as it was.
///
/// # Safety
/// `block` is NULL or a live block from this module. On success it must not be used again.
#[inline]
pub unsafe fn attempt_realloc(block: *mut u8, size: usize) -> Option<NonNull<u8>> {
    let Some(block) = NonNull::new(block) else { return attempt_alloc(size) };
    // SAFETY: the caller's promise; the mode cannot change once there is a block.
    unsafe {
        match host::get() {
            None => pool::realloc(block, size),
            Some(host) => NonNull::new((host.attempt_realloc)(block.as_ptr(), host_size(size)?)),
        }
    }
}

/// Resizes `block`, or gives Tcl's panic.
///
/// # Safety
/// As for [`attempt_realloc`].
pub unsafe fn realloc(block: *mut u8, size: usize) -> NonNull<u8> {
    // SAFETY: the caller's promise.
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
    // SAFETY: the caller's promise; a failed attempt leaves `block` alive for the next.
    let attempt =
        |capacity: usize| Some((unsafe { attempt_realloc(block, size_for(capacity)) }?, capacity));
    if room_to_grow(needed) <= most
        && let Some(grown) = attempt(room_to_grow(needed))
    {
        return Some(grown);
    }
    std::hint::cold_path();
    // Still geometric if it can be, so that growth close to the limit is not quadratic.
    (needed <= most).then(|| attempt(most.min(needed + needed / 8)).or_else(|| attempt(needed)))?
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
    // SAFETY: the caller's promise.
    unsafe { attempt_grow(block, needed, most, size_for) }
        .unwrap_or_else(|| out_of_memory("realloc", size_for(needed)))
}

/// Frees `block`.
///
/// # Safety
/// `block` is a live block from this module, and is not used again.
#[inline(always)]
pub unsafe fn free(block: NonNull<u8>) {
    // SAFETY: the caller's promise; the mode cannot change once there is a block.
    unsafe {
        match host::get() {
            None => pool::free(block),
            Some(host) => (host.free)(block.as_ptr()),
        }
    }
}

/// Storage for one object, with every field still to be set.
#[inline(always)]
pub fn alloc_object() -> NonNull<Tcl_Obj> {
    let object = match host::get() {
        None => pool::alloc_object().map(NonNull::cast),
        // SAFETY: `Tcl_NewObj` has no preconditions, and its empty string needs no freeing.
        Some(host) => NonNull::new(unsafe { (host.new_obj)() }),
    };
    object.unwrap_or_else(|| out_of_memory("alloc", size_of::<Tcl_Obj>()))
}

/// Takes back the storage of a standalone object. A host frees its objects whole.
///
/// # Safety
/// `object` came from [`alloc_object`] with no host, and is not used again.
#[inline(always)]
pub unsafe fn free_object(object: NonNull<Tcl_Obj>) {
    // SAFETY: the caller's promise.
    unsafe { pool::free_object(object.cast()) }
}

/// Tcl's panic for a failure to `verb` (alloc or realloc) a block.
#[cold]
pub fn out_of_memory(verb: &str, size: usize) -> ! {
    tcl_panic!("unable to {verb} {size} bytes")
}
