//! Finding, defining and naming encodings.

mod convert;
#[cfg(tcl9)]
mod tcl9;

use crate::abi::encoding::{Tcl_Encoding, Tcl_EncodingType};
use crate::abi::{Tcl_DString, Tcl_Interp, Tcl_Obj};
use crate::export::export;
use crate::runtime::c_str;
use crate::runtime::exported::Tcl_SetObjResult;
use crate::value::encoding::{Custom, locale, registry};
use crate::value::{DString, Obj, list, report, status};
use std::ffi::{c_char, c_int};
use std::ptr;

/// Returns a reference to the encoding `name`, or to the system encoding if that is NULL, for
/// Tcl_FreeEncoding to give up. If there is none it returns NULL, with an error in `interp`.
///
/// # Safety
/// `interp` is NULL or live, and `name` is NULL or a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetEncoding(
    interp: *mut Tcl_Interp,
    name: *const c_char,
) -> Tcl_Encoding {
    // SAFETY: the caller's promise.
    unsafe {
        let found =
            if name.is_null() { Ok(registry::system()) } else { registry::find(c_str(name)) };
        found.map(registry::into_token).unwrap_or_else(|error| {
            report(interp, error);
            ptr::null_mut()
        })
    }
}

/// Like Tcl_GetEncoding with an object's string, but stores the reference and returns a status.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is live, and `encodingPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetEncodingFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    encodingPtr: *mut Tcl_Encoding,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let found = registry::find(Obj::from_ptr(objPtr).text());
        status(interp, found.map(|encoding| encodingPtr.write(registry::into_token(encoding))))
    }
}

/// Gives up a reference to an encoding. With the last, one from Tcl_CreateEncoding ends.
///
/// # Safety
/// `encoding` is NULL or a reference that is not used again.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_FreeEncoding(encoding: Tcl_Encoding) {
    // SAFETY: the caller's promise.
    unsafe { registry::release(encoding) }
}

/// Returns the name of an encoding, which lasts as long as that does.
///
/// # Safety
/// `encoding` is NULL or a live reference.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetEncodingName(encoding: Tcl_Encoding) -> *const c_char {
    // SAFETY: the caller's promise.
    unsafe { registry::with(encoding, |encoding| encoding.name().as_ptr()) }
}

/// Sets the result of `interp` to the list of the names of all encodings.
///
/// # Safety
/// `interp` is live.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetEncodingNames(interp: *mut Tcl_Interp) {
    let names: Vec<_> = registry::names().iter().map(|name| Obj::from_text(name)).collect();
    // SAFETY: the caller's promise.
    unsafe { Tcl_SetObjResult(interp, list::of(&names).into_raw()) }
}

/// Defines an encoding and returns a reference to it. References to one that had its name stay valid.
///
/// # Safety
/// `typePtr` is readable, and any thread may call its procedures until the encoding has ended.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateEncoding(typePtr: *const Tcl_EncodingType) -> Tcl_Encoding {
    // SAFETY: the caller's promise.
    registry::into_token(registry::add(unsafe { Custom::new(&*typePtr) }))
}

/// Chooses the encoding that a NULL Tcl_Encoding stands for. A NULL or empty name is `iso8859-1`.
///
/// # Safety
/// `interp` is NULL or live, and `name` is NULL or a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetSystemEncoding(
    interp: *mut Tcl_Interp,
    name: *const c_char,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let name = Some(c_str(name)).filter(|name| !name.is_empty());
        status(interp, name.map(registry::find).transpose().map(registry::set_system))
    }
}

/// Sets up `bufPtr` with the name of the encoding that the locale asks for, and returns its string.
///
/// # Safety
/// `bufPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetEncodingNameFromEnvironment(
    bufPtr: *mut Tcl_DString,
) -> *const c_char {
    // SAFETY: the caller's promise.
    let mut name = unsafe { DString::init(bufPtr) };
    name.append(locale::encoding().name().to_bytes());
    name.as_mut_ptr().cast()
}
