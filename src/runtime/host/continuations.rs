//! Which objects the host may have a record of continuation lines for.
//!
//! It keeps those in a hash table by address, and looks there whenever it frees an object, or the
//! record would pass to the next one in that place. A filter of the addresses that were ever added
//! answers far sooner.

use crate::abi::hash::{TCL_ONE_WORD_KEYS, Tcl_HashEntry, Tcl_HashTable};
use crate::abi::{Tcl_Obj, Tcl_Size};
use std::cell::Cell;
use std::ffi::{c_char, c_int};
use std::ptr::NonNull;

/// The `createProc` of a hash table.
pub type Create =
    unsafe extern "C" fn(*mut Tcl_HashTable, *const c_char, *mut c_int) -> *mut Tcl_HashEntry;

const WORDS: usize = 1024;
/// Once the filter has this many bits more than it may need, it is made anew.
const STALE_BITS: usize = 512;

#[repr(C)]
struct Record {
    len: Tcl_Size,
    places: [Tcl_Size; 0],
}

pub struct Continuations {
    bits: [Cell<u64>; WORDS],
    /// How many more bits are set before that.
    patience: Cell<usize>,
    table: NonNull<Tcl_HashTable>,
    hosts_create: Create,
}

impl Continuations {
    /// Has the table call `watcher` in place of its own function, until this is dropped.
    ///
    /// # Safety
    /// `table` outlives this, and stays on this thread. `watcher` calls [`Self::create`].
    pub unsafe fn watch(table: NonNull<Tcl_HashTable>, watcher: Create) -> Option<Self> {
        // SAFETY: the table is live, and the host is not using it while this thread is here.
        let fields = unsafe { &mut *table.as_ptr() };
        let hosts_create = fields.createProc.filter(|_| fields.keyType == TCL_ONE_WORD_KEYS)?;
        fields.createProc = Some(watcher);
        let this =
            Self { bits: [const { Cell::new(0) }; _], patience: Cell::new(0), table, hosts_create };
        this.refill();
        Some(this)
    }

    #[inline(always)]
    pub fn may_have(&self, object: NonNull<Tcl_Obj>) -> bool {
        let (word, bit) = self.place(object.addr().get());
        word.get() & bit != 0
    }

    /// The places in the object's text where a line of its script was continued, in order.
    ///
    /// # Safety
    /// While the result is in use, the object is neither freed nor given another record.
    pub unsafe fn of(&self, object: NonNull<Tcl_Obj>) -> &[Tcl_Size] {
        if !self.may_have(object) {
            return &[];
        }
        // SAFETY: the table is live and takes any word as a key. Each entry holds a record.
        unsafe {
            let find = self.table.as_ref().findProc.expect("a live table can be searched");
            let entry = find(self.table.as_ptr(), object.as_ptr().cast());
            let Some(record) = entry.as_ref().map(|it| it.clientData.cast::<Record>()) else {
                return &[];
            };
            std::slice::from_raw_parts((&raw const (*record).places).cast(), (*record).len as usize)
        }
    }

    /// `Tcl_CreateHashEntry` in the table.
    ///
    /// # Safety
    /// `is_new` is as the host's `createProc` wants it. It need not be a pointer, and is not read here.
    pub unsafe fn create(&self, key: *const c_char, is_new: *mut c_int) -> *mut Tcl_HashEntry {
        // SAFETY: this is the live table's own function, and it takes any word as a key.
        let entry = unsafe { (self.hosts_create)(self.table.as_ptr(), key, is_new) };
        let is_new_bit = !entry.is_null() && self.add(key.addr());
        if is_new_bit && self.patience.replace(self.patience.get().wrapping_sub(1)) == 0 {
            self.refill();
        }
        entry
    }

    /// Objects that are neighbours share a word, and the processor's cache line with it.
    #[inline(always)]
    fn place(&self, address: usize) -> (&Cell<u64>, u64) {
        let index = address / 32;
        (&self.bits[index / 64 % WORDS], 1 << (index % 64))
    }

    /// Gives whether that set a bit.
    fn add(&self, address: usize) -> bool {
        let (word, bit) = self.place(address);
        word.replace(word.get() | bit) & bit == 0
    }

    fn refill(&self) {
        self.bits.iter().for_each(|word| word.set(0));
        // SAFETY: the table is live, and has so many buckets.
        let buckets = unsafe {
            let table = self.table.as_ref();
            std::slice::from_raw_parts(table.buckets, table.numBuckets as usize)
        };
        for &first in buckets {
            // SAFETY: a chain holds only live entries, whose keys are one word.
            unsafe {
                for entry in std::iter::successors(first.as_ref(), |entry| entry.nextPtr.as_ref()) {
                    self.add(entry.key.oneWordValue.addr());
                }
            }
        }
        // So many that the walk costs little for each.
        self.patience.set(STALE_BITS + buckets.len() / 4);
    }
}

impl Drop for Continuations {
    fn drop(&mut self) {
        // SAFETY: the table outlives this.
        unsafe { (*self.table.as_ptr()).createProc = Some(self.hosts_create) };
    }
}
