//! Letting a program unload its libtcl, as it must to start Tcl a second time.
//!
//! tclval has one host in its life. Once that is gone, every libtcl runs as it does without tclval.

use super::loader::Library;
use super::slot;
use std::ffi::{CStr, c_void};
use std::mem::transmute;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize};

/// A library's last destructor calls this, as the library is unloaded or the process ends.
const FAREWELL: &CStr = c"__cxa_finalize";

static HOST_IS_GONE: AtomicBool = AtomicBool::new(false);
static IS_EXITING: AtomicBool = AtomicBool::new(false);
/// Where the host's farewell went before: to the C library, or to the tclval of the other ABI.
static NEXT: AtomicUsize = AtomicUsize::new(0);

/// If so, nothing that leads into the host may be followed.
pub fn is_host_gone() -> bool {
    HOST_IS_GONE.load(SeqCst)
}

/// Arranges to learn when `tcl`, which is about to be the host, is unloaded. Gives whether it could.
/// The loader's list is held, and tclval stays loaded.
pub fn watch(tcl: &Library) -> bool {
    extern "C" fn note_exit() {
        IS_EXITING.store(true, Relaxed);
    }
    if NEXT.load(Relaxed) != 0 {
        return true;
    }
    // A call that is still unbound would have the loader write over the word.
    let bindings = || tcl.bindings().filter(|binding| binding.name == FAREWELL);
    let next = bindings().map(|binding| binding.target()).find(|&to| to != 0 && !tcl.contains(to));
    let Some(next) = next else { return false };
    NEXT.store(next, Relaxed);
    // SAFETY: the handler takes no arguments. It runs before the libraries' destructors do.
    unsafe { libc::atexit(note_exit) };
    // SAFETY: `farewell` has the signature, and calls the function that it stands in for.
    let result = unsafe { tcl.rebind(bindings().map(|binding| (binding, farewell as _))) };
    result.inspect_err(|_| NEXT.store(0, Relaxed)).is_ok()
}

unsafe extern "C" fn farewell(library: *mut c_void) {
    // SAFETY: that is where the call was bound to go.
    unsafe { transmute::<usize, unsafe extern "C" fn(*mut c_void)>(NEXT.load(Relaxed))(library) };
    // At exit the host stays in memory, and other threads may still be using it.
    if !IS_EXITING.load(Relaxed) {
        HOST_IS_GONE.store(true, SeqCst);
        slot::unbind_all();
    }
}
