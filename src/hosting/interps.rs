//! Bringing the fast paths to an interpreter: a new one, or one that asks with `tclval::accelerate`.

use super::host::Host;
use super::loader::has_other_threads;
use super::route::{Mandate, Refusal};
use super::status;
use crate::abi::Tcl_Interp;
use crate::hosted::{self, Replacements, attach, host, replacements};

/// The group `Watch`.
pub const WATCHERS: Replacements = replacements![Tcl_CreateInterp => create_interp];

extern "C" fn create_interp() -> *mut Tcl_Interp {
    let tcl = Host::current().expect("a replacement runs only in a host");
    // SAFETY: this needs no set-up, and gives a new interpreter of this thread.
    unsafe {
        let interp = host::Tcl_CreateInterp();
        tcl.probe();
        enter(interp);
        interp
    }
}

/// # Safety
/// `interp` is a live interpreter of the host, on this thread, and the host holds none of its locks.
unsafe fn enter(interp: *mut Tcl_Interp) {
    // SAFETY: the interpreter is live and this thread's, and no lock is held.
    unsafe { hosted::enter(interp) };
    status::report();
}

/// Gives the running host all that a preload would have. It fails only if other threads stand in the
/// way; the status tells of any other hindrance.
///
/// # Safety
/// `interp` is a live interpreter on this thread, of the host if there is one, and runs a command.
pub unsafe fn accelerate(interp: *mut Tcl_Interp) -> Result<(), &'static str> {
    let Some(tcl) = Host::current() else { return Ok(()) };
    if tcl.route.way().is_none() || tcl.route.refusal().is_some() {
        // SAFETY: the host is set up, and holds no lock while a command runs.
        unsafe {
            let is_quiet = !has_other_threads()
                || tcl.has_every_function() && attach::is_only_thread_in_tcl(interp);
            tcl.reach(Mandate::Requested { is_quiet });
        }
    }
    if tcl.route.refusal() == Some(Refusal::OtherThreads) {
        return Err(
            "cannot accelerate this Tcl while other threads may run it; call tclval::accelerate before they start",
        );
    }
    // SAFETY: the interpreter is the host's, and on this thread.
    unsafe { enter(interp) };
    Ok(())
}
