//! The optimiser's sets of places in the bytecode.
//!
//! It notes each place where a command starts or a jump lands, in a hash table by address, and
//! only ever asks whether a place is there. Here such a table has a flag for each byte of the code.

use crate::abi::Tcl_Interp;
use crate::abi::hash::{TCL_ONE_WORD_KEYS, Tcl_HashEntry, Tcl_HashTable, only_finds};
use crate::hosted::host;
use crate::hosted::layouts::{Compilation, Interp, Optimiser};
use crate::runtime::host::Create;
use once_cell::race::OnceBox;
use std::cell::{Cell, OnceCell, UnsafeCell};
use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;
use std::ops::RangeInclusive;
use std::ptr;

/// For less code, the host's table is as quick.
const SHORTEST_CODE: usize = 64;
/// The optimiser makes two.
const MOST_SETS: usize = 4;

/// The host's hidden functions.
struct Hosts {
    optimiser: Optimiser,
    create: Create,
}

static HOSTS: OnceBox<Hosts> = OnceBox::new();

/// One run of the optimiser.
struct Run {
    /// A jump may land just past the code.
    code: RangeInclusive<usize>,
    sets: [OnceCell<Places>; MOST_SETS],
}

struct Places {
    start: usize,
    is_member: Box<[Cell<bool>]>,
    /// Stands for each member.
    entry: UnsafeCell<MaybeUninit<Tcl_HashEntry>>,
}

thread_local! {
    static RUN: Cell<*const Run> = const { Cell::new(ptr::null()) };
}

/// # Safety
/// `fresh` is a live interpreter of the running thread, in which no script has run.
pub unsafe fn learn(fresh: *mut Tcl_Interp) {
    let mut table = MaybeUninit::uninit();
    // SAFETY: the host fills the table in. While it is empty it owns no memory.
    let (optimiser, create) = unsafe {
        host::Tcl_InitHashTable(table.as_mut_ptr(), TCL_ONE_WORD_KEYS);
        (Interp::new(fresh).optimiser().get(), (*table.as_ptr()).createProc)
    };
    if let Some((optimiser, create)) = optimiser.zip(create) {
        _ = HOSTS.set(Box::new(Hosts { optimiser, create }));
    }
}

/// Puts [`optimise`] in front of the host's optimiser, unless a program has set another.
pub fn install(interp: Interp) {
    if let Some((own, hosts)) = interp.optimiser().get().zip(HOSTS.get())
        && ptr::fn_addr_eq(own, hosts.optimiser)
    {
        interp.optimiser().set(Some(optimise));
    }
}

fn hosts() -> &'static Hosts {
    HOSTS.get().expect("nothing is installed until they are learnt")
}

unsafe extern "C" fn optimise(compilation: *mut Compilation) {
    // SAFETY: the compiler passes what it has just finished.
    let (start, end) =
        unsafe { ((*compilation).code_start.addr(), (*compilation).code_end.addr()) };
    let run = Run { code: start..=end, sets: Default::default() };
    let outer = RUN.replace(if end - start < SHORTEST_CODE { ptr::null() } else { &run });
    // SAFETY: this stands in for the host's function, which deletes its tables before it returns.
    unsafe { (hosts().optimiser)(compilation) };
    RUN.set(outer);
}

/// `Tcl_InitHashTable`.
///
/// # Safety
/// As for the host's.
pub unsafe extern "C" fn init_table(table: *mut Tcl_HashTable, key_type: c_int) {
    // SAFETY: the caller has room for a table, which the host fills in.
    unsafe {
        host::Tcl_InitHashTable(table, key_type);
        if key_type == TCL_ONE_WORD_KEYS && !RUN.get().is_null() {
            (*table).createProc = Some(create_first);
        }
    }
}

impl Run {
    /// An empty set, if there is room for one.
    fn new_set(&self) -> Option<&Places> {
        let place = self.sets.iter().find(|set| set.get().is_none())?;
        let (start, len) = (*self.code.start(), self.code.end() - self.code.start() + 1);
        let mut is_member = Vec::new();
        is_member.try_reserve_exact(len).ok()?;
        is_member.resize(len, Cell::new(false));
        let entry = UnsafeCell::new(MaybeUninit::zeroed());
        Some(place.get_or_init(|| Places { start, is_member: is_member.into(), entry }))
    }
}

/// The first key shows whether the table is one of places. The optimiser has others, of distances.
unsafe extern "C" fn create_first(
    table: *mut Tcl_HashTable,
    key: *const c_char,
    is_new: *mut c_int,
) -> *mut Tcl_HashEntry {
    // SAFETY: `optimise` keeps its run alive for as long as the thread points to it.
    let run = unsafe { RUN.get().as_ref() };
    let places = run.filter(|run| run.code.contains(&key.addr())).and_then(Run::new_set);
    let procedure = if places.is_some() { create } else { hosts().create };
    // SAFETY: Tcl's macro calls this with the table that holds it, which is still empty. With words
    // for keys, the host does not read `typePtr`.
    unsafe {
        if let Some(places) = places {
            (*table).typePtr = ptr::from_ref(places).cast();
            (*table).findProc = Some(find);
        }
        (*table).createProc = Some(procedure);
        procedure(table, key, is_new)
    }
}

unsafe extern "C" fn create(
    table: *mut Tcl_HashTable,
    key: *const c_char,
    is_new: *mut c_int,
) -> *mut Tcl_HashEntry {
    // SAFETY: `create_first` gave the table its set, whose run outlasts the table.
    let places = unsafe { &*(*table).typePtr.cast::<Places>() };
    let Some(is_member) = places.is_member.get(key.addr().wrapping_sub(places.start)) else {
        // SAFETY: the table is still a sound one of the host's, with all the keys outside the code.
        return unsafe { (hosts().create)(table, key, is_new) };
    };
    if !only_finds(is_new) {
        // SAFETY: whoever does more than find passes a flag.
        unsafe { *is_new = (!is_member.replace(true)).into() };
    }
    if is_member.get() { places.entry.get().cast() } else { ptr::null_mut() }
}

unsafe extern "C" fn find(table: *mut Tcl_HashTable, key: *const c_char) -> *mut Tcl_HashEntry {
    // SAFETY: Tcl's macro calls this with the table that holds it, and with no flag it only finds.
    unsafe { create(table, key, ptr::null_mut()) }
}
