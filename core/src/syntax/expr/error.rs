//! The ways in which an expression can fail to parse, and Tcl's words for them.

use std::fmt;
use std::ops::Range;

use crate::syntax::{Dialect, TclError, script, utf};

/// Text of this many bytes or more is cut for a message, and `...` takes the place of the rest.
const QUOTE_LIMIT: usize = 25;
const ELLIPSIS: &[u8] = b"...";

/// Stands in a message at the place where something is missing.
const MARK: &str = "_@_";

/// What is wrong with an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// There is nothing but white space.
    Empty,
    /// `()`
    EmptySubexpression,
    /// `1 +`
    MissingOperand,
    /// `1 2`
    MissingOperator,
    /// `1 ? 2`
    MissingColon,
    /// `max(, 1)`
    MissingFirstArgument,
    /// `max(1, )`
    MissingLastArgument,
    /// `(1`
    UnbalancedOpen,
    /// `1)`
    UnbalancedClose,
    /// `1 : 2`
    StrayColon,
    /// `1, 2`
    StrayComma,
    /// `1 = 2`
    IncompleteOperator,
    /// `1 @ 2`
    InvalidCharacter,
    /// `width`
    InvalidBareword,
    /// `0b12`
    InvalidBinary,
    /// `0o18`, and in Tcl 8.6 `018`
    InvalidOctal,
    /// An error in a variable, in a command substitution, or in quotes or braces.
    Script(script::ParseError),
    /// There is no memory for the tokens.
    OutOfMemory,
}

impl ErrorKind {
    /// The place to blame, if the parser had got to `lexeme`.
    pub(super) fn span(self, lexeme: Range<usize>) -> Range<usize> {
        match self {
            Self::Script(error) => error.offset..error.offset + usize::from(error.is_incomplete()),
            _ if self.is_marked() => lexeme.start..lexeme.start,
            _ => lexeme,
        }
    }

    /// Whether the message points between two lexemes.
    fn is_marked(self) -> bool {
        use ErrorKind::*;
        matches!(
            self,
            EmptySubexpression
                | MissingOperand
                | MissingOperator
                | MissingColon
                | MissingFirstArgument
                | MissingLastArgument
        )
    }

    /// How Tcl's message starts, and the words of its code after `TCL PARSE EXPR`.
    fn wording(self) -> (&'static str, Option<&'static str>) {
        let (summary, code) = match self {
            Self::Empty => ("empty expression", "EMPTY"),
            Self::EmptySubexpression => ("empty subexpression", "EMPTY"),
            Self::MissingOperand => ("missing operand", "MISSING"),
            Self::MissingOperator => ("missing operator", "MISSING"),
            Self::MissingColon => (r#"missing operator ":""#, "MISSING"),
            Self::MissingFirstArgument => ("missing function argument", "UNBALANCED"),
            Self::MissingLastArgument => ("missing function argument", "MISSING"),
            Self::UnbalancedOpen => ("unbalanced open paren", "UNBALANCED"),
            Self::UnbalancedClose => ("unbalanced close paren", "UNBALANCED"),
            Self::StrayColon => (r#"unexpected operator ":" without preceding "?""#, "SURPRISE"),
            Self::StrayComma => (r#"unexpected "," outside function argument list"#, "SURPRISE"),
            Self::IncompleteOperator => ("incomplete operator", "PARTOP"),
            Self::InvalidCharacter => ("invalid character", "BADCHAR"),
            Self::InvalidBareword => ("invalid bareword", "BAREWORD"),
            Self::InvalidBinary => ("invalid bareword", "BADNUMBER BINARY"),
            Self::InvalidOctal => ("invalid bareword", "BADNUMBER OCTAL"),
            Self::OutOfMemory => ("not enough memory to parse expression", "NOMEM"),
            Self::Script(error) if error.is_incomplete() => (error.message(), "UNBALANCED"),
            Self::Script(error) => return (error.message(), None),
        };
        (summary, Some(code))
    }

    /// For a bareword, what ends Tcl's advice.
    fn bareword_hint(self) -> Option<&'static str> {
        match self {
            Self::InvalidBareword => Some(""),
            Self::InvalidBinary => Some(" (invalid binary number?)"),
            Self::InvalidOctal => Some(" (invalid octal number?)"),
            _ => None,
        }
    }
}

/// A syntax error and its place. It borrows the expression, which Tcl's message quotes; a
/// [`TclError`] made from it does not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError<'a> {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The bytes at fault, or the empty range where something is missing.
    pub span: Range<usize>,
    pub(super) text: &'a [u8],
    pub(super) dialect: Dialect,
    /// The last `"` or `)` that ended a value. libtcl leaves `term` there.
    #[doc(hidden)]
    pub last_delimiter: Option<usize>,
}

impl ParseError<'_> {
    /// Tcl's message, which has two or three lines.
    #[must_use]
    pub fn message(&self) -> Vec<u8> {
        let mut message = utf::appended(&self.pieces(), self.dialect);
        if let Some(hint) = self.kind.bareword_hint() {
            let word = String::from_utf8_lossy(&self.culprit().concat()).into_owned();
            let forms = format!(r#""${word}" or "{{{word}}}" or "{word}(...)" or ..."#);
            message.extend(format!(";\nshould be {forms}{hint}").bytes());
        }
        message
    }

    /// What Tcl adds to the message to make `errorInfo`.
    #[must_use]
    pub fn info(&self) -> Vec<u8> {
        let [start, ellipsis] = self.head(self.text);
        let pieces = [b"\n    (parsing expression \"", start, ellipsis, b"\")"];
        if utf::are_decoded(&self.pieces(), self.dialect) {
            return utf::respelled(&pieces, self.dialect);
        }
        utf::appended(&pieces, self.dialect)
    }

    /// The first two lines of the message, as Tcl appends them.
    fn pieces(&self) -> Vec<&[u8]> {
        use ErrorKind::{IncompleteOperator, InvalidCharacter};
        let [culprit, ellipsis] = self.culprit();
        let names_culprit = self.kind.bareword_hint().is_some()
            || matches!(self.kind, IncompleteOperator | InvalidCharacter);
        let mark = if self.kind.is_marked() { MARK.as_bytes() } else { b"" };

        let mut pieces = vec![self.kind.wording().0.as_bytes()];
        if self.kind.is_marked() {
            pieces.extend([b" at ", mark]);
        } else if names_culprit {
            pieces.extend([b" \"", culprit, ellipsis, b"\""]);
        }
        pieces.push(b"\nin expression \"");
        pieces.extend(self.tail(&self.text[..self.span.start]));
        pieces.extend([culprit, ellipsis, mark]);
        pieces.extend(self.head(&self.text[self.span.end..]));
        pieces.push(b"\"");
        pieces
    }

    fn culprit(&self) -> [&[u8]; 2] {
        self.head(&self.text[self.span.clone()])
    }

    /// The start of `text` for a message, and what stands for the rest.
    fn head<'t>(&self, text: &'t [u8]) -> [&'t [u8]; 2] {
        match text.len() {
            ..QUOTE_LIMIT => [utf::printable(text, self.dialect), b""],
            _ => [utf::printable(&text[..QUOTE_LIMIT - ELLIPSIS.len()], self.dialect), ELLIPSIS],
        }
    }

    /// What stands for the start of `text` in a message, and its end.
    fn tail<'t>(&self, text: &'t [u8]) -> [&'t [u8]; 2] {
        match text.len().checked_sub(QUOTE_LIMIT) {
            None => [b"", utf::printable(text, self.dialect)],
            Some(extra) => {
                [ELLIPSIS, utf::printable(&text[extra + ELLIPSIS.len()..], self.dialect)]
            }
        }
    }
}

impl fmt::Display for ParseError<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&String::from_utf8_lossy(&self.message()))
    }
}

impl std::error::Error for ParseError<'_> {}

impl From<ParseError<'_>> for TclError {
    fn from(error: ParseError<'_>) -> Self {
        let code = error.kind.wording().1.map(|code| format!("TCL PARSE EXPR {code}"));
        Self::new(error.message(), &code.unwrap_or_default())
    }
}
