//! Pointers that each thread has to itself, with destructors, which Windows' own keys lack.

use std::ffi::c_void;
use std::ptr;
use std::sync::{Mutex, MutexGuard, PoisonError};
use windows_sys::Win32::System::SystemServices::DLL_THREAD_DETACH;
use windows_sys::Win32::System::Threading::{
    TLS_OUT_OF_INDEXES, TlsAlloc, TlsGetValue, TlsSetValue,
};

/// A destructor may set a key again. POSIX gives up after as many rounds.
const ROUNDS: usize = 4;

/// The loader calls what is in these sections, in the order of their names. This one comes before that of
/// Rust's thread-locals, which the destructors use.
#[unsafe(link_section = ".CRT$XLAT")]
#[used]
static ON_THREAD_EVENT: extern "system" fn(*mut c_void, u32, *mut c_void) = on_thread_event;

/// The key to a pointer that each thread has to itself. It is never deleted.
#[derive(Clone, Copy)]
pub struct Key {
    index: u32,
    destructor: unsafe extern "C" fn(*mut c_void),
}

fn keys() -> MutexGuard<'static, Vec<Key>> {
    static KEYS: Mutex<Vec<Key>> = Mutex::new(Vec::new());
    KEYS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Key {
    /// When a thread ends, `destructor` gets its value unless that is NULL.
    pub fn new(destructor: unsafe extern "C" fn(*mut c_void)) -> Option<Self> {
        // A static link keeps only what something refers to.
        std::hint::black_box(&ON_THREAD_EVENT);
        // SAFETY: this has no preconditions.
        let key = Self { index: unsafe { TlsAlloc() }, destructor };
        (key.index != TLS_OUT_OF_INDEXES).then_some(key).inspect(|&key| keys().push(key))
    }

    pub fn get(self) -> *mut c_void {
        // SAFETY: the index is never freed.
        unsafe { TlsGetValue(self.index) }
    }

    /// Gives whether there was memory for it.
    ///
    /// # Safety
    /// `value` is NULL, or what the destructor takes.
    pub unsafe fn set(self, value: *mut c_void) -> bool {
        // SAFETY: the index is never freed.
        unsafe { TlsSetValue(self.index, value) != 0 }
    }

    fn destroy_value(self) {
        let value = self.get();
        if !value.is_null() {
            // SAFETY: `set` takes only what the destructor does, and the key no longer leads to it.
            unsafe {
                self.set(ptr::null_mut());
                (self.destructor)(value);
            }
        }
    }
}

extern "system" fn on_thread_event(_module: *mut c_void, event: u32, _reserved: *mut c_void) {
    if event == DLL_THREAD_DETACH {
        for _ in 0..ROUNDS {
            // A destructor may make a key, so the list is not held while it runs.
            (0..).map_while(|number| keys().get(number).copied()).for_each(Key::destroy_value);
        }
    }
}
