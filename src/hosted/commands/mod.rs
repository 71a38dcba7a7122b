//! Fast paths in front of some of the host's commands.
//!
//! Each answers a plain case, and leaves the arguments with the types that the host would. It may
//! decline at any point, having done only what the host then does anyway; so every error is the
//! host's. Only the procedure of a command changes, so renaming, hiding and tracing work as ever.

mod command;
mod edited;
mod format;
mod join;
mod lsearch;
mod lsort;
mod options;
mod plain_text;
mod regsub;
mod scan;
mod split;
mod string_map;

pub use command::Command;

use crate::abi::Tcl_Interp;
use crate::hosted::{Replacement, host, replacements};
use crate::value::Owned;
use command::{Call, Failed, commands};
use std::ffi::c_int;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

// `hosting/replacements.rs` gives each its group.
commands! {
    FORMAT: c"::format" => format::run,
    JOIN: c"::join" => join::run,
    LSEARCH: c"::lsearch" => lsearch::run,
    LSORT: c"::lsort" => lsort::run,
    REGSUB: c"::regsub" => regsub::run,
    SCAN: c"::scan" => scan::run,
    SPLIT: c"::split" => split::run,
    STRING_MAP: c"::tcl::string::map" => string_map::run,
}

// Tcl_CreateInterp calls this once it has made the built-in commands, and before any script runs.
pub const REPLACEMENTS: &[Replacement] = replacements![TclInterpInit => start_interp];

/// Whether the commands have seen a fresh interpreter.
static ARE_LEARNT: AtomicBool = AtomicBool::new(false);

/// Gives each [enabled](Command::enable) command its fast path in `interp`, which may have done any
/// work. A command that was renamed or replaced is left alone, so a second call changes nothing.
///
/// # Safety
/// `interp` is a live interpreter of the running thread.
pub unsafe fn install(interp: *mut Tcl_Interp) {
    if !ARE_LEARNT.load(Acquire) {
        // SAFETY: Tcl is set up, as it has made `interp`. No script runs in the new interpreter.
        unsafe {
            let fresh = host::Tcl_CreateInterp();
            learn(fresh);
            host::Tcl_DeleteInterp(fresh);
        }
    }
    // SAFETY: `interp` is live, and this thread's.
    ALL.iter().for_each(|command| unsafe { command.install(interp) });
}

/// # Safety
/// `fresh` is a live interpreter of the running thread, in which no script has run.
unsafe fn learn(fresh: *mut Tcl_Interp) {
    // SAFETY: with no script run, each name still has the host's own command.
    ALL.iter().for_each(|command| unsafe { command.learn(fresh) });
    // SAFETY: the same holds for each command's compiler.
    unsafe { crate::hosted::source::learn(fresh) };
    // A swap, since helgrind takes a plain store for a race with the loads.
    ARE_LEARNT.swap(true, Release);
}

/// `TclInterpInit`.
///
/// # Safety
/// As for the host's.
unsafe extern "C" fn start_interp(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the running thread is making this interpreter, which has yet to run a script.
    unsafe {
        if !ARE_LEARNT.load(Acquire) {
            learn(interp);
        }
        install(interp);
        host::TclInterpInit(interp)
    }
}

pub fn finding() -> Result<(), &'static str> {
    match (ARE_LEARNT.load(Acquire), ALL.iter().all(|command| command.is_learnt())) {
        (false, _) => Err("there is no interpreter yet"),
        (true, false) => Err("this Tcl has other commands than the usual ones"),
        (true, true) => Ok(()),
    }
}

/// A new integer, of the host's type.
fn integer(value: i64) -> Owned {
    // SAFETY: the host gives a new object.
    unsafe { Owned::from_ptr(host::Tcl_NewWideIntObj(value)) }
}
