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
use crate::abi::{Tcl_DString, Tcl_Interp, Tcl_Size};
use crate::hosted::{FastPath, LAST_86, Need, host, replacements};
use crate::syntax::encoding::{self, Direction};
use crate::value::encoding::{Call, Encoding, PRIVATE_FLAGS, leniently};
use std::ffi::{c_char, c_int};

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
