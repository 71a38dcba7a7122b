//! Leading each call to whoever answers it: tclval or a real Tcl.
//!
//! An exported symbol is two instructions that jump through a [`Slot`]. At first every slot leads to
//! [`bind`], which settles the mode, binds the slot and goes on to the target. A jump leaves registers
//! and stack as the caller set them, so it can hand over variadic calls, and calls meant for a Tcl
//! whose signatures differ from ours. A host's calls to itself come by the [`route`].

mod callers;
mod children;
mod host;
mod interps;
mod jump;
mod loader;
mod log;
mod mode;
mod package;
mod panics;
mod route;
mod second_tcl;
mod siblings;
mod slot;
mod status;
mod symbols;
pub mod table;
mod unloading;

pub use interps::accelerate;
pub(crate) use jump::jump_through_slot;
pub use mode::settle_for;
pub use package::{elders_function, status_as_dict};
pub(crate) use slot::Slot;
pub use table::Group;

use crate::runtime::{guard_against_fork, keeping_errno, pool, stop, stub_table};
use callers::Known;
use host::{Host, SIGN_OF_LIFE};
use std::ffi::c_void;
use std::ptr::NonNull;

/// Decides where a call through `slot` goes, and as a rule sends later calls straight there.
///
/// Once the caller's library is known, this asks nothing of the loader.
extern "C" fn bind(slot: &Slot, caller: usize) -> *mut c_void {
    // The caller may be between a system call and its look at `errno`.
    keeping_errno(|| {
        if unloading::is_host_gone() {
            return second_tcl::answer_after_host(slot, caller);
        }
        let known = Known::around(caller);
        // Once memory has been handed out, no call of a known library can change the mode.
        let is_alone_for_good = known.is_some() && pool::was_used();
        let Some(tcl) = (!is_alone_for_good).then(|| mode::settle(caller)).flatten() else {
            return bind_standalone(slot, caller, known);
        };
        if !known.is_some_and(|library| library.has_made(slot))
            && let Some(target) = second_tcl::examine(tcl, slot, caller, known.is_some())
        {
            return target;
        }
        bind_beside(tcl, slot, caller)
    })
}

fn bind_standalone(slot: &Slot, caller: usize, known: Option<&Known>) -> *mut c_void {
    let examine = |libraries: &[loader::Library], _| {
        second_tcl::answer_from_a_copy(libraries, slot, caller).or_else(|| {
            // tclval's own first call to Tcl_Panic may come when there is no memory left for this.
            let known = libraries.iter().filter(|one| one.contains(caller) || one.is_this_one());
            known.for_each(|library| Known::add(library, library.is_this_one()));
            None
        })
    };
    if known.is_none()
        && let Some(target) = loader::with_libraries(caller, examine)
    {
        return target;
    }
    let siblings = siblings::linked_instead().and_then(|sibling| sibling.symbol(slot.name));
    let target = siblings.map_or(slot.own, NonNull::as_ptr);
    if slot.group != Group::Sentry {
        slot.bind(target);
    } else if pool::was_used() || siblings.is_some() {
        slot.bind_watched(target);
        callers::trust(caller);
    }
    if Host::current().is_some() {
        // Another thread has just found one.
        slot.unbind();
    }
    target
}

fn bind_beside(tcl: &'static Host, slot: &Slot, caller: usize) -> *mut c_void {
    let target = slot.watched_target().unwrap_or_else(|| decide(tcl, slot));
    if tcl.is_probed() && target == slot.own && !tcl.symbols.library.contains(caller) {
        status::report_once();
    }
    callers::trust(caller);
    target
}

fn decide(tcl: &'static Host, slot: &Slot) -> *mut c_void {
    if !tcl.is_probed() && shows_set_up(tcl, slot) {
        tcl.probe();
    }
    loop {
        let epoch = slot::epoch();
        let Some(target) = tcl.target_of(slot.name, Some(slot)) else {
            stop(format_args!("{} is not available under {tcl}", slot.name.to_string_lossy()))
        };
        slot.bind_watched(target);
        // Otherwise another thread has changed what the answer rests on.
        if slot::epoch() == epoch {
            return target;
        }
    }
}

/// Whether the host can make objects if this is called. Until such a call it is not probed, and answers
/// everything itself.
fn shows_set_up(tcl: &Host, slot: &Slot) -> bool {
    match slot.group {
        Group::Lists | Group::Strings => true,
        // Only tclval can answer, so it does what a program must do before it uses Tcl.
        Group::Own => {
            tcl.set_up();
            true
        }
        _ => slot.name == SIGN_OF_LIFE,
    }
}

/// Has the loader call `$function` when it has loaded the library. Every process that inherits the
/// preload pays for that, so it must be quick.
macro_rules! at_load {
    ($function:ident) => {
        const _: () = {
            #[used]
            #[unsafe(link_section = ".init_array")]
            static CONSTRUCTOR: extern "C" fn() = $function;
        };
    };
}
use at_load;

// Before any thread can be in the middle of a fork.
at_load!(guard_against_fork);
