//! Which callers of the exports need no second look.
//!
//! The loader gives no word when it binds another libtcl to the exports. But its first call comes
//! from a new place, and so is looked at before it is answered. Nothing here takes a lock.

use super::loader::{Library, Witness};
use super::slot::{self, Slot};
use once_cell::race::OnceBox;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A return address times this has the index of its home in the top `HOME_BITS` of 32 bits. It
/// lies there or after it, before the next 0. `jump.rs` searches the table in that way.
pub const SPREAD: u32 = 0x61C8_8647;
pub const HOME_BITS: u32 = 11;
const MOST_STEPS: usize = 16;

/// The last entry stays 0.
pub type Table = [AtomicUsize; (1 << HOME_BITS) + MOST_STEPS];

pub static TRUSTED: Table = [const { AtomicUsize::new(0) }; _];

/// Lets later calls that return to `caller` pass unexamined.
pub fn trust(caller: usize) {
    let home = ((caller as u32).wrapping_mul(SPREAD) >> (32 - HOME_BITS)) as usize;
    let places = &TRUSTED[home..][..MOST_STEPS];
    let is_free = |place: &&AtomicUsize| [0, caller].contains(&place.load(Relaxed));
    // A swap, since helgrind takes a plain store for a race with the loads.
    places.iter().find(is_free).unwrap_or(&places[caller % MOST_STEPS]).swap(caller, Relaxed);
}

/// A library that has been examined, and whose calls are for this copy of tclval to answer.
pub struct Known {
    extent: Range<usize>,
    /// `None` if the library is never unloaded.
    witness: Option<Witness>,
    /// For each slot, whether the library calls it by name.
    names: Box<[bool]>,
    next: OnceBox<Known>,
}

static FIRST: OnceBox<Known> = OnceBox::new();

impl Known {
    /// The library that holds `caller`.
    pub fn around(caller: usize) -> Option<&'static Self> {
        std::iter::successors(FIRST.get(), |known| known.next.get()).find(|known| {
            known.extent.contains(&caller) && known.witness.is_none_or(Witness::holds)
        })
    }

    /// Whether a call through `slot` that returns here was made here. Any other may be the tail call
    /// of a library that is still unknown.
    pub fn has_made(&self, slot: &Slot) -> bool {
        self.names[slot.index()]
    }

    /// `is_linked` says that it calls the exports with no reference to their names.
    pub fn add(library: &Library, is_linked: bool) {
        let witness = library.witness().filter(|_| library.can_go());
        if library.can_go() && witness.is_none() || Self::around(library.extent().start).is_some() {
            return;
        }
        let mut names: Box<[_]> = vec![is_linked; slot::all().len()].into();
        if !is_linked {
            let slots = slot::by_name();
            let named = library.tcl_bindings().filter_map(|binding| slots.get(binding.name));
            named.for_each(|slot| names[slot.index()] = true);
        }
        let mut new =
            Box::new(Self { extent: library.extent(), witness, names, next: OnceBox::new() });
        let mut place = &FIRST;
        while let Err(refused) = place.set(new) {
            (new, place) = (refused, &place.get().expect("the place is taken").next);
        }
    }
}
