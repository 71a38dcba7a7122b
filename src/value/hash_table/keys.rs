//! The built-in kinds of key. Their hashes are libtcl's, since those decide the order of a walk.

use crate::abi::hash::{
    TCL_CUSTOM_PTR_KEYS, TCL_CUSTOM_TYPE_KEYS, TCL_HASH_KEY_RANDOMIZE_HASH,
    TCL_HASH_KEY_TYPE_VERSION, TCL_ONE_WORD_KEYS, TCL_STRING_KEYS, Tcl_HashEntry, Tcl_HashKeyType,
    Tcl_HashTable,
};
use crate::abi::{Hash, Tcl_Size};
use crate::runtime::{c_slice, c_str, memory};
use crate::value::Obj;
use std::ffi::{CStr, c_int, c_void};
use std::mem::offset_of;
use std::ptr::{self, NonNull};

const WORDS: Tcl_HashKeyType = Tcl_HashKeyType {
    version: TCL_HASH_KEY_TYPE_VERSION,
    flags: 0,
    hashKeyProc: None,
    compareKeysProc: None,
    allocEntryProc: None,
    freeEntryProc: None,
};

static STRINGS: Tcl_HashKeyType = Tcl_HashKeyType {
    hashKeyProc: Some(hash_string),
    compareKeysProc: Some(is_same_string),
    allocEntryProc: Some(new_string_entry),
    ..WORDS
};

static ARRAYS: Tcl_HashKeyType = Tcl_HashKeyType {
    flags: TCL_HASH_KEY_RANDOMIZE_HASH,
    hashKeyProc: Some(hash_array),
    compareKeysProc: Some(is_same_array),
    allocEntryProc: Some(new_array_entry),
    ..WORDS
};

/// Objects, which are equal when their strings are. An entry holds a reference to its key.
pub static OBJECTS: Tcl_HashKeyType = Tcl_HashKeyType {
    hashKeyProc: Some(hash_object),
    compareKeysProc: Some(is_same_object),
    allocEntryProc: Some(new_object_entry),
    freeEntryProc: Some(free_object_entry),
    ..WORDS
};

/// The kind of key that `key_type` stands for. Only the custom types look at `custom`.
pub fn kind_for(key_type: c_int, custom: *const Tcl_HashKeyType) -> *const Tcl_HashKeyType {
    match key_type {
        TCL_STRING_KEYS => &STRINGS,
        TCL_CUSTOM_TYPE_KEYS | TCL_CUSTOM_PTR_KEYS if !custom.is_null() => custom,
        ..=TCL_ONE_WORD_KEYS => &WORDS,
        _ => &ARRAYS,
    }
}

/// An entry with no value, whose key is a copy of `key`.
fn new_entry(key: &[u8]) -> *mut Tcl_HashEntry {
    let size = size_of::<Tcl_HashEntry>().max(offset_of!(Tcl_HashEntry, key) + key.len());
    let entry = memory::alloc(size).cast::<Tcl_HashEntry>().as_ptr();
    // SAFETY: the block is fresh, with room for the fields and the key.
    unsafe {
        (*entry).clientData = ptr::null_mut();
        inline_key(entry).cast::<u8>().copy_from_nonoverlapping(key.as_ptr(), key.len());
    }
    entry
}

/// An entry with no value, whose key is the pointer itself.
pub fn new_word_entry(key: *mut c_void) -> *mut Tcl_HashEntry {
    let entry = new_entry(&[]);
    // SAFETY: the entry is fresh and whole.
    unsafe { (*entry).key.oneWordValue = key.cast() };
    entry
}

/// Frees an entry that came from `Tcl_Alloc`, and nothing that it points to.
pub unsafe extern "C" fn free_entry(entry: *mut Tcl_HashEntry) {
    // SAFETY: the table calls this once, with an entry that it has let go of.
    unsafe { memory::free(NonNull::new_unchecked(entry).cast()) }
}

fn inline_key(entry: *mut Tcl_HashEntry) -> *mut c_void {
    entry.wrapping_byte_add(offset_of!(Tcl_HashEntry, key)).cast()
}

fn hash_text(text: &[u8]) -> Hash {
    text.iter().fold(0, |hash: Hash, &byte| hash.wrapping_mul(9).wrapping_add(byte.into()))
}

unsafe extern "C" fn hash_string(_: *mut Tcl_HashTable, key: *mut c_void) -> Hash {
    // SAFETY: the keys of this table are C strings.
    hash_text(unsafe { c_str(key.cast()) })
}

unsafe extern "C" fn is_same_string(key: *mut c_void, entry: *mut Tcl_HashEntry) -> c_int {
    // SAFETY: the keys of this table are C strings.
    unsafe { libc::strcmp(key.cast(), inline_key(entry).cast()) == 0 }.into()
}

unsafe extern "C" fn new_string_entry(
    _: *mut Tcl_HashTable,
    key: *mut c_void,
) -> *mut Tcl_HashEntry {
    // SAFETY: the keys of this table are C strings.
    new_entry(unsafe { CStr::from_ptr(key.cast()) }.to_bytes_with_nul())
}

/// The bytes of each int of an array. They need not be aligned.
///
/// # Safety
/// `table` is a live table of arrays, and `key` is one.
unsafe fn ints<'a>(table: *mut Tcl_HashTable, key: *mut c_void) -> &'a [[u8; size_of::<c_int>()]] {
    // SAFETY: in a table of arrays, the type of key is the number of ints in one.
    unsafe { c_slice(key.cast(), (*table).keyType as Tcl_Size) }
}

unsafe extern "C" fn hash_array(table: *mut Tcl_HashTable, key: *mut c_void) -> Hash {
    // SAFETY: the table calls this with itself and a key.
    let ints = unsafe { ints(table, key) };
    ints.iter().map(|&int| c_int::from_ne_bytes(int) as Hash).fold(0, Hash::wrapping_add)
}

unsafe extern "C" fn is_same_array(key: *mut c_void, entry: *mut Tcl_HashEntry) -> c_int {
    // SAFETY: the table calls this with a key and one of its entries.
    unsafe { ints((*entry).tablePtr, key) == ints((*entry).tablePtr, inline_key(entry)) }.into()
}

unsafe extern "C" fn new_array_entry(
    table: *mut Tcl_HashTable,
    key: *mut c_void,
) -> *mut Tcl_HashEntry {
    // SAFETY: the table calls this with itself and a key.
    new_entry(unsafe { ints(table, key) }.as_flattened())
}

unsafe extern "C" fn hash_object(_: *mut Tcl_HashTable, key: *mut c_void) -> Hash {
    // SAFETY: the keys of this table are live objects.
    hash_text(unsafe { Obj::from_ptr(key.cast()) }.text())
}

unsafe extern "C" fn is_same_object(key: *mut c_void, entry: *mut Tcl_HashEntry) -> c_int {
    // SAFETY: the keys of this table are live objects.
    let (key, held) = unsafe { (Obj::from_ptr(key.cast()), Obj::from_ptr((*entry).key.objPtr)) };
    (key == held || key.text() == held.text()).into()
}

unsafe extern "C" fn new_object_entry(
    _: *mut Tcl_HashTable,
    key: *mut c_void,
) -> *mut Tcl_HashEntry {
    // SAFETY: the keys of this table are live objects.
    unsafe { Obj::from_ptr(key.cast()) }.retain();
    new_word_entry(key)
}

unsafe extern "C" fn free_object_entry(entry: *mut Tcl_HashEntry) {
    // SAFETY: the table calls this once, with an entry from `new_object_entry`.
    unsafe {
        Obj::from_ptr((*entry).key.objPtr).release();
        free_entry(entry);
    }
}
