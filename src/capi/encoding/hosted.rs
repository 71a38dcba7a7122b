//! Taking UTF-8 conversion over from a host, which keeps its registry and its other encodings.
//!
//! The host's channels call Tcl_ExternalToUtf and Tcl_UtfToExternal for each buffer, and the rest
//! of it calls their DString forms.

use super::convert::{Call, leniently};
use crate::abi::encoding::*;
use crate::abi::{Tcl_DString, Tcl_Interp, Tcl_Size};
use crate::runtime::host::{Replacement, host_functions, replacements};
use crate::runtime::{c_str, mode};
use crate::syntax::encoding::{self, Direction};
use crate::value::encoding::{Encoding, PRIVATE_FLAGS};
use std::ffi::{c_char, c_int};
use std::sync::atomic::{AtomicBool, Ordering};

pub const REPLACEMENTS: &[Replacement] = replacements![Utf8:
    c"Tcl_CreateEncoding" => create,
    c"Tcl_ExternalToUtf" => convert_piece::<true>,
    c"Tcl_UtfToExternal" => super::channel_output::entry,
    c"Tcl_ExternalToUtfDString" => convert_string::<true>,
    c"Tcl_UtfToExternalDString" => convert_string::<false>,
];

host_functions! {
    struct Hosts;

    create = c"Tcl_CreateEncoding" fn(*const Tcl_EncodingType) -> Tcl_Encoding;
    name = c"Tcl_GetEncodingName" fn(Tcl_Encoding) -> *const c_char;
    piece_to_tcl = c"Tcl_ExternalToUtf" fn(
        *mut Tcl_Interp, Tcl_Encoding, *const c_char, Tcl_Size, c_int, *mut Tcl_EncodingState,
        *mut c_char, Tcl_Size, *mut c_int, *mut c_int, *mut c_int
    ) -> c_int;
    piece_from_tcl = c"Tcl_UtfToExternal" fn(
        *mut Tcl_Interp, Tcl_Encoding, *const c_char, Tcl_Size, c_int, *mut Tcl_EncodingState,
        *mut c_char, Tcl_Size, *mut c_int, *mut c_int, *mut c_int
    ) -> c_int;
    string_to_tcl = c"Tcl_ExternalToUtfDString"
        fn(Tcl_Encoding, *const c_char, Tcl_Size, *mut Tcl_DString) -> *mut c_char;
    string_from_tcl = c"Tcl_UtfToExternalDString"
        fn(Tcl_Encoding, *const c_char, Tcl_Size, *mut Tcl_DString) -> *mut c_char;
}

/// Whether the program has defined a `utf-8` of its own, so that the name no longer tells.
static IS_REDEFINED: AtomicBool = AtomicBool::new(false);

/// tclval's UTF-8, if `token` stands for the host's own and `flags` are all public.
///
/// # Safety
/// `token` is NULL or one of the host's.
#[inline]
pub unsafe fn own_utf8(token: Tcl_Encoding, flags: c_int) -> Option<Encoding> {
    let utf8 = encoding::Encoding::utf_8();
    // SAFETY: the caller's promise.
    let is_utf8 = unsafe { c_str((Hosts::get().name)(token)) } == utf8.name().to_bytes();
    (is_utf8 && flags & PRIVATE_FLAGS == 0 && !IS_REDEFINED.load(Ordering::Acquire))
        .then_some(Encoding::BuiltIn(utf8))
}

pub const fn direction(is_to_tcl: bool) -> Direction {
    if is_to_tcl { Direction::ToTcl } else { Direction::FromTcl }
}

unsafe extern "C" fn create(description: *const Tcl_EncodingType) -> Tcl_Encoding {
    // SAFETY: this is the argument of the function that is replaced.
    unsafe {
        let Tcl_EncodingType { encodingName, toUtfProc, .. } = *description;
        let is_hosts = mode::real_tcl()
            .zip(toUtfProc)
            .is_some_and(|(tcl, convert)| tcl.library.contains(convert as usize));
        if !is_hosts && c_str(encodingName) == encoding::Encoding::utf_8().name().to_bytes() {
            IS_REDEFINED.store(true, Ordering::Release);
        }
        (Hosts::get().create)(description)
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
    // SAFETY: these are the arguments of the function that is replaced.
    unsafe {
        if is_usual && let Some(utf8) = own_utf8(encoding, flags) {
            let counts = [srcReadPtr, dstWrotePtr, dstCharsPtr];
            let call = Call { src, srcLen, flags, statePtr, dst, dstLen, counts };
            return call.answer(&utf8, direction(IS_TO_TCL));
        }
        let hosts = if IS_TO_TCL { Hosts::get().piece_to_tcl } else { Hosts::get().piece_from_tcl };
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
    // SAFETY: these are the arguments of the function that is replaced.
    unsafe {
        match own_utf8(encoding, 0) {
            Some(utf8) => leniently(&utf8, direction(IS_TO_TCL), src, srcLen, dsPtr),
            None if IS_TO_TCL => (Hosts::get().string_to_tcl)(encoding, src, srcLen, dsPtr),
            None => (Hosts::get().string_from_tcl)(encoding, src, srcLen, dsPtr),
        }
    }
}
