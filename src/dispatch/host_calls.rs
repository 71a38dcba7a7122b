//! Binding the host's calls, and its stub table, straight to the code that answers them.
//!
//! A function that is left to the host then costs it nothing, and a replacement needs no export.

use super::{replacements, slot, target_of};
use crate::dispatch::description::Description;
use crate::dispatch::loader::Binding;
use foldhash::HashSet;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Binds what is decided so far: once before the probe, and once after it.
pub fn shorten(tcl: &Description) {
    static STAGE: AtomicU8 = AtomicU8::new(0);
    let stage = 1 + u8::from(tcl.is_probed());
    // A successor does this for both libraries.
    if STAGE.fetch_max(stage, Relaxed) >= stage || !tcl.is_preloaded || tcl.successor.is_some() {
        return;
    }
    replacements::enable_commands(|group| tcl.takes(group) == Some(true));
    let (host, slots) = (&tcl.library, slot::by_name());
    let mut replaced: HashSet<_> = replacements::all().map(|(_, one)| one.function.name).collect();
    let stays_inside = |binding: &Binding| host.contains(binding.target());
    // A name that another library has taken stays with it, also for the calls that are still unbound.
    for binding in host.tcl_bindings() {
        if !stays_inside(&binding) && !binding.leads_into(&tcl.entrances) {
            replaced.remove(binding.name);
        }
    }
    let is_ours = |binding: &Binding| match slots.contains_key(binding.name) {
        true => binding.leads_into(&tcl.entrances),
        false => {
            replaced.contains(binding.name)
                && (stays_inside(binding) || binding.leads_into(&tcl.entrances))
        }
    };
    // The stub table is filled in at once, and shows where a call that is still unbound would go.
    let ours: HashSet<_> = (host.tcl_bindings())
        .filter(|binding| !binding.is_for_calls && is_ours(binding))
        .map(|binding| binding.name)
        .collect();
    let retarget = |binding: &Binding| {
        let is_ours = is_ours(binding) || stays_inside(binding) && ours.contains(binding.name);
        host.symbol(binding.name).filter(|_| is_ours)?;
        target_of(tcl, binding.name, slots.get(binding.name).copied())
    };
    // SAFETY: the targets are those that the exports lead to, in libraries that are pinned. If the
    // system refuses, the calls go on through the exports.
    unsafe { _ = host.rebind_exclusively(retarget) };
}
