//! Keeping a library in memory for good, whatever `dlclose` is told.

use super::{Library, with_libraries};
use libc::{RTLD_LAZY, RTLD_NODELETE, RTLD_NOLOAD};
use std::ffi::{CString, c_int, c_void};
use std::ptr::{self, NonNull};

/// Pins the object that holds tclval.
pub fn pin_this_library() {
    Library::pin(|libraries| libraries.iter().find(|library| library.is_this_one()));
}

impl Library {
    /// Pins the library that `choose` picks, and gives it.
    pub fn pin(choose: impl Fn(&[Self]) -> Option<&Self>) -> Option<Self> {
        let (library, can_go) = with_libraries(|libraries| {
            let chosen = choose(libraries)?;
            let is_kept = |program: &Self| program == chosen || program.needs(chosen);
            let can_go = !chosen.is_permanent() && !libraries.first().is_some_and(is_kept);
            let (name, extent, sealed) =
                (chosen.name.clone(), chosen.extent(), chosen.sealed.clone());
            Some((Self { name, extent, sealed, dynamic: chosen.dynamic }, can_go))
        })?;
        if can_go {
            if !library.is_this_one() {
                // `hold` leaves a call to this one for later.
                pin_this_library();
            }
            library.hold();
        }
        // Another thread may have unloaded it just before.
        (!can_go || with_libraries(|libraries| libraries.contains(&library))).then_some(library)
    }

    /// The loader keeps a library for as long as a thread has a destructor in its name. So `dlopen`
    /// can wait until this thread ends, when no text from `dlerror` is in use.
    fn hold(&self) {
        type Destructor = unsafe extern "C" fn(*mut c_void);
        type AtThreadExit = unsafe extern "C" fn(Destructor, *mut c_void, *const c_void) -> c_int;
        unsafe extern "C" fn reopen(name: *mut c_void) {
            // SAFETY: this is the string that was given up below. With RTLD_NOLOAD nothing is loaded.
            unsafe {
                let name = CString::from_raw(name.cast());
                libc::dlopen(name.as_ptr(), RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
            }
        }
        // Looked up, since glibc 2.17 lacks it.
        let at_thread_exit = with_libraries(|libraries| {
            libraries.iter().find_map(|library| library.symbol(c"__cxa_thread_atexit_impl"))
        });
        let name = self.name.clone().into_raw().cast();
        // SAFETY: that is the function's signature, and `reopen` gets the name once.
        unsafe {
            match at_thread_exit.map(|at| std::mem::transmute::<NonNull<c_void>, AtThreadExit>(at))
            {
                Some(register) => {
                    _ = register(reopen, name, ptr::without_provenance(self.extent.start))
                }
                None => reopen(name),
            }
        }
    }
}
