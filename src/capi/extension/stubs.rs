//! The stub tables, through which an extension built with `USE_TCL_STUBS` makes all its calls.
//!
//! A slot leads to the export of its name or, if tclval has none, to a trap that panics with that
//! name.

use crate::abi::STUB_MAGIC;
use crate::export::{Address, Exports};
use crate::runtime::{stub_table, tcl_panic};
use std::ffi::c_void;
use std::ptr;

/// The public table.
pub fn table() -> *const c_void {
    TCL.address().0
}

pub fn tommath_table() -> *const c_void {
    TOMMATH.address().0
}

#[repr(C)]
struct Table<const SLOTS: usize> {
    magic: usize,
    hooks: Address,
    slots: [Address; SLOTS],
}

impl<const SLOTS: usize> Table<SLOTS> {
    const fn new(hooks: Option<&'static [Address; 3]>, slots: [Address; SLOTS]) -> Self {
        let hooks = match hooks {
            Some(hooks) => hooks.as_ptr().cast(),
            None => ptr::null(),
        };
        Self { magic: STUB_MAGIC, hooks: Address(hooks), slots }
    }

    const fn address(&'static self) -> Address {
        Address(ptr::from_ref(self).cast())
    }
}

static HOOKS: [Address; 3] = [PLATFORM.address(), INTERNAL.address(), INTERNAL_PLATFORM.address()];

// The five tables, in which a slot is `Exports::NAME`, and the trait `Missing`, which has a trap for
// each name. Rust takes a trait's constant only where the type has none of its own.
include!(concat!(env!("OUT_DIR"), "/stub_tables.rs"));

impl Missing for Exports {}

/// `SLOT` counts through all the tables.
extern "C" fn trap<const SLOT: usize>() -> ! {
    missing(SLOT)
}

#[inline(never)]
fn missing(slot: usize) -> ! {
    let name = stub_table::names().flatten().chain(stub_table::tommath_names()).nth(slot);
    tcl_panic!("{} is not available in tclval without a real Tcl", name.unwrap_or_default())
}

extern "C" fn reserved() -> ! {
    tcl_panic!("a reserved slot of Tcl's stub table was called")
}
