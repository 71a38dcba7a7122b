//! Writing long characters to a host's channel whose buffer is only a few bytes.
//!
//! A channel lets a conversion run some bytes past its buffer, and then moves those on through the
//! next buffers. Until it has caught up, it offers less room than a character needs, and it takes
//! `TCL_CONVERT_NOSPACE` for a failure. `TCL_OK` lets it go on. No other caller may be told that.

use super::{convert_piece, own_utf8};
use crate::abi::encoding::{TCL_CONVERT_NOSPACE, Tcl_Encoding, Tcl_EncodingState};
use crate::abi::{TCL_OK, Tcl_Interp, Tcl_Size};
use crate::runtime::{host, jump_to};
use std::ffi::{c_char, c_int};
use std::ptr;

/// The longest character and a NUL.
const LEAST_ROOM: Tcl_Size = 5;

#[cfg(target_arch = "x86_64")]
macro_rules! pass_return_address {
    () => {
        "mov rdi, [rsp]"
    };
}
#[cfg(target_arch = "aarch64")]
macro_rules! pass_return_address {
    () => {
        "mov x0, x30"
    };
}

/// Stands for Tcl_UtfToExternal. No Tcl uses that function's interpreter, so its place is free.
#[unsafe(naked)]
pub unsafe extern "C" fn entry(
    _: *mut Tcl_Interp,
    _: Tcl_Encoding,
    _: *const c_char,
    _: Tcl_Size,
    _: c_int,
    _: *mut Tcl_EncodingState,
    _: *mut c_char,
    _: Tcl_Size,
    _: *mut c_int,
    _: *mut c_int,
    _: *mut c_int,
) -> c_int {
    std::arch::naked_asm!(pass_return_address!(), jump_to!(), target = sym convert_for)
}

unsafe extern "C" fn convert_for(
    caller: usize,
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
    // SAFETY: the arguments are valid for the host's function, and this asks no more of them.
    unsafe {
        let status = convert_piece::<false>(
            ptr::null_mut(),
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
        );
        let is_channel_behind = status == TCL_CONVERT_NOSPACE
            && (1..LEAST_ROOM).contains(&dstLen)
            && !statePtr.is_null()
            && own_utf8(encoding, flags).is_some()
            && (host::atlas().writes_to_channels)(caller);
        if is_channel_behind { TCL_OK } else { status }
    }
}
