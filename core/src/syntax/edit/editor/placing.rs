//! Where the edits of commands and comments put their text, once all of them are known.

use super::Editor;
use super::changes::Changes;
use super::ledger::{Key, Rank};
use crate::syntax::edit::layout::{self, Layout, Next};
use crate::syntax::edit::{Item, Place, Source, ends_in_backslash, leading_blanks};
use crate::syntax::file::Located;
use crate::syntax::script;

/// What happens to one command or comment, and beside it. New entries are kept as their text.
#[derive(Debug)]
pub(super) struct Edits {
    pub item: Item,
    pub before: Entries,
    pub fate: Fate,
    pub after: Entries,
}

/// The texts of new entries in one block of memory. Each ends in a NUL, which none can hold.
#[derive(Debug, Default)]
pub(super) struct Entries(String);

impl Entries {
    pub fn push(&mut self, entry: &str) {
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
pub(super) enum Fate {
    Kept,
    Replaced(Box<str>),
    Removed,
    CommentedOut,
}

impl Editor {
    pub(super) fn settle_items(&self, changes: &mut Changes) {
        self.items.values().for_each(|edits| self.settle_item(edits, changes));
    }

    fn settle_item(&self, edits: &Edits, changes: &mut Changes) {
        let Edits { item, before, fate, after } = edits;
        let (Place { source, range, .. }, mut layout) = (item.place(), Layout::of(item));
        if layout.next == Next::Comment && self.becomes_command(source, layout.next_start) {
            layout.next = Next::Command;
        }
        let new_line = layout.new_line();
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
        self.settle_rest_of_line(item, &layout, ends_in_comment, after, changes);
    }

    /// Adds the entries `after` an item, and keeps what follows them out of any new comment.
    fn settle_rest_of_line(
        &self,
        item: &Item,
        layout: &Layout,
        mut ends_in_comment: bool,
        after: &[&str],
        changes: &mut Changes,
    ) {
        let (Place { source, range, .. }, line_end) = (item.place(), layout.line_end());
        let (space, new_line) = (range.end..layout.next_start, layout.new_line());
        // Tcl 9.0 misreads a comment whose last line is empty, so none runs on over a backslash.
        let is_continued = source.script()[space.clone()].contains(&b'\n');
        if ends_in_comment && is_continued && line_end == Some(space.end) {
            changes.replace(source, space.clone(), "");
        }
        let (at, mut text) = (line_end.unwrap_or(range.end), String::new());
        for entry in after {
            let on_new_line = line_end.is_some() || ends_in_comment || layout.wants_lines();
            text.extend([if on_new_line { &*new_line } else { "; " }, entry]);
            ends_in_comment = is_comment(entry);
        }
        if !text.is_empty() {
            self.escape_end(source, at, changes);
            changes.after(source, at, Rank::Item, text);
        }
        let is_new = matches!(item, Item::Command(_)) || !after.is_empty();
        if ends_in_comment && is_new && line_end.is_none() {
            let before_closer = format!("\n{}", layout::indentation_text(item.place()));
            changes.replace(
                source,
                space,
                if layout.next == Next::Closer { before_closer } else { new_line },
            );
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
