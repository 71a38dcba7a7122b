//! Converting case, and comparing without it.

use crate::abi::rules::UNITS_ARE_CODE_POINTS;
use crate::abi::{CharCount, DIALECT, Tcl_Size};
use crate::export::export;
use crate::runtime::{CText, c_str, checked_text_len, host};
use crate::syntax::case::{self, Case};
use crate::syntax::utf::Input;
use std::ffi::{c_char, c_int};

/// The mappings in force: the host's when there is one, so that all of its commands agree.
#[inline(always)]
pub(super) fn table(code: u32, case: Case) -> u32 {
    if !UNITS_ARE_CODE_POINTS && code > 0xFFFF {
        return code;
    }
    if !host::is_present() {
        return case::map_code(code, case);
    }
    let map = match case {
        Case::Upper => host::Tcl_UniCharToUpper,
        Case::Lower => host::Tcl_UniCharToLower,
        Case::Title => host::Tcl_UniCharToTitle,
    };
    // SAFETY: these functions take any character, and need no set-up.
    unsafe { map(code.cast_signed()) as u32 }
}

/// # Safety
/// `text` is a writable C string.
unsafe fn convert(text: *mut c_char, case: Case) -> Tcl_Size {
    // SAFETY: the caller's promise; the text does not grow, so the NUL goes within it.
    unsafe {
        let bytes = std::slice::from_raw_parts_mut(text.cast(), c_str(text).len());
        let len = case::convert_in_place(bytes, case, DIALECT, table);
        text.add(len).write(0);
        checked_text_len(len)
    }
}

/// Converts a string to upper case in place, and returns its new length, which is never greater.
///
/// # Safety
/// `src` is a writable C string.
#[export(Case)]
pub unsafe extern "C" fn Tcl_UtfToUpper(src: *mut c_char) -> Tcl_Size {
    // SAFETY: the caller's promise.
    unsafe { convert(src, Case::Upper) }
}

/// Like Tcl_UtfToUpper, to lower case.
///
/// # Safety
/// `src` is a writable C string.
#[export(Case)]
pub unsafe extern "C" fn Tcl_UtfToLower(src: *mut c_char) -> Tcl_Size {
    // SAFETY: the caller's promise.
    unsafe { convert(src, Case::Lower) }
}

/// Like Tcl_UtfToLower, but the first character gets title case.
///
/// # Safety
/// `src` is a writable C string.
#[export(Case)]
pub unsafe extern "C" fn Tcl_UtfToTitle(src: *mut c_char) -> Tcl_Size {
    // SAFETY: the caller's promise.
    unsafe { convert(src, Case::Title) }
}

/// Like Tcl_UtfNcmp, with both strings in lower case.
///
/// # Safety
/// Both strings have `n` Tcl_UniChar, or differ before the shorter one has ended.
#[export(Case)]
pub unsafe extern "C" fn Tcl_UtfNcasecmp(
    s1: *const c_char,
    s2: *const c_char,
    n: CharCount,
) -> c_int {
    // SAFETY: the caller's promise.
    let (first, second) = unsafe { (CText::new(s1), CText::new(s2)) };
    let is_same_ascii = |(a, b): (u8, u8)| (1..0x80).contains(&a) && a.eq_ignore_ascii_case(&b);
    let (mut first, mut second, mut left) = (first, second, n as usize);
    while left > 0 && is_same_ascii((first.byte(0), second.byte(0))) {
        (first, second, left) = (first.skip(1), second.skip(1), left - 1);
    }
    case::compare(first, second, left, DIALECT, table)
}
