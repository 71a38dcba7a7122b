//! Bringing the fast paths to an interpreter. Some must first see one in which no script has run,
//! since a script can put any command under another name.

use super::{FAST_PATHS, FastPath, Replacements, host, replacements};
use crate::abi::Tcl_Interp;
use std::ffi::c_int;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

// Tcl_CreateInterp calls this once it has made the built-in commands, and before any script runs.
pub const WATCHERS: Replacements = replacements![TclInterpInit => start_interp];

static HAS_BEEN_SEEN: AtomicBool = AtomicBool::new(false);

pub fn has_been_seen() -> bool {
    HAS_BEEN_SEEN.load(Acquire)
}

fn enabled() -> impl Iterator<Item = &'static FastPath> {
    FAST_PATHS.iter().copied().filter(|path| path.is_enabled())
}

/// Gives `interp`, which may have done any work, each enabled fast path. A second call changes nothing.
///
/// # Safety
/// `interp` is a live interpreter of the running thread, and the host holds none of its locks.
pub unsafe fn enter(interp: *mut Tcl_Interp) {
    if !has_been_seen() && enabled().any(FastPath::needs_fresh_interp) {
        // SAFETY: Tcl is set up, as it has made `interp`. No script runs in the new interpreter.
        unsafe {
            let fresh = host::Tcl_CreateInterp();
            learn(fresh);
            host::Tcl_DeleteInterp(fresh);
        }
    }
    // SAFETY: `enter` asks for just what this function does.
    enabled().for_each(|path| unsafe { (path.enter)(interp) });
    // SAFETY: `interp` is live, and this thread's.
    unsafe { install_commands(interp) };
}

/// # Safety
/// `fresh` is a live interpreter of the running thread, in which no script has run.
unsafe fn learn(fresh: *mut Tcl_Interp) {
    for path in enabled() {
        // SAFETY: with no script run, each name still has the host's own command.
        unsafe {
            path.command.inspect(|command| command.learn(fresh));
            path.learn.inspect(|learn| learn(fresh));
        }
    }
    // A swap, since helgrind takes a plain store for a race with the loads.
    HAS_BEEN_SEEN.swap(true, Release);
}

/// # Safety
/// `interp` is a live interpreter of the running thread.
unsafe fn install_commands(interp: *mut Tcl_Interp) {
    // SAFETY: `interp` is live, and this thread's.
    enabled()
        .filter_map(|path| path.command)
        .for_each(|command| unsafe { command.install(interp) });
}

/// `TclInterpInit`.
///
/// # Safety
/// As for the host's.
unsafe extern "C" fn start_interp(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the running thread is making this interpreter, which has yet to run a script.
    unsafe {
        if !has_been_seen() {
            learn(interp);
        }
        install_commands(interp);
        host::TclInterpInit(interp)
    }
}
