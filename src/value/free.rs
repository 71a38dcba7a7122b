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
        // SAFETY: the caller's promise.
        unsafe {
            Heap::with_current(
                #[inline(always)]
                |heap| self.free_to(heap),
            )
        }
    }

    /// # Safety
    /// As for [`Obj::free`].
    #[inline(always)]
    pub(super) unsafe fn free_to(&self, heap: Heap) {
        let object = NonNull::from(self).cast();
        // SAFETY: the caller's promise. The object owns its string, and forgets it at once.
        unsafe {
            if heap.leaves_to_host(object) {
                return host::TclFreeObj(self.as_ptr());
            }
            if let Some(block) = self.text_block() {
                heap.free(block);
            }
            (*self.as_ptr()).bytes = ptr::null_mut();
            if self.kind().is_some_and(|kind| kind.freeIntRepProc.is_some()) {
                return free_with_rep(object, heap);
            }
            heap.free_object(object);
        }
    }
}

/// # Safety
/// `object` has no string, is not left to the host, and is not used again.
#[inline(never)]
unsafe fn free_with_rep(object: NonNull<Tcl_Obj>, heap: Heap) {
    // SAFETY: the caller's promise.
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
    // SAFETY: the caller's promise holds for each object of the backlog, which owns them.
    unsafe {
        // By this a callback can tell that the object is going, not just changing its type.
        (*object.as_ptr()).length = -1;
        if backlog.is_freeing.replace(1) != 0 {
            (*object.as_ptr()).bytes = backlog.top.replace(object.as_ptr()).cast();
            return;
        }
        let mut next = Some(object);
        while let Some(object) = next {
            free_now(object, heap);
            next = NonNull::new(backlog.top.get()).inspect(|top| {
                let below = ptr::replace(&raw mut (*top.as_ptr()).bytes, ptr::null_mut());
                backlog.top.set(below.cast());
            });
        }
        backlog.is_freeing.set(0);
    }
}

/// # Safety
/// As for [`free_with_rep`].
#[inline(always)]
unsafe fn free_now(object: NonNull<Tcl_Obj>, heap: Heap) {
    // SAFETY: the caller's promise.
    unsafe {
        let value = Obj::from_ptr(object.as_ptr());
        debug_assert!(value.cached_text().is_none(), "a link of the backlog is left in it");
        if value.is(&LIST) {
            // Not through the type, which is the host's when hosted.
            list::free_rep(object.as_ptr());
            (*object.as_ptr()).typePtr = ptr::null();
        } else {
            value.clear_rep();
        }
        heap.free_object(object);
    }
}
