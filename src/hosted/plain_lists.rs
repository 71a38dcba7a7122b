//! What tclval does inside a Tcl from 8.6.6 to 8.6.12, whose functions differ in many small ways.
//!
//! The host answers every call. Ahead of that, tclval gives the object the form that the host is
//! about to give it, where all of those hosts would come to the same.

use crate::abi::{Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::hosted::{FastPath, Need, host, replacements};
use crate::value::{Obj, list};
use std::ffi::{c_char, c_int};

pub static FAST_PATH: FastPath = FastPath {
    name: "plain lists",
    takes: "reading a valid list, and making the string of a list or a dict",
    leaves: "a list with a backslash before a byte outside ASCII",
    // Later ones get whole functions.
    tcl86: &[6..=12],
    tcl9: &[],
    needs: &[Need::Layouts],
    replaces: replacements![
        Tcl_ListObjLength => length,
        Tcl_ListObjIndex => index,
        Tcl_ListObjGetElements => get_elements,
        Tcl_GetString => get_string,
        Tcl_GetStringFromObj => get_string_and_length,
    ],
    ..FastPath::usual()
};

/// Makes a list of a plain string. An error, like all else, is left for the host to find.
///
/// # Safety
/// `object` is live, and may change its type.
#[inline(always)]
unsafe fn read_plain_list(object: *mut Tcl_Obj) -> *mut Tcl_Obj {
    // SAFETY: the object is live, and the host's function is about to do the same to it.
    unsafe {
        let value = Obj::from_ptr(object);
        if list::known_elements(value).is_none() && value.cached_text().is_some_and(is_plain) {
            _ = list::elements(value);
        }
    }
    object
}

/// Whether `text` has words, and no backslash before a byte outside ASCII.
#[inline(never)]
fn is_plain(text: &[u8]) -> bool {
    let precedes_ascii = |at: usize| text.get(at + 1).is_none_or(u8::is_ascii);
    !text.is_empty() && (text.is_ascii() || memchr::memchr_iter(b'\\', text).all(precedes_ascii))
}

/// Gives a list or a dict its string.
///
/// # Safety
/// `object` is live.
#[inline(always)]
unsafe fn write_list(object: *mut Tcl_Obj) -> *mut Tcl_Obj {
    // SAFETY: the object is live, and the host's function is about to do the same to it.
    let value = unsafe { Obj::from_ptr(object) };
    if value.cached_text().is_none() && list::has_elements(value) {
        value.text();
    }
    object
}

unsafe extern "C" fn length(
    interp: *mut Tcl_Interp,
    list: *mut Tcl_Obj,
    len: *mut Tcl_Size,
) -> c_int {
    // SAFETY: the arguments are valid for the host's function, and this asks no more of them.
    unsafe { host::Tcl_ListObjLength(interp, read_plain_list(list), len) }
}

unsafe extern "C" fn index(
    interp: *mut Tcl_Interp,
    list: *mut Tcl_Obj,
    index: Tcl_Size,
    element: *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the arguments are valid for the host's function, and this asks no more of them.
    unsafe { host::Tcl_ListObjIndex(interp, read_plain_list(list), index, element) }
}

unsafe extern "C" fn get_elements(
    interp: *mut Tcl_Interp,
    list: *mut Tcl_Obj,
    len: *mut Tcl_Size,
    elements: *mut *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the arguments are valid for the host's function, and this asks no more of them.
    unsafe { host::Tcl_ListObjGetElements(interp, read_plain_list(list), len, elements) }
}

unsafe extern "C" fn get_string(object: *mut Tcl_Obj) -> *mut c_char {
    // SAFETY: the arguments are valid for the host's function, and this asks no more of them.
    unsafe { host::Tcl_GetString(write_list(object)) }
}

unsafe extern "C" fn get_string_and_length(
    object: *mut Tcl_Obj,
    len: *mut Tcl_Size,
) -> *mut c_char {
    // SAFETY: the arguments are valid for the host's function, and this asks no more of them.
    unsafe { host::Tcl_GetStringFromObj(write_list(object), len) }
}
