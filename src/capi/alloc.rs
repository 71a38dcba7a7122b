//! Memory that passes between Tcl and its callers.

use crate::abi::{Memory, MemorySize};
use crate::export::export;
use crate::runtime::memory;
use std::ptr::{self, NonNull};

/// Allocates `size` bytes, or panics. The caller frees them with Tcl_Free, never with free.
#[export(Standalone)]
pub extern "C" fn Tcl_Alloc(size: MemorySize) -> *mut Memory {
    memory::alloc(size as usize).as_ptr().cast()
}

/// Like Tcl_Alloc, but returns NULL if there is no room.
#[export(Standalone)]
pub extern "C" fn Tcl_AttemptAlloc(size: MemorySize) -> *mut Memory {
    memory::attempt_alloc(size as usize).map_or(ptr::null_mut(), |block| block.as_ptr().cast())
}

/// Resizes a block from Tcl_Alloc, or panics. The block may move; NULL makes a new one.
///
/// # Safety
/// `ptr` is NULL or a live block from `Tcl_Alloc`.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_Realloc(ptr: *mut Memory, size: MemorySize) -> *mut Memory {
    // SAFETY: `Tcl_Alloc` takes its blocks from `memory`, and C gives this one up.
    unsafe { memory::realloc(ptr.cast(), size as usize) }.as_ptr().cast()
}

/// Like Tcl_Realloc, but returns NULL and leaves the block as it was if there is no room.
///
/// # Safety
/// `ptr` is NULL or a live block from `Tcl_Alloc`.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_AttemptRealloc(ptr: *mut Memory, size: MemorySize) -> *mut Memory {
    // SAFETY: `Tcl_Alloc` takes its blocks from `memory`, and C gives this one up unless it fails.
    let block = unsafe { memory::attempt_realloc(ptr.cast(), size as usize) };
    block.map_or(ptr::null_mut(), |block| block.as_ptr().cast())
}

/// Frees a block from Tcl_Alloc, on any thread. NULL is ignored.
///
/// # Safety
/// `ptr` is NULL or a live block from `Tcl_Alloc`, and is not used again.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_Free(ptr: *mut Memory) {
    if let Some(block) = NonNull::new(ptr) {
        // SAFETY: `Tcl_Alloc` takes its blocks from `memory`, and C gives this one up.
        unsafe { memory::free(block.cast()) }
    }
}
