//! Freeing objects, to any depth, without recursion.

use super::types::{LIST, STRING};
use super::{Obj, list};
use crate::abi::Tcl_Obj;
use crate::runtime::host::{self, Backlog};
use crate::runtime::memory::Heap;
use std::ptr::{self, NonNull};

thread_local! {
    /// Standalone. A host has its own, which tclval shares.
    static BACKLOG: Backlog = const { Backlog::new() };
}

impl Obj {
    /// Frees the object, whatever its reference count says.
    ///
    /// # Safety
    /// The object is not used again.
    #[inline(always)]
    pub unsafe fn free(&self) {
        Heap::with_current(
            #[inline(always)]
            // SAFETY: the heap is this thread's, and nothing is done with the object afterwards.
            |heap| unsafe { self.free_to(heap) },
        )
    }

    /// # Safety
    /// As for [`Obj::free`].
    #[inline(always)]
    pub(super) unsafe fn free_to(&self, heap: Heap) {
        let object = NonNull::from(self).cast();
        // SAFETY: the object is still whole, as the host wants it, and is not touched afterwards.
        unsafe {
            if heap.leaves_to_host(object) {
                return host::TclFreeObj(self.as_ptr());
            }
        }
        // SAFETY: the object owns its string, and forgets it at once.
        unsafe {
            if let Some(block) = self.text_block() {
                heap.free(block);
            }
            (*self.as_ptr()).bytes = ptr::null_mut();
        }
        let owns_more = self.kind().is_some_and(|kind| kind.freeIntRepProc.is_some());
        // SAFETY: it has no string now, and is not the host's to free.
        unsafe { if owns_more { free_with_rep(object, heap) } else { heap.free_object(object) } }
    }
}

/// # Safety
/// `object` has no string, is not left to the host, and is not used again.
#[inline(never)]
unsafe fn free_with_rep(object: NonNull<Tcl_Obj>, heap: Heap) {
    // SAFETY: each arm frees the object once, by the backlog that goes with its heap.
    unsafe {
        match heap {
            // It holds no other object.
            _ if Obj::from_ptr(object.as_ptr()).is(&STRING) => free_now(object, heap),
            Heap::Host(thread) => free_in_turn(object, heap, thread.backlog()),
            _ => BACKLOG.with(|backlog| free_in_turn(object, heap, backlog)),
        }
    }
}

/// # Safety
/// As for [`free_with_rep`].
#[inline(always)]
unsafe fn free_in_turn(object: NonNull<Tcl_Obj>, heap: Heap, backlog: &Backlog) {
    // By this a callback can tell that the object is going, not just changing its type.
    // SAFETY: with no string, nothing takes the length for that of one.
    unsafe { (*object.as_ptr()).length = -1 };
    if backlog.is_freeing.replace(1) != 0 {
        // SAFETY: it has no string, so that field is free to link it into the backlog.
        unsafe { (*object.as_ptr()).bytes = backlog.top.replace(object.as_ptr()).cast() };
        return;
    }
    let mut next = Some(object);
    while let Some(object) = next {
        // SAFETY: it is the first, or was the backlog's and has been unlinked.
        unsafe { free_now(object, heap) };
        next = NonNull::new(backlog.top.get()).inspect(|top| {
            // SAFETY: the backlog owns its objects, each of which links to the one below.
            let below = unsafe { ptr::replace(&raw mut (*top.as_ptr()).bytes, ptr::null_mut()) };
            backlog.top.set(below.cast());
        });
    }
    backlog.is_freeing.set(0);
}

/// # Safety
/// As for [`free_with_rep`].
#[inline(always)]
unsafe fn free_now(object: NonNull<Tcl_Obj>, heap: Heap) {
    // SAFETY: the object is live until the last line.
    let value = unsafe { Obj::from_ptr(object.as_ptr()) };
    debug_assert!(value.cached_text().is_none(), "a link of the backlog is left in it");
    if value.is(&LIST) {
        // Not through the type, which is the host's when hosted.
        // SAFETY: it is a list, and loses that type at once.
        unsafe {
            list::free_rep(object.as_ptr());
            (*object.as_ptr()).typePtr = ptr::null();
        }
    } else {
        value.clear_rep();
    }
    // SAFETY: it owns nothing any more.
    unsafe { heap.free_object(object) }
}
