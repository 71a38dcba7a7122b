//! Finding, defining and naming encodings.

mod convert;
#[cfg(tcl9)]
mod tcl9;

use crate::abi::Tcl_DString;
use crate::abi::encoding::{Tcl_Encoding, Tcl_EncodingType};
use crate::export::export;
use crate::runtime::{CStrArg, Out};
use crate::value::encoding::{Custom, EncodingArg, locale, registry};
use crate::value::{DString, InterpArg, Obj, list};
use std::ffi::{c_char, c_int};
use std::ptr;

/// Returns a reference to the encoding `name`, or to the system encoding if that is NULL, for
/// Tcl_FreeEncoding to give up. If there is none it returns NULL, with an error in `interp`.
#[export(Standalone)]
pub extern "C" fn Tcl_GetEncoding(interp: InterpArg, name: CStrArg) -> Tcl_Encoding {
    let found = name.get().map_or_else(|| Ok(registry::system()), registry::find);
    found.map(registry::into_token).unwrap_or_else(|error| {
        interp.report(error);
        ptr::null_mut()
    })
}

/// Like Tcl_GetEncoding with an object's string, but stores the reference and returns a status.
#[export(Standalone)]
pub extern "C" fn Tcl_GetEncodingFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    encodingPtr: Out<Tcl_Encoding>,
) -> c_int {
    let found = registry::find(objPtr.text());
    interp.status(found.map(|encoding| encodingPtr.set(registry::into_token(encoding))))
}

/// Gives up a reference to an encoding. With the last, one from Tcl_CreateEncoding ends.
///
/// # Safety
/// `encoding` is NULL or a reference that is not used again.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_FreeEncoding(encoding: Tcl_Encoding) {
    // SAFETY: C gets its references only from `into_token`, and gives this one up.
    unsafe { registry::release(encoding) }
}

/// Returns the name of an encoding, which lasts as long as that does.
#[export(Standalone)]
pub extern "C" fn Tcl_GetEncodingName(encoding: EncodingArg) -> *const c_char {
    encoding.with(|encoding| encoding.name().as_ptr())
}

/// Sets the result of `interp` to the list of the names of all encodings.
#[export(Standalone)]
pub extern "C" fn Tcl_GetEncodingNames(interp: InterpArg) {
    let names: Vec<_> = registry::names().iter().map(|name| Obj::from_text(name)).collect();
    interp.hold().result.set_object(list::of(&names));
}

/// Defines an encoding and returns a reference to it. References to one that had its name stay valid.
///
/// # Safety
/// The name is NULL or a C string, and any thread may call the procedures until the encoding has
/// ended.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateEncoding(typePtr: &Tcl_EncodingType) -> Tcl_Encoding {
    // SAFETY: Tcl shares an encoding among threads, so its procedures are written for that.
    registry::into_token(registry::add(unsafe { Custom::new(typePtr) }))
}

/// Chooses the encoding that a NULL Tcl_Encoding stands for. A NULL or empty name is `iso8859-1`.
#[export(Standalone)]
pub extern "C" fn Tcl_SetSystemEncoding(interp: InterpArg, name: CStrArg) -> c_int {
    let name = Some(name.bytes()).filter(|name| !name.is_empty());
    interp.status(name.map(registry::find).transpose().map(registry::set_system))
}

/// Sets up `bufPtr` with the name of the encoding that the locale asks for, and returns its string.
///
/// # Safety
/// `bufPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetEncodingNameFromEnvironment(
    bufPtr: *mut Tcl_DString,
) -> *const c_char {
    // SAFETY: the struct is writable, and the name that goes in is no part of it.
    let mut name = unsafe { DString::init(bufPtr) };
    name.append(locale::encoding().name().to_bytes());
    name.as_mut_ptr().cast()
}
