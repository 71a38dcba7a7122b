//! Words side by side, in a command or a list, and the white space between them.

use std::ops::Range;

/// Where a word is in its row. All are offsets into the text that has the word.
#[derive(Clone, Debug)]
pub(super) struct Seat {
    /// The command, or all between the list's braces.
    pub row: Range<usize>,
    /// The word, with a `{*}` that is its own.
    pub word: Range<usize>,
    /// From the end of the word before to the start of the next, or else to the ends of the row.
    pub room: Range<usize>,
    /// The last newline before the word that is between words, or else 0.
    line_break: usize,
}

impl Seat {
    /// The seats of all the `words` of a `row`.
    pub fn of_each(
        text: &[u8],
        row: Range<usize>,
        words: impl Iterator<Item = Range<usize>>,
    ) -> impl Iterator<Item = Self> {
        let (mut words, mut start, mut line_break) = (words.peekable(), row.start, 0);
        std::iter::from_fn(move || {
            let word = words.next()?;
            let room = start..words.peek().map_or(row.end, |next| next.start);
            line_break = last_newline(text, start..word.start).unwrap_or(line_break);
            start = word.end;
            Some(Self { row: row.clone(), word, room, line_break })
        })
    }

    pub fn is_first(&self) -> bool {
        self.room.start == self.row.start
    }

    pub fn is_last(&self) -> bool {
        self.room.end == self.row.end
    }

    /// What separates the word from new ones before it. If it starts a line, they get their own.
    pub fn separator_before(&self, text: &[u8]) -> String {
        separator(text, last_newline(text, self.room.start..self.word.start))
    }

    /// What separates the word from new ones after it. If it ends one of several lines, they get
    /// their own.
    pub fn separator_after(&self, text: &[u8]) -> String {
        let own = (self.line_break > 0).then_some(self.line_break);
        if self.is_last() {
            return separator(text, own);
        }
        separator(
            text,
            last_newline(text, self.word.end..self.room.end).map(|next| own.unwrap_or(next)),
        )
    }
}

pub(super) fn last_newline(text: &[u8], space: Range<usize>) -> Option<usize> {
    text[space.clone()].iter().rposition(|&byte| byte == b'\n').map(|at| space.start + at)
}

/// A space, or else a line break like that at `newline`, with its backslash and indentation.
fn separator(text: &[u8], newline: Option<usize>) -> String {
    let Some(newline) = newline else { return " ".into() };
    let line_end = if super::ends_in_backslash(&text[..newline]) { " \\\n" } else { "\n" };
    let next_line = &text[newline + 1..];
    let indentation = &next_line[..super::leading_blanks(next_line)];
    line_end.chars().chain(indentation.iter().copied().map(char::from)).collect()
}
