//! Converting case, and comparing without it.

use crate::abi::rules::UNITS_ARE_CODE_POINTS;
use crate::abi::{CharCount, DIALECT, Tcl_Size};
use crate::export::export;
use crate::runtime::{CText, c_str, checked_text_len, host};
use crate::syntax::case::{self, Case};
use crate::syntax::utf::Input;
use std::ffi::{c_char, c_int};
use std::marker::PhantomData;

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

/// A C string that the call may write to.
#[repr(transparent)]
pub struct CStrMut<'a>(*mut c_char, PhantomData<&'a mut [u8]>);

fn convert(CStrMut(text, _): CStrMut, case: Case) -> Tcl_Size {
    // SAFETY: the type holds only a writable C string, and these are its bytes and its NUL.
    let bytes = unsafe { std::slice::from_raw_parts_mut(text.cast(), c_str(text).len() + 1) };
    let old_len = bytes.len() - 1;
    let len = case::convert_in_place(&mut bytes[..old_len], case, DIALECT, table);
    bytes[len] = 0;
    checked_text_len(len)
}

/// Converts a string to upper case in place, and returns its new length, which is never greater.
#[export(Case)]
pub extern "C" fn Tcl_UtfToUpper(src: CStrMut) -> Tcl_Size {
    convert(src, Case::Upper)
}

/// Like Tcl_UtfToUpper, to lower case.
#[export(Case)]
pub extern "C" fn Tcl_UtfToLower(src: CStrMut) -> Tcl_Size {
    convert(src, Case::Lower)
}

/// Like Tcl_UtfToLower, but the first character gets title case.
#[export(Case)]
pub extern "C" fn Tcl_UtfToTitle(src: CStrMut) -> Tcl_Size {
    convert(src, Case::Title)
}

/// Like Tcl_UtfNcmp, with both strings in lower case.
///
/// # Safety
/// Both strings have `n` Tcl_UniChar, or differ before the shorter one has ended.
#[export(Case)]
pub unsafe extern "C" fn Tcl_UtfNcasecmp(s1: CText, s2: CText, n: CharCount) -> c_int {
    let is_same_ascii = |(a, b): (u8, u8)| (1..0x80).contains(&a) && a.eq_ignore_ascii_case(&b);
    let (mut first, mut second, mut left) = (s1, s2, n as usize);
    while left > 0 && is_same_ascii((first.byte(0), second.byte(0))) {
        (first, second, left) = (first.skip(1), second.skip(1), left - 1);
    }
    case::compare(first, second, left, DIALECT, table)
}
