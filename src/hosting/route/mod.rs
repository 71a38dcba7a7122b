//! How a host's calls to its own functions reach tclval: through its relocations, or through the
//! functions' entries.
//!
//! Either way a function has a word that its calls jump through, and nothing else knows which way.

mod entries;
mod relocations;

pub use entries::{Refusal, with_callees};

use super::symbols::Symbols;
use super::{slot, stub_table};
use crate::runtime::Lock;
use entries::{Entries, Obstacle};
use foldhash::fast::FixedState;
use once_cell::race::OnceBox;
use relocations::Relocations;
use std::collections::HashSet;
use std::ffi::{CStr, c_void};
use std::ops::Range;
use std::ptr::NonNull;

type Names = HashSet<&'static CStr, FixedState>;

/// What tclval has been asked to do, and so how far it goes.
///
/// `is_quiet` says that no other thread can be in the host's code.
#[derive(Clone, Copy)]
pub enum Mandate {
    /// To answer the calls that the loader has bound to it.
    Linked,
    /// To stand in front of the host, where the loader has put it.
    Preloaded { is_quiet: bool },
    /// The same, where the loader has not.
    Requested { is_quiet: bool },
}

/// The ways in that are open. They never close.
pub struct Route {
    relocations: OnceBox<Relocations>,
    entries: OnceBox<Entries>,
    /// Why the entries are not open, though the host calls for that.
    refusal: Lock<Option<Refusal>>,
}

impl Route {
    pub const fn new() -> Self {
        Self { relocations: OnceBox::new(), entries: OnceBox::new(), refusal: Lock::new(None) }
    }

    /// Opens the ways that `mandate` allows. Entries are opened only for the functions in `wanted`.
    /// `entrances` are the addresses by which the loader leads calls to this library.
    ///
    /// # Safety
    /// No other thread is opening or leading. Where `wanted` is not empty, the host has tclval's ABI.
    pub unsafe fn open(
        &self,
        host: &'static Symbols,
        entrances: &[Range<usize>],
        wanted: &[&'static CStr],
        mandate: Mandate,
    ) {
        let is_requested = matches!(mandate, Mandate::Requested { .. });
        if self.relocations.get().is_none()
            && let Some(relocations) = Relocations::find(&host.library, entrances, is_requested)
        {
            _ = self.relocations.set(Box::new(relocations));
        }
        let (Mandate::Preloaded { is_quiet } | Mandate::Requested { is_quiet }) = mandate else {
            return;
        };
        let is_reached = |name: &CStr| self.relocations.get().is_some_and(|it| it.reaches(name));
        let mut direct: Vec<_> = wanted.iter().copied().filter(|name| !is_reached(name)).collect();
        if !direct.is_empty() {
            let bound: Names = host.library.tcl_bindings().map(|binding| binding.name).collect();
            direct.retain(|name| !bound.contains(name));
        }
        // Whatever is in a stub table has a relocation there, unless the host binds it directly.
        let is_in_stubs =
            |name: &CStr| stub_table::names().flatten().any(|it| it.as_bytes() == name.to_bytes());
        if self.entries.get().is_some() || !direct.iter().any(|name| is_in_stubs(name)) {
            return;
        }
        // Until they are led elsewhere, calls go where a relocation would have taken them.
        let exports = slot::by_name();
        let first_target = |name: &CStr| exports.get(name).map(|slot| slot.entry());
        // SAFETY: the host has tclval's ABI, so an export can stand in for the function of its name.
        let opened = unsafe { Entries::open(host, &direct, first_target, is_quiet, &self.entries) };
        self.refusal.with(|refusal| *refusal = opened.err());
    }

    /// Points each function's word at what `target_of` gives for its name. Where that is nothing, a
    /// relocation is pointed at the host's function.
    ///
    /// # Safety
    /// No other thread is opening or leading. Each target can stand in for the function, for good.
    pub unsafe fn lead(&self, target_of: impl Fn(&CStr) -> Option<*mut c_void>) {
        // SAFETY: the targets are fit, and the pages are this thread's to unseal.
        unsafe {
            self.relocations.get().inspect(|relocations| relocations.lead(&target_of));
            self.entries.get().inspect(|entries| entries.lead(&target_of));
        }
    }

    /// The way in as a word for users, or `None` if there is none.
    pub fn way(&self) -> Option<&'static str> {
        match (self.relocations.get(), self.entries.get()) {
            (None, None) => None,
            (Some(_), None) => Some("relocations"),
            (None, Some(_)) => Some("entries"),
            (Some(_), Some(_)) => Some("relocations and entries"),
        }
    }

    pub fn refusal(&self) -> Option<Refusal> {
        self.refusal.with(|refusal| *refusal)
    }

    /// Whether the host's calls to `name` come this way.
    pub fn reaches(&self, name: &CStr) -> bool {
        self.relocations.get().is_some_and(|relocations| relocations.reaches(name))
            || self.displaced(name).is_some()
    }

    /// The host's own code for a function whose entry now leads to tclval.
    pub fn displaced(&self, name: &CStr) -> Option<NonNull<c_void>> {
        self.entries.get()?.displaced(name)
    }

    /// The functions whose entries were left alone, and why.
    pub fn obstacles(&self) -> &[(&'static CStr, Obstacle)] {
        self.entries.get().map_or(&[], Entries::obstacles)
    }
}
