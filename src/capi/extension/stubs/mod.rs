//! The stub tables, through which an extension built with `USE_TCL_STUBS` makes all its calls.
//!
//! A slot leads to the export of its name or, if tclval has none, to a trap that panics with that
//! name.

use crate::abi::STUB_MAGIC;
use crate::hosting::{self, stub_table};
use crate::runtime::tcl_panic;
use once_cell::race::OnceBox;
use std::collections::HashMap;
use std::ffi::c_void;

/// The names in the slots of libtommath's table, which no hook leads to. `_` is a reserved one.
#[cfg(not(tcl9))]
const TOMMATH: &str = include_str!("tommath_tcl86.txt");
#[cfg(tcl9)]
const TOMMATH: &str = include_str!("tommath_tcl9.txt");

/// No version has more slots in all.
const TRAP_COUNT: usize = 1280;

/// The public table.
pub fn table() -> *const c_void {
    Filled::get().public.as_ptr().cast()
}

pub fn tommath_table() -> *const c_void {
    Filled::get().tommath.as_ptr().cast()
}

/// The names in each of Tcl's tables, and last in libtommath's.
fn tables() -> impl Iterator<Item = Vec<&'static str>> {
    let of_tcl = stub_table::names().map(Iterator::collect);
    of_tcl.chain([TOMMATH.split_ascii_whitespace().collect()])
}

/// The tables as words, which point to each other.
struct Filled {
    public: Vec<usize>,
    tommath: Vec<usize>,
    _hooks: Vec<usize>,
    _hooked: Vec<Vec<usize>>,
}

impl Filled {
    fn get() -> &'static Self {
        static FILLED: OnceBox<Filled> = OnceBox::new();
        FILLED.get_or_init(|| Box::new(Self::new()))
    }

    fn new() -> Self {
        const HOOKS: usize = 1;
        let exports: HashMap<_, _> =
            hosting::symbols().map(|(name, at)| (name.to_bytes(), at)).collect();
        let mut traps = (0..TRAP_COUNT).map(|number| first_trap() + number * TRAP_SIZE);
        let fill = |names: Vec<&str>| {
            let targets = names
                .into_iter()
                .zip(&mut traps)
                .map(|(name, trap)| *exports.get(name.as_bytes()).unwrap_or(&trap));
            [STUB_MAGIC, 0].into_iter().chain(targets).collect::<Vec<_>>()
        };
        let mut hooked: Vec<_> = tables().map(fill).collect();
        let (tommath, mut public) = (hooked.remove(hooked.len() - 1), hooked.remove(0));
        let hooks: Vec<_> = hooked.iter().map(|table| table.as_ptr().expose_provenance()).collect();
        public[HOOKS] = hooks.as_ptr().expose_provenance();
        Self { public, tommath, _hooks: hooks, _hooked: hooked }
    }
}

fn first_trap() -> usize {
    traps as *const () as usize
}

#[cfg(target_arch = "x86_64")]
const TRAP_SIZE: usize = 5;
#[cfg(target_arch = "aarch64")]
const TRAP_SIZE: usize = 4;

/// A trap for each slot. Each is one call, whose return address tells which it was.
#[unsafe(naked)]
unsafe extern "C" fn traps() {
    #[cfg(target_arch = "x86_64")]
    std::arch::naked_asm!(
        ".rept {count}", "call 2f", ".endr",
        "2:", "pop rdi", "jmp {sprung}",
        count = const TRAP_COUNT,
        sprung = sym sprung,
    );
    #[cfg(target_arch = "aarch64")]
    std::arch::naked_asm!(
        ".rept {count}", "bl 2f", ".endr",
        "2:", "mov x0, x30", "b {sprung}",
        count = const TRAP_COUNT,
        sprung = sym sprung,
    );
}

extern "C" fn sprung(return_address: usize) -> ! {
    let number = (return_address - first_trap()) / TRAP_SIZE - 1;
    match tables().flatten().nth(number) {
        Some("_") | None => tcl_panic!("a reserved slot of Tcl's stub table was called"),
        Some(name) => tcl_panic!("{name} is not available in tclval without a real Tcl"),
    }
}
