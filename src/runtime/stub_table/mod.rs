//! Tcl's stub tables: the names in their slots, and reading those of a real Tcl.

use crate::abi::{STUB_MAGIC, Tcl_Interp};
use std::ffi::{c_int, c_void};
use std::ptr::NonNull;

/// Tcl's public table, and then the three that its hooks lead to. Each is a heading and the names in
/// its slots, with `_` for one that is reserved. A later patch level only fills or adds slots, so these
/// are the latest's. The build script takes them from this folder, and a test compares them with Tcl's headers.
const TABLES: &str = include_str!(concat!(env!("OUT_DIR"), "/stub_names.txt"));

/// The names in the slots of each table.
pub fn names() -> impl Iterator<Item = impl Iterator<Item = &'static str>> {
    TABLES.split("\n\n").map(|table| table.split_ascii_whitespace().skip(1))
}

/// The names in the slots of libtommath's table, which no hook leads to.
pub fn tommath_names() -> impl Iterator<Item = &'static str> {
    #[cfg(not(tcl9))]
    const NAMES: &str = include_str!("tommath_tcl86.txt");
    #[cfg(tcl9)]
    const NAMES: &str = include_str!("tommath_tcl9.txt");
    NAMES.split_ascii_whitespace()
}

/// Which table has a function, and in which slot.
pub type Place = (usize, usize);

/// How many slots of each table every patch level has that gets a fast path. The tables for one
/// platform are never read.
#[cfg(not(tcl9))]
const SURE_SLOTS: [usize; 4] = [631, 0, 252, 0];
#[cfg(tcl9)]
const SURE_SLOTS: [usize; 4] = [690, 0, 258, 0];

/// The functions that the tables of every patch level have.
pub fn places() -> impl Iterator<Item = (&'static str, Place)> {
    let slots = names().enumerate().flat_map(|(table, names)| {
        names.take(SURE_SLOTS[table]).enumerate().map(move |(slot, name)| (name, (table, slot)))
    });
    slots.filter(|&(name, _)| name != "_")
}

#[repr(C)]
struct Head {
    magic: c_int,
    /// The other tables.
    hooks: *const *const Head,
    slots: [*mut c_void; 0],
}

/// The public stub table of some Tcl.
#[derive(Clone, Copy)]
pub struct StubTable(NonNull<Head>);

// SAFETY: a table is only read.
unsafe impl Sync for StubTable {}
// SAFETY: as above.
unsafe impl Send for StubTable {}

impl StubTable {
    /// # Safety
    /// `interp` is an interpreter of any Tcl, which stays loaded while the result is in use.
    pub unsafe fn of(interp: *mut Tcl_Interp) -> Option<Self> {
        // SAFETY: the stub library of every version reads the table's address from this word.
        let table = NonNull::new(unsafe { interp.cast::<*mut Head>().add(3).read() })?;
        // SAFETY: a table starts with its magic number, which differs little between versions.
        let magic = unsafe { table.as_ref() }.magic.cast_unsigned();
        (magic.abs_diff(STUB_MAGIC as u32) <= size_of::<usize>() as u32).then_some(Self(table))
    }

    pub fn address(self) -> usize {
        self.0.addr().get()
    }

    /// # Safety
    /// This Tcl's table has that slot.
    pub unsafe fn function(self, (table, slot): Place) -> Option<NonNull<c_void>> {
        // SAFETY: the public table has a hook for each of the others.
        unsafe {
            let head = match table.checked_sub(1) {
                None => self.0.as_ptr().cast_const(),
                Some(hook) => self.0.as_ref().hooks.add(hook).read(),
            };
            NonNull::new((&raw const (*head).slots).cast::<*mut c_void>().add(slot).read())
        }
    }
}
