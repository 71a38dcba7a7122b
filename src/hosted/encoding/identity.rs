//! Telling the host's own `utf-8` from one that a program has defined under that name.

use crate::abi::encoding::{Tcl_Encoding, Tcl_Encoding_, Tcl_EncodingType};
use crate::hosted::host;
use crate::runtime::c_str;
use std::ffi::{CStr, c_char};
use std::ptr;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize, Ordering::Relaxed};

const NAME: &CStr = c"utf-8";

/// The host's own `utf-8`, and the address of its name.
static UTF8: AtomicPtr<Tcl_Encoding_> = AtomicPtr::new(ptr::null_mut());
static UTF8_NAME: AtomicPtr<c_char> = AtomicPtr::new(ptr::null_mut());
/// The procedure that it converts to Tcl's text with, or 0. Tcl defines it anew after `Tcl_Finalize`.
static OWN_PROCEDURE: AtomicUsize = AtomicUsize::new(0);

/// Counts the encodings that have been defined.
static GENERATION: AtomicUsize = AtomicUsize::new(0);

/// The start of the host's private `Encoding`, which is that of a `Tcl_EncodingType`.
#[repr(C)]
struct Head {
    name: *const c_char,
    to_tcl: usize,
}

/// While this stays the same, no token comes to stand for another encoding.
pub fn generation() -> usize {
    GENERATION.load(Relaxed)
}

/// What the encoding converts to Tcl's text with, if that is one of Tcl's own procedures.
///
/// # Safety
/// `token` is NULL or a live encoding.
pub unsafe fn tcls_procedure(token: Tcl_Encoding) -> Option<usize> {
    // SAFETY: a token points to a structure of more than two words.
    let (head, name) =
        unsafe { (token.cast::<Head>().as_ref()?, host::Tcl_GetEncodingName(token)) };
    (head.name == name && (host::atlas().is_tcls)(head.to_tcl)).then_some(head.to_tcl)
}

/// Whether `token` stands for the host's own `utf-8`.
#[inline(always)]
pub fn is_own_utf8(token: Tcl_Encoding) -> bool {
    if token.is_null() {
        // SAFETY: NULL stands for the system encoding, which a host has before it converts.
        ptr::eq(unsafe { host::Tcl_GetEncodingName(token) }, UTF8_NAME.load(Relaxed))
    } else {
        token == UTF8.load(Relaxed)
    }
}

pub fn finding() -> Result<(), &'static str> {
    if UTF8.load(Relaxed).is_null() {
        Err("this Tcl's own utf-8 has not been seen")
    } else {
        Ok(())
    }
}

/// Notes `token` if it is the host's own `utf-8`, and forgets one that had its place.
///
/// # Safety
/// `token` is a live encoding of the host, which converts with `to_tcl`.
unsafe fn notice(token: Tcl_Encoding, to_tcl: usize) {
    // SAFETY: the encoding is live.
    let name = unsafe { host::Tcl_GetEncodingName(token) }.cast_mut();
    // SAFETY: a name lasts as long as its encoding.
    if to_tcl == OWN_PROCEDURE.load(Relaxed) && unsafe { is_named(name, NAME) } {
        UTF8.store(token, Relaxed);
        UTF8_NAME.store(name, Relaxed);
    } else {
        // The memory of one that has ended may be used again.
        _ = UTF8.compare_exchange(token, ptr::null_mut(), Relaxed, Relaxed);
        _ = UTF8_NAME.compare_exchange(name, ptr::null_mut(), Relaxed, Relaxed);
    }
}

/// # Safety
/// `name` is NULL or a C string.
unsafe fn is_named(name: *const c_char, wanted: &CStr) -> bool {
    // SAFETY: it is not NULL here.
    !name.is_null() && unsafe { c_str(name) } == wanted.to_bytes()
}

/// `Tcl_CreateEncoding`. A host that starts defines an encoding that changes nothing, and then `utf-8`.
pub unsafe extern "C" fn create(description: *const Tcl_EncodingType) -> Tcl_Encoding {
    static IS_STARTING: AtomicBool = AtomicBool::new(false);
    // SAFETY: whoever defines an encoding describes it.
    let (name, to_tcl) = unsafe { ((*description).encodingName, (*description).toUtfProc) };
    let to_tcl = to_tcl.map_or(0, |convert| convert as usize);
    // SAFETY: the name is a C string, unless it is NULL, as that of the first is in Tcl 9.
    let [is_first, is_utf8] =
        unsafe { [name.is_null() || is_named(name, c"identity"), is_named(name, NAME)] };
    GENERATION.fetch_add(1, Relaxed);
    if IS_STARTING.swap(is_first, Relaxed) && is_utf8 {
        _ = OWN_PROCEDURE.compare_exchange(0, to_tcl, Relaxed, Relaxed);
    }
    // SAFETY: the host's function takes the description, and gives a live token.
    unsafe {
        let token = host::Tcl_CreateEncoding(description);
        notice(token, to_tcl);
        token
    }
}

/// Looks for the host's `utf-8`, if that was defined before tclval could watch.
///
/// # Safety
/// The host has set itself up, and holds none of its locks.
pub unsafe fn find_utf8() {
    if OWN_PROCEDURE.load(Relaxed) != 0 {
        return;
    }
    // SAFETY: the token is NULL, or live until it is freed.
    unsafe {
        let token = host::Tcl_GetEncoding(ptr::null_mut(), NAME.as_ptr());
        if let Some(to_tcl) = tcls_procedure(token) {
            OWN_PROCEDURE.store(to_tcl, Relaxed);
            notice(token, to_tcl);
        }
        host::Tcl_FreeEncoding(token);
    }
}
