//! Giving a second libtcl the bindings that it would have had without the preload.
//!
//! tclval works on one host's memory and types. The loader binds another libtcl to the exports all
//! the same, and with it the libraries that were linked against that one.

use super::slot::{self, Slot};
use crate::dispatch::description::Description;
use crate::dispatch::loader::{self, Binding, Library};
use crate::dispatch::mode::{MARK_OF_A_REAL_TCL, is_real_tcl};
use crate::runtime::stop;
use std::ffi::c_void;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Unbinds every other libtcl from the exports. Gives the target of the call under way, through
/// `slot` from `caller`, if that belongs to one of them.
pub fn divert(host: &Description, slot: &Slot, caller: usize) -> Option<*mut c_void> {
    /// The loader's count of loads when there was last no other.
    static ALONE_AS_OF: AtomicU64 = AtomicU64::new(0);
    let loads = loader::loads_so_far();
    if loads == ALONE_AS_OF.load(Relaxed) {
        return None;
    }
    loader::with_libraries(|libraries| {
        let strangers: Vec<_> = strangers(&host.library, libraries).collect();
        if strangers.is_empty() {
            ALONE_AS_OF.store(loads, Relaxed);
            return None;
        }
        let calling = libraries.iter().find(|library| library.contains(caller));
        let origin = origin_of(slot, calling, &strangers);
        for stranger in &strangers {
            stranger.give_back(&host.library);
        }
        origin?.tcl.symbol(slot.name).map(NonNull::as_ptr)
    })
}

/// A library whose calls are meant for `tcl`, which is not the host. It may be `tcl` itself.
struct Stranger<'a> {
    library: &'a Library,
    tcl: &'a Library,
}

fn strangers<'a>(
    host: &'a Library,
    libraries: &'a [Library],
) -> impl Iterator<Item = Stranger<'a>> {
    // Where the loader shows the host to the other, its calls go there with no preload too.
    let sees_host = |tcl: &Library| {
        tcl.tcl_bindings().any(|to| to.name == MARK_OF_A_REAL_TCL && host.contains(to.target()))
    };
    let others =
        libraries.iter().filter(move |&tcl| tcl != host && is_real_tcl(tcl) && !sees_host(tcl));
    others.flat_map(move |tcl| {
        let is_client =
            move |one: &Library| one.needs(tcl) && !one.needs(host) && !is_real_tcl(one);
        let served = libraries.iter().filter(move |&one| one == tcl || is_client(one));
        served.map(move |library| Stranger { library, tcl })
    })
}

/// The stranger that made the call through `slot` which returns to `calling`.
fn origin_of<'a>(
    slot: &Slot,
    calling: Option<&Library>,
    strangers: &'a [Stranger<'a>],
) -> Option<&'a Stranger<'a>> {
    let entries = [slot::entries()];
    let names_it = |library: &Library| library.tcl_bindings().any(|to| to.name == slot.name);
    let has_bound_it = |library: &Library| {
        library
            .tcl_bindings()
            .any(|to| to.is_for_calls && to.name == slot.name && to.leads_into(&entries))
    };
    strangers.iter().find(|stranger| Some(stranger.library) == calling).or_else(|| {
        // A tail call returns to a library that may know nothing of the function.
        let may_be_tail_call = !calling.is_some_and(names_it);
        strangers.iter().find(|stranger| may_be_tail_call && has_bound_it(stranger.library))
    })
}

impl Stranger<'_> {
    fn give_back(&self, host: &Library) {
        let (entries, slots) = ([slot::entries()], slot::by_name());
        let retarget = |binding: &Binding| {
            let is_unbound = binding.is_for_calls && self.library.contains(binding.target());
            let is_ours =
                binding.leads_into(&entries) || is_unbound && slots.contains_key(binding.name);
            self.tcl.symbol(binding.name).filter(|_| is_ours).map(NonNull::as_ptr)
        };
        // SAFETY: each target has the name asked for, in a library that this one keeps loaded.
        if let Err(error) = unsafe { self.library.rebind(retarget) } {
            stop(format_args!("cannot keep {} apart from {host}: {error}", self.tcl));
        }
    }
}
