//! Glob patterns. No string is measured first, since most matches fail within a few characters.

use super::case;
use crate::abi::DIALECT;
use crate::export::export;
use crate::runtime::{CText, host};
use crate::syntax::case::Case;
use crate::syntax::glob::{self, Text};
use crate::syntax::utf::{self, Input};
use std::ffi::c_int;

/// A character within so many bytes is found sooner without a call to `strchr`.
const NEAR: usize = 8;

/// The rest of a C string.
#[derive(Clone, Copy)]
struct Bytes(CText);

impl Text for Bytes {
    #[inline(always)]
    fn split_first(self) -> Option<(u32, Self)> {
        /// Out of line, since the matcher has many places that read a character.
        #[inline(never)]
        fn decode(text: CText) -> (u32, usize) {
            utf::decode_whole(text, DIALECT)
        }
        let (character, len) = match self.0.byte(0) {
            0 => return None,
            ascii @ ..0x80 => (ascii.into(), 1),
            _ => decode(self.0),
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
        // An ASCII byte is always a whole character.
        for at in 0..NEAR {
            match self.0.byte(at) {
                byte if u32::from(byte) == character => return Some(Self(self.0.skip(at))),
                0 => return None,
                _ => {}
            }
        }
        // SAFETY: none of the bytes passed was the NUL, so the rest is a C string too.
        unsafe {
            let found = libc::strchr(self.0.skip(NEAR).as_ptr(), character as c_int);
            (!found.is_null()).then(|| Self(CText::new(found)))
        }
    }
}

#[inline(always)]
pub(super) fn matches<T: Text>(pattern: T, text: T, nocase: c_int) -> c_int {
    // Through a pointer, since the matcher's loops are faster for not having it inlined.
    let table: fn(u32, Case) -> u32 = case::table;
    // Twice, so that the usual case has no test for a table in its loops.
    match nocase {
        0 => glob::matches_with_codes(pattern, text, None::<fn(u32, Case) -> u32>).into(),
        _ => glob::matches_with_codes(pattern, text, Some(table)).into(),
    }
}

/// Returns whether all of a string matches a pattern of `string match`. It ignores case unless
/// `nocase` is 0.
///
/// # Safety
/// Both are C strings.
#[export(Matching)]
pub unsafe extern "C" fn Tcl_StringCaseMatch(str: CText, pattern: CText, nocase: c_int) -> c_int {
    #[inline(never)]
    fn in_general(pattern: CText, text: CText, nocase: c_int) -> c_int {
        if nocase != 0 && host::is_present() && !host::process_state::lowers_as_ascii() {
            // SAFETY: both are C strings, and the function needs no set-up.
            return unsafe { host::Tcl_StringCaseMatch(text.as_ptr(), pattern.as_ptr(), nocase) };
        }
        matches(Bytes(pattern), Bytes(text), nocase)
    }
    let is_literal = |byte| matches!(byte, 1..0x80) && !matches!(byte, b'*' | b'?' | b'[' | b'\\');
    let (mut pattern, mut text) = (pattern, str);
    // Most candidates fail on a literal start, which takes no stack frame to find out.
    while nocase == 0 && is_literal(pattern.byte(0)) {
        if pattern.byte(0) != text.byte(0) {
            return 0;
        }
        (pattern, text) = (pattern.skip(1), text.skip(1));
    }
    in_general(pattern, text, nocase)
}
