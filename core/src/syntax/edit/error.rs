//! Why an edit is refused, or a word has no elements.

use crate::syntax::list::ListError;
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
    /// Only a whole word can be edited, not one of its parts or an array's index.
    PartOfWord,
    /// The list is spelled in such a way that its elements cannot be edited in place.
    FixedList,
    /// An element of a list must be literal, since Tcl substitutes nothing there.
    Substitution,
    /// A list cannot hold a character past U+FFFF in a way that both dialects read.
    NeedsDialect,
    /// A command cannot lose its name.
    Name,
    /// The edit is inside a comment, and needs that to be switched on first.
    InComment,
    /// The comment's commands would end the call that they are in.
    ClosesCall,
    /// A command's name holds white space or starts with `#`, and so was probably meant as Tcl text.
    TextAsName,
    /// A comment was wanted, and some line of the text is none.
    NoComment,
    /// A new comment is not ASCII, and the file's encoding is not known.
    UnknownEncoding,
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
            Self::FixedList => "this list cannot be edited in place: replace the whole word",
            Self::Substitution => {
                "Tcl substitutes nothing in an element of a list: replace the whole list"
            }
            Self::NeedsDialect => "a character past U+FFFF in a list needs a dialect",
            Self::Name => "a command needs its name: replace the name, or remove the command",
            Self::InComment => "this edit is inside a comment: uncomment that first",
            Self::ClosesCall => "a ] in this comment would close the brackets around it",
            Self::TextAsName => {
                "the first word is no command's name: give each word by itself, or one whole comment"
            }
            Self::NoComment => {
                "each line of a comment must start with #, be printable and not end in a backslash"
            }
            Self::UnknownEncoding => "the file is not UTF-8, so a new comment must be ASCII",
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

/// A word cannot be read as a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ElementsError {
    /// Its value is known only when the script runs.
    NotLiteral,
    /// Its value is no list.
    NotList {
        /// What is wrong.
        error: ListError,
        /// Where, as an offset into the file as it was given.
        offset: usize,
        /// The line of that place, from 1.
        line: usize,
    },
    /// It has a byte that is not UTF-8, or is nested too deeply.
    Unreadable(ReadError),
}

impl fmt::Display for ElementsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotLiteral => f.write_str("only a literal word can be read as a list"),
            Self::NotList { error, line, .. } => write!(f, "line {line}: {error}"),
            Self::Unreadable(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for ElementsError {}
