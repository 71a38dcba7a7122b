//! What tclval knows of the libtcl that it defers to, and so what it takes there.

use super::table::{Group, Need};
use crate::abi::{TCL_MAJOR_VERSION, TCL_MINOR_VERSION};
use crate::dispatch::loader::Library;
use crate::dispatch::siblings::Siblings;
use crate::hosted::host;
use crate::runtime::announce;
use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::fmt;
use std::ops::Range;
use std::ptr::NonNull;
use std::sync::OnceLock;

/// Major, minor and patch level.
pub type Version = [c_int; 3];

/// Learns the host's types from sample objects, and gives whether their layouts are as expected. It
/// must run before any object is made.
pub type Probe = unsafe fn() -> bool;

/// A real libtcl in the process.
pub struct Description {
    pub library: Library,
    /// `None` if it is too old to tell.
    pub version: Option<Version>,
    /// Its functions, if it has tclval's ABI.
    pub has_functions: bool,
    /// The addresses by which its calls reach this library.
    pub entrances: Vec<Range<usize>>,
    /// The tclval for its ABI, if that is not this one and stands behind this one.
    pub successor: Option<Library>,
    /// Whether its calls to itself reach this library.
    pub is_preloaded: bool,
    fast_paths_are_wanted: bool,
    probe: Probe,
    has_expected_layouts: OnceLock<bool>,
}

impl Description {
    /// `entries` are this library's exports.
    pub fn of(library: Library, entries: Range<usize>, probe: Probe) -> Self {
        let version = version_of(&library);
        let is_our_version = matches!(version, Some([TCL_MAJOR_VERSION, TCL_MINOR_VERSION, _]));
        let is_siblings_version = !is_our_version && matches!(version, Some([8, 6, _] | [9, 0, _]));
        let siblings = Siblings::ahead_of(Some(&library));
        let mut entrances = vec![entries];
        if is_our_version {
            entrances.extend(siblings.before);
        }
        // SAFETY: the library says that it has the version whose signatures these are.
        let has_functions = is_our_version
            && unsafe {
                host::FUNCTIONS.iter().chain(crate::runtime::host::FUNCTIONS).all(|function| {
                    library.symbol(function.name).map(|code| function.set_code(code)).is_some()
                }) && host::Tcl_UniCharToUtf(0x1_F600, [0; 8].as_mut_ptr()) as c_int
                    == crate::abi::TCL_UTF_MAX
            };
        Self {
            has_functions,
            successor: siblings.after.filter(|_| is_siblings_version),
            is_preloaded: library.refers_to(&entrances),
            fast_paths_are_wanted: std::env::var_os("TCLVAL_FAST_PATHS").is_none_or(|on| on != "0"),
            has_expected_layouts: OnceLock::new(),
            library,
            version,
            entrances,
            probe,
        }
    }

    /// Whether tclval takes `group`, or `None` if that hangs on a probe that has yet to be made.
    pub fn takes(&self, group: Group) -> Option<bool> {
        let needs_layouts = group.row().needs.contains(&Need::Layouts);
        match self.allows(group) {
            true if needs_layouts => self.has_expected_layouts.get().copied(),
            is_allowed => Some(is_allowed),
        }
    }

    /// Probes the layouts, unless that is under way: the host calls exports as it makes the samples,
    /// and must answer those itself.
    pub fn probe(&self) {
        thread_local! {
            static IS_PROBING: Cell<bool> = const { Cell::new(false) };
        }
        if self.is_probed() || IS_PROBING.replace(true) {
            return;
        }
        // Not under the cell's lock, since the host may hold any of its own.
        // SAFETY: no code that makes objects is taken until this is done, and none ran standalone.
        let are_expected = self.has_functions && unsafe { (self.probe)() };
        if self.has_expected_layouts.set(are_expected).is_ok() && !are_expected {
            announce(format_args!("stepping aside for {self}, whose objects have unknown layouts"));
        }
    }

    pub fn is_probed(&self) -> bool {
        self.has_expected_layouts.get().is_some()
    }

    /// Whether the row of `group` holds, as far as can be told without a probe.
    fn allows(&self, group: Group) -> bool {
        let row = group.row();
        let holds = |need: &Need| match need {
            Need::Layouts => true,
            Need::Preload => self.is_preloaded,
            Need::FastPaths => self.fast_paths_are_wanted,
        };
        let is_listed = self.version.is_some_and(|[_, _, patch]| {
            patches_of(group).iter().any(|patches| patches.contains(&patch))
        });
        self.has_functions && is_listed && row.needs.iter().all(holds)
    }

    /// Says what tclval does with this host, and what it leaves there that it takes elsewhere.
    pub fn announce(&self) {
        let of_tcl = |group: &Group| *group != Group::Own && !patches_of(*group).is_empty();
        let (taken, left): (Vec<_>, Vec<_>) =
            Group::ALL.iter().copied().filter(of_tcl).partition(|&group| self.allows(group));
        // The plain lists are a part of what newer hosts get whole.
        let left = left.iter().filter(|&&group| group != Group::PlainLists);
        let left = left.map(|group| group.row().title).collect::<Vec<_>>().join(", ");
        match (taken.is_empty(), left.is_empty()) {
            (true, _) => announce(format_args!("stepping aside for {self}")),
            (false, true) => announce(format_args!("hosted by {self}")),
            (false, false) => announce(format_args!("hosted by {self}, which keeps {left}")),
        }
    }
}

/// The column of the table that is this library's.
fn patches_of(group: Group) -> super::table::Patches {
    if TCL_MAJOR_VERSION == 8 { group.row().tcl86 } else { group.row().tcl9 }
}

fn version_of(library: &Library) -> Option<Version> {
    type GetVersion = unsafe extern "C" fn(*mut c_int, *mut c_int, *mut c_int, *mut c_int);
    let address = library.symbol(c"Tcl_GetVersion")?;
    let [mut major, mut minor, mut patch, mut release] = [0; 4];
    // SAFETY: this function has the same signature in every Tcl, and needs no set-up.
    unsafe {
        let get_version = std::mem::transmute::<NonNull<c_void>, GetVersion>(address);
        get_version(&mut major, &mut minor, &mut patch, &mut release);
    }
    Some([major, minor, patch])
}

impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.version {
            Some([major, minor, patch]) => write!(f, "Tcl {major}.{minor}.{patch}"),
            None => f.write_str("a Tcl of unknown version"),
        }
    }
}
