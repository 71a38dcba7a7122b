//! Objects as binary data.

use super::dispatch::exports;
use crate::abi::{Tcl_Obj, Tcl_Size};
use crate::runtime::{c_slice, store};
use crate::value::{Obj, byte_array};
use std::ffi::c_uchar;

/// Returns a new byte array with a copy of `length` bytes. If `bytes` is NULL, the caller writes them.
///
/// # Safety
/// `bytes` is NULL or holds `length` bytes.
pub unsafe extern "C" fn Tcl_NewByteArrayObj(
    bytes: *const c_uchar,
    length: Tcl_Size,
) -> *mut Tcl_Obj {
    let object = Obj::empty().into_raw();
    // SAFETY: the caller's promise, and a new object.
    unsafe { Tcl_SetByteArrayObj(object, bytes, length) };
    object
}

/// Like Tcl_NewByteArrayObj, for an existing unshared object.
///
/// # Safety
/// `objPtr` is a live object, and `bytes` is NULL or holds `length` bytes.
pub unsafe extern "C" fn Tcl_SetByteArrayObj(
    objPtr: *mut Tcl_Obj,
    bytes: *const c_uchar,
    length: Tcl_Size,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(objPtr);
        object.expect_unshared("Tcl_SetByteArrayObj");
        if bytes.is_null() {
            byte_array::set_unwritten(object, length.max(0) as usize);
        } else {
            byte_array::set(object, c_slice(bytes, length));
        }
    }
}

/// Returns the value as bytes, the low byte of each character, and stores their number unless
/// `lengthPtr` is NULL. They stay the object's, and are valid until its value or type changes.
///
/// # Safety
/// `objPtr` is a live object, and `lengthPtr` is NULL or writable.
pub unsafe extern "C" fn Tcl_GetByteArrayFromObj(
    objPtr: *mut Tcl_Obj,
    lengthPtr: *mut Tcl_Size,
) -> *mut c_uchar {
    // SAFETY: the caller's promise.
    unsafe {
        let bytes = byte_array::bytes(Obj::from_ptr(objPtr));
        store(lengthPtr, bytes.len() as Tcl_Size);
        bytes.cast()
    }
}

/// Cuts an unshared byte array, or extends it with bytes that the caller then writes. Returns them
/// all, as Tcl_GetByteArrayFromObj does.
///
/// # Safety
/// `objPtr` is a live object.
pub unsafe extern "C" fn Tcl_SetByteArrayLength(
    objPtr: *mut Tcl_Obj,
    length: Tcl_Size,
) -> *mut c_uchar {
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(objPtr);
        object.expect_unshared("Tcl_SetByteArrayLength");
        byte_array::set_len(object, length.max(0) as usize)
    }
}

exports!(Host: Tcl_NewByteArrayObj, Tcl_SetByteArrayObj, Tcl_GetByteArrayFromObj, Tcl_SetByteArrayLength);
