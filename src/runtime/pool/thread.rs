//! Finding the running thread's cache, and handing it in when the thread ends.

use super::cache::Cache;
use super::depot;
use crate::runtime::ThreadKey;
use crate::runtime::thread_slot::thread_slot;
use std::ffi::c_void;
use std::ptr::NonNull;
use std::sync::Once;

thread_slot! {
    const SLOT: Cache;
}

/// The running thread's cache, if it has made one. Do not keep it beyond the present call.
#[inline(always)]
pub fn cache() -> Option<&'static Cache> {
    // SAFETY: the slot holds only this thread's cache, which lives until the thread ends.
    SLOT.get().map(|cache| unsafe { cache.as_ref() })
}

/// Like [`cache`], but it may miss that of any thread other than the first.
#[inline(always)]
pub fn cache_at_hand() -> Option<&'static Cache> {
    // SAFETY: as above.
    SLOT.at_hand().map(|cache| unsafe { cache.as_ref() })
}

pub fn cache_or_new() -> &'static Cache {
    static AT_THREAD_EXIT: ThreadKey = ThreadKey::new(hand_in);
    static FORK_GUARD: Once = Once::new();
    cache().unwrap_or_else(|| {
        FORK_GUARD.call_once(|| {
            depot::guard_against_fork();
            // SAFETY: the C library forgets the handler if it is unloaded.
            unsafe { libc::pthread_atfork(None, None, Some(in_child)) };
        });
        let cache = Box::into_raw(Box::new(Cache::new()));
        SLOT.set(NonNull::new(cache));
        // SAFETY: `hand_in` takes this box, which lives until then.
        unsafe {
            AT_THREAD_EXIT.set(cache.cast());
            &*cache
        }
    })
}

extern "C" fn in_child() {
    SLOT.forget_other_threads();
}

unsafe extern "C" fn hand_in(cache: *mut c_void) {
    SLOT.set(None);
    // SAFETY: the key holds only what `cache_or_new` boxed, and the slot no longer points to it.
    drop(unsafe { Box::from_raw(cache.cast::<Cache>()) });
}
