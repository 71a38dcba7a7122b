//! Edits of the words of a command, and of the elements of a list.

use super::Editor;
use super::changes::Changes;
use super::ledger::{Key, Rank, check_braces};
use crate::syntax::edit::row::{Seat, last_newline};
use crate::syntax::edit::word::Setting;
use crate::syntax::edit::writer::Writer;
use crate::syntax::edit::{Draft, EditError, Place, Source, Word, is_balanced, layout};
use crate::syntax::file::Located;
use crate::syntax::list::Position;
use crate::syntax::text::Style;
use crate::syntax::utf;

/// What happens to the space that one word has in its row.
#[derive(Debug)]
pub(super) struct Edits {
    source: Source,
    seat: Seat,
    /// New words, with separators between them but not around.
    before: String,
    after: String,
    is_removed: bool,
}

impl Editor {
    /// Puts `new` in the place of `word`, and of its `{*}` if it has one. It gets the old word's
    /// braces or quotes, where those can hold it.
    ///
    /// # Errors
    /// Also [`EditError::PartOfWord`]. For an element, [`EditError::FixedList`],
    /// [`EditError::Substitution`] and [`EditError::NeedsDialect`].
    pub fn replace_word(&mut self, word: &Word, new: &Draft) -> Result<(), EditError> {
        let place = self.place_of(word)?;
        let style = word.style().filter(|_| !word.tree().expand);
        let text = self.written(word, std::slice::from_ref(new), starts_row(word), style)?;
        self.check_going(word, &place)?;
        self.ledger.check_comments(&place, !text.contains('\n'))?;
        self.ledger.note_gone(&place, Rank::Word);
        self.settled.replace(&place.source, place.range, text);
        Ok(())
    }

    /// Takes `word` out of its command or list, with its line if nothing else is on that.
    ///
    /// # Errors
    /// Also [`EditError::Name`], [`EditError::PartOfWord`] and [`EditError::FixedList`].
    pub fn remove_word(&mut self, word: &Word) -> Result<(), EditError> {
        let place = self.place_of(word)?;
        if word.setting == Setting::Name {
            return Err(EditError::Name);
        }
        self.check_going(word, &place)?;
        self.edits_of_word(word, &place, "")?.is_removed = true;
        self.ledger.note_gone(&place, Rank::Word);
        Ok(())
    }

    /// Adds `new` just before `word`, and after what was added there earlier. They get a line of
    /// their own if `word` starts a later line of its command or list.
    ///
    /// # Errors
    /// Those of [`Self::replace_word`].
    pub fn insert_words_before(&mut self, word: &Word, new: &[Draft]) -> Result<(), EditError> {
        let place = self.place_of(word)?;
        let text = self.written(word, new, starts_row(word), None)?;
        let separator = word.seat.separator_before(place.source.script());
        add(&mut self.edits_of_word(word, &place, &text)?.before, &separator, &text);
        Ok(())
    }

    /// Adds `new` after `word` and what was added there earlier. They get a line of their own if
    /// `word` ends a line of a command or list that has several.
    ///
    /// # Errors
    /// Those of [`Self::replace_word`].
    pub fn insert_words_after(&mut self, word: &Word, new: &[Draft]) -> Result<(), EditError> {
        let place = self.place_of(word)?;
        let text = self.written(word, new, false, None)?;
        let separator = word.seat.separator_after(place.source.script());
        add(&mut self.edits_of_word(word, &place, &text)?.after, &separator, &text);
        Ok(())
    }

    /// The place of a word that can be edited, with its `{*}`.
    fn place_of(&self, word: &Word) -> Result<Place, EditError> {
        self.check_owner(word.place())?;
        match word.setting {
            Setting::Part => Err(EditError::PartOfWord),
            Setting::FixedElement => Err(EditError::FixedList),
            _ => Ok(word.place().moved_to(word.seat.word.clone())),
        }
    }

    fn check_going(&self, word: &Word, place: &Place) -> Result<(), EditError> {
        self.ledger.check_free(place, Rank::Word)?;
        if word.setting == Setting::Expanded(Style::Braces) && !is_balanced(place.text()) {
            return Err(EditError::PairedBrace);
        }
        check_braces(place)
    }

    /// The text for `new` words in the row of `neighbour`.
    fn written(
        &self,
        neighbour: &Word,
        new: &[Draft],
        is_first: bool,
        style: Option<Style>,
    ) -> Result<String, EditError> {
        let is_plain = new.iter().all(|word| word.as_plain().is_some());
        let indentation =
            if is_plain { String::new() } else { layout::indentation_text(neighbour.place()) };
        let mut writer = Writer::in_file(self.dialect, indentation);
        for (count, word) in new.iter().enumerate() {
            if count > 0 {
                writer.out.push(' ');
            }
            let position = if is_first && count == 0 { Position::First } else { Position::Later };
            writer.word(word, position, style);
        }
        // What cannot be a plain element of an expanded list goes between the two halves of that list.
        let (text, seat) = (writer.out, &neighbour.seat);
        let earlier = &neighbour.place().source.script()[seat.row.start..];
        match neighbour.setting {
            Setting::Element => {
                new.iter().try_for_each(|word| self.check_element(word)).map(|()| text)
            }
            Setting::Expanded(_) if new.is_empty() => Ok(text),
            Setting::Expanded(Style::Quotes) => Ok(format!("\" {text} {{*}}\"")),
            Setting::Expanded(_)
                if new.iter().all(Draft::is_list_element) && !text.contains('\\') =>
            {
                Ok(text)
            }
            Setting::Expanded(_) => {
                let ends = [seat.word.start, seat.word.end];
                let can_split =
                    ends.iter().all(|end| is_balanced(&earlier[..end - seat.row.start]));
                can_split.then(|| format!("}} {text} {{*}}{{")).ok_or(EditError::PairedBrace)
            }
            _ => Ok(text),
        }
    }

    /// Checks that a list reads the written word as a command would.
    fn check_element(&self, word: &Draft) -> Result<(), EditError> {
        let is_wide = |value| utf::code_points(value).any(|code| code > 0xFFFF);
        match word.as_plain().filter(|word| !word.expand).and_then(|word| word.value()) {
            Some(value) if self.dialect.is_none() && is_wide(value) => Err(EditError::NeedsDialect),
            None if !word.is_list_element() => Err(EditError::Substitution),
            _ => Ok(()),
        }
    }

    /// The edits of a word that is to go, or to get `text` beside it. It may be gone, but not its row.
    fn edits_of_word(
        &mut self,
        word: &Word,
        place: &Place,
        text: &str,
    ) -> Result<&mut Edits, EditError> {
        let (key, is_list) = (Key::of(place, Rank::Word), word.setting == Setting::Element);
        self.ledger.check_present(place, Rank::Word)?;
        self.ledger.check_comments(place, !text.contains('\n'))?;
        self.ledger.check_reading(place, is_list)?;
        self.ledger.note_reading(place, is_list);
        self.ledger.note_needed(key);
        Ok(self.words.entry(key).or_insert_with(|| {
            Box::new(Edits {
                source: place.source.clone(),
                seat: word.seat.clone(),
                before: String::new(),
                after: String::new(),
                is_removed: false,
            })
        }))
    }

    pub(super) fn settle_words(&self, changes: &mut Changes) {
        let mut all = self.words.values().map(Box::as_ref).peekable();
        while let Some(edits) = all.next() {
            if !edits.vanishes() {
                self.settle_word(edits, changes);
                continue;
            }
            let mut run = vec![edits];
            while let Some(next) =
                all.next_if(|next| next.vanishes() && run[run.len() - 1].is_just_before(next))
            {
                run.push(next);
            }
            remove_run(&run, changes);
        }
    }

    fn settle_word(&self, edits: &Edits, changes: &mut Changes) {
        let Edits { source, seat, before, after, is_removed } = edits;
        let text = source.script();
        if *is_removed {
            let mut both = before.clone();
            add(&mut both, &seat.separator_after(text), after);
            return changes.replace(source, seat.word.clone(), both);
        }
        if !before.is_empty() {
            let before = before.clone() + &seat.separator_before(text);
            changes.before(source, seat.word.start, Rank::Word, before);
        }
        if !after.is_empty() {
            self.escape_end(source, seat.word.end, changes);
            changes.after(source, seat.word.end, Rank::Word, seat.separator_after(text) + after);
        }
    }
}

impl Edits {
    fn vanishes(&self) -> bool {
        self.is_removed && self.before.is_empty() && self.after.is_empty()
    }

    fn is_just_before(&self, next: &Self) -> bool {
        let key = |edits: &Self, at| Key::at(&edits.source, at, Rank::Word);
        !self.seat.is_last() && key(self, self.seat.room.end) == key(next, next.seat.word.start)
    }
}

/// Removes a `run` of words, and the space on one side of each. A line break stays if it is needed
/// between the words that are left.
fn remove_run(run: &[&Edits], changes: &mut Changes) {
    let (first, last) = (run[0], run[run.len() - 1]);
    let breaks = |edits: &Edits, space| last_newline(edits.source.script(), space).is_some();
    let breaks_only_before = breaks(first, first.seat.room.start..first.seat.word.start)
        && !breaks(last, last.seat.word.end..last.seat.room.end);
    let takes_space_after = first.seat.is_first() || breaks_only_before && !last.seat.is_last();
    for Edits { source, seat, .. } in run {
        let span = match takes_space_after {
            true if seat.is_last() => seat.word.clone(),
            true => seat.word.start..seat.room.end,
            false => seat.room.start..seat.word.end,
        };
        changes.replace(source, span, "");
    }
}

/// Whether a `#` in the word's place could be taken for a comment.
fn starts_row(word: &Word) -> bool {
    word.seat.is_first() || matches!(word.setting, Setting::Expanded(_))
}

fn add(words: &mut String, separator: &str, more: &str) {
    if !words.is_empty() && !more.is_empty() {
        words.push_str(separator);
    }
    words.push_str(more);
}
