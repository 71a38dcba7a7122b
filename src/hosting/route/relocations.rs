//! The words that the loader fills in for a host's calls to itself, and for its stub tables.
//!
//! Once they lead straight to whoever answers, a function that is left to the host costs it nothing,
//! and a replacement needs no export.

use super::Names;
use crate::hosting::loader::{Binding, Library};
use crate::hosting::{slot, table};
use std::ffi::{CStr, c_void};
use std::ops::Range;

pub struct Relocations {
    host: &'static Library,
    /// Those that are tclval's to change.
    bindings: Vec<Binding<'static>>,
    names: Names,
}

impl Relocations {
    /// `None` if there are none for tclval. Unless `is_requested`, the loader must have bound some
    /// to `entrances`.
    pub fn find(
        host: &'static Library,
        entrances: &[Range<usize>],
        is_requested: bool,
    ) -> Option<Self> {
        if !is_requested && !host.refers_to(entrances) {
            return None;
        }
        let slots = slot::by_name();
        let stays_inside = |binding: &Binding| host.contains(binding.target());
        // The names that tclval takes although the loader has not given them to it.
        let mut claimed: Names = table::replacements().map(|(_, one)| one.function.name).collect();
        match is_requested {
            true => claimed.extend(slots.keys()),
            false => claimed.retain(|name| !slots.contains_key(name)),
        }
        // A stub table is filled in at once, and shows where a call that is still unbound would go.
        let mut bindings: Vec<_> = host.tcl_bindings().collect();
        let in_tables = bindings.iter().filter(|binding| !binding.is_for_calls);
        claimed.extend(in_tables.filter(|it| it.leads_into(entrances)).map(|it| it.name));
        // A name that another library has taken stays with it.
        for binding in bindings.iter().filter(|it| !stays_inside(it) && !it.leads_into(entrances)) {
            claimed.remove(binding.name);
        }
        let is_ours = |binding: &Binding| {
            (binding.leads_into(entrances)
                || stays_inside(binding) && claimed.contains(binding.name))
                && host.symbol(binding.name).is_some()
        };
        bindings.retain(is_ours);
        let names: Names = bindings.iter().map(|binding| binding.name).collect();
        (!names.is_empty()).then_some(Self { host, bindings, names })
    }

    pub fn reaches(&self, name: &CStr) -> bool {
        self.names.contains(name)
    }

    /// # Safety
    /// As for [`Route::lead`](super::Route::lead).
    pub unsafe fn lead(&self, target_of: impl Fn(&CStr) -> Option<*mut c_void>) {
        let changes = self.bindings.iter().filter_map(|it| Some((*it, target_of(it.name)?)));
        // SAFETY: the targets are fit. If the system refuses, the calls go on through the exports.
        _ = unsafe { self.host.rebind(changes) };
    }
}
