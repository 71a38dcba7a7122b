//! The handle on a real libtcl that memory and values need: whether there is one, the functions
//! that they call there, and its allocator's lists.

mod address_set;
mod backlog;
pub mod cache;
mod calls;
mod continuations;
pub mod declines;
mod function;
pub mod object_lock;
pub mod process_state;
mod surplus;
pub mod thread;

pub use backlog::Backlog;
pub use calls::*;
pub use continuations::Create;
pub use function::Function;
pub(crate) use function::host_functions;

use once_cell::race::OnceRef;
use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

/// A range of addresses that is set once. Its end is 0 until then.
struct Span(AtomicUsize, AtomicUsize);

impl Span {
    fn contains(&self, address: usize) -> bool {
        address < self.1.load(Acquire) && address >= self.0.load(Relaxed)
    }

    fn set(&self, range: Range<usize>) {
        // Swaps, since helgrind takes a plain store for a race with the loads.
        self.0.swap(range.start, Relaxed);
        self.1.swap(range.end, Release);
    }
}

static EXTENT: Span = Span(AtomicUsize::new(0), AtomicUsize::new(0));
static ATLAS: OnceRef<Atlas> = OnceRef::new();

/// Questions about the host's code, which a tool's own code may share a file with. Each is slow.
pub struct Atlas {
    /// Whether an address lies between two of Tcl's functions.
    pub is_tcls: fn(usize) -> bool,
    /// Whether it lies in the function to which `Tcl_WriteChars` leaves its work.
    pub writes_to_channels: fn(usize) -> bool,
    pub has_tk: fn() -> bool,
}

/// Whether tclval works on a host's values. An export's first call has settled that.
#[inline(always)]
pub fn is_present() -> bool {
    EXTENT.1.load(Acquire) != 0
}

/// Whether `address` lies in the library or program that the host is in. That does not make it Tcl's.
pub fn contains(address: usize) -> bool {
    EXTENT.contains(address)
}

pub fn atlas() -> &'static Atlas {
    ATLAS.get().expect("there is a host")
}

/// Whether Tk is loaded beside the host.
pub fn has_tk() -> bool {
    (atlas().has_tk)()
}

/// Makes memory the host's from now on.
///
/// # Safety
/// Every [`Function`] that `calls.rs` declares has its code, and no memory was handed out before.
pub unsafe fn install(extent: Range<usize>, atlas: &'static Atlas) {
    _ = ATLAS.set(atlas);
    EXTENT.set(extent);
}
