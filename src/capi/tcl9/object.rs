//! References and representations in Tcl 9.

use crate::abi::{Tcl_Obj, Tcl_ObjInternalRep, Tcl_ObjType, Tcl_Size};
use crate::capi::byte_array::bytes_of;
use crate::export::export;
use crate::runtime::MaybeOut;
use crate::value::{DString, InterpArg, Obj};
use std::ffi::{c_char, c_int, c_uchar};
use std::ptr::{self, NonNull};

/// Takes a reference to an object, as the macro of this name does.
#[export(Standalone)]
pub extern "C" fn Tcl_IncrRefCount(objPtr: &Obj) {
    objPtr.retain();
}

/// Gives up a reference, and frees the object if no other is left, as the macro of this name does.
///
/// # Safety
/// The caller owns a reference to `objPtr`, or that has none.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DecrRefCount(objPtr: &Obj) {
    // SAFETY: the reference is the one that C gives up, and the object is not used again here.
    unsafe { objPtr.release() }
}

/// Returns whether an object has more than one reference, as the macro of this name does.
#[export(Standalone)]
pub extern "C" fn Tcl_IsShared(objPtr: &Obj) -> c_int {
    objPtr.is_shared().into()
}

/// Returns the object's internal representation if it has that type, and otherwise NULL.
#[export(Standalone)]
pub extern "C" fn Tcl_FetchInternalRep(
    objPtr: &Obj,
    typePtr: *const Tcl_ObjType,
) -> *mut Tcl_ObjInternalRep {
    if objPtr.has_kind(typePtr) { objPtr.rep_ptr() } else { ptr::null_mut() }
}

/// Frees the internal representation, and puts a copy of `*irPtr` in its place unless that is NULL.
///
/// # Safety
/// `irPtr` is NULL, or suits `typePtr`, which outlives the object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_StoreInternalRep(
    objPtr: &Obj,
    typePtr: *const Tcl_ObjType,
    irPtr: *const Tcl_ObjInternalRep,
) {
    // SAFETY: the representation suits the type. It is read first, since it may be the object's.
    unsafe {
        match irPtr.as_ref().copied() {
            Some(rep) => objPtr.set_rep(typePtr, rep),
            None => Tcl_FreeInternalRep(objPtr),
        }
    }
}

/// Frees the internal representation. It makes no string beforehand.
///
/// # Safety
/// `objPtr` has a string, or gets a value before it is read again.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_FreeInternalRep(objPtr: &Obj) {
    // SAFETY: with no type, nothing reads the representation.
    unsafe { objPtr.set_rep(ptr::null(), objPtr.rep()) }
}

/// Returns whether the object's string has been made.
#[export(Standalone)]
pub extern "C" fn Tcl_HasStringRep(objPtr: &Obj) -> c_int {
    objPtr.cached_text().is_some().into()
}

/// Gives the object a string of `numBytes` and a NUL, and returns it, or NULL if there is no room. One
/// that it has is cut or extended; a new one is a copy of `bytes` unless that is NULL. The type stays.
///
/// # Safety
/// `objPtr` [may change](Obj#changing), and `bytes` is NULL or holds `numBytes`. The caller writes
/// the rest.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_InitStringRep(
    objPtr: &Obj,
    bytes: *const c_char,
    numBytes: usize,
) -> *mut c_char {
    let is_copied = objPtr.cached_text().is_none() && !bytes.is_null();
    // SAFETY: C writes what is not copied, and a new string has room for the copy.
    unsafe {
        let text = objPtr.resize_text(numBytes).map(NonNull::cast::<c_char>);
        if let Some(text) = text.filter(|_| is_copied) {
            text.as_ptr().copy_from_nonoverlapping(bytes, numBytes);
        }
        text.map_or(ptr::null_mut(), NonNull::as_ptr)
    }
}

/// Returns the value as bytes and stores their number unless `numBytesPtr` is NULL, or returns NULL with
/// an error if a character is above U+00FF. They stay the object's until its value or type changes.
#[export(Standalone)]
pub extern "C" fn Tcl_GetBytesFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    numBytesPtr: MaybeOut<Tcl_Size>,
) -> *mut c_uchar {
    bytes_of(interp, objPtr, numBytesPtr)
}

/// Returns a new object with the text of a dynamic string, and leaves that empty.
#[export(Standalone)]
pub extern "C" fn Tcl_DStringToObj(mut dsPtr: DString) -> *mut Tcl_Obj {
    dsPtr.take().into_raw()
}
