//! Values and hash entries in Tcl 8.6.

use crate::abi::hash::{Tcl_HashEntry, Tcl_HashTable};
use crate::abi::{Tcl_Obj, Tcl_Size, Tcl_UniChar};
use crate::capi::byte_array::bytes_of;
use crate::capi::string_obj::Tcl_GetUnicodeFromObj;
use crate::export::export;
use std::ffi::{c_uchar, c_void};
use std::ptr;

/// Tcl_GetUnicodeFromObj without the length.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_GetUnicode(objPtr: *mut Tcl_Obj) -> *mut Tcl_UniChar {
    // SAFETY: the caller's promise.
    unsafe { Tcl_GetUnicodeFromObj(objPtr, ptr::null_mut()) }
}

/// Returns the value as bytes, the low byte of each character, and stores their number unless
/// `lengthPtr` is NULL. They stay the object's, and are valid until its value or type changes.
///
/// # Safety
/// `objPtr` is a live object, and `lengthPtr` is NULL or writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetByteArrayFromObj(
    objPtr: *mut Tcl_Obj,
    lengthPtr: *mut Tcl_Size,
) -> *mut c_uchar {
    // SAFETY: the caller's promise.
    unsafe { bytes_of(ptr::null_mut(), objPtr, lengthPtr) }
}

/// Returns the entry of a key, or NULL if there is none.
///
/// # Safety
/// `tablePtr` is a live table, and `key` is of its kind.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_FindHashEntry(
    tablePtr: *mut Tcl_HashTable,
    key: *const c_void,
) -> *mut Tcl_HashEntry {
    // SAFETY: the caller's promise.
    unsafe { (*tablePtr).findProc.map_or(ptr::null_mut(), |find| find(tablePtr, key.cast())) }
}
