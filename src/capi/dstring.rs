//! Dynamic strings.

use crate::abi::{Tcl_DString, Tcl_Size};
use crate::export::export;
use crate::room;
use crate::runtime::{c_str, counted_or_terminated};
use crate::value::DString;
use std::ffi::c_char;

/// Makes `dsPtr` an empty string. The caller ends its use with Tcl_DStringFree.
///
/// # Safety
/// `dsPtr` is writable.
#[export(DynamicStrings)]
pub unsafe extern "C" fn Tcl_DStringInit(dsPtr: *mut Tcl_DString) {
    // SAFETY: the caller's promise.
    unsafe { DString::init(dsPtr) };
}

/// Frees the text, and leaves the string empty and ready for use.
///
/// # Safety
/// `dsPtr` is initialised.
#[export(DynamicStrings)]
pub unsafe extern "C" fn Tcl_DStringFree(dsPtr: *mut Tcl_DString) {
    // SAFETY: the caller's promise.
    unsafe { DString::from_ptr(dsPtr) }.clear();
}

/// Appends `length` bytes, or a C string if that is negative. Returns the text, which stays the string's.
///
/// # Safety
/// `dsPtr` is initialised, and `bytes` is as `length` says.
#[export(DynamicStrings)]
pub unsafe extern "C" fn Tcl_DStringAppend(
    dsPtr: *mut Tcl_DString,
    bytes: *const c_char,
    length: Tcl_Size,
) -> *mut c_char {
    /// Out of line, since few callers append a string to itself.
    #[cold]
    fn append_owned(mut string: DString, text: Vec<u8>) -> *mut c_char {
        string.append(&text);
        string.as_mut_ptr().cast()
    }
    // SAFETY: the caller's promise.
    let (mut string, text) =
        unsafe { (DString::from_ptr(dsPtr), counted_or_terminated(bytes, length)) };
    if string.holds(text) {
        return append_owned(string, room::copy_of(text));
    }
    string.append(text);
    string.as_mut_ptr().cast()
}

/// Appends a C string as a list element. Returns the text, which stays the string's.
///
/// # Safety
/// `dsPtr` is initialised, and `element` is a C string.
#[export(DynamicStrings)]
pub unsafe extern "C" fn Tcl_DStringAppendElement(
    dsPtr: *mut Tcl_DString,
    element: *const c_char,
) -> *mut c_char {
    // SAFETY: the caller's promise.
    let (mut string, value) = unsafe { (DString::from_ptr(dsPtr), c_str(element)) };
    string.append_element(&string.apart(value));
    string.as_mut_ptr().cast()
}

/// Cuts the string to `length` bytes, or extends it with bytes that the caller then writes.
///
/// # Safety
/// `dsPtr` is initialised.
#[export(DynamicStrings)]
pub unsafe extern "C" fn Tcl_DStringSetLength(dsPtr: *mut Tcl_DString, length: Tcl_Size) {
    // SAFETY: the caller's promise.
    unsafe { DString::from_ptr(dsPtr).set_len(length.max(0) as usize) }
}

/// Opens a sublist: the elements up to Tcl_DStringEndSublist become one element.
///
/// # Safety
/// `dsPtr` is initialised.
#[export(DynamicStrings)]
pub unsafe extern "C" fn Tcl_DStringStartSublist(dsPtr: *mut Tcl_DString) {
    // SAFETY: the caller's promise.
    unsafe { DString::from_ptr(dsPtr) }.start_sublist();
}

/// Closes the innermost open sublist.
///
/// # Safety
/// `dsPtr` is initialised.
#[export(DynamicStrings)]
pub unsafe extern "C" fn Tcl_DStringEndSublist(dsPtr: *mut Tcl_DString) {
    // SAFETY: the caller's promise.
    unsafe { DString::from_ptr(dsPtr) }.append(b"}");
}
