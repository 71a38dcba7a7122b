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
use std::ffi::{c_char, c_int, c_void};
use std::ptr::{self, NonNull};

/// A bucket, or the field by which an entry leads to the next.
type Link = *mut *mut Tcl_HashEntry;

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
        // SAFETY: the caller's promise.
        unsafe {
            table.write(Tcl_HashTable {
                buckets: (&raw mut (*table).staticBuckets).cast(),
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
            });
        }
    }

    /// # Safety
    /// `table` was initialised where it is or is all zeros, and stays there while the handle is in use.
    pub unsafe fn from_ptr(table: *mut Tcl_HashTable) -> Self {
        // SAFETY: the caller's promise. To libtcl too, zeros are a table of strings with no entries.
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
            (*self.0).findProc = Some(find_in_deleted);
            (*self.0).createProc = Some(create_in_deleted);
        }
    }

    fn kind(&self) -> &Tcl_HashKeyType {
        // SAFETY: `init` stored a kind that outlives the table.
        unsafe { &*(*self.0).typePtr }
    }

    fn bucket(self, hash: Hash) -> Link {
        let kind = self.kind();
        let is_mixed = kind.hashKeyProc.is_none() || kind.flags & TCL_HASH_KEY_RANDOMIZE_HASH != 0;
        // SAFETY: the table is live, and the mask keeps the index among its buckets.
        unsafe {
            let bits =
                if is_mixed { hash.wrapping_mul(MIXER) >> (*self.0).downShift } else { hash };
            debug_assert_eq!((*self.0).mask as usize + 1, (*self.0).numBuckets as usize);
            (*self.0).buckets.add((bits & (*self.0).mask as Hash) as usize)
        }
    }

    /// The hash of `key`, and its entry or NULL.
    ///
    /// # Safety
    /// `key` is of the table's kind.
    #[inline(always)]
    unsafe fn look_up(self, key: *mut c_void) -> (Hash, *mut Tcl_HashEntry) {
        let kind = self.kind();
        // SAFETY: the caller's promise, and a chain holds only live entries.
        unsafe {
            let hash = kind.hashKeyProc.map_or(key.addr() as Hash, |hash| hash(self.0, key));
            let has_key = |entry: *mut Tcl_HashEntry| match kind.compareKeysProc {
                Some(is_same) => is_same(key, entry) != 0,
                None => (*entry).key.oneWordValue == key.cast(),
            };
            let mut entry = *self.bucket(hash);
            while !entry.is_null() && (hash_of(entry) != hash || !has_key(entry)) {
                entry = (*entry).nextPtr;
            }
            (hash, entry)
        }
    }

    /// # Safety
    /// `key` is of the table's kind, has this hash and has no entry yet.
    unsafe fn add(self, key: *mut c_void, hash: Hash) -> *mut Tcl_HashEntry {
        // SAFETY: the caller's promise, and the kind makes a whole entry.
        unsafe {
            let Some(count) = (*self.0).numEntries.checked_add(1) else {
                tcl_panic!("max size for a Tcl hash table ({} entries) exceeded", Tcl_Size::MAX)
            };
            let entry = match self.kind().allocEntryProc {
                Some(new_entry) => new_entry(self.0, key),
                None => keys::new_word_entry(key),
            };
            (*entry).tablePtr = self.0;
            (*entry).hash = stored_hash(hash);
            self.link(entry);
            (*self.0).numEntries = count;
            if count >= (*self.0).rebuildSize && (*self.0).numBuckets < MAX_BUCKETS {
                self.grow();
            }
            entry
        }
    }

    /// Puts `entry` first in its bucket.
    ///
    /// # Safety
    /// `entry` is live, has its hash, and is in none of the table's buckets.
    unsafe fn link(self, entry: *mut Tcl_HashEntry) {
        // SAFETY: the entry is live.
        debug_assert_eq!(unsafe { (*entry).tablePtr }, self.0);
        // SAFETY: the caller's promise.
        unsafe { (*entry).nextPtr = self.bucket(hash_of(entry)).replace(entry) }
    }

    #[cold]
    fn grow(self) {
        // SAFETY: the old buckets live until each of their entries has moved.
        unsafe {
            let Tcl_HashTable { buckets: old, numBuckets: old_count, .. } = *self.0;
            let count = old_count << GROWTH_BITS;
            (*self.0).buckets = self.new_buckets(count as usize);
            (*self.0).numBuckets = count;
            (*self.0).rebuildSize = count * FULL_LOAD;
            (*self.0).downShift -= GROWTH_BITS;
            (*self.0).mask = count as HashMask - 1;
            for index in 0..old_count as usize {
                let mut rest = *old.add(index);
                while !rest.is_null() {
                    let entry = rest;
                    rest = (*entry).nextPtr;
                    self.link(entry);
                }
            }
            self.free_buckets(old);
        }
    }

    fn uses_system_heap(self) -> bool {
        self.kind().flags & TCL_HASH_KEY_SYSTEM_HASH != 0
    }

    fn new_buckets(self, count: usize) -> Link {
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
    unsafe fn free_buckets(self, buckets: Link) {
        // SAFETY: any but the static buckets came from `new_buckets`.
        unsafe {
            if buckets == (&raw mut (*self.0).staticBuckets).cast() {
                return;
            }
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
        // SAFETY: the caller's promise.
        unsafe { self.kind().freeEntryProc.unwrap_or(keys::free_entry)(entry) }
    }
}

/// Takes `entry` out of its table and frees it.
///
/// # Safety
/// `entry` is in a live table, and is not used again.
pub unsafe fn delete_entry(entry: *mut Tcl_HashEntry) {
    // SAFETY: the caller's promise, and a chain holds only live entries.
    unsafe {
        let table = HashTable((*entry).tablePtr);
        let mut link = table.bucket(hash_of(entry));
        while *link != entry {
            if (*link).is_null() {
                tcl_panic!("malformed bucket chain in Tcl_DeleteHashEntry");
            }
            link = &raw mut (**link).nextPtr;
        }
        *link = (*entry).nextPtr;
        (*table.0).numEntries -= 1;
        table.free_entry(entry);
    }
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
    // SAFETY: the caller's promise, and the index is checked against the table as it is now.
    unsafe {
        while search.nextEntryPtr.is_null() && search.nextIndex < (*search.tablePtr).numBuckets {
            search.nextEntryPtr = *(*search.tablePtr).buckets.add(search.nextIndex as usize);
            search.nextIndex += 1;
        }
        NonNull::new(search.nextEntryPtr)
            .inspect(|entry| search.nextEntryPtr = (*entry.as_ptr()).nextPtr)
    }
}

/// # Safety
/// `entry` is live and has its hash.
unsafe fn hash_of(entry: *mut Tcl_HashEntry) -> Hash {
    // SAFETY: the caller's promise.
    hash_from(unsafe { (*entry).hash })
}

unsafe extern "C" fn find(table: *mut Tcl_HashTable, key: *const c_char) -> *mut Tcl_HashEntry {
    // SAFETY: Tcl's macro calls this with the table that holds it, and a key.
    unsafe { HashTable(table).look_up(key.cast_mut().cast()).1 }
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
            return entry;
        }
        *is_new = entry.is_null().into();
        if entry.is_null() { table.add(key, hash) } else { entry }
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
