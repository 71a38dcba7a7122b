//! The stub tables, through which an extension built with `USE_TCL_STUBS` makes all its calls.
//!
//! A slot leads to the export of its name or, if tclval has none, to a trap that panics with that
//! name. The tables are filled in on first use, since the loader would need 24 bytes of the file
//! for each slot.

mod slots;

use crate::runtime::tcl_panic;
use std::ffi::c_void;
use std::sync::LazyLock;

/// The first word of each table.
const MAGIC: usize = 0xFCA3_BACF;
/// The words before the slots: the magic number, and the hooks.
const HEADER_WORDS: usize = 2;

/// Tcl's public table, and then the three that its hooks lead to, in their order.
const TABLES: [Slots; 4] =
    [slots::PUBLIC, slots::PLATFORM, slots::INTERNAL, slots::INTERNAL_PLATFORM];
const TRAP_COUNT: usize = TABLES[0].traps + TABLES[1].traps + TABLES[2].traps + TABLES[3].traps;

/// What `slots!` makes of the list for one table.
struct Slots {
    /// A line for each slot: empty if it has an export, and otherwise its name.
    lacking: &'static str,
    /// Gives the addresses of the exports, in the order of the empty lines.
    exports: fn() -> &'static [usize],
    /// How many lines are not empty.
    traps: usize,
}

/// The public table.
pub fn table() -> *const c_void {
    static FILLED: LazyLock<Filled> = LazyLock::new(Filled::new);
    FILLED.public.as_ptr().cast()
}

/// The tables as words, which point to each other.
struct Filled {
    public: Vec<usize>,
    _hooks: Vec<usize>,
    _hooked: Vec<Vec<usize>>,
}

impl Filled {
    fn new() -> Self {
        let mut traps = (0..TRAP_COUNT).map(|number| first_trap() + number * TRAP_SIZE);
        let mut tables = Vec::new();
        for slots in &TABLES {
            let mut exports = (slots.exports)().iter().copied();
            let targets = slots
                .names()
                .filter_map(|name| if name.is_empty() { exports.next() } else { traps.next() });
            let header: [usize; HEADER_WORDS] = [MAGIC, 0];
            tables.push(header.into_iter().chain(targets).collect::<Vec<_>>());
        }
        let mut public = tables.remove(0);
        let hooks: Vec<_> = tables.iter().map(|table| table.as_ptr().expose_provenance()).collect();
        public[HEADER_WORDS - 1] = hooks.as_ptr().expose_provenance();
        Self { public, _hooks: hooks, _hooked: tables }
    }
}

impl Slots {
    fn names(&self) -> impl Iterator<Item = &'static str> {
        self.lacking.lines()
    }
}

fn first_trap() -> usize {
    traps as *const () as usize
}

#[cfg(target_arch = "x86_64")]
const TRAP_SIZE: usize = 5;
#[cfg(target_arch = "aarch64")]
const TRAP_SIZE: usize = 4;

/// A row of traps. Each is one call, whose return address tells which it was.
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
    match TABLES.iter().flat_map(Slots::names).filter(|name| !name.is_empty()).nth(number) {
        Some("_") | None => tcl_panic!("a reserved slot of Tcl's stub table was called"),
        Some(name) => tcl_panic!("{name} is not available in tclval without a real Tcl"),
    }
}
