//! Deciding, on first use, whether tclval stands alone or defers to a libtcl.

use super::description::{Description, Probe};
use super::loader::{self, Library};
use super::siblings::Siblings;
use crate::runtime::{announce, host, pool, stop};
use std::ffi::CStr;
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Every libtcl since 7.5 defines this, and tclval never will.
pub const MARK_OF_A_REAL_TCL: &CStr = c"Tcl_CreateChannel";

static REAL_TCL: OnceLock<Description> = OnceLock::new();
/// The loader's count of loads when tclval last found no libtcl to work with; 0 before first use.
static STANDALONE_AS_OF: AtomicU64 = AtomicU64::new(0);

/// What the layers above tell this one.
pub struct Exports {
    /// Where they are.
    pub entries: Range<usize>,
    /// Undoes what was decided about them, when a libtcl arrives.
    pub unbind: fn(),
    pub probe: Probe,
}

/// The libtcl that tclval defers to, if one was found.
pub fn real_tcl() -> Option<&'static Description> {
    REAL_TCL.get()
}

/// Gives the libtcl that tclval defers to, or `None` if it stands alone.
///
/// The first libtcl that is there at first use counts. One that arrives later counts only if its
/// calls are bound to the exports.
pub fn settle(exports: &Exports) -> Option<&'static Description> {
    let tcl = real_tcl().or_else(|| look_for_tcl(exports))?;
    // By every caller, since the thread that found it may not have got so far.
    if tcl.has_functions {
        // SAFETY: the description has found the functions, and the pool is unused.
        unsafe { host::install(tcl.library.extent()) };
    }
    Some(tcl)
}

pub fn is_real_tcl(library: &Library) -> bool {
    library.symbol(MARK_OF_A_REAL_TCL).is_some()
}

fn look_for_tcl(exports: &Exports) -> Option<&'static Description> {
    let (loads, last_look) = (loader::loads_so_far(), STANDALONE_AS_OF.load(Relaxed));
    if loads == last_look {
        return None;
    }
    let mut entrances = Siblings::ahead_of(None).before;
    entrances.push(exports.entries.clone());
    let counts = |one: &&Library| is_real_tcl(one) && (last_look == 0 || one.refers_to(&entrances));
    let Some(library) = Library::pin(|libraries| libraries.iter().find(counts)) else {
        if STANDALONE_AS_OF.swap(loads, Relaxed) == 0 {
            announce(format_args!("standalone, no Tcl in the process"));
        }
        // Another thread may have found one, and bound its calls past the exports.
        return real_tcl();
    };
    let tcl = Description::of(library, exports.entries.clone(), exports.probe);
    if real_tcl().is_none() && pool::was_used() {
        stop(format_args!(
            "{tcl} was loaded after standalone values were made; load it before the first Tcl call"
        ));
    }
    let is_first = REAL_TCL.set(tcl).is_ok();
    let tcl = real_tcl()?;
    if is_first {
        (exports.unbind)();
        // A successor speaks for itself.
        if tcl.successor.is_none() {
            tcl.announce();
        }
    }
    Some(tcl)
}
