//! Why some text is not a list, in Tcl's words.

use super::is_space;
use crate::syntax::{Dialect, TclError, utf};
use std::fmt;

/// The most bytes of stray text that a message shows.
const JUNK_SHOWN: usize = 20;

/// The ways in which text can fail to be a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListErrorKind {
    /// An element's opening brace has no partner.
    UnmatchedBrace,
    /// An element's opening quote has no partner.
    UnmatchedQuote,
    /// A closing brace is not followed by white space.
    JunkAfterBrace,
    /// A closing quote is not followed by white space.
    JunkAfterQuote,
}

/// Text is not a list. It displays as Tcl's message.
///
/// ```
/// use tclval::syntax::{Dialect, list};
///
/// let error = list::split(b"a {b", Dialect::Tcl86).unwrap_err();
/// assert_eq!(error.to_string(), "unmatched open brace in list");
/// assert_eq!(error.offset(), 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ListError {
    kind: ListErrorKind,
    offset: usize,
    junk: [u8; JUNK_SHOWN],
    junk_len: u8,
    dialect: Dialect,
}

impl ListError {
    #[cold]
    pub(super) fn new(kind: ListErrorKind, text: &[u8], offset: usize) -> Self {
        let rest = &text[offset..];
        let shown = rest.iter().take(JUNK_SHOWN).take_while(|&&b| b != 0 && !is_space(b)).count();
        let mut junk = [0; JUNK_SHOWN];
        junk[..shown].copy_from_slice(&rest[..shown]);
        Self { kind, offset, junk, junk_len: shown as u8, dialect: Dialect::Tcl86 }
    }

    /// The same error in the words of `dialect`, which decides how stray text is cut short.
    #[must_use]
    pub fn in_dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// The same error for a `list` that is Unicode text, where a NUL is a character like any other.
    #[must_use]
    pub fn in_text(self, list: &[u8]) -> Self {
        let mut junk = Vec::new();
        for &byte in list.iter().skip(self.offset).take(JUNK_SHOWN) {
            if byte == 0 { junk.extend(*b"\xC0\x80") } else { junk.push(byte) }
        }
        Self { offset: self.offset, dialect: Dialect::Tcl9, ..Self::new(self.kind, &junk, 0) }
    }

    /// What is wrong.
    pub fn kind(&self) -> ListErrorKind {
        self.kind
    }

    /// Where: the offset of the unmatched brace or quote, or of the first stray byte.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Tcl's message and code for text that was read as a dictionary.
    pub fn in_dict(self) -> TclError {
        self.describe("dict", "TCL VALUE DICTIONARY")
    }

    fn describe(self, noun: &str, code: &str) -> TclError {
        let unmatched = |what: &str| ["unmatched open ", what, " in ", noun].concat().into_bytes();
        let followed = |what: &str| {
            let start = [noun, " element in ", what, " followed by \""].concat();
            let junk = &self.junk[..self.junk_len.into()];
            utf::quoted(start.as_bytes(), junk, b"\" instead of space", self.dialect)
        };
        let (message, cause) = match self.kind {
            ListErrorKind::UnmatchedBrace => (unmatched("brace"), "BRACE"),
            ListErrorKind::UnmatchedQuote => (unmatched("quote"), "QUOTE"),
            ListErrorKind::JunkAfterBrace => (followed("braces"), "JUNK"),
            ListErrorKind::JunkAfterQuote => (followed("quotes"), "JUNK"),
        };
        TclError::new(message, code).with_code_word(cause)
    }
}

impl From<ListError> for TclError {
    fn from(error: ListError) -> Self {
        error.describe("list", "TCL VALUE LIST")
    }
}

impl fmt::Display for ListError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        TclError::from(*self).fmt(f)
    }
}

impl std::error::Error for ListError {}
