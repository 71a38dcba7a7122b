//! A conversion with its arguments as C passes them, for the exports and for a host's calls alike.
#![allow(non_snake_case)]

use super::{Conversion, Converted, Encoding, LENIENT};
use crate::abi::encoding::*;
use crate::abi::{Tcl_DString, Tcl_Size};
use crate::runtime::store;
use crate::syntax::encoding::Direction;
use crate::value::DString;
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
    #[inline(always)]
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
        // SAFETY: the flag says that the count, which is there, holds the limit.
        let limit = is_limited.then(|| unsafe { chars.read() });
        let max_chars = limit.map_or(usize::MAX, |limit| limit.max(0) as usize);
        // SAFETY: `src` is as `srcLen` says, and nothing writes to it.
        let source = unsafe { encoding.source(direction, src, srcLen) };
        let buffer = match dstLen {
            ..1 => &mut [],
            // SAFETY: `dst` has so much room, apart from the source.
            _ => unsafe { std::slice::from_raw_parts_mut(dst.cast(), dstLen as usize) },
        };
        // SAFETY: the state is NULL or writable, and this asks nothing of what it holds.
        let state = unsafe { statePtr.cast::<MaybeUninit<_>>().as_mut() };
        let mut own_state = MaybeUninit::new(std::ptr::null_mut());
        let (conversion, state) =
            (Conversion { encoding, direction, flags }, state.unwrap_or(&mut own_state));
        // SAFETY: the state is set unless the flags start a stream.
        let done = unsafe { conversion.fill(source, max_chars, state, buffer) };
        for (place, count) in [(read, done.read), (written, done.written), (chars, done.chars)] {
            // SAFETY: each is NULL or writable.
            unsafe { store(place, count as c_int) };
        }
        done.status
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
    // SAFETY: the source is as its length says, and is no part of the writable string.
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
    // SAFETY: the string is read only once `fill_string` has initialised it.
    unsafe {
        fill_string(Conversion { encoding, direction, flags: LENIENT }, src, srcLen, dsPtr);
        (*dsPtr).string
    }
}
