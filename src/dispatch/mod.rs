//! Deciding who answers each export: tclval or a real libtcl.
//!
//! An exported symbol is two instructions that jump through a [`Slot`]. At first every slot leads to
//! a stub that settles the mode, binds the slot and goes on to the target. A jump leaves registers
//! and stack as the caller set them, so it can hand over variadic calls, and calls meant for a Tcl
//! whose signatures differ from ours.

mod callers;
mod description;
mod host_calls;
mod jump;
mod loader;
mod mode;
mod replacements;
mod second_tcl;
mod siblings;
mod slot;
pub mod table;

pub(crate) use jump::jump_through_slot;
pub(crate) use slot::{Slot, exports, symbols};
pub use table::Group;

use crate::runtime::stop;
use crate::value::types;
use description::Description;
use loader::Library;
use mode::Exports;
use std::cell::Cell;
use std::ffi::{CStr, c_int, c_void};
use std::ptr::NonNull;
use std::sync::OnceLock;

/// Decides where a call through `slot` goes, and as a rule sends later calls straight there.
///
/// It takes no lock of its own, since the host may hold any: threads that race here get the same
/// answer.
extern "C" fn bind(slot: &Slot, caller: usize) -> *mut c_void {
    // The caller may be between a system call and its look at `errno`.
    // SAFETY: this is the running thread's `errno`.
    let errno = unsafe { &*libc::__errno_location().cast::<Cell<c_int>>() };
    let callers_errno = errno.get();
    crate::runtime::report_rust_panics();
    loader::pin_this_library();
    let exports =
        Exports { entries: slot::entries(), unbind: slot::unbind_all, probe: types::adopt };
    let target = match mode::settle(&exports) {
        None => bind_standalone(slot),
        Some(tcl) => {
            second_tcl::divert(tcl, slot, caller).unwrap_or_else(|| bind_beside(tcl, slot, caller))
        }
    };
    errno.set(callers_errno);
    target
}

fn bind_standalone(slot: &Slot) -> *mut c_void {
    static LINKED_INSTEAD: OnceLock<Option<Library>> = OnceLock::new();
    if LINKED_INSTEAD.get().is_none() {
        // Not under the cell's lock: this takes the loader's.
        _ = LINKED_INSTEAD.set(siblings::linked_instead());
    }
    let siblings = LINKED_INSTEAD.get().and_then(|sibling| sibling.as_ref()?.symbol(slot.name));
    let target = siblings.map_or(slot.own, NonNull::as_ptr);
    if slot.group != Group::Sentry {
        slot.bind(target);
    }
    target
}

fn bind_beside(tcl: &Description, slot: &Slot, caller: usize) -> *mut c_void {
    let decided = slot.watched_target().or_else(|| {
        let decide = || target_of(tcl, slot.name, Some(slot));
        decide().or_else(|| {
            tcl.probe();
            decide()
        })
    });
    host_calls::shorten(tcl);
    let Some(target) = decided else { return hosts_own(tcl, slot.name) };
    slot.bind_watched(target);
    callers::trust(caller);
    target
}

/// Where a call to `name` goes, which `export` is the slot of if there is one. `None` if that hangs
/// on the probe.
fn target_of(tcl: &Description, name: &CStr, export: Option<&Slot>) -> Option<*mut c_void> {
    let replacements = replacements::all().filter(|(_, one)| one.function.name == name);
    let candidates = replacements.map(|(group, replacement)| (group, replacement.code.cast_mut()));
    for (group, code) in candidates.chain(export.map(|slot| (slot.group, slot.own))) {
        if tcl.takes(group)? {
            return Some(code);
        }
    }
    let successors = tcl.successor.as_ref().and_then(|successor| successor.symbol(name));
    Some(successors.map_or_else(|| hosts_own(tcl, name), NonNull::as_ptr))
}

fn hosts_own(tcl: &Description, name: &CStr) -> *mut c_void {
    let missing = || stop(format_args!("{} is not available under {tcl}", name.to_string_lossy()));
    tcl.library.symbol(name).map_or_else(missing, NonNull::as_ptr)
}
