//! Objects as binary data.

use crate::abi::rules::NEGATIVE_LENGTHS_PANIC;
use crate::abi::{Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::runtime::{c_slice, store, tcl_panic};
use crate::value::{Obj, byte_array, report};
use std::ffi::c_uchar;

fn checked_len(length: Tcl_Size) -> usize {
    if length < 0 && NEGATIVE_LENGTHS_PANIC {
        tcl_panic!("negative length specified or max size of a Tcl value exceeded");
    }
    length.max(0) as usize
}

/// Returns a new byte array with a copy of `length` bytes. If `bytes` is NULL, the caller writes them.
///
/// # Safety
/// `bytes` is NULL or holds `length` bytes.
#[export(Standalone)]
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
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetByteArrayObj(
    objPtr: *mut Tcl_Obj,
    bytes: *const c_uchar,
    length: Tcl_Size,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(objPtr);
        object.expect_unshared("Tcl_SetByteArrayObj");
        let len = checked_len(length);
        if bytes.is_null() {
            byte_array::set_unwritten(object, len);
        } else {
            byte_array::set(object, c_slice(bytes, length));
        }
    }
}

/// The bytes of `object` as C wants them, or NULL with an error.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `object` is live, and `len` is NULL or writable.
pub(super) unsafe fn bytes_of(
    interp: *mut Tcl_Interp,
    object: *mut Tcl_Obj,
    len: *mut Tcl_Size,
) -> *mut c_uchar {
    // SAFETY: the caller's promise.
    unsafe {
        match byte_array::bytes(Obj::from_ptr(object)) {
            Ok(bytes) => {
                store(len, bytes.len() as Tcl_Size);
                bytes.cast()
            }
            Err(error) => {
                report(interp, error);
                std::ptr::null_mut()
            }
        }
    }
}

/// Cuts an unshared byte array, or extends it with bytes that the caller then writes. Returns them
/// all; in Tcl 9, NULL if a character that stays is no byte.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetByteArrayLength(
    objPtr: *mut Tcl_Obj,
    length: Tcl_Size,
) -> *mut c_uchar {
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(objPtr);
        object.expect_unshared("Tcl_SetByteArrayLength");
        byte_array::set_len(object, checked_len(length)).unwrap_or(std::ptr::null_mut())
    }
}
