//! Taking UTF-8 conversion over from a host, which keeps its registry and its other encodings.
//!
//! The host's channels call Tcl_ExternalToUtf and Tcl_UtfToExternal for each buffer, and the rest
//! of it calls their DString forms.
#![allow(non_snake_case)]

mod byte_table;
mod channel_output;
pub mod head_start;
mod identity;
#[cfg(not(tcl9))]
mod tcl86;
#[cfg(tcl9)]
mod tcl9;

use crate::abi::encoding::*;
use crate::abi::{TCL_OK, TCL_UTF_MAX, Tcl_DString, Tcl_Interp, Tcl_Size};
use crate::hosted::{FastPath, LAST_86, Need, host, replacements};
use crate::runtime::{c_slice, store};
use crate::scan::copy_bytes;
use crate::syntax::encoding::{self, Direction};
use crate::syntax::utf::is_plain_ascii;
use crate::value::encoding::{Call, Encoding, PRIVATE_FLAGS, leniently};
use std::ffi::{c_char, c_int};
use std::ptr;

pub static FAST_PATH: FastPath = FastPath {
    name: "UTF-8 conversion",
    takes: "channels, `encoding convertfrom` and `encoding convertto`, in UTF-8",
    leaves: "other encodings",
    tcl86: &[13..=LAST_86],
    scripts: &["ctests/scripts/invalid_utf8.tcl"],
    needs: &[Need::Layouts, Need::Preload],
    replaces: replacements![
        Tcl_CreateEncoding => identity::create,
        #[cfg(not(tcl9))]
        Tcl_ExternalToUtf => tcl86::convert_input,
        #[cfg(tcl9)]
        Tcl_ExternalToUtf => convert_piece::<true>,
        Tcl_UtfToExternal => channel_output::entry,
        Tcl_ExternalToUtfDString => convert_string::<true>,
        Tcl_UtfToExternalDString => convert_string::<false>,
        #[cfg(not(tcl9))]
        Tcl_ReadChars => tcl86::read_chars,
        #[cfg(tcl9)]
        Tcl_ExternalToUtfDStringEx => tcl9::convert_in_host::<true>,
        #[cfg(tcl9)]
        Tcl_UtfToExternalDStringEx => tcl9::convert_in_host::<false>,
    ],
    essential: &[c"Tcl_CreateEncoding"],
    // SAFETY: a host that has an interpreter is set up, and `enter` runs under none of its locks.
    enter: |_| unsafe { identity::find_utf8() },
    probe: identity::finding,
    ..FastPath::usual()
};

/// tclval's UTF-8, if `token` stands for the host's own and `flags` are all public.
#[inline(always)]
pub fn own_utf8(token: Tcl_Encoding, flags: c_int) -> Option<Encoding> {
    let is_utf8 = identity::is_own_utf8(token);
    (is_utf8 && flags & PRIVATE_FLAGS == 0).then(|| Encoding::BuiltIn(encoding::Encoding::utf_8()))
}

pub const fn direction(is_to_tcl: bool) -> Direction {
    if is_to_tcl { Direction::ToTcl } else { Direction::FromTcl }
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
            if IS_TO_TCL && let Some(status) = read_short_ascii(&call) {
                return status;
            }
            return call.answer(&utf8, direction(IS_TO_TCL));
        }
        head_start::convert::<IS_TO_TCL>(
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

/// Answers a call from UTF-8 that gets through only a little ASCII. `gets` makes three for a usual line,
/// and setting up a conversion would be most of their work.
///
/// # Safety
/// `call` is valid for `Tcl_ExternalToUtf`.
#[inline(always)]
unsafe fn read_short_ascii(call: &Call) -> Option<c_int> {
    const MOST_ROOM: Tcl_Size = 256;
    let &Call { src, srcLen, flags, statePtr, dst, dstLen, counts } = call;
    let ends_in_nul = flags & TCL_ENCODING_NO_TERMINATE == 0;
    // A character is converted only where the longest would fit.
    let len = srcLen.min(dstLen - Tcl_Size::from(ends_in_nul) - (TCL_UTF_MAX as Tcl_Size - 1));
    if dstLen > MOST_ROOM || len < 1 || src.is_null() || flags & TCL_ENCODING_CHAR_LIMIT != 0 {
        return None;
    }
    // SAFETY: this is within the source, and a stream that has started has a state.
    let (with_next, state) = unsafe {
        let state = statePtr.as_ref().filter(|_| flags & TCL_ENCODING_START == 0);
        (c_slice(src.cast::<u8>(), srcLen.min(len + 1)), state.map_or(0, |it| it.addr()))
    };
    if state != 0 || !is_plain_ascii(with_next) {
        return None;
    }
    // SAFETY: there is room for so many bytes and a NUL, and each other place is NULL or writable.
    unsafe {
        copy_bytes(&with_next[..len as usize], dst.cast());
        if ends_in_nul {
            dst.add(len as usize).write(0);
        }
        store(statePtr, ptr::null_mut());
        counts.into_iter().for_each(|place| store(place, len as c_int));
    }
    Some(if len < srcLen { TCL_CONVERT_NOSPACE } else { TCL_OK })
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
