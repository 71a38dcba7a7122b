//! Text for Windows' own functions. The header declares these by hand, for that system alone.

use crate::abi::{Tcl_DString, Tcl_Size, Tcl_UniChar};
use crate::capi::utf::{Tcl_UniCharToUtfDString, Tcl_UtfToUniCharDString};
use crate::export::export;
use crate::value::DString;
use std::ffi::c_char;
use std::ptr;

/// Initialises `dsPtr`, and converts `len` bytes into it as UTF-16. NULL gives NULL.
///
/// # Safety
/// `string` is NULL or as `len` says, and `dsPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_WinUtfToTChar(
    string: *const c_char,
    len: Tcl_Size,
    dsPtr: *mut Tcl_DString,
) -> *mut Tcl_UniChar {
    // SAFETY: `dsPtr` is writable, and a `string` that is not NULL has that length.
    unsafe {
        let result = DString::init(dsPtr);
        if string.is_null() {
            ptr::null_mut()
        } else {
            Tcl_UtfToUniCharDString(string, len, result)
        }
    }
}

/// The other way. `len` counts bytes here too.
///
/// # Safety
/// `string` is NULL or as `len` says, and `dsPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_WinTCharToUtf(
    string: *const Tcl_UniChar,
    len: Tcl_Size,
    dsPtr: *mut Tcl_DString,
) -> *mut c_char {
    let units = len.div_euclid(size_of::<Tcl_UniChar>() as Tcl_Size);
    // SAFETY: `dsPtr` is writable, and a `string` that is not NULL has that length.
    unsafe {
        let result = DString::init(dsPtr);
        if string.is_null() {
            ptr::null_mut()
        } else {
            Tcl_UniCharToUtfDString(string, units, result)
        }
    }
}
