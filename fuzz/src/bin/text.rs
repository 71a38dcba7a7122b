//! Escapes, UTF, case and globs. A NUL divides the input for the functions that take two strings.
#![no_main]

use std::ffi::c_int;
use tclval::abi::{CharCode, TCL_UTF_MAX, Tcl_Size};
use tclval::syntax::{Dialect, escape, utf};
use tclval_fuzz::{Api, IS_TCL9, Probe, Text, agree_on, compare, overruns_libtcl};

/// libtcl's matcher takes time to the power of the number of stars.
const MOST_STARS_FOR_LIBTCL: usize = 3;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (text, parts) = (Text::new(data), Text::parts_of(data));
    let (first, last) = (&parts[0], &parts[parts.len() - 1]);
    let same_case = utf::units(data)
        .map(u32::from)
        .chain(utf::code_points(data))
        .all(|code| agree_on(|tcl| cases_of(tcl, code)));
    let stars = first.bytes().iter().filter(|&&byte| byte == b'*').count();

    compare(!overruns_libtcl(data), |tcl| collapse(tcl, &text));
    compare(true, |tcl| {
        read_at_every_offset(tcl, &text);
        convert(tcl, data);
        search(tcl, last, first);
    });
    // libtcl 8.6 crashes when it changes the case of a four-byte character.
    compare(same_case && (IS_TCL9 || first.bytes().iter().all(|&byte| byte < 0xF0)), |tcl| {
        change_case(tcl, first)
    });
    compare(same_case, |tcl| order(tcl, first, last));
    compare(same_case && stars <= MOST_STARS_FOR_LIBTCL, |tcl| {
        glob(tcl, first, last);
        #[cfg(not(feature = "tcl9"))]
        glob_units(tcl, first, last);
    });

    assert_eq!(utf::count(data, Dialect::Tcl86), utf::units(data).count());
    assert!(escape::substitute(data, Dialect::Tcl9).len() <= data.len() * 3 / 2);
    if let Ok(valid) = str::from_utf8(data) {
        assert_eq!(utf::count(data, Dialect::Tcl9), valid.chars().count());
        assert!(utf::units(data).eq(valid.encode_utf16()));
    }
});

/// The two libraries follow different versions of Unicode.
fn cases_of(tcl: &Api, code: u32) -> [CharCode; 3] {
    // SAFETY: these take any character.
    [Api::Tcl_UniCharToUpper, Api::Tcl_UniCharToLower, Api::Tcl_UniCharToTitle]
        .map(|map| unsafe { map(tcl, code as c_int) })
}

fn collapse(tcl: &Probe, text: &Text) {
    let mut out = Text::new(text.bytes());
    // SAFETY: the output is never longer than the input.
    unsafe {
        let len = tcl.TclCopyAndCollapse(text.size(), text.as_ptr(), out.as_mut_ptr());
        tcl.note_counted("collapsed", out.as_ptr(), len + 1);
    }
}

fn read_at_every_offset(tcl: &Probe, text: &Text) {
    let (mut unit, mut read, mut out) = (0, 0, [0; TCL_UTF_MAX as usize]);
    for (at, &byte) in text.bytes().iter().enumerate() {
        // SAFETY: `rest` is within a C string.
        unsafe {
            let rest = text.as_ptr().add(at);
            tcl.note("read", tcl.Tcl_UtfToUniChar(rest, &mut unit));
            tcl.note("unit", unit);
            tcl.note("next", text.offset(tcl.Tcl_UtfNext(rest)));
            tcl.note("previous", text.offset(tcl.Tcl_UtfPrev(rest, text.as_ptr())));
            tcl.note("before", tcl.Tcl_NumUtfChars(text.as_ptr(), at as Tcl_Size));
            if byte == b'\\' {
                let len = tcl.Tcl_UtfBackslash(rest, &mut read, out.as_mut_ptr());
                tcl.note_counted("escape", out.as_ptr(), len);
                tcl.note("of", read);
            }
        }
    }
}

fn convert(tcl: &Probe, data: &[u8]) {
    let obj = tcl.string(data);
    // SAFETY: each count is that of the array that it goes with.
    unsafe {
        let count = tcl.Tcl_GetCharLength(*obj);
        tcl.hold(tcl.Tcl_NewUnicodeObj(obj.note_units(), count)).note_text("encoded");
        tcl.hold(tcl.Tcl_NewByteArrayObj(data.as_ptr(), data.len() as Tcl_Size))
            .note_text("binary");
    }
    obj.note_array();
}

fn search(tcl: &Probe, text: &Text, sought: &Text) {
    let character = utf::decode_pair(sought.bytes()).0 as c_int;
    // SAFETY: the text is a C string, and the index is within it.
    unsafe {
        let middle = tcl.Tcl_NumUtfChars(text.as_ptr(), -1) / 2;
        tcl.note("middle", text.offset(tcl.Tcl_UtfAtIndex(text.as_ptr(), middle)));
        tcl.note("first", text.offset(tcl.Tcl_UtfFindFirst(text.as_ptr(), character)));
        tcl.note("last", text.offset(tcl.Tcl_UtfFindLast(text.as_ptr(), character)));
    }
}

fn change_case(tcl: &Probe, text: &Text) {
    for change in [Api::Tcl_UtfToUpper, Api::Tcl_UtfToLower, Api::Tcl_UtfToTitle] {
        let mut copy = Text::new(text.bytes());
        // SAFETY: the change is made in place, and gives the new length.
        unsafe {
            let len = change(tcl, copy.as_mut_ptr());
            tcl.note_counted("changed", copy.as_ptr(), len + 1);
        }
    }
}

fn order(tcl: &Probe, left: &Text, right: &Text) {
    let (left, right) = (left.as_ptr(), right.as_ptr());
    // SAFETY: both C strings have `count` characters.
    unsafe {
        let count = tcl.Tcl_NumUtfChars(left, -1).min(tcl.Tcl_NumUtfChars(right, -1)) as _;
        tcl.note("order", tcl.Tcl_UtfNcmp(left, right, count));
        tcl.note("caseless order", tcl.Tcl_UtfNcasecmp(left, right, count));
    }
}

fn glob(tcl: &Probe, pattern: &Text, text: &Text) {
    for nocase in 0..=1 {
        // SAFETY: both are C strings.
        tcl.note("match", unsafe {
            tcl.Tcl_StringCaseMatch(text.as_ptr(), pattern.as_ptr(), nocase)
        });
    }
}

#[cfg(not(feature = "tcl9"))]
fn glob_units(tcl: &Probe, pattern: &Text, text: &Text) {
    let objs = [pattern, text].map(|text| tcl.string(text.bytes()));
    let [pattern, text] = objs.each_ref().map(|obj| obj.note_units());
    for nocase in 0..=1 {
        // SAFETY: both end in a zero.
        tcl.note("units match", unsafe { tcl.Tcl_UniCharCaseMatch(text, pattern, nocase) });
    }
}
