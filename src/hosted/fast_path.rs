//! The descriptor of a fast path: all that the rest of the project knows about it.

use super::commands::FastCommand;
use super::{Replacement, Replacements, fresh};
use crate::abi::Tcl_Interp;
use crate::runtime::host::declines;
use std::ffi::CStr;
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{fmt, ptr};

/// Patch levels of one version of Tcl.
pub type Patches = &'static [RangeInclusive<i32>];

/// The last patch level of Tcl 8.6 that somebody has tried.
pub const LAST_86: i32 = 18;
/// The same of Tcl 9.0.
pub const LAST_9: i32 = 4;

/// What tclval's code asks of a host beside its version.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    /// Sample objects have the private layouts that tclval expects.
    Layouts,
    /// The host's calls to itself reach tclval.
    Preload,
    /// `TCLVAL_FAST_PATHS` is not 0.
    FastPaths,
}

/// Code for the common cases of something that the host also does.
///
/// Each is a `static` in its own module, which ends in `..FastPath::usual()`, and a line in
/// `FAST_PATHS`. The status, the docs' tables and the fuzzer follow from that.
pub struct FastPath {
    /// What a Tcl user calls it, such as the command's name.
    pub name: &'static str,
    /// The cases that it answers, for the docs.
    pub takes: &'static str,
    /// The cases that it leaves to the host, for the docs.
    pub leaves: &'static str,
    /// The releases of Tcl 8.6 on which it is exact.
    pub tcl86: Patches,
    /// The same of Tcl 9.0.
    pub tcl9: Patches,
    /// What must hold too.
    pub needs: &'static [Need],
    /// The seeded scripts that compare it with the host, which the fuzzer plays too.
    pub scripts: &'static [&'static str],
    /// The host's functions whose calls it gets.
    pub replaces: Replacements,
    /// Those that it cannot do without. Any other may stay the host's by itself.
    pub essential: &'static [&'static CStr],
    /// The host's command that it stands in front of, from `command!`.
    pub command: Option<&'static FastCommand>,
    /// Runs on a live interpreter of the running thread in which no script has run, at least once.
    pub learn: Option<unsafe fn(*mut Tcl_Interp)>,
    /// Runs on each new interpreter, and on one that calls `tclval::accelerate`. That is live and
    /// of the running thread, and the host holds none of its locks.
    pub enter: unsafe fn(*mut Tcl_Interp),
    /// Why it is not in force on the running thread, although the host is one of its own.
    pub probe: fn() -> Result<(), &'static str>,
    pub(super) is_enabled: AtomicBool,
}

impl FastPath {
    /// It rests on private layouts, so it stays within the releases that have been tried.
    pub const fn usual() -> Self {
        Self {
            name: "",
            takes: "",
            leaves: "",
            tcl86: &[6..=LAST_86],
            tcl9: &[1..=LAST_9],
            needs: &[Need::Layouts, Need::Preload, Need::FastPaths],
            scripts: &[],
            replaces: Replacements::NONE,
            essential: &[],
            command: None,
            learn: None,
            enter: |_| {},
            probe: || Ok(()),
            is_enabled: AtomicBool::new(false),
        }
    }

    /// Says that it is right for the host. This comes before any of its code runs.
    pub fn enable(&self) {
        // A swap, since helgrind takes a plain store for a race with the loads.
        self.is_enabled.swap(true, Relaxed);
    }

    /// Whether it is right for the host.
    pub fn is_enabled(&self) -> bool {
        self.is_enabled.load(Relaxed)
    }

    pub(super) fn needs_fresh_interp(&self) -> bool {
        self.command.is_some() || self.learn.is_some()
    }

    /// Its own, and those that it shares with others.
    pub fn replacements(&self) -> impl Iterator<Item = &'static Replacement> + use<> {
        let shared = if self.needs_fresh_interp() { fresh::WATCHERS.list } else { &[] };
        self.replaces.list.iter().chain(shared)
    }

    /// Why it is not in force on the running thread, although it is enabled.
    pub fn finding(&self) -> Result<(), &'static str> {
        if self.needs_fresh_interp() && !fresh::has_been_seen() {
            Err("there is no interpreter yet")
        } else if self.command.is_some_and(|command| !command.is_learnt()) {
            Err("this Tcl has another command by that name")
        } else {
            (self.probe)()
        }
    }

    /// Every call that a command's fast path leaves to the host passes here. The reason is a few
    /// words for a Tcl user, such as `-command`.
    #[inline]
    pub fn declines(&self, reason: &'static str) {
        declines::note(self.name, reason);
    }
}

impl PartialEq for FastPath {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }
}

impl fmt::Debug for FastPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
