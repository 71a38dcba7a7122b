//! Characters, case and matching in Tcl 8.6.
//!
//! Those that take a character at a time are left to a host, which is as fast.

use crate::abi::{Tcl_Size, Tcl_UniChar};
use crate::capi::case;
use crate::capi::glob::{Tcl_StringCaseMatch, matches};
use crate::capi::utf::{first_difference, write_character};
use crate::export::export;
use crate::runtime::{CText, checked_text_len, store};
use crate::syntax::case::code_difference;
use crate::syntax::glob::Text;
use crate::syntax::{Dialect, escape, utf};
use std::ffi::{c_char, c_int, c_ulong};

/// Writes the character `ch` to `buf`, with no NUL, and returns its length. Above U+FFFF it writes U+FFFD.
///
/// # Safety
/// `buf` has room for `TCL_UTF_MAX` bytes.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UniCharToUtf(ch: c_int, buf: *mut c_char) -> Tcl_Size {
    // SAFETY: the caller's promise.
    unsafe { write_character(ch.cast_unsigned(), buf) }
}

/// Like Tcl_UtfBackslash, but returns the low byte of the character.
///
/// # Safety
/// `src` is a C string that is not empty, and `readPtr` is NULL or writable.
#[export(Characters)]
pub unsafe extern "C" fn Tcl_Backslash(src: *const c_char, readPtr: *mut Tcl_Size) -> c_char {
    // SAFETY: the caller's promise.
    unsafe {
        let sequence = escape::decode(CText::new(src), Dialect::Tcl86);
        store(readPtr, checked_text_len(sequence.len));
        utf::decode_unit(&*sequence.value, 0).0 as c_char
    }
}

/// Compares the first `numChars` units of two arrays. The result's sign is as for strcmp.
///
/// # Safety
/// Both arrays have `numChars` units, or differ before the shorter one has ended.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UniCharNcmp(
    ucs: *const Tcl_UniChar,
    uct: *const Tcl_UniChar,
    numChars: c_ulong,
) -> c_int {
    // SAFETY: the caller's promise; the search stops at the first difference.
    let difference = |i| unsafe { c_int::from(*ucs.add(i)) - c_int::from(*uct.add(i)) };
    first_difference((0..).map(difference), numChars)
}

/// Like Tcl_UniCharNcmp, with both arrays in lower case.
///
/// # Safety
/// Both arrays have `numChars` units, or differ before the shorter one has ended.
#[export(Case)]
pub unsafe extern "C" fn Tcl_UniCharNcasecmp(
    ucs: *const Tcl_UniChar,
    uct: *const Tcl_UniChar,
    numChars: c_ulong,
) -> c_int {
    // SAFETY: the caller's promise; the comparison stops at the first difference.
    let difference =
        |i| unsafe { code_difference((*ucs.add(i)).into(), (*uct.add(i)).into(), case::table) };
    first_difference((0..).map(difference), numChars)
}

/// Tcl_StringCaseMatch, heeding case.
///
/// # Safety
/// Both are C strings.
#[export(Matching)]
pub unsafe extern "C" fn Tcl_StringMatch(str: *const c_char, pattern: *const c_char) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tcl_StringCaseMatch(str, pattern, 0) }
}

/// The rest of an array that ends in a zero. A surrogate is a character of its own.
#[derive(Clone, Copy)]
struct Units(*const Tcl_UniChar);

impl Units {
    /// # Safety
    /// The array ends in a zero, and outlives this.
    unsafe fn new(units: *const Tcl_UniChar) -> Self {
        Self(units)
    }
}

impl Text for Units {
    #[inline(always)]
    fn split_first(self) -> Option<(u32, Self)> {
        // SAFETY: the pointer never passes the zero.
        let unit = unsafe { *self.0 };
        (unit != 0).then(|| (unit.into(), Self(self.0.wrapping_add(1))))
    }

    fn position(self) -> usize {
        self.0.addr()
    }
}

/// Like Tcl_StringCaseMatch, for arrays of Tcl_UniChar.
///
/// # Safety
/// Both arrays end in a zero.
#[export(Matching)]
pub unsafe extern "C" fn Tcl_UniCharCaseMatch(
    uniStr: *const Tcl_UniChar,
    uniPattern: *const Tcl_UniChar,
    nocase: c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { matches(Units::new(uniPattern), Units::new(uniStr), nocase) }
}
