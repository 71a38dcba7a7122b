//! The ways in which a script can fail to parse.

use std::fmt;

use super::Grammar;
use crate::syntax::TclError;

/// What is wrong with a script. The values are those of `errorType` in Tcl's `Tcl_Parse`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ErrorKind {
    /// A word goes on after its closing quote.
    ExtraAfterQuote = 1,
    /// A word goes on after its closing brace.
    ExtraAfterBrace = 2,
    /// A braced word is never closed.
    MissingBrace = 3,
    /// A command substitution is never closed.
    MissingBracket = 4,
    /// An array index is never closed.
    MissingParen = 5,
    /// A quoted word is never closed.
    MissingQuote = 6,
    /// A `${` is never closed.
    MissingVariableBrace = 7,
    /// An array index holds a bare `(`, `"`, `{` or `}`, which Tcl 9 forbids.
    InvalidIndex = 8,
}

/// A syntax error and its place.
///
/// ```
/// use tclval::syntax::Dialect;
/// use tclval::syntax::script::{ErrorKind, parse_command};
///
/// let error = parse_command(b"puts [clock seconds", Dialect::Tcl86).unwrap_err();
/// assert_eq!((error.kind, error.offset), (ErrorKind::MissingBracket, 5));
/// assert_eq!(error.to_string(), "missing close-bracket");
/// assert!(error.is_incomplete());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseError {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The offset of the first extra byte, or else of the delimiter that opens the faulty part.
    pub offset: usize,
    /// Whether something like a comment with an open brace follows an unclosed brace.
    pub(super) brace_in_comment: bool,
    /// Whether comments left the innermost command unfinished, once that command has been met.
    pub(super) unfinished: Option<bool>,
}

impl ParseError {
    pub(super) fn new(kind: ErrorKind, offset: usize) -> Self {
        Self { kind, offset, brace_in_comment: false, unfinished: None }
    }

    /// The error as it leaves a command that is `unfinished` or not.
    pub(super) fn in_command(self, unfinished: bool, grammar: Grammar) -> Self {
        Self {
            unfinished: self.unfinished.or(grammar.comments_spill.then_some(unfinished)),
            ..self
        }
    }

    /// Whether more text at the end of the script could mend it.
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        use ErrorKind::{ExtraAfterBrace, ExtraAfterQuote, InvalidIndex};
        !matches!(self.kind, ExtraAfterQuote | ExtraAfterBrace | InvalidIndex)
            || self.unfinished == Some(true)
    }

    /// Tcl's message.
    #[must_use]
    pub fn message(&self) -> &'static str {
        match self.kind {
            ErrorKind::ExtraAfterQuote => "extra characters after close-quote",
            ErrorKind::ExtraAfterBrace => "extra characters after close-brace",
            ErrorKind::MissingBrace if self.brace_in_comment => {
                "missing close-brace: possible unbalanced brace in comment"
            }
            ErrorKind::MissingBrace => "missing close-brace",
            ErrorKind::MissingBracket => "missing close-bracket",
            ErrorKind::MissingParen => "missing )",
            ErrorKind::MissingQuote => "missing \"",
            ErrorKind::MissingVariableBrace => "missing close-brace for variable name",
            ErrorKind::InvalidIndex => "invalid character in array index",
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl std::error::Error for ParseError {}

impl From<ParseError> for TclError {
    /// Tcl sets no `errorCode` for a syntax error.
    fn from(error: ParseError) -> Self {
        Self::new(error.message(), "")
    }
}
