//! Values and hash entries in Tcl 8.6.

use crate::abi::hash::{Tcl_HashEntry, Tcl_HashTable};
use crate::abi::{Tcl_Size, Tcl_UniChar};
use crate::capi::byte_array::bytes_of;
use crate::capi::string_obj::Tcl_GetUnicodeFromObj;
use crate::export::export;
use crate::runtime::MaybeOut;
use crate::value::{InterpArg, Obj};
use std::ffi::{c_uchar, c_void};
use std::ptr;

/// Tcl_GetUnicodeFromObj without the length.
#[export(Strings)]
pub extern "C" fn Tcl_GetUnicode(objPtr: &Obj) -> *mut Tcl_UniChar {
    Tcl_GetUnicodeFromObj(objPtr, MaybeOut::NULL)
}

/// Returns the value as bytes, the low byte of each character, and stores their number unless
/// `lengthPtr` is NULL. They stay the object's, and are valid until its value or type changes.
#[export(Standalone)]
pub extern "C" fn Tcl_GetByteArrayFromObj(
    objPtr: &Obj,
    lengthPtr: MaybeOut<Tcl_Size>,
) -> *mut c_uchar {
    bytes_of(InterpArg::NULL, objPtr, lengthPtr)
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
    // SAFETY: the procedure is the live table's own, and takes a key of its kind.
    unsafe { (*tablePtr).findProc.map_or(ptr::null_mut(), |find| find(tablePtr, key.cast())) }
}
