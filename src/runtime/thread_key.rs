//! Cleaning up after a thread.

use super::tcl_panic;
use libc::pthread_key_t;
use once_cell::race::OnceBox;
use std::ffi::c_void;

/// A POSIX thread key, made on first use. Threads that race for that may each spend a key.
///
/// Unlike that of a `thread_local!`, its destructor runs again if another destructor sets it again,
/// and does not run at `exit`, ahead of `atexit` functions that may still call the library.
pub struct ThreadKey {
    key: OnceBox<pthread_key_t>,
    destructor: unsafe extern "C" fn(*mut c_void),
}

impl ThreadKey {
    pub const fn new(destructor: unsafe extern "C" fn(*mut c_void)) -> Self {
        Self { key: OnceBox::new(), destructor }
    }

    /// The running thread's value, or NULL.
    pub fn get(&self) -> *mut c_void {
        // SAFETY: the key is never deleted.
        self.key
            .get()
            .map_or(std::ptr::null_mut(), |&key| unsafe { libc::pthread_getspecific(key) })
    }

    /// # Safety
    /// `value` is NULL, or what the destructor takes.
    pub unsafe fn set(&self, value: *mut c_void) {
        let key = *self.key.get_or_init(|| {
            let mut key = 0;
            // SAFETY: `key` is writable.
            if unsafe { libc::pthread_key_create(&mut key, Some(self.destructor)) } != 0 {
                tcl_panic!("unable to create a thread key");
            }
            Box::new(key)
        });
        // SAFETY: the key is never deleted.
        if unsafe { libc::pthread_setspecific(key, value) } != 0 {
            tcl_panic!("unable to set a thread key");
        }
    }
}
