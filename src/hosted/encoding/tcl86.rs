//! Reading, with a count, a file that ends in three bytes of a 4-byte character.
//!
//! The host takes the first of them for a character at once. tclval waits for a fourth, in case it is an
//! emoji, and so the channel meets its end a read early. If the count leaves room for only the first,
//! `eof` would be true with two still to come, and the usual loop would lose them. So `read` is
//! followed by a correction. `fcopy` leaves no room for one, and there tclval does not wait.

use super::{convert_piece, own_utf8};
use crate::abi::encoding::{
    TCL_ENCODING_CHAR_LIMIT, TCL_ENCODING_END, Tcl_Encoding, Tcl_EncodingState,
};
use crate::abi::{Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::hosted::host;
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_void};

#[derive(Clone, Copy, PartialEq)]
enum Read {
    NotUnderWay,
    UnderWay,
    HasMetEndEarly,
}

thread_local! {
    static READ: Cell<Read> = const { Cell::new(Read::NotUnderWay) };
}

/// `Tcl_ExternalToUtf`.
pub unsafe extern "C" fn convert_input(
    interp: *mut Tcl_Interp,
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    mut flags: c_int,
    statePtr: *mut Tcl_EncodingState,
    dst: *mut c_char,
    dstLen: Tcl_Size,
    srcReadPtr: *mut c_int,
    dstWrotePtr: *mut c_int,
    dstCharsPtr: *mut c_int,
) -> c_int {
    // SAFETY: with that flag, the count of characters starts as their limit.
    let wants_one =
        || flags & TCL_ENCODING_CHAR_LIMIT != 0 && unsafe { dstCharsPtr.as_ref() } == Some(&1);
    // SAFETY: it is asked only of a source of three bytes.
    let is_start_of_emoji =
        || matches!(unsafe { src.cast::<[u8; 3]>().read() }, [0xF0..=0xF4, 0x80..0xC0, 0x80..0xC0]);
    // The host itself never waits with as many as three bytes.
    if srcLen == 3 && wants_one() && own_utf8(encoding, flags).is_some() {
        match READ.get() {
            Read::NotUnderWay if is_start_of_emoji() => flags |= TCL_ENCODING_END,
            Read::UnderWay if flags & TCL_ENCODING_END != 0 => READ.set(Read::HasMetEndEarly),
            _ => {}
        }
    }
    // SAFETY: it takes what the host's function does.
    unsafe {
        convert_piece::<true>(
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

/// `Tcl_ReadChars`.
pub unsafe extern "C" fn read_chars(
    channel: *mut c_void,
    text: *mut Tcl_Obj,
    count: Tcl_Size,
    appends: c_int,
) -> Tcl_Size {
    let outer = READ.replace(Read::UnderWay);
    // SAFETY: the host's function takes whatever its replacement was given.
    let read = unsafe { host::Tcl_ReadChars(channel, text, count, appends) };
    let has_met_end_early = READ.replace(outer) == Read::HasMetEndEarly;
    // SAFETY: the channel has just been read, and the text is still the caller's to change.
    unsafe {
        if has_met_end_early && read == count && host::Tcl_InputBuffered(channel) == 2 {
            // Reading nothing makes a channel forget that it has met its end.
            host::Tcl_ReadChars(channel, text, 0, 1);
        }
    }
    read
}
