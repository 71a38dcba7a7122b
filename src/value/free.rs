//! Freeing objects, to any depth, without recursion.

use super::Obj;
use super::types::STRING;
use crate::abi::Tcl_Obj;
use crate::runtime::{host, memory};
use std::cell::Cell;
use std::ptr::{self, NonNull};

/// The objects that were released while this thread was already freeing one.
struct Backlog {
    is_freeing: Cell<bool>,
    /// A stack, linked through `bytes`. Its order is libtcl's, which free callbacks can see.
    top: Cell<*mut Tcl_Obj>,
}

thread_local! {
    static BACKLOG: Backlog = const { Backlog { is_freeing: Cell::new(false), top: Cell::new(ptr::null_mut()) } };
}

impl Obj {
    /// Frees the object, whatever its reference count says.
    ///
    /// # Safety
    /// The object is not used again.
    #[inline(always)]
    pub unsafe fn free(&self) {
        // SAFETY: the caller's promise. The object is the host's exactly when there is one.
        unsafe {
            if let Some(host) = host::get() {
                return (host.free_obj)(self.as_ptr());
            }
            self.invalidate_text();
            if self.kind().is_some() {
                return self.free_typed();
            }
            memory::free_object(NonNull::from(self).cast());
        }
    }

    /// # Safety
    /// The object is standalone, has no string and is not used again.
    #[inline(never)]
    unsafe fn free_typed(&self) {
        if self.is(&STRING) || self.kind().is_some_and(|kind| kind.freeIntRepProc.is_none()) {
            // It holds no other object.
            self.clear_rep();
            // SAFETY: the caller's promise.
            return unsafe { memory::free_object(NonNull::from(self).cast()) };
        }
        // SAFETY: the caller's promise holds for each object of the backlog, which owns them.
        BACKLOG.with(|backlog| unsafe {
            // By this a callback can tell that the object is going, not just changing its type.
            (*self.as_ptr()).length = -1;
            if backlog.is_freeing.replace(true) {
                (*self.as_ptr()).bytes = backlog.top.replace(self.as_ptr()).cast();
                return;
            }
            let mut next = NonNull::new(self.as_ptr());
            while let Some(object) = next {
                Self::from_ptr(object.as_ptr()).clear_rep();
                memory::free_object(object);
                next = NonNull::new(backlog.top.get()).inspect(|top| {
                    let below = ptr::replace(&raw mut (*top.as_ptr()).bytes, ptr::null_mut());
                    backlog.top.set(below.cast());
                });
            }
            backlog.is_freeing.set(false);
        })
    }
}
