//! Which text the edits so far have used, so that no two of them clash.

use crate::syntax::edit::excerpt::Disguise;
use crate::syntax::edit::source::Container;
use crate::syntax::edit::{EditError, Place, Source, is_balanced};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// What kinds of things may start at one offset, from the outermost in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rank {
    /// A file or an excerpt.
    Text,
    Item,
    Word,
    /// What is inside the quoting of a word.
    Value,
}

/// How deeply something is nested, among those that start or end where it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Level(u16);

impl Level {
    pub fn of(source: &Source, rank: Rank) -> Self {
        Self(source.excerpts().fold(rank as u16, |level, _| level + Rank::Value as u16 + 1))
    }
}

/// Names a thing in a file, however often it is read. What is inside it has greater keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    pub start: usize,
    pub level: Level,
}

impl Key {
    pub fn at(source: &Source, at: usize, rank: Rank) -> Self {
        Self { start: source.in_file(at), level: Level::of(source, rank) }
    }

    pub fn of(place: &Place, rank: Rank) -> Self {
        Self::at(&place.source, place.range.start, rank)
    }

    /// The least key at `start`.
    pub fn first_at(start: usize) -> Self {
        Self { start, level: Level(0) }
    }
}

#[derive(Debug, Default)]
pub(super) struct Ledger {
    /// The end of each thing that is replaced, removed or commented out. None overlap.
    gone: BTreeMap<Key, usize>,
    /// The things that other edits rely on.
    needed: BTreeSet<Key>,
    /// Whether each braced word that has gained or lost something was read as a list.
    is_list: BTreeMap<Key, bool>,
    /// The end of each run of comments that is switched on, by its level and start.
    switched_on: BTreeMap<(Level, usize), usize>,
}

impl Ledger {
    /// Checks that nothing around the thing at `place` is gone. It may be gone itself.
    pub fn check_present(&self, place: &Place, rank: Rank) -> Result<(), EditError> {
        let key = Key::of(place, rank);
        let around = self.gone.range(..key).next_back();
        if around.is_some_and(|(_, &end)| end > key.start) {
            Err(EditError::Overlap)
        } else {
            Ok(())
        }
    }

    /// Checks that the thing at `place` can go.
    pub fn check_free(&self, place: &Place, rank: Rank) -> Result<(), EditError> {
        self.check_present(place, rank)?;
        let (key, end) = (Key::of(place, rank), Key::first_at(place.in_file().end));
        let is_needed = self.needed.range(key..end).any(|&needed| needed != key);
        if is_needed || self.gone.range(key..end).next().is_some() {
            Err(EditError::Overlap)
        } else {
            Ok(())
        }
    }

    /// Checks that each comment around `place` is switched on, or that the edit leaves it a comment.
    pub fn check_comments(&self, place: &Place, stays_on_line: bool) -> Result<(), EditError> {
        let allows = place.source.excerpts().all(|excerpt| match excerpt.disguise {
            Disguise::Comment { is_one_line } => {
                stays_on_line && is_one_line
                    || self.is_switched_on(&excerpt.around.source, excerpt.around.range.start)
            }
            _ => true,
        });
        allows.then_some(()).ok_or(EditError::InComment)
    }

    /// Checks that the braces around `place` have not been edited by the other kind of rules.
    pub fn check_reading(&self, place: &Place, is_list: bool) -> Result<(), EditError> {
        let earlier = braces_around(place).and_then(|braces| self.is_list.get(&braces));
        if earlier == Some(&!is_list) { Err(EditError::Overlap) } else { Ok(()) }
    }

    pub fn note_reading(&mut self, place: &Place, is_list: bool) {
        self.is_list.extend(braces_around(place).map(|braces| (braces, is_list)));
    }

    pub fn note_gone(&mut self, place: &Place, rank: Rank) {
        self.gone.insert(Key::of(place, rank), place.in_file().end);
    }

    pub fn note_needed(&mut self, key: Key) {
        self.needed.insert(key);
    }

    pub fn note_switched_on(&mut self, comments: &Place) {
        let Key { start, level } = Key::of(comments, Rank::Item);
        self.switched_on.insert((level, start), comments.in_file().end);
    }

    /// The thing that ends at `at` and is gone, if any.
    pub fn gone_before(&self, source: &Source, at: usize) -> Option<Key> {
        let at = source.in_file(at);
        let (key, &end) = self.gone.range(..Key::first_at(at)).next_back()?;
        (end >= at).then_some(*key)
    }

    /// Whether a run of comments that is switched on starts at `at`.
    pub fn is_switched_on(&self, source: &Source, at: usize) -> bool {
        let Key { start, level } = Key::at(source, at, Rank::Item);
        self.switched_on.contains_key(&(level, start))
    }

    /// Where the last run starts and ends that is switched on and has any of these `comments`.
    pub fn run_over(&self, comments: &Place) -> Option<Range<usize>> {
        let (level, range) = (Level::of(&comments.source, Rank::Item), comments.in_file());
        let (&(_, start), &end) =
            self.switched_on.range((level, 0)..(level, range.end)).next_back()?;
        (end > range.start).then_some(start..end)
    }
}

/// Checks that the braces around `place` still pair without its text, in each spelling of it.
pub(super) fn check_braces(place: &Place) -> Result<(), EditError> {
    let mut place = place.clone();
    while !place.in_braces || is_balanced(place.text()) {
        let Some(excerpt) = place.source.excerpt() else { return Ok(()) };
        let range =
            excerpt.offset_around(place.range.start)..excerpt.offset_around(place.range.end);
        place = excerpt.around.moved_to(range);
    }
    Err(EditError::PairedBrace)
}

fn braces_around(place: &Place) -> Option<Key> {
    (place.container == Container::Braces)
        .then(|| Key::at(&place.source, place.container_start, Rank::Text))
}
