//! Converting between Tcl's text and an encoding.

use crate::abi::encoding::*;
use crate::abi::{Tcl_DString, Tcl_Interp, Tcl_Size};
use crate::capi::dispatch::exports;
use crate::runtime::store;
use crate::syntax::encoding::Direction;
use crate::value::DString;
use crate::value::encoding::{Conversion, Converted, Encoding, LENIENT, registry};
use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;

/// The arguments that Tcl_ExternalToUtf and Tcl_UtfToExternal share.
pub struct Call {
    pub src: *const c_char,
    pub srcLen: Tcl_Size,
    pub flags: c_int,
    pub statePtr: *mut Tcl_EncodingState,
    pub dst: *mut c_char,
    pub dstLen: Tcl_Size,
    /// Where the bytes read, the bytes written and the characters go.
    pub counts: [*mut c_int; 3],
}

impl Call {
    /// # Safety
    /// As for Tcl_ExternalToUtf.
    #[inline]
    pub unsafe fn answer(self, encoding: &Encoding, direction: Direction) -> c_int {
        let Self { src, srcLen, mut flags, statePtr, dst, dstLen, counts } = self;
        let [read, written, chars] = counts;
        if statePtr.is_null() {
            flags |= TCL_ENCODING_START | TCL_ENCODING_END;
        }
        if chars.is_null() {
            flags &= !TCL_ENCODING_CHAR_LIMIT;
        }
        let is_limited = flags & TCL_ENCODING_CHAR_LIMIT != 0 && direction == Direction::ToTcl;
        let mut own_state = MaybeUninit::new(std::ptr::null_mut());
        // SAFETY: the caller's promise.
        unsafe {
            let max_chars = if is_limited { chars.read().max(0) as usize } else { usize::MAX };
            let state = statePtr.cast::<MaybeUninit<_>>().as_mut().unwrap_or(&mut own_state);
            let source = encoding.source(direction, src, srcLen);
            let buffer = match dstLen {
                ..1 => &mut [],
                _ => std::slice::from_raw_parts_mut(dst.cast(), dstLen as usize),
            };
            let done =
                Conversion { encoding, direction, flags }.fill(source, max_chars, state, buffer);
            store(read, done.read as c_int);
            store(written, done.written as c_int);
            store(chars, done.chars as c_int);
            done.status
        }
    }
}

/// Initialises `dsPtr` and converts into it. Gives the source too.
///
/// # Safety
/// As for Tcl_ExternalToUtfDString; the source stays unchanged for `'a`.
pub unsafe fn fill_string<'a>(
    conversion: Conversion,
    src: *const c_char,
    srcLen: Tcl_Size,
    dsPtr: *mut Tcl_DString,
) -> (Converted, &'a [u8]) {
    // SAFETY: the caller's promise.
    unsafe {
        let source = conversion.encoding.source(conversion.direction, src, srcLen);
        (conversion.fill_string(source, &mut DString::init(dsPtr)), source)
    }
}

/// # Safety
/// As for Tcl_ExternalToUtfDString.
pub unsafe fn leniently(
    encoding: &Encoding,
    direction: Direction,
    src: *const c_char,
    srcLen: Tcl_Size,
    dsPtr: *mut Tcl_DString,
) -> *mut c_char {
    // SAFETY: the caller's promise.
    unsafe {
        fill_string(Conversion { encoding, direction, flags: LENIENT }, src, srcLen, dsPtr);
        (*dsPtr).string
    }
}

/// Converts a piece of a stream from `encoding` to Tcl's text, as far as that fits in `dst` with a
/// NUL after it. Returns TCL_OK, or a TCL_CONVERT_ code that says why it stopped early. Stores the
/// bytes read, the bytes written and the characters written. With no `statePtr`, the piece is the
/// whole stream. `interp` is not used.
///
/// # Safety
/// `encoding` is NULL or live. `src` is NULL, holds `srcLen` bytes, or ends in the encoding's NUL
/// if that is negative. `dst` has room for `dstLen` bytes and does not overlap it. The other
/// pointers are NULL or writable, and `*statePtr` is set unless the flags have TCL_ENCODING_START.
pub unsafe extern "C" fn Tcl_ExternalToUtf(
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
    let _ = interp;
    let counts = [srcReadPtr, dstWrotePtr, dstCharsPtr];
    let call = Call { src, srcLen, flags, statePtr, dst, dstLen, counts };
    // SAFETY: the caller's promise.
    unsafe { registry::with(encoding, |encoding| call.answer(encoding, Direction::ToTcl)) }
}

/// Like Tcl_ExternalToUtf, the other way. The encoding's NUL always follows the output.
///
/// # Safety
/// As for Tcl_ExternalToUtf; with a negative `srcLen`, `src` is a C string.
pub unsafe extern "C" fn Tcl_UtfToExternal(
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
    let _ = interp;
    let counts = [srcReadPtr, dstWrotePtr, dstCharsPtr];
    let call = Call { src, srcLen, flags, statePtr, dst, dstLen, counts };
    // SAFETY: the caller's promise.
    unsafe { registry::with(encoding, |encoding| call.answer(encoding, Direction::FromTcl)) }
}

/// Initialises `dsPtr`, converts all of `src` from `encoding` into it, and returns its text. An
/// invalid byte becomes a character of its own.
///
/// # Safety
/// `encoding` and `src` are as for Tcl_ExternalToUtf. `dsPtr` is writable and does not hold `src`.
pub unsafe extern "C" fn Tcl_ExternalToUtfDString(
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    dsPtr: *mut Tcl_DString,
) -> *mut c_char {
    // SAFETY: the caller's promise.
    unsafe {
        registry::with(encoding, |encoding| {
            leniently(encoding, Direction::ToTcl, src, srcLen, dsPtr)
        })
    }
}

/// Like Tcl_ExternalToUtfDString, the other way. A character that `encoding` lacks becomes `?`.
///
/// # Safety
/// As for Tcl_ExternalToUtfDString; with a negative `srcLen`, `src` is a C string.
pub unsafe extern "C" fn Tcl_UtfToExternalDString(
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    dsPtr: *mut Tcl_DString,
) -> *mut c_char {
    // SAFETY: the caller's promise.
    unsafe {
        registry::with(encoding, |encoding| {
            leniently(encoding, Direction::FromTcl, src, srcLen, dsPtr)
        })
    }
}

exports!(Host: Tcl_ExternalToUtf, Tcl_UtfToExternal, Tcl_ExternalToUtfDString, Tcl_UtfToExternalDString);
