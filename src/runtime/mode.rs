//! Deciding, on first use, whether tclval stands alone, works inside a libtcl or steps aside.

use super::host::{self, Host};
pub use super::loader::Library;
use super::{loader, pool, stop};
use crate::abi::{TCL_MAJOR_VERSION, TCL_MINOR_VERSION};
use std::ffi::{CStr, c_int, c_void};
use std::fmt;
use std::io::Write;
use std::ops::Range;
use std::ptr::NonNull;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Every libtcl since 7.5 defines this, and tclval never will.
const MARK_OF_A_REAL_TCL: &CStr = c"Tcl_CreateChannel";

/// A real libtcl in the process.
pub struct RealTcl {
    pub library: Library,
    /// Its functions, if it is a Tcl 8.6. Under any other, or an unusual build, tclval steps aside.
    pub host: Option<Host>,
    /// Major, minor and patch level, unless it is too old to tell.
    version: Option<[c_int; 3]>,
}

static REAL_TCL: OnceLock<RealTcl> = OnceLock::new();
/// The loader's count of loads when tclval last found no libtcl to work with; 0 before first use.
static STANDALONE_AS_OF: AtomicU64 = AtomicU64::new(0);

/// Gives the libtcl that tclval defers to, or `None` if it stands alone.
///
/// Any libtcl that is there at first use counts. One that arrives later counts only if its calls
/// are bound to `entries`, tclval's exports; `on_arrival` must then undo what was decided so far.
pub fn settle(entries: Range<usize>, on_arrival: fn()) -> Option<&'static RealTcl> {
    let tcl = REAL_TCL.get().or_else(|| look_for_tcl(&entries, on_arrival))?;
    // By every caller, since the thread that found it may not have got so far.
    tcl.host.iter().for_each(host::install);
    Some(tcl)
}

fn look_for_tcl(entries: &Range<usize>, on_arrival: fn()) -> Option<&'static RealTcl> {
    let (loads, last_look) = (loader::loads_so_far(), STANDALONE_AS_OF.load(Relaxed));
    if loads == last_look {
        return None;
    }
    let counts = |library: &Library| last_look == 0 || library.refers_to(entries);
    let Some(library) = Library::defining(MARK_OF_A_REAL_TCL, counts) else {
        if STANDALONE_AS_OF.swap(loads, Relaxed) == 0 {
            announce(format_args!("standalone, no Tcl in the process"));
        }
        return None;
    };
    let tcl = RealTcl::new(library);
    if pool::was_used() {
        stop(format_args!(
            "{tcl} was loaded after standalone values were made; load it before the first Tcl call"
        ));
    }
    let is_first = REAL_TCL.set(tcl).is_ok();
    let tcl = REAL_TCL.get()?;
    if is_first {
        on_arrival();
        let role = if tcl.host.is_some() { "hosted by" } else { "stepping aside for" };
        announce(format_args!("{role} {tcl}"));
    }
    Some(tcl)
}

fn announce(mode: fmt::Arguments) {
    if std::env::var_os("TCLVAL_VERBOSE").is_some_and(|value| !value.is_empty() && value != "0") {
        let _ = std::io::stderr().write_all(format!("tclval: {mode}\n").as_bytes());
    }
}

impl RealTcl {
    fn new(library: Library) -> Self {
        type GetVersion = unsafe extern "C" fn(*mut c_int, *mut c_int, *mut c_int, *mut c_int);
        let version = library.symbol(c"Tcl_GetVersion").map(|address| {
            let [mut major, mut minor, mut patch, mut release] = [0; 4];
            // SAFETY: this function has the same signature in every Tcl, and needs no set-up.
            unsafe {
                let get_version = std::mem::transmute::<NonNull<c_void>, GetVersion>(address);
                get_version(&mut major, &mut minor, &mut patch, &mut release);
            }
            [major, minor, patch]
        });
        let compatible = matches!(version, Some([TCL_MAJOR_VERSION, TCL_MINOR_VERSION, _]));
        // SAFETY: the library says that it is a Tcl 8.6.
        let host = if compatible { unsafe { Host::of(&library) } } else { None };
        Self { library, host: host.filter(Host::has_default_characters), version }
    }
}

impl fmt::Display for RealTcl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.version {
            Some([major, minor, patch]) => write!(f, "Tcl {major}.{minor}.{patch}"),
            None => f.write_str("a Tcl of unknown version"),
        }
    }
}
