//! Objects as binary data.

use crate::abi::rules::NEGATIVE_LENGTHS_PANIC;
use crate::abi::{Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::runtime::{MaybeOut, c_slice, tcl_panic};
use crate::value::{InterpArg, Obj, byte_array};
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
    let object = Obj::empty();
    // SAFETY: nothing else has the new object, and `bytes` is NULL or holds `length` bytes.
    unsafe { Tcl_SetByteArrayObj(&object, bytes, length) };
    object.into_raw()
}

/// Like Tcl_NewByteArrayObj, for an existing unshared object.
///
/// # Safety
/// `objPtr` [may change](Obj#changing), and `bytes` is NULL or holds `length` bytes.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetByteArrayObj(
    objPtr: &Obj,
    bytes: *const c_uchar,
    length: Tcl_Size,
) {
    objPtr.expect_unshared("Tcl_SetByteArrayObj");
    let len = checked_len(length);
    // SAFETY: the object is unshared, and C either gives `length` bytes or writes them later.
    unsafe {
        if bytes.is_null() {
            byte_array::set_unwritten(objPtr, len);
        } else {
            byte_array::set(objPtr, c_slice(bytes, length));
        }
    }
}

/// The bytes of `object` as C wants them, or NULL with an error.
pub(super) fn bytes_of(interp: InterpArg, object: &Obj, len: MaybeOut<Tcl_Size>) -> *mut c_uchar {
    match byte_array::bytes(object) {
        Ok(bytes) => {
            len.set(bytes.len() as Tcl_Size);
            bytes.cast()
        }
        Err(error) => {
            interp.report(error);
            std::ptr::null_mut()
        }
    }
}

/// Cuts an unshared byte array, or extends it with bytes that the caller then writes. Returns them
/// all; in Tcl 9, NULL if a character that stays is no byte.
///
/// # Safety
/// `objPtr` [may change](Obj#changing), and new bytes are written before they are read.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetByteArrayLength(objPtr: &Obj, length: Tcl_Size) -> *mut c_uchar {
    objPtr.expect_unshared("Tcl_SetByteArrayLength");
    // SAFETY: the object is unshared, and C writes what is added.
    unsafe { byte_array::set_len(objPtr, checked_len(length)) }.unwrap_or(std::ptr::null_mut())
}
