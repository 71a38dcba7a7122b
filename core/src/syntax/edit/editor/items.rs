//! Edits of the commands and comments of a script.

use super::Editor;
use super::ledger::{Key, Rank, check_braces};
use super::placing::{Edits, Entries, Fate};
use crate::syntax::edit::layout::{self, Layout};
use crate::syntax::edit::source::Container;
use crate::syntax::edit::writer::Writer;
use crate::syntax::edit::{Comment, EditError, Entry, Item, Items, Line, Place, PlacedCommand};
use crate::syntax::edit::{brace_balance, ends_in_backslash, is_safe_in_brackets};

impl Editor {
    /// Puts `new` in the place of `command`.
    ///
    /// # Errors
    /// Also [`EditError::NoCommand`].
    pub fn replace_command(&mut self, command: &PlacedCommand, new: Line) -> Result<(), EditError> {
        self.replace_item(command.into(), &new.into())
    }

    /// Puts the comment `new` in the place of `comment`.
    ///
    /// # Errors
    /// Also [`EditError::NoComment`], [`EditError::UnsafeComment`] and [`EditError::UnknownEncoding`].
    pub fn replace_comment(&mut self, comment: &Comment, new: &str) -> Result<(), EditError> {
        self.replace_item(comment.into(), &Entry::Comment(new.into()))
    }

    /// Takes a command or a comment out, with its lines if nothing else is on them.
    ///
    /// # Errors
    /// Only the [common ones](Self#errors).
    pub fn remove(&mut self, item: impl Into<Item>) -> Result<(), EditError> {
        self.decide(item.into(), Fate::Removed)
    }

    /// Puts a `#` before each line of `command`. What follows it on its last line moves to the next.
    ///
    /// # Errors
    /// Only the [common ones](Self#errors).
    pub fn comment_out(&mut self, command: &PlacedCommand) -> Result<(), EditError> {
        self.decide(command.into(), Fate::CommentedOut)
    }

    /// Switches on the commands that [`Comment::items`] gives. It does nothing if they are on already.
    ///
    /// # Errors
    /// Also [`EditError::Syntax`], [`EditError::NoCommand`] and [`EditError::ClosesCall`].
    pub fn uncomment(&mut self, comment: &Comment) -> Result<(), EditError> {
        let place = comment.place();
        self.check_owner(place)?;
        if self.ledger.run_over(place).is_some() {
            return Ok(());
        }
        let uncommented = comment.uncommented().map_err(EditError::Syntax)?;
        let (script, comments) = (&uncommented.script, &uncommented.comments);
        if !Items::of(script.clone()).any(|item| matches!(item, Ok(Item::Command(_)))) {
            return Err(EditError::NoCommand);
        }
        if place.container == Container::Brackets
            && !is_safe_in_brackets(script.text(), place.source.dialect())
        {
            return Err(EditError::ClosesCall);
        }
        self.check_item(place)?;
        // Text beside one of several comments would end up inside their command.
        let (key, is_one) = (Key::of(place, Rank::Item), comments.range == place.range);
        let mut edited = self.items.range(key..Key::first_at(comments.in_file().end));
        if self.ledger.run_over(comments).is_some()
            || edited.any(|(_, edits)| !is_one || edits.fate != Fate::Kept)
        {
            return Err(EditError::Overlap);
        }
        self.ledger.note_reading(place, false);
        self.ledger.note_switched_on(comments);
        self.ledger.note_needed(Key::of(place, Rank::Word));
        for marker in uncommented.markers {
            self.settled.replace(&place.source, marker, "");
        }
        Ok(())
    }

    /// Adds `new` just before a command or a comment, and after what was added there earlier.
    ///
    /// # Errors
    /// Also those of [`Self::replace_command`] or [`Self::replace_comment`].
    pub fn insert_before(
        &mut self,
        item: impl Into<Item>,
        new: impl Into<Entry>,
    ) -> Result<(), EditError> {
        self.insert(item.into(), &new.into(), |edits| &mut edits.before)
    }

    /// Adds `new` after a command or a comment, a comment on the same line, and what was added
    /// there earlier.
    ///
    /// # Errors
    /// Also those of [`Self::replace_command`] or [`Self::replace_comment`].
    pub fn insert_after(
        &mut self,
        item: impl Into<Item>,
        new: impl Into<Entry>,
    ) -> Result<(), EditError> {
        self.insert(item.into(), &new.into(), |edits| &mut edits.after)
    }

    /// Adds `new` on a line of its own at the end of the script.
    ///
    /// # Errors
    /// Those of [`Self::replace_command`] or [`Self::replace_comment`].
    pub fn append(&mut self, new: impl Into<Entry>) -> Result<(), EditError> {
        let text = self.entry_at(&self.source.whole(), String::new(), &new.into())?;
        self.appended.push(text);
        Ok(())
    }

    fn insert(
        &mut self,
        item: Item,
        new: &Entry,
        side: fn(&mut Edits) -> &mut Entries,
    ) -> Result<(), EditError> {
        let text = self.entry_at(item.place(), Layout::of(&item).indentation(), new)?;
        self.edits_of_item(item).map(|edits| side(edits).push(&text))
    }

    /// The text of `new`, for the script that has `place`. Only a comment's starts with `#`.
    fn entry_at(
        &self,
        place: &Place,
        indentation: String,
        new: &Entry,
    ) -> Result<String, EditError> {
        match new {
            Entry::Command(line) if line.is_command() => {
                let mut writer = Writer::in_file(self.dialect, indentation);
                writer.line(line);
                Ok(writer.out)
            }
            Entry::Command(_) => Err(EditError::NoCommand),
            Entry::Comment(text) => {
                let lines = Vec::from_iter(text.lines().map(str::trim_start));
                let is_comment = |line: &&str| {
                    line.starts_with('#')
                        && !ends_in_backslash(line.as_bytes())
                        && !line
                            .contains(|character: char| character.is_control() && character != '\t')
                };
                if lines.is_empty() || !lines.iter().all(is_comment) {
                    Err(EditError::NoComment)
                } else if place.in_braces && brace_balance(text.as_bytes()) != (0, 0) {
                    Err(EditError::UnsafeComment)
                } else if !text.is_ascii() && self.source.file().has_stray_bytes() {
                    Err(EditError::UnknownEncoding)
                } else {
                    Ok(lines.join(&format!("\n{indentation}")))
                }
            }
        }
    }

    fn replace_item(&mut self, item: Item, new: &Entry) -> Result<(), EditError> {
        let text = self.entry_at(item.place(), layout::indentation_text(item.place()), new)?;
        self.decide(item, Fate::Replaced(text.into()))
    }

    fn decide(&mut self, item: Item, fate: Fate) -> Result<(), EditError> {
        let place = item.place().clone();
        self.check_owner(&place)?;
        self.ledger.check_free(&place, Rank::Item)?;
        if fate != Fate::CommentedOut {
            check_braces(&place)?;
        }
        self.edits_of_item(item)?.fate = fate;
        self.ledger.note_gone(&place, Rank::Item);
        Ok(())
    }

    fn check_item(&self, place: &Place) -> Result<(), EditError> {
        self.ledger.check_present(place, Rank::Item)?;
        self.ledger.check_comments(place, false)?;
        self.ledger.check_reading(place, false)
    }

    /// The edits of an item. It may be gone, but not its script.
    fn edits_of_item(&mut self, item: Item) -> Result<&mut Edits, EditError> {
        let (place, key) = (item.place(), Key::of(item.place(), Rank::Item));
        self.check_owner(place)?;
        self.check_item(place)?;
        let is_in_run = || self.ledger.run_over(place).is_some_and(|run| run != place.in_file());
        if matches!(item, Item::Comment(_)) && is_in_run() {
            return Err(EditError::Overlap);
        }
        self.ledger.note_reading(place, false);
        self.ledger.note_needed(key);
        let unedited = || {
            Box::new(Edits {
                item,
                before: Entries::default(),
                fate: Fate::Kept,
                after: Entries::default(),
            })
        };
        Ok(self.items.entry(key).or_insert_with(unedited))
    }
}
