//! Counting the calls that fast paths leave to the host, for `TCLVAL_LOG`. It takes no lock.

use once_cell::race::OnceBox;
use std::iter::successors;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

static IS_COUNTING: AtomicBool = AtomicBool::new(false);
static FIRST: OnceBox<Tally> = OnceBox::new();

/// The calls that one fast path has declined for one reason.
pub struct Tally {
    pub name: &'static str,
    pub reason: &'static str,
    calls: AtomicU64,
    next: OnceBox<Tally>,
}

impl Tally {
    /// Gives the count, and starts it anew.
    pub fn take(&self) -> u64 {
        self.calls.swap(0, Relaxed)
    }
}

pub fn start_counting() {
    // A swap, since helgrind takes a plain store for a race with the loads.
    IS_COUNTING.swap(true, Relaxed);
}

pub fn tallies() -> impl Iterator<Item = &'static Tally> {
    successors(FIRST.get(), |tally| tally.next.get())
}

#[inline]
pub fn note(name: &'static str, reason: &'static str) {
    if IS_COUNTING.load(Relaxed) {
        count(name, reason);
    }
}

#[cold]
fn count(name: &'static str, reason: &'static str) {
    let new = || Box::new(Tally { name, reason, calls: AtomicU64::new(0), next: OnceBox::new() });
    let mut tally = FIRST.get_or_init(new);
    while (tally.name, tally.reason) != (name, reason) {
        tally = tally.next.get_or_init(new);
    }
    tally.calls.fetch_add(1, Relaxed);
}
