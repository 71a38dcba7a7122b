//! An encoding that C code has defined.

use super::Converted;
use crate::abi::encoding::*;
use crate::abi::rules::UNITS_ARE_CODE_POINTS;
use crate::abi::{ClientData, TCL_UTF_MAX};
use crate::runtime::{c_str, stop};
use crate::syntax::encoding::{Direction, Piece};
use crate::syntax::utf;
use std::ffi::{CString, c_int};
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicBool, Ordering};

pub struct Custom {
    pub(super) name: CString,
    pub(super) nul_len: usize,
    to_tcl: Option<Tcl_EncodingConvertProc>,
    from_tcl: Option<Tcl_EncodingConvertProc>,
    free: Option<Tcl_EncodingFreeProc>,
    data: ClientData,
    is_freed: AtomicBool,
}

// SAFETY: `new` is promised that any thread may call the procedures.
unsafe impl Send for Custom {}
// SAFETY: as above.
unsafe impl Sync for Custom {}

impl Custom {
    /// # Safety
    /// The name is NULL or a C string. Until the free procedure has been called, any thread may
    /// call each procedure with the client data, and they do as their types say.
    pub unsafe fn new(description: &Tcl_EncodingType) -> Self {
        Self {
            // SAFETY: the name is NULL or a C string, and is copied.
            name: CString::new(unsafe { c_str(description.encodingName) }).unwrap_or_default(),
            nul_len: description.nullSize.clamp(1, 4) as usize,
            to_tcl: description.toUtfProc,
            from_tcl: description.fromUtfProc,
            free: description.freeProc,
            data: description.clientData,
            is_freed: AtomicBool::new(false),
        }
    }

    /// Calls the free procedure, unless that has been done.
    ///
    /// # Safety
    /// Nothing is converted with this encoding from now on.
    pub(super) unsafe fn free(&self) {
        if let (Some(free), false) = (self.free, self.is_freed.swap(true, Ordering::AcqRel)) {
            // SAFETY: `new` was promised this.
            unsafe { free(self.data) }
        }
    }

    /// Calls a procedure. One that ignores the limit on characters is called again with less room.
    pub(super) fn convert(
        &self,
        direction: Direction,
        piece: Piece,
        flags: c_int,
        state: &mut MaybeUninit<Tcl_EncodingState>,
        mut room: &mut [MaybeUninit<u8>],
    ) -> Converted {
        let convert = if direction == Direction::ToTcl { self.to_tcl } else { self.from_tcl };
        let convert = convert.unwrap_or_else(|| {
            stop(format_args!("the encoding {:?} has no procedure for that direction", self.name))
        });
        debug_assert!(c_int::try_from(piece.source.len().max(room.len())).is_ok());
        let first_state = *state;
        loop {
            let [mut read, mut written] = [0; 2];
            let mut chars = c_int::try_from(piece.max_chars).unwrap_or(0);
            let (src, src_len) = (piece.source.as_ptr().cast(), piece.source.len() as c_int);
            let (dst, dst_len) = (room.as_mut_ptr().cast(), room.len() as c_int);
            let (data, carried) = (self.data, state.as_mut_ptr());
            let [r, w, c] = [&mut read, &mut written, &mut chars];
            // SAFETY: the procedure is the encoding's own, and each length is that of its slice.
            let status =
                unsafe { convert(data, src, src_len, flags, carried, dst, dst_len, r, w, c) };
            let [read, written, chars] = [read, written, chars].map(|count| count.max(0) as usize);
            let converted = Converted { status, read, written, chars };
            if chars <= piece.max_chars {
                return converted;
            }
            // SAFETY: the procedure has written so much.
            let text = unsafe { room[..written].assume_init_ref() };
            let less = len_of_first(piece.max_chars, text) + TCL_UTF_MAX as usize - 1;
            if less >= room.len() {
                return converted;
            }
            (*state, room) = (first_state, &mut room[..less]);
        }
    }
}

impl Drop for Custom {
    fn drop(&mut self) {
        // SAFETY: this is its end.
        unsafe { self.free() }
    }
}

/// The bytes that the first `count` characters of `text` take.
fn len_of_first(count: usize, text: &[u8]) -> usize {
    let (mut len, mut previous) = (0, 0);
    for _ in 0..count {
        let rest = text.get(len..).unwrap_or_default();
        let (unit, unit_len) = utf::decode_unit(rest, previous);
        previous = unit;
        len += if UNITS_ARE_CODE_POINTS { utf::decode_code_point(rest).1 } else { unit_len };
    }
    len
}
