//! Words and commands that are yet to be written, with bodies that people can read.

use super::writer::Writer;
use super::{EditError, Item, Source, Word, brace_balance, ends_in_backslash, is_safe_in_brackets};
use crate::syntax::{Dialect, script, text, tree};

/// A word to write. Unlike a [`tree::Word`] it can hold a script, which is laid out over lines.
///
/// ```
/// use tclval::syntax::edit::{Draft, Line};
///
/// let body = Draft::body([Line::new(["incr", "n"].map(Draft::literal))]);
/// let line = Line::new([Draft::literal("catch"), body]);
/// assert_eq!(line.to_text(None), "catch {\n    incr n\n}");
/// ```
#[derive(Clone, Debug)]
pub struct Draft(pub(super) Form);

#[derive(Clone, Debug)]
pub(super) enum Form {
    Plain(tree::Word),
    /// The value of a word that was read from braces. It keeps its lines, with no indentation added.
    Braced(String),
    Body(Vec<Line>),
    Call(Vec<Draft>),
}

/// One command of a script that is to be written, or a comment, or a blank line.
#[derive(Clone, Debug)]
pub struct Line(pub(super) Content);

#[derive(Clone, Debug)]
pub(super) enum Content {
    Words(Vec<Draft>),
    /// Text that is safe between braces.
    Verbatim(String),
}

impl From<tree::Word> for Draft {
    fn from(word: tree::Word) -> Self {
        Self(Form::Plain(word))
    }
}

impl From<&Word> for Draft {
    /// The same value. In a body or an edited file, a braced word of ASCII keeps its lines.
    fn from(word: &Word) -> Self {
        let has_lines = |value: &&[u8]| value.contains(&b'\n') && text::fits_in_braces(value);
        let value = word.tree().value().filter(|_| word.is_braced()).filter(has_lines);
        match value.and_then(safe_in_braces) {
            Some(value) => Self(Form::Braced(value.into())),
            None => word.tree().clone().into(),
        }
    }
}

impl Draft {
    /// A word in which nothing is substituted.
    pub fn literal(value: impl Into<Vec<u8>>) -> Self {
        tree::Word::literal(value).into()
    }

    /// A script in braces, with each of these on an indented line of its own.
    pub fn body(lines: impl IntoIterator<Item = Line>) -> Self {
        Self(Form::Body(lines.into_iter().collect()))
    }

    /// The result of the command with these words.
    #[must_use]
    pub fn call(words: Vec<Self>) -> Self {
        if words.iter().all(|word| word.as_plain().is_some()) {
            return tree::Word::call(words.into_iter().map(Self::into_word)).into();
        }
        Self(Form::Call(words))
    }

    /// Like [`tree::Word::list`]. Each body in the list ends a line, as the arms of a `switch` do.
    #[must_use]
    pub fn list(mut words: Vec<Self>) -> Self {
        let is_body = |word: &Self| matches!(word.0, Form::Body(_));
        if words.iter().all(|word| matches!(word.0, Form::Plain(_) | Form::Braced(_))) {
            tree::Word::list(words.into_iter().map(Self::into_word).collect()).into()
        } else if words.iter().all(Self::is_list_element) {
            Self::body(words.split_inclusive(is_body).map(|arm| Line::new(arm.to_vec())))
        } else {
            words.insert(0, Self::literal("list"));
            Self::call(words)
        }
    }

    /// Whether a list reads the written word as a command does. Beyond ASCII it may hold a call.
    pub(super) fn is_list_element(&self) -> bool {
        match &self.0 {
            Form::Plain(word) => !word.expand && word.value().is_some_and(<[u8]>::is_ascii),
            Form::Braced(_) | Form::Body(_) => true,
            Form::Call(_) => false,
        }
    }

    /// The word, if it has no layout.
    #[must_use]
    pub fn as_plain(&self) -> Option<&tree::Word> {
        if let Form::Plain(word) = &self.0 { Some(word) } else { None }
    }

    /// What the word means. The value of a body is its text when nothing around it is indented.
    #[must_use]
    pub fn into_word(self) -> tree::Word {
        match self.0 {
            Form::Plain(word) => word,
            Form::Braced(value) => tree::Word::literal(value),
            Form::Body(lines) => {
                let mut writer = Writer::new(None);
                writer.lines(&lines);
                tree::Word::literal(writer.out)
            }
            Form::Call(words) => tree::Word::call(words.into_iter().map(Self::into_word)),
        }
    }

    /// How deeply bodies, calls and array indexes nest in the word.
    #[must_use]
    pub fn depth(&self) -> usize {
        let deepest = |words: &[Self]| words.iter().map(Self::depth).max().unwrap_or(0);
        match &self.0 {
            Form::Plain(word) => word.depth(),
            Form::Braced(_) => 0,
            Form::Body(lines) => {
                let depth = |line: &Line| match &line.0 {
                    Content::Words(words) => deepest(words),
                    Content::Verbatim(_) => 0,
                };
                1 + lines.iter().map(depth).max().unwrap_or(0)
            }
            Form::Call(words) => 1 + deepest(words),
        }
    }
}

/// What can be put among the commands of a script.
#[derive(Clone, Debug)]
pub enum Entry {
    /// A command.
    Command(Line),
    /// A comment of one line or more. Each line starts with `#`.
    Comment(String),
}

impl From<Line> for Entry {
    fn from(line: Line) -> Self {
        Self::Command(line)
    }
}

impl Entry {
    /// What a person means by these words: a comment for one literal that starts with `#`, and
    /// otherwise a command.
    ///
    /// # Errors
    /// [`EditError::TextAsName`] if the first word looks like Tcl text and not like a name.
    pub fn from_words(words: Vec<Draft>) -> Result<Self, EditError> {
        let name = words.first().and_then(Draft::as_plain).filter(|name| !name.expand);
        match name.and_then(tree::Word::value).unwrap_or_default() {
            name if !name.starts_with(b"#") && !name.iter().any(u8::is_ascii_whitespace) => {
                Ok(Line::new(words).into())
            }
            name if words.len() == 1 && name.trim_ascii_start().starts_with(b"#") => {
                Self::comment(name)
            }
            _ => Err(EditError::TextAsName),
        }
    }

    /// The comment with this text.
    ///
    /// # Errors
    /// [`EditError::NoComment`] if it is not UTF-8.
    pub fn comment(text: &[u8]) -> Result<Self, EditError> {
        String::from_utf8(text.into()).map(Self::Comment).map_err(|_| EditError::NoComment)
    }
}

impl Line {
    /// The command with these words, or with none a blank line.
    pub fn new(words: impl IntoIterator<Item = Draft>) -> Self {
        Self(Content::Words(words.into_iter().collect()))
    }

    /// A line for each command and comment of `script`, such as [`Self::to_text`] gives.
    ///
    /// A command stays as it is written, if that is ASCII and safe in braces and brackets. Lines
    /// inside a word are part of its value, and so are never indented.
    ///
    /// # Errors
    /// [`EditError::Syntax`] or [`EditError::UnsafeComment`].
    pub fn parse(script: &[u8], dialect: Dialect) -> Result<Vec<Self>, EditError> {
        let verbatim = |text: &str| Self(Content::Verbatim(text.into()));
        let line = |item| match item {
            Ok(Item::Command(command)) => Ok(safe_in_braces(command.place().text())
                .filter(|text| is_safe_in_brackets(text.as_bytes(), dialect))
                .map_or_else(|| Self::new(command.words().iter().map(Draft::from)), verbatim)),
            Ok(Item::Comment(comment)) => {
                safe_in_braces(comment.place().text()).map(verbatim).ok_or(EditError::UnsafeComment)
            }
            Err(error) => Err(EditError::Syntax(error)),
        };
        Source::new(script.into(), dialect).items().map(line).collect()
    }

    /// The text in ASCII. It is what [`tree::Command::to_line`] gives, but for the lines of bodies.
    #[must_use]
    pub fn to_text(&self, dialect: Option<Dialect>) -> String {
        let mut writer = Writer::new(dialect);
        writer.line(self);
        writer.out
    }

    pub(super) fn is_command(&self) -> bool {
        match &self.0 {
            Content::Words(words) => !words.is_empty(),
            Content::Verbatim(text) => !text.starts_with('#'),
        }
    }
}

/// `text`, if no encoding changes it and it does not disturb braces or a line end around it.
fn safe_in_braces(text: &[u8]) -> Option<&str> {
    let is_safe = text.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\t' | b'\n'))
        && brace_balance(text) == (0, 0)
        && !ends_in_backslash(text)
        && !script::ends_in_continuation(text);
    str::from_utf8(text).ok().filter(|_| is_safe)
}
