//! Cleaning up after a thread.

use super::{sys, tcl_panic};
use once_cell::race::OnceBox;
use std::ffi::c_void;

/// A thread key, made on first use. Threads that race for that may each spend a key.
///
/// Unlike that of a `thread_local!`, its destructor runs again if another destructor sets it again,
/// and does not run at `exit`, ahead of `atexit` functions that may still call the library.
pub struct ThreadKey {
    key: OnceBox<sys::Key>,
    destructor: unsafe extern "C" fn(*mut c_void),
}

impl ThreadKey {
    pub const fn new(destructor: unsafe extern "C" fn(*mut c_void)) -> Self {
        Self { key: OnceBox::new(), destructor }
    }

    /// The running thread's value, or NULL.
    pub fn get(&self) -> *mut c_void {
        self.key.get().map_or(std::ptr::null_mut(), |key| key.get())
    }

    /// # Safety
    /// `value` is NULL, or what the destructor takes.
    pub unsafe fn set(&self, value: *mut c_void) {
        let key = self.key.get_or_init(|| match sys::Key::new(self.destructor) {
            Some(key) => Box::new(key),
            None => tcl_panic!("unable to create a thread key"),
        });
        // SAFETY: the key has this destructor.
        if !unsafe { key.set(value) } {
            tcl_panic!("unable to set a thread key");
        }
    }
}
