//! Converting into a caller's buffer or dynamic string.

use super::{Encoding, version};
use crate::abi::encoding::*;
use crate::abi::{DIALECT, TCL_DSTRING_STATIC_SIZE, TCL_OK, room_to_grow};
use crate::runtime::{MAX_TEXT, checked_text_len};
use crate::scan::SliceSink;
use crate::syntax::encoding::{self, Converter, Direction, Piece, State, Stop};
use crate::syntax::utf::is_plain_ascii;
use crate::value::DString;
use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::ptr;

/// The counts of one call are ints, in Tcl 9 too.
const MAX_COUNT: usize = c_int::MAX as usize;
/// Enough for the longest character and the longest NUL.
const MARGIN: usize = 8;

#[derive(Clone, Copy, Default)]
pub struct Converted {
    /// `TCL_OK` or a `TCL_CONVERT_` code.
    pub status: c_int,
    pub read: usize,
    pub written: usize,
    pub chars: usize,
}

#[derive(Clone, Copy)]
pub struct Conversion<'a> {
    pub encoding: &'a Encoding,
    pub direction: Direction,
    pub flags: c_int,
}

impl Conversion<'_> {
    /// Converts what fits of `source`, and puts a NUL after it unless the flags say otherwise.
    ///
    /// # Safety
    /// `state` is initialised, or the flags have `TCL_ENCODING_START`.
    #[inline]
    pub unsafe fn fill(
        self,
        source: &[u8],
        max_chars: usize,
        state: &mut MaybeUninit<Tcl_EncodingState>,
        buffer: &mut [MaybeUninit<u8>],
    ) -> Converted {
        let nul_len = match self.direction {
            Direction::ToTcl => usize::from(self.flags & TCL_ENCODING_NO_TERMINATE == 0),
            Direction::FromTcl => self.encoding.nul_len(),
        };
        let Some(room) = buffer.len().checked_sub(nul_len) else {
            return Converted { status: TCL_CONVERT_NOSPACE, ..Converted::default() };
        };
        let is_last = self.flags & TCL_ENCODING_END != 0 && source.len() <= MAX_COUNT;
        let piece = Piece { source: &source[..source.len().min(MAX_COUNT)], is_last, max_chars };
        // SAFETY: the state and the flags go on as they came.
        let converted = unsafe { self.convert(piece, state, &mut buffer[..room.min(MAX_COUNT)]) };
        match &mut buffer[converted.written..][..nul_len] {
            // The usual one takes no call.
            [nul] => _ = nul.write(0),
            nul => nul.fill(MaybeUninit::new(0)),
        }
        converted
    }

    /// # Safety
    /// As for [`Self::fill`].
    #[inline]
    unsafe fn convert(
        self,
        piece: Piece,
        state: &mut MaybeUninit<Tcl_EncodingState>,
        room: &mut [MaybeUninit<u8>],
    ) -> Converted {
        let Self { encoding, direction, flags } = self;
        let encoding = match encoding {
            Encoding::BuiltIn(encoding) => encoding,
            Encoding::Custom(custom) => {
                let flags = if piece.is_last { flags } else { flags & !TCL_ENCODING_END };
                return custom.convert(direction, piece, flags, state, room);
            }
        };
        // The word is as libtcl keeps it, since a host may take its turn in the same stream.
        let mut carried = State::default();
        if flags & TCL_ENCODING_START == 0 {
            // SAFETY: the stream has started before, which set the state.
            carried.high_surrogate = unsafe { state.assume_init() }.addr() as u16;
        }
        let mut out = SliceSink::new(room);
        let converter = Converter::new(encoding, direction, DIALECT, version::profile(flags));
        let progress = converter.convert(piece, &mut carried, &mut out);
        state.write(ptr::without_provenance_mut(carried.high_surrogate.into()));
        let status = match progress.stop {
            None => TCL_OK,
            Some(Stop::Incomplete) => TCL_CONVERT_MULTIBYTE,
            Some(Stop::Invalid) => TCL_CONVERT_SYNTAX,
            Some(Stop::Unrepresentable) => TCL_CONVERT_UNKNOWN,
            Some(Stop::Full) => TCL_CONVERT_NOSPACE,
        };
        Converted { status, read: progress.read, written: out.written(), chars: progress.chars }
    }

    /// Whether `source` is short ASCII in UTF-8, as nearly all names of files and of variables are. Tcl
    /// converts the whole environment for each look at `env`.
    fn leaves_as_it_is(&self, source: &[u8]) -> bool {
        matches!(self.encoding, Encoding::BuiltIn(it) if ptr::eq(*it, encoding::Encoding::utf_8()))
            && source.len() < TCL_DSTRING_STATIC_SIZE as usize
            && is_plain_ascii(source)
    }

    /// Converts `source` as a whole stream into `string`, which is empty, up to any fault.
    pub fn fill_string(mut self, source: &[u8], string: &mut DString) -> Converted {
        if self.leaves_as_it_is(source) {
            string.append(source);
            let len = source.len();
            return Converted { status: TCL_OK, read: len, written: len, chars: len };
        }
        self.flags &= !(TCL_ENCODING_NO_TERMINATE | TCL_ENCODING_CHAR_LIMIT);
        self.flags |= TCL_ENCODING_START | TCL_ENCODING_END;
        let mut state = MaybeUninit::new(ptr::null_mut());
        let mut total = Converted::default();
        let mut size = (source.len() + MARGIN).max(TCL_DSTRING_STATIC_SIZE as usize);
        loop {
            // The string's own NUL counts towards its size.
            let len = (size - 1).min(MAX_TEXT);
            // SAFETY: the string is cut to what has been written before anything reads it.
            let whole = unsafe {
                string.set_len(len);
                std::slice::from_raw_parts_mut(string.as_mut_ptr().cast(), len + 1)
            };
            let (rest, room) = (&source[total.read..], &mut whole[total.written..]);
            // SAFETY: the state is initialised above.
            let step = unsafe { self.fill(rest, usize::MAX, &mut state, room) };
            let was_cut = source.len() - total.read > MAX_COUNT;
            total = Converted {
                status: step.status,
                read: total.read + step.read,
                written: total.written + step.written,
                chars: total.chars + step.chars,
            };
            self.flags &= !TCL_ENCODING_START;
            match step.status {
                TCL_CONVERT_NOSPACE if step.written < MAX_COUNT - MARGIN || len == MAX_TEXT => {
                    size = room_to_grow(checked_text_len(len + 1) as usize)
                }
                TCL_CONVERT_NOSPACE => {}
                TCL_OK | TCL_CONVERT_MULTIBYTE if was_cut => {}
                _ => break,
            }
        }
        // SAFETY: so much has been written.
        unsafe { string.set_len(total.written) };
        total
    }
}
