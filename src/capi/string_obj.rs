//! Objects as strings.

use super::variadic::{self, Arguments, called_from_c};
use crate::abi::{CharCode, NEGATIVE_LENGTH, NO_CHARACTER, Tcl_Obj, Tcl_Size, Tcl_UniChar};
use crate::export::export;
use crate::runtime::{
    c_slice, c_str, counted_or_terminated, counted_or_terminated_units, store, tcl_panic,
};
use crate::value::{Obj, list, string};
use std::ffi::{c_char, c_int};

/// Returns a new string with a copy of `length` bytes, or of a C string if that is negative.
///
/// # Safety
/// `bytes` is NULL or as `length` says.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_NewStringObj(bytes: *const c_char, length: Tcl_Size) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    Obj::from_text_inline(unsafe { counted_or_terminated(bytes, length) }).into_raw()
}

/// Like Tcl_NewStringObj, for an existing unshared object.
///
/// # Safety
/// `objPtr` is a live object, and `bytes` is NULL or as `length` says.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_SetStringObj(
    objPtr: *mut Tcl_Obj,
    bytes: *const c_char,
    length: Tcl_Size,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let (object, text) = (Obj::from_ptr(objPtr), counted_or_terminated(bytes, length));
        object.expect_unshared("Tcl_SetStringObj");
        object.become_text(text);
    }
}

/// Returns the value as a C string. It stays the object's, and is valid until the value changes.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_GetString(objPtr: *mut Tcl_Obj) -> *mut c_char {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr) }.text().as_ptr().cast_mut().cast()
}

/// Like Tcl_GetString, and stores the length in bytes unless `lengthPtr` is NULL.
///
/// # Safety
/// `objPtr` is a live object, and `lengthPtr` is NULL or writable.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_GetStringFromObj(
    objPtr: *mut Tcl_Obj,
    lengthPtr: *mut Tcl_Size,
) -> *mut c_char {
    // SAFETY: the caller's promise.
    unsafe {
        let text = Obj::from_ptr(objPtr).text();
        store(lengthPtr, text.len() as Tcl_Size);
        text.as_ptr().cast_mut().cast()
    }
}

/// Frees the object's string, after a change to its internal representation.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_InvalidateStringRep(objPtr: *mut Tcl_Obj) {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr).invalidate_text() }
}

/// Appends `length` bytes, or a C string if that is negative, to an unshared object.
///
/// # Safety
/// `objPtr` is a live object, and `bytes` is NULL or as `length` says.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_AppendToObj(
    objPtr: *mut Tcl_Obj,
    bytes: *const c_char,
    length: Tcl_Size,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(objPtr);
        if length > 0 && !bytes.is_null() && !object.is_shared() {
            string::append_inline(object, c_slice(bytes.cast(), length));
        } else {
            Tcl_AppendLimitedToObj(objPtr, bytes, length, Tcl_Size::MAX, std::ptr::null());
        }
    }
}

/// Like Tcl_AppendToObj, but appends `limit` bytes at most. Text that is cut ends in `ellipsis`,
/// or in "..." if that is NULL.
///
/// # Safety
/// `objPtr` is a live object, `bytes` is NULL or as `length` says, and `ellipsis` is NULL or a C string.
#[inline(never)]
#[export(Strings)]
pub unsafe extern "C" fn Tcl_AppendLimitedToObj(
    objPtr: *mut Tcl_Obj,
    bytes: *const c_char,
    length: Tcl_Size,
    limit: Tcl_Size,
    ellipsis: *const c_char,
) {
    // SAFETY: the caller's promise.
    let (object, text, ellipsis) = unsafe {
        let ellipsis = if ellipsis.is_null() { b"..." } else { c_str(ellipsis) };
        (Obj::from_ptr(objPtr), counted_or_terminated(bytes, length), ellipsis)
    };
    if limit <= 0 || text.is_empty() && length <= 0 {
        return;
    }
    object.expect_unshared("Tcl_AppendLimitedToObj");
    // SAFETY: the caller's promise.
    unsafe {
        if bytes.is_null() {
            string::append_unwritten(object, length.min(limit) as usize);
        } else {
            string::append_limited(object, text, limit as usize, ellipsis);
        }
    }
}

/// Appends the value of `appendObjPtr` to an unshared object, which may be the same one.
///
/// # Safety
/// Both are live objects.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_AppendObjToObj(objPtr: *mut Tcl_Obj, appendObjPtr: *mut Tcl_Obj) {
    // SAFETY: the caller's promise.
    unsafe { string::append_obj(Obj::from_ptr(objPtr), Obj::from_ptr(appendObjPtr)) }
}

#[export(Strings)]
unsafe extern "C" {
    /// Appends C strings, up to a NULL, to an unshared object.
    #[link_name = "tclval_Tcl_AppendStringsToObj"]
    pub fn Tcl_AppendStringsToObj(objPtr: *mut Tcl_Obj, ...);

}

unsafe extern "C" fn append_strings(object: &Obj, args: Arguments) {
    object.expect_unshared("Tcl_AppendStringsToObj");
    // SAFETY: the C caller passes an object to change, and strings up to a NULL.
    unsafe { string::append_all(object, variadic::strings(args)) }
}
called_from_c!(append_strings);

/// Cuts an unshared object's string to `length` bytes, or extends it with bytes that the caller then
/// writes. For a value that exists only as Tcl_UniChar, `length` counts those.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_SetObjLength(objPtr: *mut Tcl_Obj, length: Tcl_Size) {
    let Ok(len) = usize::try_from(length) else {
        tcl_panic!("Tcl_SetObjLength: {NEGATIVE_LENGTH}: {length} (integer overflow?)")
    };
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(objPtr);
        object.expect_unshared("Tcl_SetObjLength");
        string::set_len(object, len).unwrap_or_else(|error| error.panic());
    }
}

/// Like Tcl_SetObjLength, but returns 0 and leaves the value whole if it cannot be done, else 1.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_AttemptSetObjLength(objPtr: *mut Tcl_Obj, length: Tcl_Size) -> c_int {
    let Ok(len) = usize::try_from(length) else { return 0 };
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(objPtr);
        object.expect_unshared("Tcl_AttemptSetObjLength");
        string::set_len(object, len).is_ok().into()
    }
}

/// Returns the number of Tcl_UniChar in the value.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_GetCharLength(objPtr: *mut Tcl_Obj) -> Tcl_Size {
    // SAFETY: the caller's promise.
    string::count(unsafe { Obj::from_ptr(objPtr) }) as Tcl_Size
}

/// Returns the Tcl_UniChar at `index`. If there is none, that is U+FFFD in 8.6 and -1 in Tcl 9.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_GetUniChar(objPtr: *mut Tcl_Obj, index: Tcl_Size) -> CharCode {
    // SAFETY: the caller's promise.
    let object = unsafe { Obj::from_ptr(objPtr) };
    let unit = usize::try_from(index).ok().and_then(|index| string::unit_at(object, index));
    unit.map_or(NO_CHARACTER, |unit| unit as CharCode)
}

/// Returns a new object with the Tcl_UniChar from `first` to `last`. A negative `last` means the end.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_GetRange(
    objPtr: *mut Tcl_Obj,
    first: Tcl_Size,
    last: Tcl_Size,
) -> *mut Tcl_Obj {
    let end = usize::try_from(last).map_or(usize::MAX, |last| last + 1);
    // SAFETY: the caller's promise.
    string::range(unsafe { Obj::from_ptr(objPtr) }, first.max(0) as usize, end).into_raw()
}

/// Returns a new object that joins `objc` values as the concat command does.
///
/// # Safety
/// `objv` holds `objc` live objects.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_ConcatObj(objc: Tcl_Size, objv: *const *mut Tcl_Obj) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    list::concat(unsafe { Obj::slice(objv, objc) }).into_raw()
}

/// Returns a new string with a copy of `numChars` units, or of those up to a zero if that is negative.
///
/// # Safety
/// `unicode` is NULL or as `numChars` says.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_NewUnicodeObj(
    unicode: *const Tcl_UniChar,
    numChars: Tcl_Size,
) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    string::from_units(unsafe { counted_or_terminated_units(unicode, numChars) }).into_raw()
}

/// Like Tcl_NewUnicodeObj, for an existing unshared object.
///
/// # Safety
/// `objPtr` is a live object, and `unicode` is NULL or as `numChars` says.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_SetUnicodeObj(
    objPtr: *mut Tcl_Obj,
    unicode: *const Tcl_UniChar,
    numChars: Tcl_Size,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let (object, units) =
            (Obj::from_ptr(objPtr), counted_or_terminated_units(unicode, numChars));
        object.expect_unshared("Tcl_SetUnicodeObj");
        string::set_units(object, units);
    }
}

/// Appends `length` units, or those up to a zero if that is negative, to an unshared object.
///
/// # Safety
/// `objPtr` is a live object, and `unicode` is NULL or as `length` says.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_AppendUnicodeToObj(
    objPtr: *mut Tcl_Obj,
    unicode: *const Tcl_UniChar,
    length: Tcl_Size,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let (object, units) = (Obj::from_ptr(objPtr), counted_or_terminated_units(unicode, length));
        object.expect_unshared("Tcl_AppendUnicodeToObj");
        if length != 0 {
            string::append_units(object, units);
        }
    }
}

/// Returns the value as units that end in a zero, and stores their number unless `lengthPtr` is NULL.
/// They stay the object's, and are valid until its value or type changes.
///
/// # Safety
/// `objPtr` is a live object, and `lengthPtr` is NULL or writable.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_GetUnicodeFromObj(
    objPtr: *mut Tcl_Obj,
    lengthPtr: *mut Tcl_Size,
) -> *mut Tcl_UniChar {
    // SAFETY: the caller's promise.
    unsafe {
        let units = string::units(Obj::from_ptr(objPtr));
        store(lengthPtr, units.len() as Tcl_Size);
        units.as_ptr().cast_mut()
    }
}
