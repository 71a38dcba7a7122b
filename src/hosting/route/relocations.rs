//! The words that the loader fills in for a host's calls to itself, and for its stub tables.
//!
//! Once they lead straight to whoever answers, a function that is left to the host costs it nothing,
//! and a replacement needs no export.

use super::Names;
use crate::hosting::loader::{Binding, Library};
use crate::hosting::{slot, table};
use std::ffi::{CStr, c_void};
use std::ops::Range;
use std::ptr;

pub struct Relocations {
    host: &'static Library,
    /// Those that are tclval's to change, each with the address of the host's own function.
    bindings: Vec<(Binding<'static>, usize)>,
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
        let stays_inside = |binding: &Binding| host.contains(binding.target());
        // The names that tclval takes although the loader has not given them to it.
        let mut claimed: Names = table::replacements().map(|(_, one)| one.function.name).collect();
        for slot in slot::all() {
            _ = if is_requested { claimed.insert(slot.name) } else { claimed.remove(slot.name) };
        }
        claimed.reserve(slot::all().len());
        let mut foreign = Vec::new();
        for binding in host.tcl_bindings() {
            match binding.leads_into(entrances) {
                // A stub table is filled in at once, and shows where a call that is still unbound would go.
                true if !binding.is_for_calls => _ = claimed.insert(binding.name),
                false if !stays_inside(&binding) => foreign.push(binding.name),
                _ => {}
            }
        }
        // A name that another library has taken stays with it.
        foreign.into_iter().for_each(|name| _ = claimed.remove(name));
        let is_ours = |binding: &Binding| {
            binding.leads_into(entrances) || stays_inside(binding) && claimed.contains(binding.name)
        };
        let with_code = |binding: Binding<'static>| {
            Some((binding, host.symbol(binding.name)?.as_ptr().expose_provenance()))
        };
        let mut bindings = Vec::with_capacity(2 * claimed.len());
        bindings.extend(host.tcl_bindings().filter(is_ours).filter_map(with_code));
        // Its memory is used again, since each new page costs a starting process a fault.
        let mut names = claimed;
        names.clear();
        bindings.iter().for_each(|(binding, _)| _ = names.insert(binding.name));
        (!names.is_empty()).then_some(Self { host, bindings, names })
    }

    pub fn reaches(&self, name: &CStr) -> bool {
        self.names.contains(name)
    }

    /// # Safety
    /// As for [`Route::lead`](super::Route::lead).
    pub unsafe fn lead(&self, target_of: impl Fn(&CStr) -> Option<*mut c_void>) {
        let changes = self.bindings.iter().map(|&(binding, hosts)| {
            (binding, target_of(binding.name).unwrap_or(ptr::with_exposed_provenance_mut(hosts)))
        });
        // SAFETY: the targets are fit. If the system refuses, the calls go on through the exports.
        _ = unsafe { self.host.rebind(changes) };
    }
}
