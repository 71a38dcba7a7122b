//! Hash tables.

use crate::abi::hash::{
    TCL_CUSTOM_PTR_KEYS, Tcl_HashEntry, Tcl_HashKeyType, Tcl_HashSearch, Tcl_HashTable,
};
use crate::export::export;
use crate::runtime::Out;
use crate::value::hash_table::{self, HashTable};
use std::ffi::{c_int, c_void};
use std::ptr::{self, NonNull};

/// Makes an empty table whose keys are TCL_STRING_KEYS, TCL_ONE_WORD_KEYS, or arrays of `keyType` ints.
///
/// # Safety
/// `tablePtr` is writable, and stays where it is until the table is deleted.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_InitHashTable(tablePtr: *mut Tcl_HashTable, keyType: c_int) {
    // SAFETY: the struct is writable, and with no description no type of key is a custom one.
    unsafe { HashTable::init(tablePtr, keyType, ptr::null()) }
}

/// Like Tcl_InitHashTable. If `keyType` is TCL_CUSTOM_TYPE_KEYS or TCL_CUSTOM_PTR_KEYS, `typePtr`
/// describes the keys.
///
/// # Safety
/// As for `Tcl_InitHashTable`, and `typePtr` outlives the table.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_InitCustomHashTable(
    tablePtr: *mut Tcl_HashTable,
    keyType: c_int,
    typePtr: *const Tcl_HashKeyType,
) {
    // SAFETY: the struct is writable, and the description is NULL or outlives it.
    unsafe { HashTable::init(tablePtr, keyType, typePtr) }
}

/// Makes an empty table whose keys are objects, equal when their strings are. It holds a reference
/// to each key.
///
/// # Safety
/// As for `Tcl_InitHashTable`.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_InitObjHashTable(tablePtr: *mut Tcl_HashTable) {
    // SAFETY: the struct is writable, and the description is static.
    unsafe { HashTable::init(tablePtr, TCL_CUSTOM_PTR_KEYS, &hash_table::OBJECTS) }
}

/// Frees the entries of a table, but not their values or the structure itself.
///
/// # Safety
/// `tablePtr` is a live table, or all zeros.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DeleteHashTable(tablePtr: *mut Tcl_HashTable) {
    // SAFETY: the table is live or all zeros, and C gives up its entries with it.
    unsafe { HashTable::from_ptr(tablePtr).delete() }
}

/// Returns the entry of a key, making one whose value is NULL if there is none, and stores whether it did.
///
/// # Safety
/// `tablePtr` is a live table, `key` is of its kind, and `newPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateHashEntry(
    tablePtr: *mut Tcl_HashTable,
    key: *const c_void,
    newPtr: *mut c_int,
) -> *mut Tcl_HashEntry {
    // SAFETY: the procedure is the live table's own, and takes a key of its kind.
    unsafe {
        (*tablePtr)
            .createProc
            .map_or(ptr::null_mut(), |create| create(tablePtr, key.cast(), newPtr))
    }
}

/// Removes an entry from its table and frees it, but not its value.
///
/// # Safety
/// `entryPtr` is in a live table, and is not used again.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DeleteHashEntry(entryPtr: *mut Tcl_HashEntry) {
    // SAFETY: C gives up an entry that its table still has.
    unsafe { hash_table::delete_entry(entryPtr) }
}

/// Starts a walk over a table, in libtcl's order, and returns its first entry or NULL.
///
/// # Safety
/// `tablePtr` is a live table, or all zeros.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_FirstHashEntry(
    tablePtr: *mut Tcl_HashTable,
    searchPtr: Out<Tcl_HashSearch>,
) -> *mut Tcl_HashEntry {
    // SAFETY: the table stays in place during the call, and the search is new.
    unsafe {
        let mut search = HashTable::from_ptr(tablePtr).search();
        let first = Tcl_NextHashEntry(&mut search);
        searchPtr.set(search);
        first
    }
}

/// Returns the next entry of a walk, or NULL after the last.
///
/// # Safety
/// `searchPtr` was started, and the table has changed only by losing entries that the walk returned.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NextHashEntry(searchPtr: &mut Tcl_HashSearch) -> *mut Tcl_HashEntry {
    // SAFETY: the search is past each entry that it has returned, so none that it leads to is
    // gone.
    unsafe { hash_table::next_entry(searchPtr) }.map_or(ptr::null_mut(), NonNull::as_ptr)
}
