//! Tcl's errors for text that is not the number that was asked for.

use super::BigInt;
use super::read::looks_like_bad_octal;
use crate::syntax::{Dialect, TclError, list, utf};

/// Most messages quote no more of the text than this many bytes.
const QUOTED_BYTES: usize = 50;

/// What a caller wanted to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expected {
    Integer,
    Double,
    Boolean,
    BooleanOrEmpty,
    Number,
    Unsigned,
}

impl Expected {
    fn but_got(self, what: &[u8]) -> Vec<u8> {
        let name: &[u8] = match self {
            Self::Integer => b"integer",
            Self::Double => b"floating-point number",
            Self::Boolean => b"boolean value",
            Self::BooleanOrEmpty => b"boolean value or \"\"",
            Self::Number => b"number",
            Self::Unsigned => b"unsigned integer",
        };
        [b"expected ", name, b" but got ", what].concat()
    }

    fn but_got_text(self, text: &[u8], dialect: Dialect) -> Vec<u8> {
        utf::appended(&[&self.but_got(b"\""), text, b"\""], dialect)
    }
}

/// The grammar of numbers rejects `text`.
#[cold]
pub fn unreadable(expected: Expected, text: &[u8], dialect: Dialect) -> TclError {
    let shown = before_nul(text);
    let mut message = match dialect {
        Dialect::Tcl9 if looks_like_a_list(shown) => a_list(expected).message,
        _ => expected.but_got_text(shortened(shown, dialect), dialect),
    };
    if dialect == Dialect::Tcl86 && expected != Expected::Integer && looks_like_bad_octal(text) {
        message.extend_from_slice(b" (looks like invalid octal number)");
    }
    TclError::new(message, "TCL VALUE NUMBER")
}

/// Tcl 9's error for a value that it knows to be a list, and does not read.
#[cold]
pub fn a_list(expected: Expected) -> TclError {
    TclError::new(expected.but_got(b"a list"), "")
}

/// `text` is not the kind of integer that was expected, though it may be a number. This message
/// quotes all of it.
#[cold]
pub fn wrong_kind(expected: Expected, text: &[u8], dialect: Dialect) -> TclError {
    TclError::new(utf::quoted(&expected.but_got(b"\""), text, b"\"", dialect), "TCL VALUE INTEGER")
}

/// `text` is not `0`, `1` or a boolean word.
#[cold]
pub fn not_a_boolean(text: &[u8], dialect: Dialect) -> TclError {
    TclError::new(
        Expected::Boolean.but_got_text(shortened(text, dialect), dialect),
        "TCL VALUE BOOLEAN",
    )
}

#[cold]
pub fn too_large() -> TclError {
    const MESSAGE: &str = "integer value too large to represent";
    TclError::new(MESSAGE, "ARITH IOVERFLOW").with_code_word(MESSAGE)
}

#[cold]
pub fn too_many_digits() -> TclError {
    let limit = BigInt::MAX_CONVERTED_DIGITS;
    let message = format!("cannot convert an integer of over {limit} digits to or from decimal");
    TclError::new(message, "TCL FORMAT OVERFLOW")
}

#[cold]
pub fn not_a_number() -> TclError {
    TclError::new("floating point value is Not a Number", "TCL VALUE DOUBLE NAN")
}

fn before_nul(text: &[u8]) -> &[u8] {
    &text[..memchr::memchr(0, text).unwrap_or(text.len())]
}

fn looks_like_a_list(text: &[u8]) -> bool {
    let mut words = text.split(|&byte| list::is_space(byte)).filter(|word| !word.is_empty());
    words.nth(1).is_some() && list::elements(text).all(|element| element.is_ok())
}

fn shortened(text: &[u8], dialect: Dialect) -> &[u8] {
    text.get(..=QUOTED_BYTES).map_or(text, |head| &head[..utf::previous_start(head, dialect)])
}
