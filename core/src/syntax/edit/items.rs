//! The walk over the commands and comments of one script.

use super::{Comment, Place, PlacedCommand, stray};
use crate::syntax::file::Located;
use crate::syntax::script;
use crate::syntax::tree::ReadError;
use std::iter::FusedIterator;

/// One of the things that a script is made of.
#[derive(Clone, Debug)]
pub enum Item {
    /// A command that has words.
    Command(PlacedCommand),
    /// A comment.
    Comment(Comment),
}

impl Item {
    /// Where it stands.
    #[must_use]
    pub fn place(&self) -> &Place {
        match self {
            Self::Command(command) => command.place(),
            Self::Comment(comment) => comment.place(),
        }
    }

    /// Where the script that it belongs to ends: the file, a body or a call.
    pub(super) fn script_end(&self) -> usize {
        match self {
            Self::Command(command) => command.script_end,
            Self::Comment(comment) => comment.script_end,
        }
    }
}

impl From<&PlacedCommand> for Item {
    fn from(command: &PlacedCommand) -> Self {
        Self::Command(command.clone())
    }
}

impl From<&Comment> for Item {
    fn from(comment: &Comment) -> Self {
        Self::Comment(comment.clone())
    }
}

/// The items of a script in their order, up to and including the first error.
///
/// A byte that is not UTF-8 is an error, unless it is in a comment and cannot change where that ends.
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
    pub fn commands(self) -> Result<Vec<PlacedCommand>, ReadError> {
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

    /// The next item, whatever bytes it has.
    pub(super) fn next_unchecked(&mut self) -> Result<Option<Item>, ReadError> {
        loop {
            self.skip_separators();
            let (item, counts) = match self.rest.text().first() {
                None => return Ok(None),
                Some(b'#') => (Item::Comment(Comment::first_of(&self.rest)), true),
                Some(_) => {
                    let (command, has_words) = PlacedCommand::first_of(&self.rest)?;
                    (Item::Command(command), has_words)
                }
            };
            self.rest.range.start = item.place().range.end;
            if counts {
                return Ok(Some(item));
            }
        }
    }
}

impl Iterator for Items {
    type Item = Result<Item, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = match self.next_unchecked().transpose()? {
            Ok(item) => stray::check(&item).map(|()| item),
            Err(error) => Err(stray::cause_of_syntax_error(&self.rest).unwrap_or(error)),
        };
        if next.is_err() {
            self.rest.range.start = self.rest.range.end;
        }
        Some(next)
    }
}

impl FusedIterator for Items {}
