//! Objects as strings.

use super::variadic::{self, Arguments, called_from_c};
use crate::abi::{CharCode, NEGATIVE_LENGTH, NO_CHARACTER, Tcl_Obj, Tcl_Size, Tcl_UniChar};
use crate::export::export;
use crate::runtime::{
    CStrArg, MaybeOut, c_slice, counted_or_terminated, counted_or_terminated_units, tcl_panic,
};
use crate::value::{Obj, list, string};
use std::ffi::{c_char, c_int};

/// Returns a new string with a copy of `length` bytes, or of a C string if that is negative.
///
/// # Safety
/// `bytes` is NULL or as `length` says.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_NewStringObj(bytes: *const c_char, length: Tcl_Size) -> *mut Tcl_Obj {
    // SAFETY: `bytes` is NULL, holds `length` bytes, or is a C string if that is negative.
    Obj::from_text_inline(unsafe { counted_or_terminated(bytes, length) }).into_raw()
}

/// Like Tcl_NewStringObj, for an existing unshared object.
///
/// # Safety
/// `objPtr` [may change](Obj#changing), and `bytes` is NULL or as `length` says.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_SetStringObj(objPtr: &Obj, bytes: *const c_char, length: Tcl_Size) {
    objPtr.expect_unshared("Tcl_SetStringObj");
    // SAFETY: `bytes` is as `length` says, and neither it nor the old value is used again.
    unsafe { objPtr.become_text(counted_or_terminated(bytes, length)) }
}

/// Returns the value as a C string. It stays the object's, and is valid until the value changes.
#[export(Strings)]
pub extern "C" fn Tcl_GetString(objPtr: &Obj) -> *mut c_char {
    objPtr.text().as_ptr().cast_mut().cast()
}

/// Like Tcl_GetString, and stores the length in bytes unless `lengthPtr` is NULL.
#[export(Strings)]
pub extern "C" fn Tcl_GetStringFromObj(objPtr: &Obj, lengthPtr: MaybeOut<Tcl_Size>) -> *mut c_char {
    let text = objPtr.text();
    lengthPtr.set(text.len() as Tcl_Size);
    text.as_ptr().cast_mut().cast()
}

/// Frees the object's string, after a change to its internal representation.
///
/// # Safety
/// `objPtr` [may change](Obj#changing).
#[export(Strings)]
pub unsafe extern "C" fn Tcl_InvalidateStringRep(objPtr: &Obj) {
    // SAFETY: C asks for this once it has changed the representation, and so has given up the
    // text.
    unsafe { objPtr.invalidate_text() }
}

/// Appends `length` bytes, or a C string if that is negative, to an unshared object.
///
/// # Safety
/// `objPtr` [may change](Obj#changing), and `bytes` is NULL or as `length` says.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_AppendToObj(objPtr: &Obj, bytes: *const c_char, length: Tcl_Size) {
    // SAFETY: both ways change only an unshared object, and `bytes` is as `length` says.
    unsafe {
        if length > 0 && !bytes.is_null() && !objPtr.is_shared() {
            string::append_inline(objPtr, c_slice(bytes.cast(), length));
        } else {
            Tcl_AppendLimitedToObj(objPtr, bytes, length, Tcl_Size::MAX, CStrArg::NULL);
        }
    }
}

/// Like Tcl_AppendToObj, but appends `limit` bytes at most. Text that is cut ends in `ellipsis`,
/// or in "..." if that is NULL.
///
/// # Safety
/// `objPtr` [may change](Obj#changing), and `bytes` is NULL or as `length` says.
#[inline(never)]
#[export(Strings)]
pub unsafe extern "C" fn Tcl_AppendLimitedToObj(
    objPtr: &Obj,
    bytes: *const c_char,
    length: Tcl_Size,
    limit: Tcl_Size,
    ellipsis: CStrArg,
) {
    let ellipsis = ellipsis.get().unwrap_or(b"...");
    // SAFETY: `bytes` is NULL, holds `length` bytes, or is a C string if that is negative.
    let text = unsafe { counted_or_terminated(bytes, length) };
    if limit <= 0 || text.is_empty() && length <= 0 {
        return;
    }
    objPtr.expect_unshared("Tcl_AppendLimitedToObj");
    // SAFETY: the object is unshared, and the texts are not used again. C writes what it did not
    // pass.
    unsafe {
        if bytes.is_null() {
            string::append_unwritten(objPtr, length.min(limit) as usize);
        } else {
            string::append_limited(objPtr, text, limit as usize, ellipsis);
        }
    }
}

/// Appends the value of `appendObjPtr` to an unshared object, which may be the same one.
///
/// # Safety
/// `objPtr` [may change](Obj#changing).
#[export(Strings)]
pub unsafe extern "C" fn Tcl_AppendObjToObj(objPtr: &Obj, appendObjPtr: &Obj) {
    // SAFETY: nothing is borrowed from either object here, and neither is used again.
    unsafe { string::append_obj(objPtr, appendObjPtr) }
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
/// `objPtr` [may change](Obj#changing), and new content is written before it is read.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_SetObjLength(objPtr: &Obj, length: Tcl_Size) {
    let Ok(len) = usize::try_from(length) else {
        tcl_panic!("Tcl_SetObjLength: {NEGATIVE_LENGTH}: {length} (integer overflow?)")
    };
    objPtr.expect_unshared("Tcl_SetObjLength");
    // SAFETY: the object is unshared, and C writes what is added.
    unsafe { string::set_len(objPtr, len) }.unwrap_or_else(|error| error.panic());
}

/// Like Tcl_SetObjLength, but returns 0 and leaves the value whole if it cannot be done, else 1.
///
/// # Safety
/// As for Tcl_SetObjLength.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_AttemptSetObjLength(objPtr: &Obj, length: Tcl_Size) -> c_int {
    let Ok(len) = usize::try_from(length) else { return 0 };
    objPtr.expect_unshared("Tcl_AttemptSetObjLength");
    // SAFETY: the object is unshared, and C writes what is added.
    unsafe { string::set_len(objPtr, len) }.is_ok().into()
}

/// Returns the number of Tcl_UniChar in the value.
#[export(Strings)]
pub extern "C" fn Tcl_GetCharLength(objPtr: &Obj) -> Tcl_Size {
    string::count(objPtr) as Tcl_Size
}

/// Returns the Tcl_UniChar at `index`. If there is none, that is U+FFFD in 8.6 and -1 in Tcl 9.
#[export(Strings)]
pub extern "C" fn Tcl_GetUniChar(objPtr: &Obj, index: Tcl_Size) -> CharCode {
    let unit = usize::try_from(index).ok().and_then(|index| string::unit_at(objPtr, index));
    unit.map_or(NO_CHARACTER, |unit| unit as CharCode)
}

/// Returns a new object with the Tcl_UniChar from `first` to `last`. A negative `last` means the end.
#[export(Strings)]
pub extern "C" fn Tcl_GetRange(objPtr: &Obj, first: Tcl_Size, last: Tcl_Size) -> *mut Tcl_Obj {
    let end = usize::try_from(last).map_or(usize::MAX, |last| last + 1);
    string::range(objPtr, first.max(0) as usize, end).into_raw()
}

/// Returns a new object that joins `objc` values as the concat command does.
///
/// # Safety
/// `objv` holds `objc` live objects.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_ConcatObj(objc: Tcl_Size, objv: *const *mut Tcl_Obj) -> *mut Tcl_Obj {
    // SAFETY: `objv` holds `objc` objects, which joining only reads.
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
    // SAFETY: `unicode` is NULL, holds `numChars` units, or ends in a zero if that is negative.
    string::from_units(unsafe { counted_or_terminated_units(unicode, numChars) }).into_raw()
}

/// Like Tcl_NewUnicodeObj, for an existing unshared object.
///
/// # Safety
/// `objPtr` [may change](Obj#changing), and `unicode` is NULL or as `numChars` says.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_SetUnicodeObj(
    objPtr: &Obj,
    unicode: *const Tcl_UniChar,
    numChars: Tcl_Size,
) {
    objPtr.expect_unshared("Tcl_SetUnicodeObj");
    // SAFETY: `unicode` is as `numChars` says, and neither it nor the old value is used again.
    unsafe { string::set_units(objPtr, counted_or_terminated_units(unicode, numChars)) }
}

/// Appends `length` units, or those up to a zero if that is negative, to an unshared object.
///
/// # Safety
/// `objPtr` [may change](Obj#changing), and `unicode` is NULL or as `length` says.
#[export(Strings)]
pub unsafe extern "C" fn Tcl_AppendUnicodeToObj(
    objPtr: &Obj,
    unicode: *const Tcl_UniChar,
    length: Tcl_Size,
) {
    objPtr.expect_unshared("Tcl_AppendUnicodeToObj");
    if length != 0 {
        // SAFETY: `unicode` is as `length` says, and is not used once the unshared object has
        // changed.
        unsafe { string::append_units(objPtr, counted_or_terminated_units(unicode, length)) }
    }
}

/// Returns the value as units that end in a zero, and stores their number unless `lengthPtr` is NULL.
/// They stay the object's, and are valid until its value or type changes.
#[export(Strings)]
pub extern "C" fn Tcl_GetUnicodeFromObj(
    objPtr: &Obj,
    lengthPtr: MaybeOut<Tcl_Size>,
) -> *mut Tcl_UniChar {
    // SAFETY: the view becomes a raw pointer, and the type stays until then.
    let units = unsafe { string::units(objPtr) };
    lengthPtr.set(units.len() as Tcl_Size);
    units.as_ptr().cast_mut()
}
