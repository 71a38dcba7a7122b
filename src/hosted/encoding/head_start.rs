//! A head start for a conversion that stays the host's.
//!
//! tclval converts the start of a piece, for as long as its characters are ordinary ones and there is
//! ample room. The host converts the rest, and so has the last word on every fault and every margin.

use super::byte_table::ByteTable;
use super::identity;
use crate::abi::encoding::*;
use crate::abi::{Tcl_Interp, Tcl_Size};
use crate::hosted::{FastPath, LAST_86, host, replacements};
use crate::runtime::c_slice;
use crate::scan::{PlainRun, Widest, with_isa};
use crate::syntax::encoding::Direction;
use crate::syntax::utf;
use crate::value::encoding::{Call, PRIVATE_FLAGS};
use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;
use std::{ptr, slice};

pub static FAST_PATH: FastPath = FastPath {
    name: "other encodings",
    takes: "in a channel, the characters of one byte, as in `iso8859-1` and `cp1252`; before 8.6.13, \
        also UTF-8 up to U+FFFF",
    leaves: "the first 16 kB; each buffer from its first other character on",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/encodings.tcl"],
    // Where tclval converts UTF-8 itself, that fast path gets these calls and hands them on.
    replaces: replacements![
        Tcl_CreateEncoding => identity::create,
        Tcl_ExternalToUtf => convert::<true>,
        Tcl_UtfToExternal => convert::<false>,
    ],
    essential: &[c"Tcl_CreateEncoding"],
    // SAFETY: a host that has an interpreter is set up, and `enter` runs under none of its locks.
    enter: |_| unsafe { identity::find_utf8() },
    ..FastPath::usual()
};

/// So much room, and so many characters of a limit, are left for the host.
const MARGIN: usize = 16;
/// The host is as quick with a shorter piece.
const SHORTEST_PIECE: Tcl_Size = 48;
/// The counts of a call are ints.
const LONGEST_START: usize = 1 << 28;

/// How far a conversion has come.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    pub read: usize,
    pub written: usize,
    pub chars: usize,
}

/// `Tcl_ExternalToUtf` or `Tcl_UtfToExternal`.
///
/// # Safety
/// As for the host's.
pub unsafe extern "C" fn convert<const IS_TO_TCL: bool>(
    interp: *mut Tcl_Interp,
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    flags: c_int,
    statePtr: *mut Tcl_EncodingState,
    dst: *mut c_char,
    dstLen: Tcl_Size,
    read: *mut c_int,
    written: *mut c_int,
    chars: *mut c_int,
) -> c_int {
    let hosts = if IS_TO_TCL { host::Tcl_ExternalToUtf } else { host::Tcl_UtfToExternal };
    // SAFETY: these are the caller's arguments, less what is done.
    let finish = |done: Progress| unsafe {
        let (src, len) = (src.wrapping_add(done.read), srcLen - done.read as Tcl_Size);
        let (dst, room) = (dst.wrapping_add(done.written), dstLen - done.written as Tcl_Size);
        hosts(interp, encoding, src, len, flags, statePtr, dst, room, read, written, chars)
    };
    if srcLen < SHORTEST_PIECE {
        return finish(Progress::default());
    }
    let call = Call { src, srcLen, flags, statePtr, dst, dstLen, counts: [read, written, chars] };
    // SAFETY: the arguments are valid for the host's function, and this asks no more of them.
    let done = unsafe { start(encoding, super::direction(IS_TO_TCL), &call) }.unwrap_or_default();
    // SAFETY: with this flag, a place for the count of characters starts with their limit.
    if let Some(limit) = unsafe { chars.as_mut().filter(|_| flags & TCL_ENCODING_CHAR_LIMIT != 0) }
    {
        *limit -= done.chars as c_int;
    }
    let status = finish(done);
    for (count, before) in [(read, done.read), (written, done.written), (chars, done.chars)] {
        // SAFETY: the host has filled in each place that was given.
        if let Some(count) = unsafe { count.as_mut().filter(|_| before > 0) } {
            *count += before as c_int;
        }
    }
    status
}

/// Converts a start of the call's source, but never all of it.
///
/// # Safety
/// `call` and `encoding` are valid for the host's function, and the source is not empty.
#[inline(always)]
unsafe fn start(encoding: Tcl_Encoding, direction: Direction, call: &Call) -> Option<Progress> {
    let &Call { src, srcLen, flags, statePtr, dst, dstLen, counts: [.., chars] } = call;
    if src.is_null() || flags & PRIVATE_FLAGS != 0 || !FAST_PATH.is_enabled() {
        return None;
    }
    // SAFETY: each is read only where the flags say that it has a value.
    let (state, limit) = unsafe {
        let state = statePtr.as_ref().filter(|_| flags & TCL_ENCODING_START == 0);
        (
            state.map_or(0, |it| it.addr()),
            chars.as_ref().filter(|_| flags & TCL_ENCODING_CHAR_LIMIT != 0),
        )
    };
    let less_margin = |count: Tcl_Size| usize::try_from(count).ok()?.checked_sub(MARGIN);
    // A character takes a byte of the source at least.
    let most = limit.map_or(Some(LONGEST_START), |&limit| less_margin(limit as Tcl_Size))?;
    let room = less_margin(dstLen)?;
    // SAFETY: the caller has a source and room of these lengths, apart from each other.
    let (source, room) = unsafe {
        (c_slice(src.cast::<u8>(), srcLen - 1), slice::from_raw_parts_mut(dst.cast(), room))
    };
    let source = &source[..source.len().min(most).min(LONGEST_START)];
    if identity::is_own_utf8(encoding) {
        // Some releases keep the last character here, which matters only if it is half of a pair.
        (!utf::is_high_surrogate(state as u16) && !super::FAST_PATH.is_enabled())
            .then(|| copy_utf8(source, room))
    } else if state == 0 && !encoding.is_null() {
        // SAFETY: the encoding is live.
        unsafe {
            ByteTable::with(encoding, source.len(), |table| table.convert(direction, source, room))
        }
    } else {
        None
    }
}

fn copy_utf8(source: &[u8], room: &mut [MaybeUninit<u8>]) -> Progress {
    let source = &source[..source.len().min(room.len())];
    let PlainRun { len, chars } = with_isa!(|isa| PlainRun::of(isa, source, Widest::ThreeBytes));
    room[..len].write_copy_of_slice(&source[..len]);
    Progress { read: len, written: len, chars }
}

/// Whether the system encoding is known to read ASCII as itself, at the start of a text.
pub fn system_keeps_ascii() -> bool {
    /// Knowing that spares about as much as converting so many bytes.
    const WORTH: usize = 4096;
    if identity::is_own_utf8(ptr::null_mut()) {
        return true;
    }
    // SAFETY: with no name this gives the system encoding, which is live until it is freed.
    FAST_PATH.is_enabled()
        && unsafe {
            let system = host::Tcl_GetEncoding(ptr::null_mut(), ptr::null());
            let is_known = ByteTable::with(system, WORTH, |_| ()).is_some();
            host::Tcl_FreeEncoding(system);
            is_known
        }
}
