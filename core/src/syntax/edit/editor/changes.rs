//! Changes to a file's text, in any order and at any depth, and the splices that they come to.

use super::ledger::{Key, Level, Rank};
use crate::syntax::edit::excerpt::Disguise;
use crate::syntax::edit::{Place, Source};
use crate::syntax::file::{FileText, Located};
use crate::syntax::text;
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

/// New text for a stretch of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Splice {
    /// What is taken out, which may be nothing.
    pub span: Range<usize>,
    /// What is put there. It is ASCII, but for what a new comment was given.
    pub text: String,
}

/// The order of changes that start at one offset. What ends there is closed from the inside out, and
/// then what starts there is opened from the outside in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    Escape,
    After(Reverse<Level>),
    Before(Level),
    Instead,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Changes {
    /// With offsets into the file's script, and lines that end in LF.
    splices: Vec<(Splice, Turn)>,
    /// The bare words that have got braces or quotes.
    enclosed: BTreeSet<Key>,
    /// Where a backslash has been doubled, and inside how many words.
    escaped: BTreeSet<(usize, usize)>,
}

impl Changes {
    pub fn replace(&mut self, source: &Source, span: Range<usize>, text: impl Into<String>) {
        self.add(source, span, text.into(), Turn::Instead);
    }

    /// Adds `text` before the thing of this `rank` that starts at `at`.
    pub fn before(&mut self, source: &Source, at: usize, rank: Rank, text: impl Into<String>) {
        self.add(source, at..at, text.into(), Turn::Before(Level::of(source, rank)));
    }

    /// Adds `text` after the thing of this `rank` that ends at `at`.
    pub fn after(&mut self, source: &Source, at: usize, rank: Rank, text: impl Into<String>) {
        self.add(source, at..at, text.into(), Turn::After(Reverse(Level::of(source, rank))));
    }

    /// Doubles the backslash at the end of `source`, where it stands for itself.
    pub fn escape_end(&mut self, source: &Source) {
        let end = source.script().len();
        // A comment ends at the same backslash as the script in it.
        let spelled_in = source
            .excerpts()
            .filter(|excerpt| !matches!(excerpt.disguise, Disguise::Comment { .. }));
        if self.escaped.insert((source.in_file(end), spelled_in.count())) {
            self.add(source, end..end, "\\".into(), Turn::Escape);
        }
    }

    /// Carries a change out through each excerpt around it, and spells it as they need.
    fn add(&mut self, source: &Source, mut span: Range<usize>, mut text: String, turn: Turn) {
        for excerpt in source.excerpts() {
            span = excerpt.offset_around(span.start)..excerpt.offset_around(span.end);
            let is_bare = || {
                !text.is_empty()
                    && text
                        .bytes()
                        .all(|byte| byte.is_ascii_alphanumeric() || b"_-+./:*".contains(&byte))
            };
            match excerpt.disguise {
                Disguise::Plain if !is_bare() => self.enclose(&excerpt.around, "{", "}"),
                Disguise::Escaped if !is_bare() => self.enclose(&excerpt.around, "\"", "\""),
                _ => {}
            }
            if let Disguise::Quoted | Disguise::Escaped = excerpt.disguise {
                text = text::decode(&text::escaped_for_quotes(text.as_bytes())).into();
            }
        }
        self.splices.push((Splice { span, text }, turn));
    }

    fn enclose(&mut self, word: &Place, open: &str, close: &str) {
        let (source, Range { start, end }) = (&word.source, word.range.clone());
        if self.enclosed.insert(Key::of(word, Rank::Value)) {
            self.before(source, start, Rank::Value, open);
            self.after(source, end, Rank::Value, close);
        }
    }

    pub fn into_splices(mut self, file: &FileText) -> Vec<Splice> {
        self.splices.sort_by_key(|(splice, turn)| (splice.span.start, *turn));
        let mut done = 0;
        let in_file = |(Splice { span, mut text }, _)| {
            // Two changes may both take the separator between them.
            let start = span.start.max(done);
            done = span.end.max(done);
            if text.contains('\n') {
                text = text.replace('\n', file.line_end_near(start));
            }
            Splice { span: file.offset_as_given(start)..file.offset_as_given(done), text }
        };
        self.splices.into_iter().map(in_file).collect()
    }
}
