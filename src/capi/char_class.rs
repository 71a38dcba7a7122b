//! The classes and the case of single characters. Only the low 16 bits of a character count in
//! Tcl 8.6, and the low 21 in Tcl 9.

use crate::abi::rules::UNITS_ARE_CODE_POINTS;
use crate::abi::{CharCode, DIALECT};
use crate::export::export;
use crate::syntax::case::{self, Case};
use crate::syntax::char_class::CharClass;
use std::ffi::c_int;

const CODE_POINT_BITS: u32 = 0x1F_FFFF;
const BITS_THAT_COUNT: u32 = if UNITS_ARE_CODE_POINTS { CODE_POINT_BITS } else { 0xFFFF };

#[inline(always)]
fn is_in(class: CharClass, ch: c_int) -> c_int {
    class.contains(ch.cast_unsigned() & BITS_THAT_COUNT, DIALECT).into()
}

#[inline(always)]
fn map(case: Case, ch: c_int) -> CharCode {
    // As in libtcl 8.6, a character of a higher plane is cut to 16 bits but is not mapped.
    let code = ch.cast_unsigned() & CODE_POINT_BITS;
    (if code <= BITS_THAT_COUNT { case::map_code(code, case) } else { code }) as CharCode
}

/// Returns the upper case of a character, or the character if it has none.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharToUpper(ch: c_int) -> CharCode {
    map(Case::Upper, ch)
}

/// Returns the lower case of a character, or the character if it has none.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharToLower(ch: c_int) -> CharCode {
    map(Case::Lower, ch)
}

/// Returns the title case of a character, or the character if it has none.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharToTitle(ch: c_int) -> CharCode {
    map(Case::Title, ch)
}

/// Returns whether a character is a letter or a decimal digit.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharIsAlnum(ch: c_int) -> c_int {
    is_in(CharClass::Alnum, ch)
}

/// Returns whether a character is a letter.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharIsAlpha(ch: c_int) -> c_int {
    is_in(CharClass::Alpha, ch)
}

/// Returns whether a character is a control, format or private-use character.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharIsControl(ch: c_int) -> c_int {
    is_in(CharClass::Control, ch)
}

/// Returns whether a character is a decimal digit, of any script.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharIsDigit(ch: c_int) -> c_int {
    is_in(CharClass::Digit, ch)
}

/// Returns whether a character is printable and not a space.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharIsGraph(ch: c_int) -> c_int {
    is_in(CharClass::Graph, ch)
}

/// Returns whether a character is a lower-case letter.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharIsLower(ch: c_int) -> c_int {
    is_in(CharClass::Lower, ch)
}

/// Returns whether a character is printable, as spaces are.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharIsPrint(ch: c_int) -> c_int {
    is_in(CharClass::Print, ch)
}

/// Returns whether a character is punctuation, which symbols such as `$` are not.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharIsPunct(ch: c_int) -> c_int {
    is_in(CharClass::Punct, ch)
}

/// Returns whether a character is white space.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharIsSpace(ch: c_int) -> c_int {
    is_in(CharClass::Space, ch)
}

/// Returns whether a character is an upper-case letter.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharIsUpper(ch: c_int) -> c_int {
    is_in(CharClass::Upper, ch)
}

/// Returns whether a character is a letter, a decimal digit or a connector such as `_`.
#[export(Standalone)]
pub extern "C" fn Tcl_UniCharIsWordChar(ch: c_int) -> c_int {
    is_in(CharClass::WordChar, ch)
}
