//! References and representations in Tcl 9.

use crate::abi::{Tcl_DString, Tcl_Interp, Tcl_Obj, Tcl_ObjInternalRep, Tcl_ObjType, Tcl_Size};
use crate::capi::byte_array::bytes_of;
use crate::export::export;
use crate::value::{DString, Obj};
use std::ffi::{c_char, c_int, c_uchar};
use std::ptr::{self, NonNull};

/// Takes a reference to an object, as the macro of this name does.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_IncrRefCount(objPtr: *mut Tcl_Obj) {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr) }.retain();
}

/// Gives up a reference, and frees the object if no other is left, as the macro of this name does.
///
/// # Safety
/// `objPtr` is a live object to which the caller owns a reference, or which has none.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DecrRefCount(objPtr: *mut Tcl_Obj) {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr).release() }
}

/// Returns whether an object has more than one reference, as the macro of this name does.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_IsShared(objPtr: *mut Tcl_Obj) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr) }.is_shared().into()
}

/// Returns the object's internal representation if it has that type, and otherwise NULL.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_FetchInternalRep(
    objPtr: *mut Tcl_Obj,
    typePtr: *const Tcl_ObjType,
) -> *mut Tcl_ObjInternalRep {
    // SAFETY: the caller's promise.
    unsafe {
        if Obj::from_ptr(objPtr).has_kind(typePtr) {
            &raw mut (*objPtr).internalRep
        } else {
            ptr::null_mut()
        }
    }
}

/// Frees the internal representation, and puts a copy of `*irPtr` in its place unless that is NULL.
///
/// # Safety
/// `objPtr` is a live object. `irPtr` is NULL, or suits `typePtr`, which outlives the object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_StoreInternalRep(
    objPtr: *mut Tcl_Obj,
    typePtr: *const Tcl_ObjType,
    irPtr: *const Tcl_ObjInternalRep,
) {
    // SAFETY: the caller's promise. The representation is read first, since it may be the object's.
    unsafe {
        match irPtr.as_ref().copied() {
            Some(rep) => Obj::from_ptr(objPtr).set_rep(typePtr, rep),
            None => Tcl_FreeInternalRep(objPtr),
        }
    }
}

/// Frees the internal representation. It makes no string beforehand.
///
/// # Safety
/// `objPtr` is a live object that has a string, or gets a value before it is read again.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_FreeInternalRep(objPtr: *mut Tcl_Obj) {
    // SAFETY: the caller's promise, and no type reads the representation.
    unsafe {
        let object = Obj::from_ptr(objPtr);
        object.set_rep(ptr::null(), object.rep());
    }
}

/// Returns whether the object's string has been made.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_HasStringRep(objPtr: *mut Tcl_Obj) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr) }.cached_text().is_some().into()
}

/// Gives the object a string of `numBytes` and a NUL, and returns it, or NULL if there is no room. One
/// that it has is cut or extended; a new one is a copy of `bytes` unless that is NULL. The type stays.
///
/// # Safety
/// `objPtr` is a live object, and `bytes` is NULL or holds `numBytes`. The caller writes the rest.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_InitStringRep(
    objPtr: *mut Tcl_Obj,
    bytes: *const c_char,
    numBytes: usize,
) -> *mut c_char {
    // SAFETY: the caller's promise, and a new string has room for the copy.
    unsafe {
        let object = Obj::from_ptr(objPtr);
        let is_copied = object.cached_text().is_none() && !bytes.is_null();
        let text = object.resize_text(numBytes).map(NonNull::cast::<c_char>);
        if let Some(text) = text.filter(|_| is_copied) {
            text.as_ptr().copy_from_nonoverlapping(bytes, numBytes);
        }
        text.map_or(ptr::null_mut(), NonNull::as_ptr)
    }
}

/// Returns the value as bytes and stores their number unless `numBytesPtr` is NULL, or returns NULL with
/// an error if a character is above U+00FF. They stay the object's until its value or type changes.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `objPtr` is a live object, and `numBytesPtr` is NULL or writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetBytesFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    numBytesPtr: *mut Tcl_Size,
) -> *mut c_uchar {
    // SAFETY: the caller's promise.
    unsafe { bytes_of(interp, objPtr, numBytesPtr) }
}

/// Returns a new object with the text of a dynamic string, and leaves that empty.
///
/// # Safety
/// `dsPtr` is initialised.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DStringToObj(dsPtr: *mut Tcl_DString) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    unsafe { DString::from_ptr(dsPtr) }.take().into_raw()
}
