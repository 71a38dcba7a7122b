//! `Tcl_HashTable`: chains of entries, in a structure that the caller owns.
//!
//! What extensions print often follows the order of a walk, so the choice of a bucket, the order
//! within one and the moments at which a table grows are all libtcl's.

mod keys;

pub use keys::OBJECTS;

use crate::abi::hash::{
    TCL_HASH_KEY_RANDOMIZE_HASH, TCL_HASH_KEY_SYSTEM_HASH, TCL_SMALL_HASH_TABLE, TCL_STRING_KEYS,
    Tcl_HashEntry, Tcl_HashKeyType, Tcl_HashSearch, Tcl_HashTable, only_finds,
};
use crate::abi::{Hash, HashMask, Tcl_Size, hash_from, stored_hash};
use crate::runtime::{memory, tcl_panic};
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_void};
use std::mem::offset_of;
use std::ptr::{self, NonNull};

/// A bucket, or the field by which an entry leads to the next.
type Link = Cell<Option<Entry>>;

/// A field of the struct behind a handle, as a `Cell`, since a key's callbacks can reach it too.
macro_rules! field {
    ($handle:ident.$name:ident) => {
        // SAFETY: the struct is live while its handle is used, and is never borrowed otherwise.
        unsafe { shared(&raw mut (*$handle.as_ptr()).$name) }
    };
}

/// # Safety
/// `place` is live for `'a`, and is reached only through cells and raw pointers.
#[inline(always)]
unsafe fn shared<'a, T>(place: *mut T) -> &'a Cell<T> {
    // SAFETY: a cell has the layout of its content.
    unsafe { &*place.cast() }
}

/// A live entry that has its table and its hash.
#[derive(Clone, Copy, PartialEq)]
#[repr(transparent)]
struct Entry(NonNull<Tcl_HashEntry>);

impl Entry {
    fn as_ptr(self) -> *mut Tcl_HashEntry {
        self.0.as_ptr()
    }

    fn hash(self) -> Hash {
        hash_from(field!(self.hash).get())
    }

    fn next<'a>(self) -> &'a Link {
        // SAFETY: the field is NULL or the next live entry, which is what a link holds.
        unsafe { shared((&raw mut (*self.as_ptr()).nextPtr).cast()) }
    }
}

fn raw(entry: Option<Entry>) -> *mut Tcl_HashEntry {
    entry.map_or(ptr::null_mut(), Entry::as_ptr)
}

const FIRST_BUCKETS: Tcl_Size = TCL_SMALL_HASH_TABLE as Tcl_Size;
/// The entries to a bucket at which a table grows.
const FULL_LOAD: Tcl_Size = 3;
/// Each time, the index of a bucket gains this many bits.
const GROWTH_BITS: c_int = 2;
/// A mixed hash gives its index from just below this bit.
const MIXED_BITS: c_int = 30;
const MIXER: Hash = 1_103_515_245;
/// The next step would need a block too large for a size, or more bits than a mixed hash gives.
const MAX_BUCKETS: Tcl_Size = 1 << if Tcl_Size::BITS > 32 { MIXED_BITS } else { 26 };

/// An initialised table. A key's callbacks can reach it too, so no Rust reference to it is kept.
#[derive(Clone, Copy)]
pub struct HashTable(*mut Tcl_HashTable);

impl HashTable {
    /// Makes an empty table at `table`.
    ///
    /// # Safety
    /// `table` is writable. For a custom `key_type`, `custom` is NULL or outlives the table.
    pub unsafe fn init(table: *mut Tcl_HashTable, key_type: c_int, custom: *const Tcl_HashKeyType) {
        let empty = Tcl_HashTable {
            buckets: Self(table).static_buckets(),
            staticBuckets: [ptr::null_mut(); _],
            numBuckets: FIRST_BUCKETS,
            numEntries: 0,
            rebuildSize: FIRST_BUCKETS * FULL_LOAD,
            downShift: MIXED_BITS - TCL_SMALL_HASH_TABLE.ilog2() as c_int,
            mask: FIRST_BUCKETS as HashMask - 1,
            keyType: key_type,
            findProc: Some(find),
            createProc: Some(create),
            typePtr: keys::kind_for(key_type, custom),
        };
        // SAFETY: the struct is writable, and this is where its own buckets were said to be.
        unsafe { table.write(empty) }
    }

    fn as_ptr(self) -> *mut Tcl_HashTable {
        self.0
    }

    fn static_buckets(self) -> *mut *mut Tcl_HashEntry {
        self.0.wrapping_byte_add(offset_of!(Tcl_HashTable, staticBuckets)).cast()
    }

    /// They last until the table grows or is deleted.
    fn buckets<'a>(self) -> &'a [Link] {
        let (first, count) = (field!(self.buckets).get(), field!(self.numBuckets).get());
        // SAFETY: the table has so many buckets, each NULL or a live entry.
        unsafe { std::slice::from_raw_parts(first.cast(), count as usize) }
    }

    /// # Safety
    /// `table` was initialised where it is or is all zeros, and stays there while the handle is in use.
    pub unsafe fn from_ptr(table: *mut Tcl_HashTable) -> Self {
        // SAFETY: the struct is initialised or zeros. To libtcl too, zeros are a table of strings with no entries.
        unsafe {
            if (*table).buckets.is_null() {
                Self::init(table, TCL_STRING_KEYS, ptr::null());
            }
        }
        Self(table)
    }

    /// A search before the first entry.
    pub fn search(self) -> Tcl_HashSearch {
        Tcl_HashSearch { tablePtr: self.0, nextIndex: 0, nextEntryPtr: ptr::null_mut() }
    }

    /// Frees the entries and the buckets. Looking up a key is a panic from then on.
    ///
    /// # Safety
    /// None of the entries is used again.
    pub unsafe fn delete(self) {
        let mut search = self.search();
        // SAFETY: the search is past each entry before it is freed, and none stays in the table.
        unsafe {
            while let Some(entry) = next_entry(&mut search) {
                self.free_entry(entry.as_ptr());
            }
            self.free_buckets((*self.0).buckets);
            Self::init(self.0, (*self.0).keyType, self.kind());
        }
        field!(self.findProc).set(Some(find_in_deleted));
        field!(self.createProc).set(Some(create_in_deleted));
    }

    fn kind(&self) -> &Tcl_HashKeyType {
        // SAFETY: `init` stored a kind that outlives the table.
        unsafe { &*(*self.0).typePtr }
    }

    fn bucket<'a>(self, hash: Hash) -> &'a Link {
        let kind = self.kind();
        let is_mixed = kind.hashKeyProc.is_none() || kind.flags & TCL_HASH_KEY_RANDOMIZE_HASH != 0;
        let bits =
            if is_mixed { hash.wrapping_mul(MIXER) >> field!(self.downShift).get() } else { hash };
        let mask = field!(self.mask).get();
        debug_assert_eq!(mask as usize + 1, self.buckets().len());
        // SAFETY: the mask keeps the index among the buckets, as asserted.
        unsafe { self.buckets().get_unchecked((bits & mask as Hash) as usize) }
    }

    /// The hash of `key`, and its entry.
    ///
    /// # Safety
    /// `key` is of the table's kind.
    #[inline(always)]
    unsafe fn look_up(self, key: *mut c_void) -> (Hash, Option<Entry>) {
        let kind = self.kind();
        // SAFETY: the procedure is that of the key's kind.
        let hash = kind.hashKeyProc.map_or(key.addr() as Hash, |hash| unsafe { hash(self.0, key) });
        // SAFETY: the entry's key is of the same kind, which is one word if it has no procedure.
        let has_key = |entry: Entry| unsafe {
            match kind.compareKeysProc {
                Some(is_same) => is_same(key, entry.as_ptr()) != 0,
                None => (*entry.as_ptr()).key.oneWordValue == key.cast(),
            }
        };
        let mut found = self.bucket(hash).get();
        while let Some(entry) = found
            && (entry.hash() != hash || !has_key(entry))
        {
            found = entry.next().get();
        }
        (hash, found)
    }

    /// # Safety
    /// `key` is of the table's kind, has this hash and has no entry yet.
    unsafe fn add(self, key: *mut c_void, hash: Hash) -> *mut Tcl_HashEntry {
        let Some(count) = field!(self.numEntries).get().checked_add(1) else {
            tcl_panic!("max size for a Tcl hash table ({} entries) exceeded", Tcl_Size::MAX)
        };
        // SAFETY: the kind makes a whole entry for its key, which gets its table and its hash at
        // once.
        let entry = unsafe {
            let entry = match self.kind().allocEntryProc {
                Some(new_entry) => new_entry(self.0, key),
                None => keys::new_word_entry(key),
            };
            ((*entry).tablePtr, (*entry).hash) = (self.0, stored_hash(hash));
            (*entry).nextPtr = ptr::null_mut();
            Entry(NonNull::new_unchecked(entry))
        };
        self.link(entry);
        field!(self.numEntries).set(count);
        if count >= field!(self.rebuildSize).get() && field!(self.numBuckets).get() < MAX_BUCKETS {
            self.grow();
        }
        entry.as_ptr()
    }

    /// Puts `entry`, which is in no bucket, first in its own.
    fn link(self, entry: Entry) {
        debug_assert_eq!(field!(entry.tablePtr).get(), self.0);
        entry.next().set(self.bucket(entry.hash()).replace(Some(entry)));
    }

    #[cold]
    fn grow(self) {
        let (old, old_block) = (self.buckets(), field!(self.buckets).get());
        let count = (old.len() as Tcl_Size) << GROWTH_BITS;
        field!(self.buckets).set(self.new_buckets(count as usize));
        field!(self.numBuckets).set(count);
        field!(self.rebuildSize).set(count * FULL_LOAD);
        field!(self.downShift).update(|shift| shift - GROWTH_BITS);
        field!(self.mask).set(count as HashMask - 1);
        for bucket in old {
            let mut rest = bucket.get();
            while let Some(entry) = rest {
                rest = entry.next().get();
                self.link(entry);
            }
        }
        // SAFETY: the table has new buckets, and each entry has moved there.
        unsafe { self.free_buckets(old_block) }
    }

    fn uses_system_heap(self) -> bool {
        self.kind().flags & TCL_HASH_KEY_SYSTEM_HASH != 0
    }

    fn new_buckets(self, count: usize) -> *mut *mut Tcl_HashEntry {
        let size = count * size_of::<*mut Tcl_HashEntry>();
        let block = if self.uses_system_heap() {
            // SAFETY: `malloc` takes any size.
            NonNull::new(unsafe { libc::malloc(size) }.cast())
                .unwrap_or_else(|| memory::out_of_memory("alloc", size))
        } else {
            memory::alloc(size)
        };
        // SAFETY: the block is fresh and of this size.
        unsafe { block.write_bytes(0, size) };
        block.cast().as_ptr()
    }

    /// # Safety
    /// `buckets` are the table's, and are not used again.
    unsafe fn free_buckets(self, buckets: *mut *mut Tcl_HashEntry) {
        if buckets == self.static_buckets() {
            return;
        }
        // SAFETY: any but the static buckets came from `new_buckets`.
        unsafe {
            if self.uses_system_heap() {
                libc::free(buckets.cast());
            } else {
                memory::free(NonNull::new_unchecked(buckets).cast());
            }
        }
    }

    /// # Safety
    /// `entry` is the table's, and is not used again.
    unsafe fn free_entry(self, entry: *mut Tcl_HashEntry) {
        // SAFETY: the table's kind made the entry, and so knows how to free it.
        unsafe { self.kind().freeEntryProc.unwrap_or(keys::free_entry)(entry) }
    }
}

/// Takes `entry` out of its table and frees it.
///
/// # Safety
/// `entry` is in a live table, and is not used again.
pub unsafe fn delete_entry(entry: *mut Tcl_HashEntry) {
    // SAFETY: an entry in a table is not NULL.
    let entry = Entry(unsafe { NonNull::new_unchecked(entry) });
    let table = HashTable(field!(entry.tablePtr).get());
    let mut link = table.bucket(entry.hash());
    while link.get() != Some(entry) {
        let Some(other) = link.get() else {
            tcl_panic!("malformed bucket chain in Tcl_DeleteHashEntry")
        };
        link = other.next();
    }
    link.set(entry.next().get());
    field!(table.numEntries).update(|count| count - 1);
    // SAFETY: it has just left its bucket.
    unsafe { table.free_entry(entry.as_ptr()) }
}

/// The next entry of a search. It may be deleted before the search goes on.
///
/// # Safety
/// `search` is all zeros, or came from [`HashTable::search`] and has given each entry that was
/// deleted since.
pub unsafe fn next_entry(search: &mut Tcl_HashSearch) -> Option<NonNull<Tcl_HashEntry>> {
    if search.tablePtr.is_null() {
        return None;
    }
    // SAFETY: the next entry has not been deleted, and the index is checked against the table as it is now.
    unsafe {
        while search.nextEntryPtr.is_null() && search.nextIndex < (*search.tablePtr).numBuckets {
            search.nextEntryPtr = *(*search.tablePtr).buckets.add(search.nextIndex as usize);
            search.nextIndex += 1;
        }
        NonNull::new(search.nextEntryPtr)
            .inspect(|entry| search.nextEntryPtr = (*entry.as_ptr()).nextPtr)
    }
}

unsafe extern "C" fn find(table: *mut Tcl_HashTable, key: *const c_char) -> *mut Tcl_HashEntry {
    // SAFETY: Tcl's macro calls this with the table that holds it, and a key.
    raw(unsafe { HashTable(table).look_up(key.cast_mut().cast()) }.1)
}

unsafe extern "C" fn create(
    table: *mut Tcl_HashTable,
    key: *const c_char,
    is_new: *mut c_int,
) -> *mut Tcl_HashEntry {
    let (table, key) = (HashTable(table), key.cast_mut().cast());
    // SAFETY: Tcl's macro calls this with the table that holds it, a key, and a flag unless it only finds.
    unsafe {
        let (hash, entry) = table.look_up(key);
        if only_finds(is_new) {
            return raw(entry);
        }
        *is_new = entry.is_none().into();
        entry.map_or_else(|| table.add(key, hash), Entry::as_ptr)
    }
}

extern "C" fn find_in_deleted(_: *mut Tcl_HashTable, _: *const c_char) -> *mut Tcl_HashEntry {
    tcl_panic!("called Tcl_FindHashEntry on deleted table")
}

extern "C" fn create_in_deleted(
    _: *mut Tcl_HashTable,
    _: *const c_char,
    _: *mut c_int,
) -> *mut Tcl_HashEntry {
    tcl_panic!("called Tcl_CreateHashEntry on deleted table")
}
