//! The real Tcl that tclval defers to, and so who answers each function.

use super::loader::Library;
use super::route::{Mandate, Route};
use super::siblings::Siblings;
use super::slot::{self, Slot};
use super::symbols::{ATLAS, Symbols};
use super::table::{self, Group, Need, Patches, TRIED};
use crate::abi::{TCL_MAJOR_VERSION, TCL_MINOR_VERSION, TCL_UTF_MAX};
use crate::hosted::{FAST_PATHS, Replacement, host};
use crate::runtime::host::Function;
use crate::runtime::{Lock, pool, stop};
use crate::value::types;
use foldhash::fast::FixedState;
use once_cell::race::{OnceBool, OnceRef};
use std::cell::Cell;
use std::collections::HashMap;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::fmt;
use std::mem::transmute;
use std::ops::Range;
use std::ptr::NonNull;

/// Major, minor and patch level.
pub type Version = [c_int; 3];

/// The host calls this as it sets itself up, once it can make objects. Nobody can call it sooner.
pub const SIGN_OF_LIFE: &CStr = c"Tcl_CreateEncoding";

/// About so many functions are taken on a host that gets every group.
const USUALLY_TAKEN: usize = 200;

static HOST: OnceRef<Host> = OnceRef::new();
/// Held while a host is adopted, and while its route changes.
static CHANGING: Lock<()> = Lock::new(());

/// Why tclval takes nothing at all.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Misfit {
    Version,
    /// An alpha or a beta, whose number is not a patch level.
    Unfinished,
    Characters,
    Lacks(&'static CStr),
    Layouts,
}

/// Why it does not take one group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    Misfit(Misfit),
    Differs,
    Untried,
    SwitchedOff,
    Unreached,
    /// The group cannot do without this function, whose calls do not reach tclval.
    Without(&'static CStr),
    NotSetUp,
}

pub struct Host {
    pub symbols: Symbols,
    /// `None` if it is too old to tell.
    pub version: Option<Version>,
    /// What stands before the last number: `.`, or `a` or `b`.
    stage: char,
    pub route: Route,
    /// The addresses by which the loader leads its calls to this library.
    pub entrances: Vec<Range<usize>>,
    /// The tclval for its ABI, if that is not this one and stands behind this one.
    pub successor: Option<Library>,
    /// Whether the tclval for its ABI is another one in the process, which speaks for itself.
    pub is_a_siblings: bool,
    misfit: Option<Misfit>,
    /// A function that only the replacements need, and that the host does not show.
    lacks: Option<&'static CStr>,
    /// `TCLVAL_FAST_PATHS`, if it is 0 or 1.
    fast_paths: Option<bool>,
    /// The code of the group `Watch`.
    watchers: &'static [Replacement],
    has_expected_layouts: OnceBool,
}

impl Host {
    pub fn current() -> Option<&'static Self> {
        HOST.get()
    }

    /// Describes a Tcl, with calls to it that need no set-up.
    pub fn new(symbols: Symbols, watchers: &'static [Replacement]) -> Self {
        let (version, stage) = version_of(&symbols).unzip();
        let stage = stage.unwrap_or('.');
        let is_our_version = matches!(version, Some([TCL_MAJOR_VERSION, TCL_MINOR_VERSION, _]));
        let is_siblings_version = !is_our_version && matches!(version, Some([8, 6, _] | [9, 0, _]));
        let siblings = Siblings::ahead_of(Some(&symbols.library));
        let is_a_siblings =
            is_siblings_version && (siblings.after.is_some() || !siblings.before.is_empty());
        let mut entrances = vec![slot::entries()];
        entrances.extend(siblings.before.into_iter().filter(|_| is_our_version));
        let fast_paths = std::env::var_os("TCLVAL_FAST_PATHS");
        Self {
            misfit: match (is_our_version, stage) {
                (false, _) => Some(Misfit::Version),
                (true, '.') => misfit_of(&symbols),
                (true, _) => Some(Misfit::Unfinished),
            },
            lacks: first_lacking(&symbols, host::FUNCTIONS),
            successor: siblings.after.filter(|_| is_siblings_version),
            fast_paths: fast_paths.filter(|it| it == "0" || it == "1").map(|it| it == "1"),
            route: Route::new(),
            has_expected_layouts: OnceBool::new(),
            is_a_siblings,
            symbols,
            version,
            stage,
            entrances,
            watchers,
        }
    }

    /// Makes this the host, unless another thread was first. Gives the host.
    pub fn adopt(self, mandate: Mandate) -> &'static Self {
        CHANGING.with(|()| {
            Self::current().unwrap_or_else(|| {
                if pool::was_used() {
                    stop(format_args!(
                        "{self} was loaded after standalone values were made; load it before the first Tcl call"
                    ));
                }
                let this = &*Box::leak(Box::new(self));
                // SAFETY: the lock is held. A host that fits has the runtime's functions, in a pinned library, and
                // no memory has been handed out.
                unsafe {
                    if this.misfit.is_none() {
                        for function in host::all_functions() {
                            this.symbols.find(function.name).inspect(|&code| function.set_code(code));
                        }
                        host::install(this.symbols.library.extent(), &ATLAS);
                    }
                    this.open_route(mandate);
                }
                // Only now, so that no other thread runs the host's code while it changes.
                _ = HOST.set(this);
                slot::unbind_all();
                this
            })
        })
    }

    /// Opens what is not yet open of the route.
    pub fn reach(&'static self, mandate: Mandate) {
        // SAFETY: the lock is held.
        CHANGING.with(|()| unsafe { self.open_route(mandate) });
        slot::unbind_all();
    }

    /// # Safety
    /// `CHANGING` is held.
    unsafe fn open_route(&'static self, mandate: Mandate) {
        // A successor does this for both libraries.
        if self.successor.is_some() {
            return;
        }
        let taken = self
            .functions()
            .filter(|&(group, _, _)| group != Group::Own && self.lists(group).is_ok());
        let mut wanted: Vec<_> = taken.map(|(_, name, _)| name).collect();
        wanted.extend(self.misfit.is_none().then_some(SIGN_OF_LIFE));
        wanted.sort_unstable();
        wanted.dedup();
        // SAFETY: the lock is held, and nothing is wanted of a host that does not fit.
        unsafe {
            self.route.open(&self.symbols, &self.entrances, &wanted, mandate);
            if self.is_probed() {
                self.lead_route();
            }
        }
    }

    /// # Safety
    /// `CHANGING` is held.
    unsafe fn lead_route(&self) {
        let taken = FAST_PATHS.iter().filter(|path| self.takes(Group::FastPath(path)).is_ok());
        taken.for_each(|path| path.enable());
        let mut ours = HashMap::with_capacity_and_hasher(USUALLY_TAKEN, FixedState::default());
        for (_, name, code) in self.functions().filter(|&(group, ..)| self.takes(group).is_ok()) {
            ours.entry(name).or_insert(code);
        }
        let target_of = |name: &CStr| ours.get(name).copied().or_else(|| self.moved_code(name));
        // SAFETY: the targets have the signatures of their names, and are in pinned libraries.
        unsafe { self.route.lead(target_of) };
    }

    /// Has Tcl 9 set itself up, unless it has. Tcl 8.6 sets its allocator up on first use.
    pub fn set_up(&self) {
        type InitSubsystems = unsafe extern "C" fn() -> *const c_char;
        if let Some(code) = self.symbols.find(c"Tcl_InitSubsystems").filter(|_| cfg!(tcl9)) {
            // SAFETY: that is its signature, and any thread may call it at any time.
            unsafe { transmute::<NonNull<c_void>, InitSubsystems>(code)() };
        }
    }

    /// Probes the layouts, which settles who answers what. The host must have set itself up.
    ///
    /// It calls exports as it makes the samples, and answers those itself.
    pub fn probe(&self) {
        thread_local! {
            static IS_PROBING: Cell<bool> = const { Cell::new(false) };
        }
        if self.is_probed() || IS_PROBING.replace(true) {
            return;
        }
        // Not under a lock, since the host may hold any of its own. Threads that race get one answer.
        // SAFETY: no code that makes objects is taken until this is done, and none ran standalone.
        let are_expected = unsafe { types::adopt() };
        self.has_expected_layouts.get_or_init(|| are_expected);
        // SAFETY: the lock is held.
        CHANGING.with(|()| unsafe { self.lead_route() });
        slot::unbind_all();
    }

    /// Whether nothing hangs on the probe any more.
    pub fn is_probed(&self) -> bool {
        self.misfit.is_some() || self.has_expected_layouts.get().is_some()
    }

    pub fn has_every_function(&self) -> bool {
        self.misfit.is_none() && self.lacks.is_none()
    }

    pub fn misfit(&self) -> Option<Misfit> {
        self.misfit.or((self.has_expected_layouts.get() == Some(false)).then_some(Misfit::Layouts))
    }

    /// Whether no group of Tcl's own functions is known to hold on a release this early.
    pub fn is_too_old(&self) -> bool {
        let [.., patch] = self.version.unwrap_or_default();
        let of_tcl = Group::all().filter(|group| !matches!(group, Group::Watch | Group::Own));
        of_tcl.flat_map(patches_of).map(|patches| *patches.start()).all(|first| patch < first)
    }

    /// Whether the table and the environment allow `group` on this release.
    fn lists(&self, group: Group) -> Result<(), Reason> {
        if let Some(misfit) = self.misfit() {
            return Err(Reason::Misfit(misfit));
        }
        let has_replacements = matches!(group, Group::Watch | Group::FastPath(_));
        if let Some(name) = self.lacks.filter(|_| has_replacements) {
            return Err(Reason::Misfit(Misfit::Lacks(name)));
        }
        let [.., patch] = self.version.unwrap_or_default();
        let has = |patch| patches_of(group).iter().any(|patches| patches.contains(&patch));
        let is_near_tried =
            has(patch) || !self.is_too_old() && has(patch.clamp(*TRIED.start(), *TRIED.end()));
        match (has(patch), is_near_tried, self.fast_paths) {
            (false, false, _) => Err(Reason::Differs),
            (.., Some(false)) if group.row().needs.contains(&Need::FastPaths) => {
                Err(Reason::SwitchedOff)
            }
            (true, ..) | (.., Some(true)) => Ok(()),
            _ => Err(Reason::Untried),
        }
    }

    /// Whether tclval answers the calls to `group` that come to it.
    pub fn takes(&self, group: Group) -> Result<(), Reason> {
        self.lists(group)?;
        let needs = group.row().needs;
        if needs.contains(&Need::Preload) {
            self.route.way().ok_or(Reason::Unreached)?;
            let essential = group.fast_path().map_or(&[][..], |path| path.essential);
            if let Some(name) = essential.iter().find(|it| !self.route.reaches(it)) {
                return Err(Reason::Without(name));
            }
        }
        if needs.contains(&Need::Layouts) && !self.is_probed() {
            Err(Reason::NotSetUp)
        } else {
            Ok(())
        }
    }

    /// The group, name and code of each replacement.
    fn replacements(&self) -> impl Iterator<Item = (Group, &'static CStr, *mut c_void)> {
        let all = self.watchers.iter().map(|one| (Group::Watch, one)).chain(table::replacements());
        all.map(|(group, one)| (group, one.function.name, one.code.cast_mut()))
    }

    /// The same of the replacements and then the exports.
    pub fn functions(&self) -> impl Iterator<Item = (Group, &'static CStr, *mut c_void)> {
        self.replacements().chain(slot::all().iter().map(|slot| (slot.group, slot.name, slot.own)))
    }

    /// Where a call to `name` goes for now, which `export` is the slot of if there is one. `None` if
    /// nobody has such a function.
    pub fn target_of(&self, name: &CStr, export: Option<&Slot>) -> Option<*mut c_void> {
        let replacements = self.replacements().filter(|&(_, other, _)| other == name);
        let mut candidates =
            replacements.chain(export.map(|slot| (slot.group, slot.name, slot.own)));
        let ours = candidates.find(|&(group, ..)| self.takes(group).is_ok());
        ours.map(|(.., code)| code).or_else(|| self.others_code(name))
    }

    /// Where a call goes that this library does not answer.
    fn others_code(&self, name: &CStr) -> Option<*mut c_void> {
        self.moved_code(name).or_else(|| self.symbols.find(name).map(NonNull::as_ptr))
    }

    /// The same, if that is not the entry of the host's function.
    fn moved_code(&self, name: &CStr) -> Option<*mut c_void> {
        let successors = self.successor.as_ref().and_then(|successor| successor.symbol(name));
        successors.or_else(|| self.route.displaced(name)).map(NonNull::as_ptr)
    }
}

/// The column of the table that is this library's.
pub fn patches_of(group: Group) -> Patches {
    if cfg!(tcl9) { group.row().tcl9 } else { group.row().tcl86 }
}

fn version_of(tcl: &Symbols) -> Option<(Version, char)> {
    let code = tcl.find(host::Tcl_GetVersion::FUNCTION.name)?;
    let [mut major, mut minor, mut patch, mut release] = [0; 4];
    // SAFETY: this function has the same signature in every Tcl, and needs no set-up.
    unsafe {
        let get_version = transmute::<NonNull<c_void>, host::Tcl_GetVersion::Signature>(code);
        get_version(&mut major, &mut minor, &mut patch, &mut release);
    }
    let stage = match release {
        0 => 'a',
        1 => 'b',
        _ => '.',
    };
    Some(([major, minor, patch], stage))
}

/// `tcl` has tclval's version.
fn misfit_of(tcl: &Symbols) -> Option<Misfit> {
    // With another `TCL_UTF_MAX` characters decode differently, and may have another size.
    // SAFETY: this function needs no set-up, and no build writes more than six bytes.
    let longest = tcl.find(host::Tcl_UniCharToUtf::FUNCTION.name).map(|code| unsafe {
        let encode = transmute::<NonNull<c_void>, host::Tcl_UniCharToUtf::Signature>(code);
        encode(0x1_F600, [0; 8].as_mut_ptr()) as c_int
    });
    if longest.is_some_and(|longest| longest != TCL_UTF_MAX) {
        return Some(Misfit::Characters);
    }
    first_lacking(tcl, crate::runtime::host::FUNCTIONS).map(Misfit::Lacks)
}

fn first_lacking(tcl: &Symbols, functions: &[&Function]) -> Option<&'static CStr> {
    functions.iter().map(|function| function.name).find(|name| tcl.find(name).is_none())
}

impl fmt::Display for Host {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.version {
            Some([major, minor, patch]) => write!(f, "Tcl {major}.{minor}{}{patch}", self.stage),
            None => f.write_str("a Tcl of unknown version"),
        }
    }
}
