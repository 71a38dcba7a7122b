//! Text that a file holds in disguise: a script in comments, or a list in a word that has no braces.

use super::{Place, Source};
use crate::syntax::file::Located;
use crate::syntax::tree::{MAX_DEPTH, ReadError};

/// How the text around an excerpt spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Disguise {
    /// Its lines start with `#`.
    Comment { is_one_line: bool },
    /// It is in quotes, with backslash sequences.
    Quoted,
    /// It is a bare word that braces can be put around.
    Plain,
    /// It is a bare word with backslash sequences, which quotes can be put around.
    Escaped,
}

pub(super) struct Excerpt {
    pub around: Place,
    pub disguise: Disguise,
    script: Vec<u8>,
    /// Offsets here and around that correspond. Between two pairs the texts are the same.
    marks: Vec<(usize, usize)>,
    line_starts: Vec<usize>,
}

impl Excerpt {
    /// An excerpt with no text yet, which starts at the offset `start` of the text `around` it.
    pub fn new(around: Place, start: usize, disguise: Disguise) -> Result<Self, ReadError> {
        if around.source.excerpts().count() == MAX_DEPTH {
            return Err(around.reader().error("too many nested lists or comments", 0));
        }
        Ok(Self {
            around,
            disguise,
            script: Vec::new(),
            marks: vec![(0, start)],
            line_starts: vec![0],
        })
    }

    /// Takes the text around as it is, up to the offset `end`.
    pub fn copy_to(&mut self, end: usize) {
        let start = self.offset_around(self.script.len());
        self.script.extend_from_slice(&self.around.source.script()[start..end]);
    }

    /// Takes `value` for the text around up to the offset `end`.
    pub fn substitute_to(&mut self, end: usize, value: &[u8]) {
        self.script.extend_from_slice(value);
        self.marks.push((self.script.len(), end));
    }

    /// The place of all its text.
    pub fn finish(mut self) -> Place {
        self.line_starts.extend(memchr::memchr_iter(b'\n', &self.script).map(|at| at + 1));
        let Place { container, in_braces, joins_lines, .. } = self.around;
        let is_comment = matches!(self.disguise, Disguise::Comment { .. });
        let whole = Source::of_excerpt(self).whole();
        if is_comment { Place { container, in_braces, joins_lines, ..whole } } else { whole }
    }

    pub fn script(&self) -> &[u8] {
        &self.script
    }

    pub fn offset_around(&self, at: usize) -> usize {
        let (here, around) = self.marks[self.marks.partition_point(|mark| mark.0 <= at) - 1];
        around + (at - here)
    }

    pub fn line_start(&self, at: usize) -> usize {
        self.line_starts[self.line_starts.partition_point(|&start| start <= at) - 1]
    }
}
