//! Hash tables. Tcl's macros reach into these structures, so all of their layout is public.

use super::{ClientData, Hash, HashMask, StoredHash, Tcl_Obj, Tcl_Size};
use std::ffi::{c_char, c_int, c_void};

/// Keys are C strings, which the table copies.
pub const TCL_STRING_KEYS: c_int = 0;
/// Keys are pointers or integers, compared as they are. A larger key type is a number of ints.
pub const TCL_ONE_WORD_KEYS: c_int = 1;
/// A Tcl_HashKeyType describes the keys, and entries hold the keys themselves.
pub const TCL_CUSTOM_TYPE_KEYS: c_int = -2;
/// A Tcl_HashKeyType describes the keys, and entries hold pointers to them.
pub const TCL_CUSTOM_PTR_KEYS: c_int = -1;

/// The version of Tcl_HashKeyType.
pub const TCL_HASH_KEY_TYPE_VERSION: c_int = 1;
/// For Tcl_HashKeyType: the low bits of the hash are poor, so mix it before choosing a bucket.
pub const TCL_HASH_KEY_RANDOMIZE_HASH: c_int = 1;
/// For Tcl_HashKeyType: take the buckets from malloc, not from Tcl_Alloc.
pub const TCL_HASH_KEY_SYSTEM_HASH: c_int = 2;

/// The buckets that a table has before it allocates.
pub const TCL_SMALL_HASH_TABLE: c_int = 4;

/// Returns the hash of a key.
pub type Tcl_HashKeyProc =
    unsafe extern "C" fn(tablePtr: *mut Tcl_HashTable, keyPtr: *mut c_void) -> Hash;
/// Returns 1 if a key equals that of an entry, else 0.
pub type Tcl_CompareHashKeysProc =
    unsafe extern "C" fn(keyPtr: *mut c_void, hPtr: *mut Tcl_HashEntry) -> c_int;
/// Returns a new entry whose `key` and `clientData` are set.
pub type Tcl_AllocHashEntryProc =
    unsafe extern "C" fn(tablePtr: *mut Tcl_HashTable, keyPtr: *mut c_void) -> *mut Tcl_HashEntry;
/// Frees an entry and its key.
pub type Tcl_FreeHashEntryProc = unsafe extern "C" fn(hPtr: *mut Tcl_HashEntry);

/// A kind of key.
#[repr(C)]
pub struct Tcl_HashKeyType {
    /// TCL_HASH_KEY_TYPE_VERSION.
    pub version: c_int,
    /// Any of TCL_HASH_KEY_RANDOMIZE_HASH and TCL_HASH_KEY_SYSTEM_HASH.
    pub flags: c_int,
    /// NULL if the pointer is its own hash.
    pub hashKeyProc: Option<Tcl_HashKeyProc>,
    /// NULL if keys are equal when their pointers are.
    pub compareKeysProc: Option<Tcl_CompareHashKeysProc>,
    /// NULL if an entry from Tcl_Alloc that holds the pointer will do.
    pub allocEntryProc: Option<Tcl_AllocHashEntryProc>,
    /// NULL if Tcl_Free will do.
    pub freeEntryProc: Option<Tcl_FreeHashEntryProc>,
}

/// The key of an entry. A string or an array runs on past the end of the structure.
#[repr(C)]
#[derive(Clone, Copy)]
pub union Tcl_HashKey {
    pub oneWordValue: *mut c_char,
    pub objPtr: *mut Tcl_Obj,
    pub words: [c_int; 1],
    pub string: [c_char; 1],
}

/// A key and its value. Use Tcl_GetHashKey, Tcl_GetHashValue and Tcl_SetHashValue.
#[repr(C)]
pub struct Tcl_HashEntry {
    /// The next entry of the bucket.
    pub nextPtr: *mut Tcl_HashEntry,
    pub tablePtr: *mut Tcl_HashTable,
    /// The hash of the key, a number.
    pub hash: StoredHash,
    /// The value.
    pub clientData: ClientData,
    pub key: Tcl_HashKey,
}

/// A hash table. It may point into itself, so it must not be moved or copied.
#[repr(C)]
pub struct Tcl_HashTable {
    /// The first entry of each bucket.
    pub buckets: *mut *mut Tcl_HashEntry,
    /// Where the buckets are while they fit.
    pub staticBuckets: [*mut Tcl_HashEntry; TCL_SMALL_HASH_TABLE as usize],
    pub numBuckets: Tcl_Size,
    pub numEntries: Tcl_Size,
    /// The number of entries at which the table grows.
    pub rebuildSize: Tcl_Size,
    #[cfg(tcl9)]
    pub mask: HashMask,
    /// How far a mixed hash is shifted before `mask` picks its bucket.
    pub downShift: c_int,
    #[cfg(not(tcl9))]
    pub mask: HashMask,
    pub keyType: c_int,
    /// What the macro Tcl_FindHashEntry calls.
    pub findProc: Option<
        unsafe extern "C" fn(
            tablePtr: *mut Tcl_HashTable,
            key: *const c_char,
        ) -> *mut Tcl_HashEntry,
    >,
    /// What the macro Tcl_CreateHashEntry calls.
    pub createProc: Option<
        unsafe extern "C" fn(
            tablePtr: *mut Tcl_HashTable,
            key: *const c_char,
            newPtr: *mut c_int,
        ) -> *mut Tcl_HashEntry,
    >,
    pub typePtr: *const Tcl_HashKeyType,
}

/// Whether a `createProc` that was given `newPtr` only looks the key up. Tcl asks for that with NULL,
/// and 9.0.4 also with -1, which it calls TCL_HASH_FIND.
pub fn only_finds(newPtr: *mut c_int) -> bool {
    matches!(newPtr.addr(), 0 | usize::MAX)
}

/// The state of a walk over a hash table. Its fields are private.
#[repr(C)]
pub struct Tcl_HashSearch {
    pub tablePtr: *mut Tcl_HashTable,
    pub nextIndex: Tcl_Size,
    pub nextEntryPtr: *mut Tcl_HashEntry,
}
