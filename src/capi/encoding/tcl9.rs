//! The functions on encodings that only Tcl 9 has.

use crate::abi::encoding::Tcl_Encoding;
use crate::abi::{Tcl_DString, Tcl_Interp, Tcl_Size};
use crate::export::export;
use crate::syntax::encoding::Direction;
use crate::value::encoding::{Encoding, StringCall, registry};
use std::ffi::{c_char, c_int};

/// Like Tcl_ExternalToUtfDString with the profile in `flags`. Returns TCL_OK, or a TCL_CONVERT_ code
/// with the text before the fault in `dsPtr`. The fault's offset in `src`, or -1, goes to
/// `*errorLocationPtr`; if that is NULL, a fault leaves an error in `interp`.
///
/// # Safety
/// As for Tcl_ExternalToUtfDString; `interp` is NULL or live, and `errorLocationPtr` NULL or writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ExternalToUtfDStringEx(
    interp: *mut Tcl_Interp,
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    flags: c_int,
    dsPtr: *mut Tcl_DString,
    errorLocationPtr: *mut Tcl_Size,
) -> c_int {
    let call = StringCall { interp, src, srcLen, flags, dsPtr, errorLocationPtr };
    // SAFETY: the caller's promise.
    unsafe { registry::with(encoding, |encoding| call.answer(encoding, Direction::ToTcl)) }
}

/// Like Tcl_ExternalToUtfDStringEx, the other way.
///
/// # Safety
/// As for Tcl_ExternalToUtfDStringEx; with a negative `srcLen`, `src` is a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfToExternalDStringEx(
    interp: *mut Tcl_Interp,
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    flags: c_int,
    dsPtr: *mut Tcl_DString,
    errorLocationPtr: *mut Tcl_Size,
) -> c_int {
    let call = StringCall { interp, src, srcLen, flags, dsPtr, errorLocationPtr };
    // SAFETY: the caller's promise.
    unsafe { registry::with(encoding, |encoding| call.answer(encoding, Direction::FromTcl)) }
}

/// Returns the number of zero bytes that end a string in an encoding.
///
/// # Safety
/// `encoding` is NULL or a live reference.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetEncodingNulLength(encoding: Tcl_Encoding) -> Tcl_Size {
    // SAFETY: the caller's promise.
    unsafe { registry::with(encoding, Encoding::nul_len) as Tcl_Size }
}
