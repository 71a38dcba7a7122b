//! A thread-local pointer that one thread reaches in two loads.
//!
//! In a shared object a thread-local costs a call to the loader, which is more than an allocation
//! does. The initial-exec model would avoid that, but takes from a small reserve that a dozen copies
//! of the static library exhaust. So the first thread to come, as a rule the only one, keeps its
//! pointer in a static too.

use super::cache::Cache;
use std::cell::Cell;
use std::ptr;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicUsize};

thread_local! {
    static OWN: Cell<*const Cache> = const { Cell::new(ptr::null()) };
}

const NOBODY: usize = 0;
static FAVOURITE: AtomicUsize = AtomicUsize::new(NOBODY);
/// Only the favourite thread uses this.
static FAVOURITES_OWN: AtomicPtr<Cache> = AtomicPtr::new(ptr::null_mut());

#[inline(always)]
pub fn get() -> *const Cache {
    #[inline(never)]
    fn through_the_loader() -> *const Cache {
        OWN.get()
    }
    if FAVOURITE.load(Relaxed) == this_thread() {
        FAVOURITES_OWN.load(Relaxed)
    } else {
        std::hint::cold_path();
        through_the_loader()
    }
}

/// A thread must set NULL before it ends.
pub fn set(cache: *const Cache) {
    OWN.set(cache);
    if cache.is_null() {
        let _ = FAVOURITE.compare_exchange(this_thread(), NOBODY, Release, Relaxed);
    } else if FAVOURITE.compare_exchange(NOBODY, this_thread(), Acquire, Relaxed).is_ok() {
        FAVOURITES_OWN.store(cache.cast_mut(), Relaxed);
    }
}

/// After a `fork`, a new thread may get the address of one that the child lacks.
pub fn guard_against_fork() {
    extern "C" fn in_child() {
        FAVOURITE.store(NOBODY, Relaxed);
        set(OWN.get());
    }
    // SAFETY: the handler takes no arguments, and the C library forgets it if it is unloaded.
    unsafe { libc::pthread_atfork(None, None, Some(in_child)) };
}

/// The thread pointer, which no two running threads share.
#[inline(always)]
fn this_thread() -> usize {
    let pointer;
    // SAFETY: this reads the thread pointer from where the processor's ABI keeps it.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::asm!("mov {}, fs:[0]", out(reg) pointer, options(pure, nomem, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!("mrs {}, tpidr_el0", out(reg) pointer, options(pure, nomem, nostack, preserves_flags));
    }
    pointer
}
