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

#[derive(Debug)]
struct Change {
    /// In the file's script.
    span: Range<usize>,
    turn: Turn,
    /// In the texts of all the changes.
    text: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Changes<'a> {
    /// Those that were made before these.
    earlier: Option<&'a Changes<'a>>,
    list: Vec<Change>,
    /// Their lines end in LF.
    texts: String,
    /// The bare words that have got braces or quotes.
    enclosed: BTreeSet<Key>,
    /// Where a backslash has been doubled, and inside how many words.
    escaped: BTreeSet<(usize, usize)>,
}

impl<'a> Changes<'a> {
    /// These changes, and room for more that do not last.
    pub fn continued(&'a self) -> Self {
        Self { earlier: Some(self), ..Self::default() }
    }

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
        let start = self.texts.len();
        self.texts += &text;
        self.list.push(Change { span, turn, text: start..self.texts.len() });
    }

    fn enclose(&mut self, word: &Place, open: &str, close: &str) {
        let (source, Range { start, end }) = (&word.source, word.range.clone());
        let key = Key::of(word, Rank::Value);
        if self.earlier.is_none_or(|earlier| !earlier.enclosed.contains(&key))
            && self.enclosed.insert(key)
        {
            self.before(source, start, Rank::Value, open);
            self.after(source, end, Rank::Value, close);
        }
    }

    /// Each splice is made when it is asked for, since all together take much memory.
    pub fn into_splices(self, file: &'a FileText) -> impl Iterator<Item = Splice> {
        let earlier = self.earlier.map_or(0, |earlier| earlier.list.len());
        let mut order = Vec::from_iter(0..earlier + self.list.len());
        order.sort_unstable_by_key(|&index| {
            let (change, _) = self.get(index);
            (change.span.start, change.turn, index)
        });
        let mut done = 0;
        order.into_iter().map(move |index| {
            let (Change { span, .. }, text) = self.get(index);
            // Two changes may both take the separator between them.
            let start = span.start.max(done);
            done = span.end.max(done);
            let span = file.offset_as_given(start)..file.offset_as_given(done);
            Splice { span, text: text.replace('\n', file.line_end_near(start)) }
        })
    }

    /// A change and its text. The earlier changes are counted first.
    fn get(&self, index: usize) -> (&Change, &str) {
        let (owner, index) = match self.earlier {
            Some(earlier) if index < earlier.list.len() => (earlier, index),
            Some(earlier) => (self, index - earlier.list.len()),
            None => (self, index),
        };
        let change = &owner.list[index];
        (change, &owner.texts[change.text.clone()])
    }
}
