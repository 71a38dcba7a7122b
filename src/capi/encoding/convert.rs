//! Converting between Tcl's text and an encoding.

use crate::abi::encoding::*;
use crate::abi::{Tcl_DString, Tcl_Interp, Tcl_Size};
use crate::export::export;
use crate::syntax::encoding::Direction;
use crate::value::encoding::{Call, EncodingArg, leniently};
use std::ffi::{c_char, c_int};

/// Converts a piece of a stream from `encoding` to Tcl's text, as far as that fits in `dst` with a
/// NUL after it. Returns TCL_OK, or a TCL_CONVERT_ code that says why it stopped early. Stores the
/// bytes read, the bytes written and the characters written. With no `statePtr`, the piece is the
/// whole stream. `interp` is not used.
///
/// # Safety
/// `src` is NULL, holds `srcLen` bytes, or ends in the encoding's NUL
/// if that is negative. `dst` has room for `dstLen` bytes and does not overlap it. The other
/// pointers are NULL or writable, and `*statePtr` is set unless the flags have TCL_ENCODING_START.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ExternalToUtf(
    interp: *mut Tcl_Interp,
    encoding: EncodingArg,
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
    let _ = interp;
    let counts = [srcReadPtr, dstWrotePtr, dstCharsPtr];
    let call = Call { src, srcLen, flags, statePtr, dst, dstLen, counts };
    // SAFETY: each buffer is as its length says, and the state is set unless the stream starts.
    encoding.with(|encoding| unsafe { call.answer(encoding, Direction::ToTcl) })
}

/// Like Tcl_ExternalToUtf, the other way. The encoding's NUL always follows the output.
///
/// # Safety
/// As for Tcl_ExternalToUtf; with a negative `srcLen`, `src` is a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfToExternal(
    interp: *mut Tcl_Interp,
    encoding: EncodingArg,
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
    let _ = interp;
    let counts = [srcReadPtr, dstWrotePtr, dstCharsPtr];
    let call = Call { src, srcLen, flags, statePtr, dst, dstLen, counts };
    // SAFETY: each buffer is as its length says, and the state is set unless the stream starts.
    encoding.with(|encoding| unsafe { call.answer(encoding, Direction::FromTcl) })
}

/// Initialises `dsPtr`, converts all of `src` from `encoding` into it, and returns its text. An
/// invalid byte becomes a character of its own.
///
/// # Safety
/// `src` is as for Tcl_ExternalToUtf. `dsPtr` is writable and does not hold `src`.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ExternalToUtfDString(
    encoding: EncodingArg,
    src: *const c_char,
    srcLen: Tcl_Size,
    dsPtr: *mut Tcl_DString,
) -> *mut c_char {
    // SAFETY: `src` is as `srcLen` says, and is no part of the writable `dsPtr`.
    encoding.with(|encoding| unsafe { leniently(encoding, Direction::ToTcl, src, srcLen, dsPtr) })
}

/// Like Tcl_ExternalToUtfDString, the other way. A character that `encoding` lacks becomes `?`.
///
/// # Safety
/// As for Tcl_ExternalToUtfDString; with a negative `srcLen`, `src` is a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfToExternalDString(
    encoding: EncodingArg,
    src: *const c_char,
    srcLen: Tcl_Size,
    dsPtr: *mut Tcl_DString,
) -> *mut c_char {
    // SAFETY: `src` is as `srcLen` says, and is no part of the writable `dsPtr`.
    encoding.with(|encoding| unsafe { leniently(encoding, Direction::FromTcl, src, srcLen, dsPtr) })
}
