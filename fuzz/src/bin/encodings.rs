//! Conversion to and from encodings. The first bytes of the input choose how.
#![no_main]

use std::ffi::{CStr, c_int};
use std::mem::MaybeUninit;
use std::ptr;
use tclval::abi::encoding::*;
use tclval::abi::{DIALECT, Tcl_DString, Tcl_Size};
use tclval::syntax::encoding::{Converter, Direction, Encoding, Piece, Profile, State, Stop};
use tclval_fuzz::{Api, IS_TCL9, Probe, compare};

const NAMES: [&CStr; 8] =
    [c"utf-8", c"utf-8", c"utf-8", c"utf-8", c"unicode", c"iso8859-1", c"ascii", c"cp1253"];
const PROFILES: &[c_int] = if IS_TCL9 { &[0, 0x0100_0000, 0x0200_0000] } else { &[0, 4] };

#[derive(Clone, Copy)]
struct Plan {
    name: &'static CStr,
    is_to_tcl: bool,
    flags: c_int,
    piece: usize,
    room: usize,
    limit: Option<c_int>,
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[kind, profile, piece, room, limit], text)) = data.split_first_chunk() else {
        return;
    };
    let is_to_tcl = kind & 8 == 0;
    let plan = Plan {
        name: NAMES[usize::from(kind & 7)],
        is_to_tcl,
        flags: PROFILES[usize::from(profile) % PROFILES.len()]
            | c_int::from(kind >> 1) & TCL_ENCODING_NO_TERMINATE,
        piece: 1 + usize::from(piece),
        room: 2 + usize::from(room),
        limit: (is_to_tcl && kind & 32 != 0).then_some(limit.into()),
    };
    let comparable =
        !(IS_TCL9 && is_to_tcl && plan.name == c"unicode" && has_lone_high_surrogate(text));
    compare(comparable, |tcl| in_pieces(tcl, plan, text));
    // libtcl 8.6 spoils a 4-byte character for a code page if the string grows just then.
    let may_spoil = !IS_TCL9 && !is_to_tcl && kind & 7 > 5 && text.len() > 190;
    compare(comparable && !may_spoil, |tcl| at_once(tcl, plan, text));

    if let Ok(valid) = str::from_utf8(text) {
        let utf_16: Vec<u8> = valid.encode_utf16().flat_map(u16::to_ne_bytes).collect();
        let tcls = through(b"utf-8", Direction::ToTcl, text, plan.piece);
        assert_eq!(through(b"unicode", Direction::ToTcl, &utf_16, plan.piece), tcls);
        assert_eq!(through(b"unicode", Direction::FromTcl, &tcls, plan.piece), utf_16);
        assert_eq!(through(b"utf-8", Direction::FromTcl, &tcls, tcls.len()), text);
    }
});

/// libtcl 9 miscounts after one, or writes outside its buffer.
fn has_lone_high_surrogate(text: &[u8]) -> bool {
    let units = text.as_chunks().0.iter().map(|&unit| u16::from_ne_bytes(unit));
    char::decode_utf16(units).any(|char| char.is_err_and(|lone| lone.unpaired_surrogate() < 0xDC00))
}

/// libtcl may read on after a cut character.
fn padded(text: &[u8]) -> Vec<u8> {
    [text, &[0; 3]].concat()
}

fn in_pieces(tcl: &Probe, plan: Plan, text: &[u8]) {
    let convert = if plan.is_to_tcl { Api::Tcl_ExternalToUtf } else { Api::Tcl_UtfToExternal };
    let mut flags =
        plan.flags | TCL_ENCODING_START | plan.limit.map_or(0, |_| TCL_ENCODING_CHAR_LIMIT);
    let (mut state, mut out) = (ptr::null_mut(), vec![0u8; plan.room]);
    // SAFETY: the name is a C string.
    let encoding = unsafe { tcl.Tcl_GetEncoding(ptr::null_mut(), plan.name.as_ptr()) };
    assert!(!encoding.is_null());
    let (mut at, mut end) = (0, 0);
    for _ in 0..text.len().min(60) {
        end = text.len().min(end + plan.piece);
        // libtcl 8.6 destroys a 4-byte character of which a piece has three bytes.
        if end < text.len() && matches!(text[..end], [.., 0xF0..=0xFF, 0x80..0xC0, 0x80..0xC0]) {
            end += usize::from(!IS_TCL9);
        }
        if end == text.len() {
            flags |= TCL_ENCODING_END;
        }
        let (source, len) = (padded(&text[at..end]), (end - at) as Tcl_Size);
        let (mut read, mut written, mut chars) = (0, 0, plan.limit.unwrap_or(0));
        // SAFETY: the source and the output are as long as is said.
        let status = unsafe {
            convert(
                tcl,
                ptr::null_mut(),
                encoding,
                source.as_ptr().cast(),
                len,
                flags,
                &mut state,
                out.as_mut_ptr().cast(),
                plan.room as Tcl_Size,
                &mut read,
                &mut written,
                &mut chars,
            )
        };
        tcl.note("status", status);
        tcl.note("read", read);
        tcl.note("chars", chars);
        tcl.note_bytes("out", &out[..written as usize]);
        at += read as usize;
        if at == text.len() || matches!(status, TCL_CONVERT_SYNTAX | TCL_CONVERT_UNKNOWN) {
            return;
        }
        flags &= !TCL_ENCODING_START;
    }
}

fn at_once(tcl: &Probe, plan: Plan, text: &[u8]) {
    let convert =
        if plan.is_to_tcl { Api::Tcl_ExternalToUtfDString } else { Api::Tcl_UtfToExternalDString };
    let mut place = MaybeUninit::<Tcl_DString>::uninit();
    let (source, string) = (padded(text), place.as_mut_ptr());
    // SAFETY: the conversion initialises the string, which stays in place until it is freed.
    unsafe {
        let encoding = tcl.Tcl_GetEncoding(ptr::null_mut(), plan.name.as_ptr());
        let result = convert(tcl, encoding, source.as_ptr().cast(), text.len() as Tcl_Size, string);
        tcl.note_counted("string", result, (*string).length + 1);
        tcl.Tcl_DStringFree(string);
    }
}

/// Converts valid text through the Rust API, `step` more bytes at a time.
fn through(name: &[u8], direction: Direction, text: &[u8], step: usize) -> Vec<u8> {
    let encoding = Encoding::named(name, DIALECT).unwrap();
    let converter = Converter::new(encoding, direction, DIALECT, Profile::Strict);
    let (mut out, mut state) = (Vec::with_capacity(2 * text.len() + 4), State::default());
    let (mut at, mut end) = (0, 0);
    while end < text.len() {
        end = text.len().min(end + step);
        let piece = Piece { is_last: end == text.len(), ..Piece::last(&text[at..end]) };
        let progress = converter.convert(piece, &mut state, &mut out);
        assert!(matches!(progress.stop, None | Some(Stop::Incomplete)), "{progress:?}");
        at += progress.read;
    }
    assert_eq!(converter.convert_all(text).unwrap(), out);
    out
}
