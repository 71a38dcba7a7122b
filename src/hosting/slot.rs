//! The slots that the exported symbols jump through.

use super::jump;
use crate::hosting::Group;
use foldhash::fast::FixedState;
use std::collections::HashMap;
use std::ffi::{CStr, c_void};
use std::ops::Range;
use std::ptr;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::SeqCst};

#[repr(C)]
pub struct Slot {
    /// First, where the jump finds it.
    target: AtomicPtr<c_void>,
    /// Second: where a watched call goes on to.
    watched: AtomicPtr<c_void>,
    /// The symbol that jumps through this slot.
    entry: *const c_void,
    pub(super) own: *mut c_void,
    pub(super) name: &'static CStr,
    pub(super) group: Group,
}

// SAFETY: `entry` and `own` are the addresses of functions.
unsafe impl Sync for Slot {}

const UNBOUND: *mut c_void = jump::bind_and_jump as *mut c_void;
const WATCHED: *mut c_void = jump::watch_and_jump as *mut c_void;

impl Slot {
    pub const fn new(
        name: &'static str,
        group: Group,
        entry: *const c_void,
        own: *mut c_void,
    ) -> Self {
        let Ok(name) = CStr::from_bytes_with_nul(name.as_bytes()) else { panic!("not a C string") };
        Self {
            target: AtomicPtr::new(UNBOUND),
            watched: AtomicPtr::new(ptr::null_mut()),
            entry,
            own,
            name,
            group,
        }
    }

    /// Sends every later call to `target`.
    pub(super) fn bind(&self, target: *mut c_void) {
        self.target.store(target, SeqCst);
    }

    /// Sends later calls to `target` if their caller is trusted, and the others to be bound again.
    pub(super) fn bind_watched(&self, target: *mut c_void) {
        self.watched.store(target, SeqCst);
        self.bind(WATCHED);
    }

    pub(super) fn watched_target(&self) -> Option<*mut c_void> {
        (self.target.load(SeqCst) == WATCHED).then(|| self.watched.load(SeqCst))
    }

    pub(super) fn unbind(&self) {
        self.bind(UNBOUND);
    }

    pub(super) fn entry(&self) -> usize {
        self.entry.expose_provenance()
    }

    /// Its place among [`all`].
    pub(super) fn index(&self) -> usize {
        (ptr::from_ref(self).addr() - all().as_ptr().addr()) / size_of::<Self>()
    }
}

// The linker marks both ends of each section that the exports fill.
unsafe extern "C" {
    static __start_tclval_slots: [u8; 0];
    static __stop_tclval_slots: [u8; 0];
    static __start_tclval_entries: [u8; 0];
    static __stop_tclval_entries: [u8; 0];
}

// Left visible, they would be exported, and a second copy of tclval could bind to them.
std::arch::global_asm!(
    ".hidden __start_tclval_slots, __stop_tclval_slots",
    ".hidden __start_tclval_entries, __stop_tclval_entries",
);

/// The addresses of the exported symbols.
pub fn entries() -> Range<usize> {
    (&raw const __start_tclval_entries).addr()..(&raw const __stop_tclval_entries).addr()
}

pub fn all() -> &'static [Slot] {
    // SAFETY: the section holds nothing but slots, one after the other.
    unsafe {
        let start = (&raw const __start_tclval_slots).expose_provenance();
        let count = ((&raw const __stop_tclval_slots).addr() - start) / size_of::<Slot>();
        std::slice::from_raw_parts(ptr::with_exposed_provenance::<Slot>(start), count)
    }
}

pub fn by_name() -> HashMap<&'static CStr, &'static Slot, FixedState> {
    all().iter().map(|slot| (slot.name, slot)).collect()
}

static EPOCH: AtomicUsize = AtomicUsize::new(0);

/// Changes with each [`unbind_all`].
pub fn epoch() -> usize {
    EPOCH.load(SeqCst)
}

/// Undoes what was decided, when what it rested on has changed.
pub fn unbind_all() {
    EPOCH.fetch_add(1, SeqCst);
    all().iter().for_each(Slot::unbind);
}
