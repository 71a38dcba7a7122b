//! How a command stands on its lines, and so where text beside it goes and what goes with it.

use super::source::comment_len;
use super::writer::Writer;
use super::{Command, Place};
use crate::syntax::{Dialect, script};
use std::ops::Range;

/// What comes after a command, past white space and semicolons.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    Newline,
    EndOfFile,
    /// The brace or bracket that closes the command's script.
    Closer,
    Comment,
    Command,
}

pub(super) struct Layout<'a> {
    /// The file up to the end of the command's script.
    script: &'a [u8],
    command: Range<usize>,
    indentation: Range<usize>,
    next: Next,
    next_start: usize,
}

impl<'a> Layout<'a> {
    pub fn of(command: &'a Command) -> Self {
        let place = command.place();
        let script = &place.source.script()[..command.script_end];
        let mut next_start = script::skip_space(script, place.range.end);
        while script.get(next_start) == Some(&b';') {
            next_start = script::skip_space(script, next_start + 1);
        }
        let next = match script.get(next_start) {
            Some(b'\n') => Next::Newline,
            Some(b'#') => Next::Comment,
            Some(_) => Next::Command,
            None if script.len() == place.source.script().len() => Next::EndOfFile,
            None => Next::Closer,
        };
        let (command, indentation) = (place.range.clone(), indentation(place));
        Self { script, command, indentation, next, next_start }
    }

    /// Whether only indentation is before the command on its line.
    pub fn starts_line(&self) -> bool {
        self.indentation.end == self.command.start
    }

    /// Where a command goes that is to follow this one, and whether it gets a line of its own.
    pub fn place_after(&self) -> (usize, bool) {
        match self.next {
            Next::Newline | Next::EndOfFile => (self.next_start, true),
            Next::Comment => (self.next_start + comment_len(&self.script[self.next_start..]), true),
            Next::Closer => (self.command.end, self.starts_line()),
            Next::Command => (self.command.end, false),
        }
    }

    /// The command with its lines if it has them to itself, and otherwise with one separator.
    pub fn removal(&self) -> Range<usize> {
        match self.next {
            Next::Newline if self.starts_line() => self.indentation.start..self.next_start + 1,
            Next::EndOfFile if self.starts_line() => self.indentation.start..self.next_start,
            Next::Comment | Next::Command => self.command.start..self.next_start,
            Next::Newline | Next::EndOfFile | Next::Closer => {
                let before = &self.script[..self.command.start];
                let last = before.iter().rposition(|byte| !is_blank(byte));
                last.filter(|&at| before[at] == b';').unwrap_or(before.len())..self.command.end
            }
        }
    }
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// The blanks at the start of the line on which `place` starts.
fn indentation(place: &Place) -> Range<usize> {
    let start = place.source.text.line_start(place.range.start);
    start..start + place.source.script()[start..].iter().take_while(|byte| is_blank(byte)).count()
}

/// A writer for text that goes at `at`, and is indented as `neighbour` is.
pub(super) fn writer(neighbour: &Place, at: usize, dialect: Option<Dialect>) -> Writer {
    let blanks = &neighbour.source.script()[indentation(neighbour)];
    let line_end = neighbour.source.text.line_end_near(at);
    Writer::in_file(dialect, line_end, blanks.iter().copied().map(char::from).collect())
}
