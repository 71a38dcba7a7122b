//! Characters, case and matching in Tcl 8.6.
//!
//! Those that take a character at a time are left to a host, which is as fast.

use crate::abi::{Tcl_Size, Tcl_UniChar};
use crate::capi::case;
use crate::capi::glob::{Tcl_StringCaseMatch, matches};
use crate::capi::utf::{first_difference, write_character};
use crate::export::export;
use crate::runtime::{CText, MaybeOut, checked_text_len};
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
    // SAFETY: `buf` has room for `TCL_UTF_MAX` bytes.
    unsafe { write_character(ch.cast_unsigned(), buf) }
}

/// Like Tcl_UtfBackslash, but returns the low byte of the character.
///
/// # Safety
/// `src` is a C string that is not empty.
#[export(Characters)]
pub unsafe extern "C" fn Tcl_Backslash(src: CText, readPtr: MaybeOut<Tcl_Size>) -> c_char {
    let sequence = escape::decode(src, Dialect::Tcl86);
    readPtr.set(checked_text_len(sequence.len));
    utf::decode_unit(&*sequence.value, 0).0 as c_char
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
    // SAFETY: no unit is read after the first difference, or past `numChars`.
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
    // SAFETY: no unit is read after the first difference, or past `numChars`.
    let difference =
        |i| unsafe { code_difference((*ucs.add(i)).into(), (*uct.add(i)).into(), case::table) };
    first_difference((0..).map(difference), numChars)
}

/// Tcl_StringCaseMatch, heeding case.
///
/// # Safety
/// Both are C strings.
#[export(Matching)]
pub unsafe extern "C" fn Tcl_StringMatch(str: CText, pattern: CText) -> c_int {
    // SAFETY: both end in a NUL.
    unsafe { Tcl_StringCaseMatch(str, pattern, 0) }
}

/// The rest of an array that ends in a zero. A surrogate is a character of its own.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Units(*const Tcl_UniChar);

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
#[export(Matching)]
pub extern "C" fn Tcl_UniCharCaseMatch(uniStr: Units, uniPattern: Units, nocase: c_int) -> c_int {
    matches(uniPattern, uniStr, nocase)
}
