//! Deciding whether tclval stands alone or defers to a real Tcl.

use super::host::Host;
use super::loader::{self, Library, has_other_threads};
use super::route::Mandate;
use super::siblings::{self, Siblings};
use super::stub_table::StubTable;
use super::symbols::{MARK_OF_A_REAL_TCL, Symbols, is_real_tcl};
use super::{at_load, children, interps, log, panics, slot, status, unloading};
use crate::hosted::host;
use crate::runtime::{announce, is_verbose, keeping_errno, pool};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The loader's generation when tclval last found no Tcl to work with; 0 before first use.
static STANDALONE_AS_OF: AtomicU64 = AtomicU64::new(0);
/// Stands for a generation that had a library half loaded.
const UNSURE: u64 = 1 << 62;

/// Gives the Tcl that tclval defers to, or `None` if it stands alone. `caller` is in running code.
///
/// The first Tcl that is there at first use counts. One that arrives later counts only if its calls, or
/// those of a library that was linked against it, are bound to the exports.
pub fn settle(caller: usize) -> Option<&'static Host> {
    let last_look = STANDALONE_AS_OF.load(Relaxed);
    if Host::current().is_some() || loader::generation() == last_look {
        return Host::current();
    }
    panics::send_to_tcl_panic();
    let mut entrances = Siblings::ahead_of(None).before;
    entrances.push(slot::entries());
    let (mut is_preloaded, mut generation) = (false, None);
    let found = Library::pin_or_watch(caller, |libraries, now| {
        generation = now;
        let is_bound = |tcl: &Library| {
            libraries.iter().any(|one| (one == tcl || one.needs(tcl)) && one.refers_to(&entrances))
        };
        let tcl =
            libraries.iter().find(|one| is_real_tcl(one) && (last_look == 0 || is_bound(one)))?;
        is_preloaded = stands_in_front(libraries, tcl, &entrances);
        // Code that was linked against tclval may go on using the host's values.
        let may_go = is_preloaded && tcl.can_go() && siblings::is_only_preloaded(libraries);
        Some((tcl, may_go && unloading::watch(tcl)))
    });
    let Some(library) = found else {
        // Threads call back into the library when they end.
        loader::pin_this_library();
        if STANDALONE_AS_OF.swap(generation.unwrap_or(UNSURE), Relaxed) == 0 {
            announce(format_args!("standalone, no Tcl in the process"));
        }
        // Another thread may have found one.
        return Host::current();
    };
    let mandate = match is_preloaded {
        true => Mandate::Preloaded { is_quiet: !has_other_threads() || library.is_untouched() },
        false => Mandate::Linked,
    };
    Some(adopt(Symbols::new(library, None), mandate))
}

/// Whether the loader would give the calls of `tcl` to this library, if `tcl` let it.
fn stands_in_front(libraries: &[Library], tcl: &Library, entrances: &[Range<usize>]) -> bool {
    let Some(this) = libraries.iter().find(|one| one.is_this_one() && siblings::is_copy(one))
    else {
        return false;
    };
    if tcl.is_the_program() {
        return this.is_initial() && !libraries.iter().any(|user| user.needs(this));
    }
    let is_global = this.is_initial()
        || libraries
            .iter()
            .any(|one| one.needs(tcl) && !one.needs(this) && one.refers_to(entrances));
    is_global && libraries.iter().find(|&one| one == this || one == tcl) == Some(this)
}

fn adopt(symbols: Symbols, mandate: Mandate) -> &'static Host {
    let tcl = Host::new(symbols, interps::WATCHERS.list).adopt(mandate);
    children::stop_handing_on();
    if !tcl.is_a_siblings {
        log::start();
    }
    if tcl.route.way().is_some() {
        loader::pin_this_library();
    }
    if tcl.misfit().is_some() || tcl.is_too_old() || tcl.route.way().is_none() {
        status::report();
    } else if is_verbose() {
        // As a rule it is said sooner: once the probes are done, or the program makes its own call.
        // SAFETY: the library is pinned.
        unsafe { libc::atexit(status::report_once) };
    }
    tcl
}

at_load!(start);

extern "C" fn start() {
    keeping_errno(|| {
        children::make_paths_absolute();
        if loader::any_library(is_real_tcl) {
            children::stop_handing_on();
            look_for_direct_host();
        }
    });
}

/// A Tcl that calls itself directly may never call an export. If it came with the program, this is the
/// moment to reach it, since no thread is in its code yet.
fn look_for_direct_host() {
    let is_direct = |one: &Library| {
        is_real_tcl(one) && !one.tcl_bindings().any(|binding| binding.name == MARK_OF_A_REAL_TCL)
    };
    let is_in_front = |libraries: &[Library], _| {
        let tcl = libraries.iter().find(|one| is_real_tcl(one));
        tcl.is_some_and(|tcl| {
            tcl.is_initial() && is_direct(tcl) && stands_in_front(libraries, tcl, &[])
        })
    };
    if loader::any_library(is_direct)
        && loader::with_libraries(0, is_in_front)
        && siblings::elder().is_none()
    {
        settle(0);
    }
}

/// Makes sure that tclval can work with the interpreter which has `table`, and is running.
///
/// # Safety
/// `table` is of tclval's version of Tcl, and not tclval's own.
pub unsafe fn settle_for(table: StubTable) -> Result<(), String> {
    let inside = table.address();
    let tcl = match Host::current() {
        Some(_) if unloading::is_host_gone() => {
            return Err("tclval has worked with another Tcl, which was unloaded".into());
        }
        Some(tcl) => tcl,
        None if pool::was_used() => {
            return Err("tclval already runs standalone in this process; load Tcl before the first call to tclval".into());
        }
        None => {
            panics::send_to_tcl_panic();
            let library = Library::pin(inside, |libraries, _| {
                libraries.iter().find(|it| it.contains(inside))
            });
            let library = library.ok_or("tclval cannot find the code of this Tcl")?;
            let is_whole = host::all_functions().all(|it| library.symbol(it.name).is_some());
            adopt(Symbols::new(library, (!is_whole).then_some(table)), Mandate::Linked)
        }
    };
    if !tcl.symbols.library.contains(inside) {
        return Err(format!("tclval already works with another Tcl, in {}", tcl.symbols.library));
    }
    tcl.probe();
    tcl.misfit().map_or(Ok(()), |misfit| Err(format!("tclval cannot work with {tcl}: {misfit}")))
}
