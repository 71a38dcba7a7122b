//! A file's text, places in it, and the walk over the commands and comments of one script.

use super::Command;
use crate::syntax::file::FileText;
use crate::syntax::tree::{ReadError, Reader};
use crate::syntax::{Dialect, script};
use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;
use std::sync::Arc;

/// A script file. Its clones, and all that is read from it, share one text.
#[derive(Clone)]
pub struct Source {
    pub(super) text: Arc<FileText>,
    pub(super) dialect: Dialect,
}

impl Source {
    /// A file that is to be read by the grammar of `dialect`.
    #[must_use]
    pub fn new(text: FileText, dialect: Dialect) -> Self {
        Self { text: Arc::new(text), dialect }
    }

    /// The commands and comments of the file, without those inside words.
    pub fn items(&self) -> Items {
        Items::of(Place { source: self.clone(), range: 0..self.script().len(), in_braces: false })
    }

    pub(super) fn script(&self) -> &[u8] {
        self.text.script()
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("dialect", &self.dialect).finish_non_exhaustive()
    }
}

/// Where something stands in a [`Source`].
#[derive(Clone, Debug)]
pub struct Place {
    pub(super) source: Source,
    /// Offsets into the source's script, which are not the file's.
    pub(super) range: Range<usize>,
    /// Whether a braced word is around it, at any depth.
    pub(super) in_braces: bool,
}

impl Place {
    /// Its start and end in the file as that was given.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        let text = &self.source.text;
        text.offset_as_given(self.range.start)..text.offset_as_given(self.range.end)
    }

    /// The line of the file on which it starts, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.source.text.line_at(self.range.start)
    }

    /// What is written there, as UTF-8 whose lines end in LF.
    #[must_use]
    pub fn text(&self) -> &[u8] {
        &self.source.script()[self.range.clone()]
    }

    pub(super) fn moved_to(&self, range: Range<usize>) -> Self {
        Self { range, ..self.clone() }
    }

    /// A reader of tokens that count from the start of this place.
    pub(super) fn reader(&self) -> Reader<'_> {
        let Source { text, dialect } = &self.source;
        Reader {
            text,
            dialect: *dialect,
            base: self.range.start,
            depth: 0,
            in_braces: self.in_braces,
        }
    }
}

/// A comment, from its `#` up to the end of its last line.
#[derive(Clone, Debug)]
pub struct Comment(Place);

impl Comment {
    /// Where it stands, and its text.
    #[must_use]
    pub fn place(&self) -> &Place {
        &self.0
    }
}

/// One of the things that a script is made of.
#[derive(Clone, Debug)]
pub enum Item {
    /// A command that has words.
    Command(Command),
    /// A comment.
    Comment(Comment),
}

/// The items of a script in their order, up to and including the first error.
#[derive(Clone, Debug)]
#[must_use]
pub struct Items {
    /// What has not been read yet.
    rest: Place,
}

impl Items {
    pub(super) fn of(script: Place) -> Self {
        Self { rest: script }
    }

    /// All the commands.
    ///
    /// # Errors
    /// The first syntax error, or substitutions that nest too deeply.
    pub fn commands(self) -> Result<Vec<Command>, ReadError> {
        let command = |item| match item {
            Item::Command(command) => Some(command),
            Item::Comment(_) => None,
        };
        self.filter_map(|item| item.map(command).transpose()).collect()
    }

    /// Moves to where the next item starts, and gives that offset.
    pub(super) fn skip_separators(&mut self) -> usize {
        let Place { source, range, .. } = &mut self.rest;
        let script = &source.script()[..range.end];
        range.start = script::skip_space(script, range.start);
        while let Some(b'\n' | b';') = script.get(range.start) {
            range.start = script::skip_space(script, range.start + 1);
        }
        range.start
    }

    fn comment(&mut self) -> Comment {
        let start = self.rest.range.start;
        self.rest.range.start += comment_len(self.rest.text());
        Comment(self.rest.moved_to(start..self.rest.range.start))
    }
}

impl Iterator for Items {
    type Item = Result<Item, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            self.skip_separators();
            if *self.rest.text().first()? == b'#' {
                return Some(Ok(Item::Comment(self.comment())));
            }
            match Command::first_of(&self.rest) {
                Ok((command, has_words)) => {
                    self.rest.range.start = command.place().range.end;
                    if has_words {
                        return Some(Ok(Item::Command(command)));
                    }
                }
                Err(error) => {
                    self.rest.range.start = self.rest.range.end;
                    return Some(Err(error));
                }
            }
        }
    }
}

impl FusedIterator for Items {}

/// The length of the comment that starts `text`, without the newline that ends it.
pub(super) fn comment_len(text: &[u8]) -> usize {
    let comment = &text[..script::comment_end(text, 0)];
    comment.len() - usize::from(comment.ends_with(b"\n") && !script::ends_in_continuation(comment))
}
