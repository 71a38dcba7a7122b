//! Finding the running thread's cache, and handing it in when the thread ends.

use super::cache::Cache;
use super::depot;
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
        FORK_GUARD.call_once(depot::guard_against_fork);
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

/// In a shared library Rust reaches a thread-local through a call to the loader, which costs more
/// than an allocation does. The initial-exec model takes two loads, but Rust cannot ask for it.
#[cfg(all(target_arch = "x86_64", target_env = "gnu"))]
mod slot {
    use super::Cache;
    use std::arch::{asm, global_asm};

    global_asm!(
        ".pushsection .tbss,\"awT\",@nobits",
        ".globl tclval_thread_cache",
        ".hidden tclval_thread_cache",
        ".balign 8",
        "tclval_thread_cache: .zero 8",
        ".popsection",
    );

    #[inline(always)]
    fn offset() -> isize {
        let offset;
        // SAFETY: this reads a word that the loader filled in before any code ran.
        unsafe {
            asm!(
                "mov {}, qword ptr [rip + tclval_thread_cache@GOTTPOFF]",
                out(reg) offset,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        offset
    }

    #[inline(always)]
    pub fn get() -> *const Cache {
        let cache: *const u8;
        // SAFETY: this reads the running thread's copy of the word defined above.
        unsafe {
            asm!(
                "mov {}, qword ptr fs:[{}]",
                lateout(reg) cache,
                in(reg) offset(),
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        cache.cast()
    }

    pub fn set(cache: *const Cache) {
        // SAFETY: this writes the running thread's copy of the word defined above.
        unsafe {
            asm!("mov qword ptr fs:[{}], {}", in(reg) offset(), in(reg) cache, options(nostack, preserves_flags));
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_env = "gnu")))]
mod slot {
    use super::Cache;
    use std::cell::Cell;

    thread_local! {
        static SLOT: Cell<*const Cache> = const { Cell::new(std::ptr::null()) };
    }

    #[inline(always)]
    pub fn get() -> *const Cache {
        SLOT.get()
    }

    pub fn set(cache: *const Cache) {
        SLOT.set(cache);
    }
}
