//! Dynamic strings.

use crate::abi::{Tcl_DString, Tcl_Size};
use crate::export::export;
use crate::room;
use crate::runtime::{CStrArg, counted_or_terminated};
use crate::value::DString;
use std::ffi::c_char;

/// Makes `dsPtr` an empty string. The caller ends its use with Tcl_DStringFree.
///
/// # Safety
/// `dsPtr` is writable.
#[export(DynamicStrings)]
pub unsafe extern "C" fn Tcl_DStringInit(dsPtr: *mut Tcl_DString) {
    // SAFETY: the struct is writable, and the handle ends here.
    unsafe { DString::init(dsPtr) };
}

/// Frees the text, and leaves the string empty and ready for use.
#[export(DynamicStrings)]
pub extern "C" fn Tcl_DStringFree(mut dsPtr: DString) {
    dsPtr.clear();
}

/// Appends `length` bytes, or a C string if that is negative. Returns the text, which stays the string's.
///
/// # Safety
/// `bytes` is as `length` says.
#[export(DynamicStrings)]
pub unsafe extern "C" fn Tcl_DStringAppend(
    mut dsPtr: DString,
    bytes: *const c_char,
    length: Tcl_Size,
) -> *mut c_char {
    /// Out of line, since few callers append a string to itself.
    #[cold]
    fn append_owned(mut string: DString, text: Vec<u8>) -> *mut c_char {
        string.append(&text);
        string.as_mut_ptr().cast()
    }
    // SAFETY: `bytes` is as `length` says, and is copied first if the string holds it.
    let text = unsafe { counted_or_terminated(bytes, length) };
    if dsPtr.holds(text) {
        return append_owned(dsPtr, room::copy_of(text));
    }
    dsPtr.append(text);
    dsPtr.as_mut_ptr().cast()
}

/// Appends a C string as a list element. Returns the text, which stays the string's.
#[export(DynamicStrings)]
pub extern "C" fn Tcl_DStringAppendElement(mut dsPtr: DString, element: CStrArg) -> *mut c_char {
    dsPtr.append_element(&dsPtr.apart(element.bytes()));
    dsPtr.as_mut_ptr().cast()
}

/// Cuts the string to `length` bytes, or extends it with bytes that the caller then writes.
///
/// # Safety
/// New bytes are written before they are read.
#[export(DynamicStrings)]
pub unsafe extern "C" fn Tcl_DStringSetLength(mut dsPtr: DString, length: Tcl_Size) {
    // SAFETY: C writes what is added.
    unsafe { dsPtr.set_len(length.max(0) as usize) }
}

/// Opens a sublist: the elements up to Tcl_DStringEndSublist become one element.
#[export(DynamicStrings)]
pub extern "C" fn Tcl_DStringStartSublist(mut dsPtr: DString) {
    dsPtr.start_sublist();
}

/// Closes the innermost open sublist.
#[export(DynamicStrings)]
pub extern "C" fn Tcl_DStringEndSublist(mut dsPtr: DString) {
    dsPtr.append(b"}");
}
