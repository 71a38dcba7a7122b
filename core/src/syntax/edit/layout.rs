//! How a command or a comment stands on its lines, and so where text beside it goes and what goes with it.

use super::comment::comment_len;
use super::source::Container;
use super::{Item, Place, ends_in_backslash, is_blank, leading_blanks};
use crate::syntax::file::Located;
use crate::syntax::script;
use std::ops::Range;

/// What comes after an item, past white space and semicolons.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Newline,
    EndOfText,
    /// The brace or bracket that closes the item's script.
    Closer,
    Comment,
    Command,
}

pub(super) struct Layout<'a> {
    /// The text up to the end of the item's script.
    script: &'a [u8],
    place: &'a Place,
    indentation: Range<usize>,
    pub next: Next,
    pub next_start: usize,
}

impl<'a> Layout<'a> {
    pub fn of(item: &'a Item) -> Self {
        let place = item.place();
        let script = &place.source.script()[..item.script_end()];
        let mut next_start = script::skip_space(script, place.range.end);
        while script.get(next_start) == Some(&b';') {
            next_start = script::skip_space(script, next_start + 1);
        }
        let next = match script.get(next_start) {
            Some(b'\n') => Next::Newline,
            Some(b'#') => Next::Comment,
            Some(_) => Next::Command,
            None if script.len() == place.source.script().len() => Next::EndOfText,
            None => Next::Closer,
        };
        Self { script, place, indentation: indentation(place), next, next_start }
    }

    /// Whether only indentation is before the item on its line.
    fn starts_line(&self) -> bool {
        self.indentation.end == self.place.range.start
    }

    /// Whether new commands beside the item get lines of their own. Between braces they always do,
    /// since the word may be read as a list, in which a semicolon separates nothing.
    pub fn wants_lines(&self) -> bool {
        self.starts_line() || self.place.container == Container::Braces
    }

    /// The indentation of a new line beside the item: one more step if its script opens on its line.
    pub fn indentation(&self) -> String {
        let mut indentation = indentation_text(self.place);
        if self.place.container_start > self.indentation.start {
            indentation += super::writer::step(&indentation);
        }
        indentation
    }

    pub fn new_line(&self) -> String {
        format!("\n{}", self.indentation())
    }

    /// Where the item's line ends, if no other command and no closer is on the way.
    pub fn line_end(&self) -> Option<usize> {
        match self.next {
            Next::Newline | Next::EndOfText => Some(self.next_start),
            Next::Comment => Some(self.next_start + comment_len(&self.script[self.next_start..])),
            Next::Closer | Next::Command => None,
        }
    }

    /// The item with its lines if it has them to itself, and otherwise with one separator.
    pub fn removal(&self) -> Range<usize> {
        let Range { start, end } = self.place.range;
        match self.next {
            Next::Newline if self.starts_line() => self.indentation.start..self.next_start + 1,
            Next::EndOfText if self.starts_line() => self.indentation.start..self.next_start,
            Next::Comment | Next::Command => start..self.next_start,
            Next::Newline | Next::EndOfText | Next::Closer => {
                match without_blanks(&self.script[..start]).strip_suffix(b";") {
                    Some(before) if ends_in_backslash(without_blanks(before)) => before.len()..end,
                    Some(before) => without_blanks(before).len()..end,
                    None => start..end,
                }
            }
        }
    }
}

fn without_blanks(text: &[u8]) -> &[u8] {
    &text[..text.iter().rposition(|byte| !is_blank(byte)).map_or(0, |last| last + 1)]
}

/// The blanks at the start of the line on which `place` starts.
pub(super) fn indentation(place: &Place) -> Range<usize> {
    let start = place.source.line_start(place.range.start);
    start..start + leading_blanks(&place.source.script()[start..])
}

pub(super) fn indentation_text(place: &Place) -> String {
    place.source.script()[indentation(place)].iter().copied().map(char::from).collect()
}
