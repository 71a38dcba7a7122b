//! Tcl's errors for text that is not the number that was asked for.

use super::read::looks_like_bad_octal;
use crate::syntax::{TclError, utf};

/// Most messages quote no more of the text than this many bytes.
const QUOTED_BYTES: usize = 50;

/// What a caller wanted to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Expected {
    Integer,
    Double,
    Boolean,
}

impl Expected {
    fn but_got(self, text: &[u8]) -> Vec<u8> {
        let name: &[u8] = match self {
            Self::Integer => b"integer",
            Self::Double => b"floating-point number",
            Self::Boolean => b"boolean value",
        };
        [b"expected ", name, b" but got \"", text, b"\""].concat()
    }
}

/// The grammar of numbers rejects `text`.
#[cold]
pub(crate) fn unreadable(expected: Expected, text: &[u8]) -> TclError {
    let mut message = expected.but_got(shortened(before_nul(text)));
    if expected != Expected::Integer && looks_like_bad_octal(text) {
        message.extend_from_slice(b" (looks like invalid octal number)");
    }
    TclError::new(message, "TCL VALUE NUMBER")
}

/// `text` is not an integer, though it may be a double. This message quotes all of it.
#[cold]
pub(crate) fn not_an_integer(text: &[u8]) -> TclError {
    let quoted = utf::trim_cut_characters(before_nul(text));
    TclError::new(Expected::Integer.but_got(quoted), "TCL VALUE INTEGER")
}

/// `text` is not `0`, `1` or a boolean word.
#[cold]
pub(crate) fn not_a_boolean(text: &[u8]) -> TclError {
    TclError::new(Expected::Boolean.but_got(shortened(text)), "TCL VALUE BOOLEAN")
}

#[cold]
pub(crate) fn too_large() -> TclError {
    const MESSAGE: &str = "integer value too large to represent";
    TclError::new(MESSAGE, "ARITH IOVERFLOW").with_code_word(MESSAGE)
}

#[cold]
pub(crate) fn not_a_number() -> TclError {
    TclError::new("floating point value is Not a Number", "TCL VALUE DOUBLE NAN")
}

fn before_nul(text: &[u8]) -> &[u8] {
    &text[..memchr::memchr(0, text).unwrap_or(text.len())]
}

fn shortened(text: &[u8]) -> &[u8] {
    text.get(..=QUOTED_BYTES).map_or(text, |head| &head[..utf::previous_start(head)])
}
