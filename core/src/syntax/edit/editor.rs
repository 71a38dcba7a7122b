//! Collecting the edits of one file.

use super::layout::{self, Layout};
use super::word::Setting;
use super::writer::Writer;
use super::{
    Command, Draft, EditError, Line, Place, Source, Word, brace_balance, ends_in_backslash,
};
use crate::syntax::Dialect;
use crate::syntax::list::Position;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

/// The edits of a [`Source`]. The source itself never changes, so its places stay valid.
///
/// # Errors
/// Each edit fails with [`EditError::Foreign`] for what was not read from this source, and with
/// [`EditError::Overlap`] where an earlier edit changed the same text. One that fails changes nothing.
#[derive(Debug)]
pub struct Editor {
    source: Source,
    dialect: Option<Dialect>,
    /// The start and end of each word and command that is replaced or removed. None overlap.
    gone: BTreeMap<usize, usize>,
    words: Vec<Splice>,
    /// By the start of the command.
    commands: BTreeMap<usize, CommandEdits>,
}

/// New text for a stretch of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Splice {
    /// What is taken out, which may be nothing.
    pub span: Range<usize>,
    /// What is put there. It is ASCII.
    pub text: String,
}

#[derive(Debug)]
struct CommandEdits {
    command: Command,
    before: Vec<Line>,
    fate: Fate,
    after: Vec<Line>,
}

#[derive(Debug)]
enum Fate {
    Kept,
    Replaced(Line),
    Removed,
}

impl Editor {
    /// With no `dialect`, new text means the same to Tcl 8.6 and 9.
    #[must_use]
    pub fn new(source: Source, dialect: Option<Dialect>) -> Self {
        Self {
            source,
            dialect,
            gone: BTreeMap::new(),
            words: Vec::new(),
            commands: BTreeMap::new(),
        }
    }

    /// Puts `new` in the place of `word`, and of its `{*}` if it has one.
    ///
    /// # Errors
    /// Also [`EditError::PartOfWord`] and [`EditError::PairedBrace`].
    pub fn replace_word(&mut self, word: &Word, new: &Draft) -> Result<(), EditError> {
        let place = word.place();
        self.check_owner(place)?;
        let mut span = place.range.clone();
        let mut writer = layout::writer(place, span.start, self.dialect);
        let is_argument = word.setting == Setting::Argument;
        writer.word(new, if is_argument { Position::Later } else { Position::First });
        // What cannot be a plain element of an expanded list goes between the two halves of that list.
        let (close, reopen) = match (word.setting, word.list_before()) {
            (Setting::Part, _) => return Err(EditError::PartOfWord),
            (Setting::Name | Setting::Argument, _) => ("", ""),
            (_, []) => {
                span.start -= "{*}".len();
                ("", "")
            }
            (_, [b'"', ..]) => ("\" ", " {*}\""),
            _ if !is_balanced(place.text()) => return Err(EditError::PairedBrace),
            _ if new.is_list_element() && !writer.out.contains('\\') => ("", ""),
            (_, [_, elements @ ..]) if is_balanced(elements) => ("} ", " {*}{"),
            _ => return Err(EditError::PairedBrace),
        };
        self.take(place)?;
        self.words.push(Splice { span, text: [close, &writer.out, reopen].concat() });
        Ok(())
    }

    /// Puts `new` in the place of `command`.
    ///
    /// # Errors
    /// Also [`EditError::NoCommand`] and [`EditError::PairedBrace`].
    pub fn replace_command(&mut self, command: &Command, new: Line) -> Result<(), EditError> {
        self.decide(command, Fate::Replaced(checked(new)?))
    }

    /// Takes `command` out, with its lines if nothing else is on them. Comments stay.
    ///
    /// # Errors
    /// Also [`EditError::PairedBrace`].
    pub fn remove(&mut self, command: &Command) -> Result<(), EditError> {
        self.decide(command, Fate::Removed)
    }

    /// Adds `new` just before `command`, and after what was added there earlier.
    ///
    /// # Errors
    /// Also [`EditError::NoCommand`].
    pub fn insert_before(&mut self, command: &Command, new: Line) -> Result<(), EditError> {
        let new = checked(new)?;
        self.neighbour(command).map(|edits| edits.before.push(new))
    }

    /// Adds `new` after `command`, a comment on the same line, and what was added there earlier.
    ///
    /// # Errors
    /// Also [`EditError::NoCommand`].
    pub fn insert_after(&mut self, command: &Command, new: Line) -> Result<(), EditError> {
        let new = checked(new)?;
        self.neighbour(command).map(|edits| edits.after.push(new))
    }

    /// The changes to make to the file as it was given. They are in order, and none overlap.
    #[must_use]
    pub fn splices(&self) -> Vec<Splice> {
        let mut splices = self.words.clone();
        for edits in self.commands.values() {
            self.add_splices(edits, &mut splices);
        }
        splices.sort_by_key(|splice| (splice.span.start, splice.span.end));
        let (text, mut done) = (&self.source.text, 0);
        for Splice { span, .. } in &mut splices {
            // Two removed commands may both take the separator between them.
            let start = span.start.max(done);
            done = span.end;
            *span = text.offset_as_given(start)..text.offset_as_given(done);
        }
        splices
    }

    /// `file` with the edits made. For an encoding that does not extend ASCII, use [`Self::splices`].
    ///
    /// # Panics
    /// If `file` is shorter than the one that the source was made of.
    #[must_use]
    pub fn render(&self, file: &[u8]) -> Vec<u8> {
        let (mut edited, mut done) = (Vec::with_capacity(file.len()), 0);
        for Splice { span, text } in self.splices() {
            edited.extend_from_slice(&file[done..span.start]);
            edited.extend_from_slice(text.as_bytes());
            done = span.end;
        }
        edited.extend_from_slice(&file[done..]);
        edited
    }

    fn check_owner(&self, place: &Place) -> Result<(), EditError> {
        Arc::ptr_eq(&place.source.text, &self.source.text).then_some(()).ok_or(EditError::Foreign)
    }

    /// Whether the last text to go that starts before `limit` goes on past `at`.
    fn is_gone(&self, at: usize, limit: usize) -> bool {
        self.gone.range(..limit).next_back().is_some_and(|(_, &end)| end > at)
    }

    /// Notes that the text at `place` goes, if it can.
    fn take(&mut self, place: &Place) -> Result<(), EditError> {
        let Range { start, end } = place.range;
        if self.is_gone(start, end) || self.commands.range(start + 1..end).next().is_some() {
            return Err(EditError::Overlap);
        }
        if place.in_braces && !is_balanced(place.text()) {
            return Err(EditError::PairedBrace);
        }
        self.gone.insert(start, end);
        Ok(())
    }

    fn decide(&mut self, command: &Command, fate: Fate) -> Result<(), EditError> {
        self.check_owner(command.place())?;
        self.take(command.place())?;
        self.edits_of(command).fate = fate;
        Ok(())
    }

    /// The edits of a command beside which another is to go. It may be gone, but not its script.
    fn neighbour(&mut self, command: &Command) -> Result<&mut CommandEdits, EditError> {
        self.check_owner(command.place())?;
        let start = command.place().range.start;
        if self.is_gone(start, start) {
            return Err(EditError::Overlap);
        }
        Ok(self.edits_of(command))
    }

    fn edits_of(&mut self, command: &Command) -> &mut CommandEdits {
        self.commands.entry(command.place().range.start).or_insert_with(|| CommandEdits {
            command: command.clone(),
            before: Vec::new(),
            fate: Fate::Kept,
            after: Vec::new(),
        })
    }

    fn add_splices(&self, edits: &CommandEdits, splices: &mut Vec<Splice>) {
        let CommandEdits { command, before, fate, after } = edits;
        let (place, layout) = (command.place(), Layout::of(command));
        let (mut span, mut lines, mut after) =
            (place.range.clone(), Vec::from_iter(before), &after[..]);
        match fate {
            Fate::Kept => span.end = span.start,
            Fate::Replaced(line) => lines.push(line),
            Fate::Removed if before.is_empty() && after.is_empty() => span = layout.removal(),
            Fate::Removed => lines.extend(std::mem::take(&mut after)),
        }
        let mut writer = layout::writer(place, span.start, self.dialect);
        for (count, line) in (1..).zip(&lines) {
            writer.line(line);
            if count < lines.len() || matches!(fate, Fate::Kept) {
                separate(&mut writer, layout.starts_line());
            }
        }
        splices.push(Splice { span, text: writer.out });
        if !after.is_empty() {
            splices.push(self.splice_after(place, &layout, after));
        }
    }

    fn splice_after(&self, command: &Place, layout: &Layout, lines: &[Line]) -> Splice {
        let (at, on_new_lines) = layout.place_after();
        let mut writer = layout::writer(command, at, self.dialect);
        // A backslash stands for itself at the end of a file, and would not before a newline.
        if ends_in_backslash(&self.source.script()[..at]) && !self.is_gone(at - 1, at) {
            writer.out.push('\\');
        }
        for line in lines {
            separate(&mut writer, on_new_lines);
            writer.line(line);
        }
        Splice { span: at..at, text: writer.out }
    }
}

fn separate(writer: &mut Writer, by_new_line: bool) {
    if by_new_line { writer.new_line() } else { writer.out.push_str("; ") }
}

fn checked(line: Line) -> Result<Line, EditError> {
    line.is_command().then_some(line).ok_or(EditError::NoCommand)
}

fn is_balanced(text: &[u8]) -> bool {
    brace_balance(text).0 == 0
}
