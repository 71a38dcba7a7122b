//! Why an edit is refused.

use crate::syntax::tree::ReadError;
use std::fmt;

/// An edit cannot be made. Nothing has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The word or command was not read from the editor's source.
    Foreign,
    /// An earlier edit changes some of the same text.
    Overlap,
    /// Only a whole word can be replaced, not one of its parts or an array's index.
    PartOfWord,
    /// The text has a brace whose partner is elsewhere in the body around it.
    PairedBrace,
    /// A command was wanted, and the line is empty or a comment.
    NoCommand,
    /// A new comment is not ASCII, or would break the braces around it.
    UnsafeComment,
    /// New text is no script.
    Syntax(ReadError),
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Foreign => "this word or command was not read from this script",
            Self::Overlap => "this edit overlaps an earlier one",
            Self::PartOfWord => "this is only a part of a word: replace the whole word",
            Self::PairedBrace => {
                "a brace here pairs with one elsewhere in the braces around it: replace that whole word"
            }
            Self::NoCommand => "exactly one command is needed, with at least one word",
            Self::UnsafeComment => {
                "a comment in a body must be ASCII, pair its braces and not end in a backslash"
            }
            Self::Syntax(error) => return error.fmt(f),
        })
    }
}

impl std::error::Error for EditError {}
