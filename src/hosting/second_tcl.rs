//! Giving a second libtcl the bindings that it would have had without the preload.
//!
//! tclval works on one host's memory and types. The loader binds another libtcl to the exports all
//! the same, and with it the libraries that were linked against that one.

use super::callers::Known;
use super::host::Host;
use super::loader::{self, Binding, Library};
use super::siblings;
use super::slot::{self, Slot};
use super::symbols::{MARK_OF_A_REAL_TCL, is_real_tcl};
use crate::runtime::stop;
use std::ffi::c_void;
use std::ptr::NonNull;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Unbinds every other libtcl from the exports. Gives the target of the call under way, through
/// `slot` from `caller`, if that belongs to one of them. Otherwise the caller's library becomes known.
pub fn examine(tcl: &Host, slot: &Slot, caller: usize, is_known: bool) -> Option<*mut c_void> {
    /// The loader's generation when there was last no other.
    static ALONE_AS_OF: AtomicU64 = AtomicU64::new(0);
    if is_known && loader::generation() == ALONE_AS_OF.load(Relaxed) {
        return None;
    }
    let host = &tcl.symbols.library;
    loader::with_libraries(caller, |libraries, generation| {
        let strangers: Vec<_> = strangers(Some(host), libraries).collect();
        if let (true, Some(generation)) = (strangers.is_empty(), generation) {
            ALONE_AS_OF.store(generation, Relaxed);
        }
        let calling = libraries.iter().find(|library| library.contains(caller));
        let origin = origin_of(slot, calling, &strangers);
        strangers.iter().for_each(|stranger| stranger.give_back(host));
        let is_ours = |one: &&Library| strangers.iter().all(|stranger| stranger.library != *one);
        // tclval's own calls are for this host too, and may come at any time.
        for library in libraries
            .iter()
            .filter(|&one| Some(one) == calling || one.is_this_one())
            .filter(is_ours)
        {
            Known::add(library, library == host || library.is_this_one());
        }
        origin?.tcl.symbol(slot.name).map(NonNull::as_ptr)
    })
}

/// The same once the host has been unloaded, when every call belongs to another libtcl.
pub fn answer_after_host(slot: &Slot, caller: usize) -> *mut c_void {
    let target = loader::with_libraries(caller, |libraries, _| {
        let strangers: Vec<_> = strangers(None, libraries).collect();
        let calling = libraries.iter().find(|library| library.contains(caller));
        let origin = origin_of(slot, calling, &strangers).or(strangers.first());
        strangers.iter().for_each(|stranger| stranger.give_back("the one that was unloaded"));
        origin?.tcl.symbol(slot.name)
    });
    let name = slot.name.to_string_lossy();
    target.map_or_else(
        || stop(format_args!("{name} was called after Tcl was unloaded")),
        NonNull::as_ptr,
    )
}

/// With no Tcl in the process, and tclval only preloaded: the function that the call through `slot` would
/// have reached. Some libraries have their own copy of a part of Tcl, such as its hash tables.
pub fn answer_from_a_copy(
    libraries: &[Library],
    slot: &Slot,
    caller: usize,
) -> Option<*mut c_void> {
    if !siblings::is_only_preloaded(libraries) {
        return None;
    }
    let calling = libraries.iter().find(|library| library.contains(caller))?;
    let has_it = |one: &&Library| !siblings::is_copy(one) && one.symbol(slot.name).is_some();
    let is_seen = |one: &&Library| one.is_initial() || *one == calling || calling.needs(one);
    let tcl = libraries.iter().filter(is_seen).find(has_it)?;
    Stranger { library: calling, tcl }.give_back("tclval");
    tcl.symbol(slot.name).map(NonNull::as_ptr)
}

/// A library whose calls are meant for `tcl`, which is not the host. It may be `tcl` itself.
struct Stranger<'a> {
    library: &'a Library,
    tcl: &'a Library,
}

fn strangers<'a>(
    host: Option<&'a Library>,
    libraries: &'a [Library],
) -> impl Iterator<Item = Stranger<'a>> {
    // Where the loader shows the host to the other, its calls go there with no preload too.
    let sees_host = move |tcl: &Library| {
        let mut marks = tcl.tcl_bindings().filter(|to| to.name == MARK_OF_A_REAL_TCL);
        host.is_some_and(|host| marks.any(|to| host.contains(to.target())))
    };
    let others = libraries
        .iter()
        .filter(move |&tcl| Some(tcl) != host && is_real_tcl(tcl) && !sees_host(tcl));
    others.flat_map(move |tcl| {
        let is_client = move |one: &Library| {
            one.needs(tcl) && host.is_none_or(|host| !one.needs(host)) && !is_real_tcl(one)
        };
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

impl<'a> Stranger<'a> {
    fn give_back(&self, host: impl std::fmt::Display) {
        let (entries, slots) = ([slot::entries()], slot::by_name());
        let retarget = |binding: Binding<'a>| {
            let is_unbound = binding.is_for_calls && self.library.contains(binding.target());
            let is_ours =
                binding.leads_into(&entries) || is_unbound && slots.contains_key(binding.name);
            self.tcl.symbol(binding.name).filter(|_| is_ours).map(|code| (binding, code.as_ptr()))
        };
        let targets = self.library.tcl_bindings().filter_map(retarget);
        // SAFETY: each target has the name asked for, in a library that this one keeps loaded.
        // The loader's list is held, so no other thread is here.
        if let Err(error) = unsafe { self.library.rebind(targets) } {
            stop(format_args!("cannot keep {} apart from {host}: {error}", self.tcl));
        }
    }
}
