//! Glob patterns. No string is measured first, since most matches fail within a few characters.

use super::case;
use super::dispatch::exports;
use crate::abi::Tcl_UniChar;
use crate::runtime::CText;
use crate::syntax::glob::{self, Text};
use crate::syntax::utf::{self, Input};
use std::ffi::{c_char, c_int};

/// The rest of a C string.
#[derive(Clone, Copy)]
struct Bytes(CText);

impl Text for Bytes {
    #[inline(always)]
    fn split_first(self) -> Option<(u32, Self)> {
        let (character, len) = match self.0.byte(0) {
            0 => return None,
            ascii @ ..0x80 => (ascii.into(), 1),
            _ => utf::decode_pair(self.0),
        };
        Some((character, Self(self.0.skip(len))))
    }

    fn position(self) -> usize {
        self.0.as_ptr().addr()
    }

    #[inline(always)]
    fn seek(self, character: u32) -> Option<Self> {
        if !(1..0x80).contains(&character) {
            return glob::seek_where(self, |found| found == character);
        }
        // SAFETY: this is a C string, and so is its rest. An ASCII byte is always a whole character.
        unsafe {
            let found = libc::strchr(self.0.as_ptr(), character as c_int);
            (!found.is_null()).then(|| Self(CText::new(found)))
        }
    }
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

#[inline(always)]
fn matches<T: Text>(pattern: T, text: T, nocase: c_int) -> c_int {
    glob::matches_with(pattern, text, (nocase != 0).then_some(case::table)).into()
}

/// Returns whether all of a string matches a pattern of `string match`.
///
/// # Safety
/// Both are C strings.
pub unsafe extern "C" fn Tcl_StringMatch(str: *const c_char, pattern: *const c_char) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tcl_StringCaseMatch(str, pattern, 0) }
}

/// Like Tcl_StringMatch, and ignores case unless `nocase` is 0.
///
/// # Safety
/// Both are C strings.
pub unsafe extern "C" fn Tcl_StringCaseMatch(
    str: *const c_char,
    pattern: *const c_char,
    nocase: c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { matches(Bytes(CText::new(pattern)), Bytes(CText::new(str)), nocase) }
}

/// Like Tcl_StringCaseMatch, for arrays of Tcl_UniChar.
///
/// # Safety
/// Both arrays end in a zero.
pub unsafe extern "C" fn Tcl_UniCharCaseMatch(
    uniStr: *const Tcl_UniChar,
    uniPattern: *const Tcl_UniChar,
    nocase: c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { matches(Units::new(uniPattern), Units::new(uniStr), nocase) }
}

exports!(Matching: Tcl_StringMatch, Tcl_StringCaseMatch, Tcl_UniCharCaseMatch);
