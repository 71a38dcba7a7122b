//! Edits of the commands and comments of a script.

use super::Editor;
use super::changes::Changes;
use super::ledger::{Key, Rank, check_braces};
use crate::syntax::edit::layout::{self, Layout, Next};
use crate::syntax::edit::source::Container;
use crate::syntax::edit::writer::Writer;
use crate::syntax::edit::{
    Comment, EditError, Entry, Item, Items, Line, Place, PlacedCommand, Source,
};
use crate::syntax::edit::{brace_balance, ends_in_backslash, is_safe_in_brackets, leading_blanks};
use crate::syntax::file::Located;
use crate::syntax::script;

/// What happens to one command or comment, and beside it. New entries are kept as their text.
#[derive(Debug)]
pub(super) struct Edits {
    item: Item,
    before: Entries,
    fate: Fate,
    after: Entries,
}

/// The texts of new entries in one block of memory. Each ends in a NUL, which none can hold.
#[derive(Debug, Default)]
struct Entries(String);

impl Entries {
    fn push(&mut self, entry: &str) {
        self.0.reserve(entry.len() + 1);
        self.0.extend([entry, "\0"]);
    }

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn texts(&self) -> Vec<&str> {
        self.0.split_terminator('\0').collect()
    }
}

#[derive(Debug, PartialEq, Eq)]
enum Fate {
    Kept,
    Replaced(Box<str>),
    Removed,
    CommentedOut,
}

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
        let item = item.into();
        let text = self.entry_beside(&item, &new.into())?;
        self.edits_of_item(item).map(|edits| edits.before.push(&text))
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
        let item = item.into();
        let text = self.entry_beside(&item, &new.into())?;
        self.edits_of_item(item).map(|edits| edits.after.push(&text))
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

    fn entry_beside(&self, item: &Item, new: &Entry) -> Result<String, EditError> {
        self.entry_at(item.place(), Layout::of(item).indentation(), new)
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

    pub(super) fn settle_items(&self, changes: &mut Changes) {
        self.items.values().for_each(|edits| self.settle_item(edits, changes));
    }

    fn settle_item(&self, edits: &Edits, changes: &mut Changes) {
        let Edits { item, before, fate, after } = edits;
        let (Place { source, range, .. }, mut layout) = (item.place(), Layout::of(item));
        if layout.next == Next::Comment && self.becomes_command(source, layout.next_start) {
            layout.next = Next::Command;
        }
        let new_line = format!("\n{}", layout.indentation());
        let separator_after =
            |entry: &str| if layout.wants_lines() || is_comment(entry) { &*new_line } else { "; " };
        let followed = |entries: &[&str]| {
            String::from_iter(entries.iter().flat_map(|&entry| [entry, separator_after(entry)]))
        };
        let (before, after) = (before.texts(), after.texts());
        let (mut before, mut after) = (&before[..], &after[..]);
        let mut ends_in_comment = *fate == Fate::CommentedOut || matches!(item, Item::Comment(_));
        // One of the new neighbours takes the place of what is removed.
        let replacement = match fate {
            Fate::Removed => match before.split_off_last().or_else(|| after.split_off_first()) {
                Some(neighbour) => Some(*neighbour),
                None => return changes.replace(source, layout.removal(), ""),
            },
            Fate::Replaced(text) => Some(&**text),
            Fate::Kept | Fate::CommentedOut => None,
        };
        if !before.is_empty() {
            changes.before(source, range.start, Rank::Item, followed(before));
        }
        if let Some(text) = replacement {
            ends_in_comment = is_comment(text);
            changes.replace(source, range.clone(), text);
        } else if *fate == Fate::CommentedOut {
            mark_lines(item.place(), changes);
        }
        let space = range.end..layout.next_start;
        // Tcl 9.0 misreads a comment whose last line is empty, so none runs on over a backslash.
        if ends_in_comment
            && source.script()[space.clone()].contains(&b'\n')
            && layout.line_end() == Some(space.end)
        {
            changes.replace(source, space.clone(), "");
        }
        let (at, mut text) = (layout.line_end(), String::new());
        for entry in after {
            let on_new_line = at.is_some() || ends_in_comment || layout.wants_lines();
            text.extend([if on_new_line { &*new_line } else { "; " }, entry]);
            ends_in_comment = is_comment(entry);
        }
        if !text.is_empty() {
            self.escape_end(source, at.unwrap_or(range.end), changes);
            changes.after(source, at.unwrap_or(range.end), Rank::Item, text);
        }
        let is_new_comment =
            ends_in_comment && (matches!(item, Item::Command(_)) || !after.is_empty());
        match layout.next {
            Next::Command if is_new_comment => changes.replace(source, space, new_line),
            Next::Closer if is_new_comment => {
                changes.replace(
                    source,
                    space,
                    format!("\n{}", layout::indentation_text(item.place())),
                );
            }
            _ => {}
        }
    }

    /// Whether a command will stand where a comment starts at `at`.
    fn becomes_command(&self, source: &Source, at: usize) -> bool {
        let gets_neighbour = |edits: &Edits| {
            !edits.before.is_empty() || edits.fate == Fate::Removed && !edits.after.is_empty()
        };
        self.ledger.is_switched_on(source, at)
            || self
                .items
                .get(&Key::at(source, at, Rank::Item))
                .is_some_and(|edits| gets_neighbour(edits))
    }

    pub(super) fn settle_appended(&self, changes: &mut Changes) {
        if self.appended.is_empty() {
            return;
        }
        let (script, lines) = (self.source.script(), self.appended.join("\n"));
        let ends_line =
            script.is_empty() || script.ends_with(b"\n") && !script::ends_in_continuation(script);
        self.escape_end(&self.source, script.len(), changes);
        let text = if ends_line { lines + "\n" } else { format!("\n{lines}") };
        changes.after(&self.source, script.len(), Rank::Text, text);
    }

    /// Prepares for text at `at`. A backslash stands for itself at the end, and would not before more.
    pub(super) fn escape_end(&self, source: &Source, at: usize, changes: &mut Changes) {
        let stays =
            |key| self.items.get(&key).is_some_and(|edits| edits.fate == Fate::CommentedOut);
        if at == source.script().len()
            && ends_in_backslash(source.script())
            && self.ledger.gone_before(source, at).is_none_or(stays)
        {
            changes.escape_end(source);
        }
    }
}

fn is_comment(entry: &str) -> bool {
    entry.starts_with('#')
}

/// Starts each line of `command` with `#`, in the column of the first where it is indented that far.
fn mark_lines(command: &Place, changes: &mut Changes) {
    let (column, mut start) = (layout::indentation(command).len(), command.range.start);
    for line in command.text().split_inclusive(|&byte| byte == b'\n') {
        let blanks = leading_blanks(line).min(column);
        let marker = if line[blanks..] == *b"\n" { "#" } else { "# " };
        changes.before(&command.source, start + blanks, Rank::Item, marker);
        start += line.len();
    }
}
