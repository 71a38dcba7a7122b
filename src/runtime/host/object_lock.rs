//! Recognising the mutex of the host's shared list of objects.
//!
//! No call that tclval can take says that the host has run out of objects. But the host then looks at
//! its shared list, under this mutex, and asks `malloc` only if the thread's list is still empty. So
//! the moment at which it lets go of the mutex is the one for a refill.

use super::cache::Cache;
use crate::runtime::host;
use std::cell::Cell;
use std::ffi::c_void;
use std::iter;
use std::ptr;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};

static MUTEX: AtomicPtr<c_void> = AtomicPtr::new(ptr::null_mut());

/// How many threads are in [`unlocked_during`].
static FINDERS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// How many mutexes the thread has unlocked while any was finding, and the last of them.
    static UNLOCKED: Cell<(usize, *mut c_void)> = const { Cell::new((0, ptr::null_mut())) };
}

/// Is told of each mutex that the host unlocks, and gives whether it is that one.
#[inline]
pub fn is_released_by(unlocked: *mut c_void) -> bool {
    #[cold]
    #[inline(never)]
    fn note(unlocked: *mut c_void) {
        UNLOCKED.set((UNLOCKED.get().0.wrapping_add(1), unlocked));
    }
    if FINDERS.load(Relaxed) > 0 {
        note(unlocked);
    }
    unlocked == MUTEX.load(Relaxed)
}

/// How many mutexes the host is seen to unlock during `work`, and the last of them or NULL.
pub fn unlocked_during(work: impl FnOnce()) -> (usize, *mut c_void) {
    UNLOCKED.set((0, ptr::null_mut()));
    FINDERS.fetch_add(1, Relaxed);
    work();
    FINDERS.fetch_sub(1, Relaxed);
    UNLOCKED.get()
}

/// Has the host run out of objects. Gives whether it was then seen to unlock one mutex.
///
/// # Safety
/// `cache` is the running thread's, and as expected.
pub(super) unsafe fn find(cache: &Cache) -> bool {
    // SAFETY: Tcl is set up on a thread that has a cache.
    let new_object = || unsafe { host::Tcl_NewObj() };
    let mut held: Vec<_> = iter::from_fn(|| cache.has_object().then(new_object)).collect();
    let (count, mutex) = unlocked_during(|| held.push(new_object()));
    // SAFETY: each is new, and nothing else has it.
    held.into_iter().rev().for_each(|object| unsafe { host::TclFreeObj(object) });
    if count == 1 {
        // A swap, since helgrind takes a plain store for a race with the loads.
        MUTEX.swap(mutex, Relaxed);
    }
    count == 1
}
