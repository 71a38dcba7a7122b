//! A file's text, and places in it.

use super::Items;
use super::excerpt::Excerpt;
use crate::syntax::Dialect;
use crate::syntax::file::{FileText, Located};
use crate::syntax::tree::Reader;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// A script file. Its clones, and all that is read from it, share one text.
#[derive(Clone)]
pub struct Source(Arc<Text>);

enum Text {
    File(FileText, Dialect),
    Excerpt(Excerpt),
}

impl Source {
    /// A file that is to be read by the grammar of `dialect`.
    #[must_use]
    pub fn new(text: FileText, dialect: Dialect) -> Self {
        Self(Arc::new(Text::File(text, dialect)))
    }

    pub(super) fn of_excerpt(excerpt: Excerpt) -> Self {
        Self(Arc::new(Text::Excerpt(excerpt)))
    }

    /// The commands and comments of the file, without those inside words.
    pub fn items(&self) -> Items {
        Items::of(self.whole())
    }

    pub(super) fn whole(&self) -> Place {
        Place {
            source: self.clone(),
            range: 0..self.script().len(),
            container: Container::File,
            container_start: 0,
            in_braces: false,
            joins_lines: false,
        }
    }

    pub(super) fn excerpt(&self) -> Option<&Excerpt> {
        if let Text::Excerpt(excerpt) = &*self.0 { Some(excerpt) } else { None }
    }

    /// The excerpts from this one out to the file.
    pub(super) fn excerpts(&self) -> impl Iterator<Item = &Excerpt> {
        std::iter::successors(self.excerpt(), |excerpt| excerpt.around.source.excerpt())
    }

    fn file_and_dialect(&self) -> (&FileText, Dialect) {
        match &*self.0 {
            Text::File(text, dialect) => (text, *dialect),
            Text::Excerpt(excerpt) => excerpt.around.source.file_and_dialect(),
        }
    }

    pub(super) fn file(&self) -> &FileText {
        self.file_and_dialect().0
    }

    pub(super) fn dialect(&self) -> Dialect {
        self.file_and_dialect().1
    }

    /// Where the script of the whole file has what this text has at `at`.
    pub(super) fn in_file(&self, at: usize) -> usize {
        self.excerpts().fold(at, |at, excerpt| excerpt.offset_around(at))
    }

    pub(super) fn line_start(&self, at: usize) -> usize {
        match &*self.0 {
            Text::File(text, _) => text.line_start(at),
            Text::Excerpt(excerpt) => excerpt.line_start(at),
        }
    }
}

impl Located for Source {
    fn script(&self) -> &[u8] {
        match &*self.0 {
            Text::File(text, _) => text.script(),
            Text::Excerpt(excerpt) => excerpt.script(),
        }
    }

    fn offset_as_given(&self, at: usize) -> usize {
        self.file().offset_as_given(self.in_file(at))
    }

    fn line_at(&self, at: usize) -> usize {
        self.file().line_at(self.in_file(at))
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("dialect", &self.dialect()).finish_non_exhaustive()
    }
}

/// Where something stands in a [`Source`].
#[derive(Clone, Debug)]
pub struct Place {
    pub(super) source: Source,
    /// Offsets into the source's script, which are not the file's.
    pub(super) range: Range<usize>,
    pub(super) container: Container,
    pub(super) container_start: usize,
    /// Whether a braced word is around it, at any depth.
    pub(super) in_braces: bool,
    /// Whether Tcl joins its continued lines before it is read.
    pub(super) joins_lines: bool,
}

/// What holds the script or the list to which a place belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Container {
    File,
    Braces,
    Brackets,
}

impl Place {
    /// Its start and end in the file as that was given.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.source.offset_as_given(self.range.start)..self.source.offset_as_given(self.range.end)
    }

    /// The line of the file on which it starts, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.source.line_at(self.range.start)
    }

    /// What is written there, as UTF-8 whose lines end in LF.
    #[must_use]
    pub fn text(&self) -> &[u8] {
        &self.source.script()[self.range.clone()]
    }

    pub(super) fn moved_to(&self, range: Range<usize>) -> Self {
        Self { range, ..self.clone() }
    }

    /// What is between its first byte and its last.
    pub(super) fn inside(self, container: Container) -> Self {
        let range = self.range.start + 1..self.range.end - 1;
        Self { container, container_start: range.start, range, ..self }
    }

    pub(super) fn in_file(&self) -> Range<usize> {
        self.source.in_file(self.range.start)..self.source.in_file(self.range.end)
    }

    /// A reader of tokens that count from the start of this place.
    pub(super) fn reader(&self) -> Reader<'_> {
        Reader {
            text: &self.source,
            dialect: self.source.dialect(),
            base: self.range.start,
            depth: 0,
            joins_lines: self.joins_lines,
        }
    }
}
