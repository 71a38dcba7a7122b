//! Taking UTF-8 conversion over from a host, which keeps its registry and its other encodings.
//!
//! The host's channels call Tcl_ExternalToUtf and Tcl_UtfToExternal for each buffer, and the rest
//! of it calls their DString forms.
#![allow(non_snake_case)]

mod channel_output;
#[cfg(tcl9)]
mod tcl9;

use crate::abi::encoding::*;
use crate::abi::{Tcl_DString, Tcl_Interp, Tcl_Size};
use crate::hosted::{FastPath, LAST_86, Need, host, replacements};
use crate::runtime::c_str;
use crate::syntax::encoding::{self, Direction};
use crate::value::encoding::{Call, Encoding, PRIVATE_FLAGS, leniently};
use std::ffi::{c_char, c_int};
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

pub static FAST_PATH: FastPath = FastPath {
    name: "UTF-8 conversion",
    takes: "channels, `encoding convertfrom` and `encoding convertto`, in UTF-8",
    leaves: "other encodings",
    tcl86: &[13..=LAST_86],
    scripts: &["ctests/scripts/invalid_utf8.tcl"],
    needs: &[Need::Layouts, Need::Preload],
    replaces: replacements![
        Tcl_CreateEncoding => create,
        Tcl_ExternalToUtf => convert_piece::<true>,
        Tcl_UtfToExternal => channel_output::entry,
        Tcl_ExternalToUtfDString => convert_string::<true>,
        Tcl_UtfToExternalDString => convert_string::<false>,
        #[cfg(tcl9)]
        Tcl_ExternalToUtfDStringEx => tcl9::convert_in_host::<true>,
        #[cfg(tcl9)]
        Tcl_UtfToExternalDStringEx => tcl9::convert_in_host::<false>,
    ],
    essential: &[c"Tcl_CreateEncoding"],
    // SAFETY: a host that has an interpreter is set up, and `enter` runs under none of its locks.
    enter: |_| unsafe { find_utf8() },
    probe: finding,
    ..FastPath::usual()
};

/// The host's own `utf-8`, and the address of its name. A program may give that name to another.
static UTF8: AtomicPtr<Tcl_Encoding_> = AtomicPtr::new(ptr::null_mut());
static UTF8_NAME: AtomicPtr<c_char> = AtomicPtr::new(ptr::null_mut());

/// tclval's UTF-8, if `token` stands for the host's own and `flags` are all public.
#[inline(always)]
pub fn own_utf8(token: Tcl_Encoding, flags: c_int) -> Option<Encoding> {
    let is_utf8 = if token.is_null() {
        // SAFETY: NULL stands for the system encoding, which a host has before it converts.
        ptr::eq(unsafe { host::Tcl_GetEncodingName(token) }, UTF8_NAME.load(Relaxed))
    } else {
        token == UTF8.load(Relaxed)
    };
    (is_utf8 && flags & PRIVATE_FLAGS == 0).then(|| Encoding::BuiltIn(encoding::Encoding::utf_8()))
}

/// Whether the system encoding reads each byte of ASCII as itself, and no others as ASCII.
pub fn system_keeps_ascii() -> bool {
    own_utf8(ptr::null_mut(), 0).is_some()
}

pub const fn direction(is_to_tcl: bool) -> Direction {
    if is_to_tcl { Direction::ToTcl } else { Direction::FromTcl }
}

fn finding() -> Result<(), &'static str> {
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
    // SAFETY: a live encoding has a name.
    let (name, text) = unsafe {
        let name = host::Tcl_GetEncodingName(token);
        (name.cast_mut(), c_str(name))
    };
    if host::has_code_at(to_tcl) && text == encoding::Encoding::utf_8().name().to_bytes() {
        UTF8.store(token, Relaxed);
        UTF8_NAME.store(name, Relaxed);
    } else {
        // The memory of one that has ended may be used again.
        _ = UTF8.compare_exchange(token, ptr::null_mut(), Relaxed, Relaxed);
        _ = UTF8_NAME.compare_exchange(name, ptr::null_mut(), Relaxed, Relaxed);
    }
}

/// Watches for the host's `utf-8`, which it defines as it starts.
unsafe extern "C" fn create(description: *const Tcl_EncodingType) -> Tcl_Encoding {
    // SAFETY: the host's function takes the description, and gives a live token.
    unsafe {
        let token = host::Tcl_CreateEncoding(description);
        notice(token, (*description).toUtfProc.map_or(0, |convert| convert as usize));
        token
    }
}

/// Looks for the host's `utf-8`, if that was defined before tclval could watch.
///
/// # Safety
/// The host has set itself up, and holds none of its locks.
unsafe fn find_utf8() {
    /// The start of the host's private `Encoding`, which is that of a `Tcl_EncodingType`.
    #[repr(C)]
    struct Head {
        name: *const c_char,
        to_tcl: usize,
    }
    if finding().is_ok() {
        return;
    }
    // SAFETY: a token points to a structure of more than two words, and is live until it is freed.
    unsafe {
        let token =
            host::Tcl_GetEncoding(ptr::null_mut(), encoding::Encoding::utf_8().name().as_ptr());
        if let Some(head) = token.cast::<Head>().as_ref() {
            if head.name == host::Tcl_GetEncodingName(token) {
                notice(token, head.to_tcl);
            }
            host::Tcl_FreeEncoding(token);
        }
    }
}

pub unsafe extern "C" fn convert_piece<const IS_TO_TCL: bool>(
    interp: *mut Tcl_Interp,
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    flags: c_int,
    statePtr: *mut Tcl_EncodingState,
    dst: *mut c_char,
    dstLen: Tcl_Size,
    srcReadPtr: *mut c_int,
    dstWrotePtr: *mut c_int,
    dstCharsPtr: *mut c_int,
) -> c_int {
    // Hosts differ on a buffer with no room at all, and heed a limit on output in a way of their own.
    let is_usual = dstLen > 0 && (IS_TO_TCL || flags & TCL_ENCODING_CHAR_LIMIT == 0);
    // SAFETY: the arguments are valid for the host's function, and this asks no more of them.
    unsafe {
        if is_usual && let Some(utf8) = own_utf8(encoding, flags) {
            let counts = [srcReadPtr, dstWrotePtr, dstCharsPtr];
            let call = Call { src, srcLen, flags, statePtr, dst, dstLen, counts };
            return call.answer(&utf8, direction(IS_TO_TCL));
        }
        let hosts = if IS_TO_TCL { host::Tcl_ExternalToUtf } else { host::Tcl_UtfToExternal };
        hosts(
            interp,
            encoding,
            src,
            srcLen,
            flags,
            statePtr,
            dst,
            dstLen,
            srcReadPtr,
            dstWrotePtr,
            dstCharsPtr,
        )
    }
}

unsafe extern "C" fn convert_string<const IS_TO_TCL: bool>(
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    dsPtr: *mut Tcl_DString,
) -> *mut c_char {
    // SAFETY: the arguments are valid for the host's function, and this asks no more of them.
    unsafe {
        match own_utf8(encoding, 0) {
            Some(utf8) => leniently(&utf8, direction(IS_TO_TCL), src, srcLen, dsPtr),
            None if IS_TO_TCL => host::Tcl_ExternalToUtfDString(encoding, src, srcLen, dsPtr),
            None => host::Tcl_UtfToExternalDString(encoding, src, srcLen, dsPtr),
        }
    }
}
