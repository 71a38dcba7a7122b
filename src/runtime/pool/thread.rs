//! Finding the running thread's cache, and handing it in when the thread ends.

use super::cache::Cache;
use crate::runtime::ThreadKey;
use crate::runtime::thread_slot::thread_slot;
use std::ffi::c_void;
use std::ptr::NonNull;

thread_slot! {
    const SLOT: Cache;
}

/// Lends `work` the running thread's cache, if it has made one.
#[inline(always)]
pub fn with_cache<T>(work: impl FnOnce(Option<&Cache>) -> T) -> T {
    // SAFETY: the slot holds only this thread's cache, which lives until the thread ends.
    work(SLOT.get().map(|cache| unsafe { cache.as_ref() }))
}

/// Like [`with_cache`], but it may miss that of any thread other than the first.
#[inline(always)]
pub fn with_cache_at_hand<T>(work: impl FnOnce(Option<&Cache>) -> T) -> T {
    // SAFETY: the slot holds only this thread's cache, which lives until the thread ends.
    work(SLOT.at_hand().map(|cache| unsafe { cache.as_ref() }))
}

/// Like [`with_cache`], but it makes the cache if there is none.
pub fn with_cache_or_new<T>(work: impl FnOnce(&Cache) -> T) -> T {
    static AT_THREAD_EXIT: ThreadKey = ThreadKey::new(hand_in);
    let cache = SLOT.get().unwrap_or_else(|| {
        let cache = NonNull::from(Box::leak(Box::new(Cache::new())));
        SLOT.set(Some(cache));
        // SAFETY: `hand_in` takes a boxed cache.
        unsafe { AT_THREAD_EXIT.set(cache.as_ptr().cast()) };
        cache
    });
    // SAFETY: the cache lives until the thread ends.
    work(unsafe { cache.as_ref() })
}

pub fn forget_other_threads() {
    SLOT.forget_other_threads();
}

unsafe extern "C" fn hand_in(cache: *mut c_void) {
    SLOT.set(None);
    // SAFETY: the key holds only what `with_cache_or_new` boxed, and the slot no longer points to it.
    drop(unsafe { Box::from_raw(cache.cast::<Cache>()) });
}
