//! Finding the running thread's cache, and handing it in when the thread ends.

use super::cache::Cache;
use super::{depot, slot};
use crate::runtime::ThreadKey;
use std::ffi::c_void;
use std::ptr;
use std::sync::Once;

/// The running thread's cache, if it has made one. Do not keep it beyond the present call.
#[inline(always)]
pub fn cache() -> Option<&'static Cache> {
    // SAFETY: the slot is NULL or holds this thread's cache, which lives until the thread ends.
    unsafe { slot::get().as_ref() }
}

pub fn cache_or_new() -> &'static Cache {
    static AT_THREAD_EXIT: ThreadKey = ThreadKey::new(hand_in);
    static FORK_GUARD: Once = Once::new();
    cache().unwrap_or_else(|| {
        FORK_GUARD.call_once(|| {
            depot::guard_against_fork();
            slot::guard_against_fork();
        });
        let cache = Box::into_raw(Box::new(Cache::new()));
        slot::set(cache);
        // SAFETY: `hand_in` takes this box, which lives until then.
        unsafe {
            AT_THREAD_EXIT.set(cache.cast());
            &*cache
        }
    })
}

unsafe extern "C" fn hand_in(cache: *mut c_void) {
    slot::set(ptr::null());
    // SAFETY: the key holds only what `cache_or_new` boxed, and the slot no longer points to it.
    drop(unsafe { Box::from_raw(cache.cast::<Cache>()) });
}
