//! Writing a tree as one line of printable ASCII.

use super::{Command, Part, Word};
use crate::syntax::Dialect;
use crate::syntax::list::{self, Position};
use crate::syntax::text::{self, Style};

impl Command {
    /// The command as one line of printable ASCII, which any encoding and line ends leave alone.
    /// With no dialect it means the same to Tcl 8.6 and 9.
    #[must_use]
    pub fn to_line(&self, dialect: Option<Dialect>) -> String {
        Line::written(dialect, |line| line.command(self))
    }
}

impl Word {
    /// The word as [`Command::to_line`] writes it, safe at any place in a command.
    #[must_use]
    pub fn to_line(&self, dialect: Option<Dialect>) -> String {
        self.to_line_at(Position::First, None, dialect)
    }

    /// Like [`Self::to_line`], but a `#` is quoted only where it would start a comment.
    /// The word gets the `style`, if that can hold it.
    pub(in crate::syntax) fn to_line_at(
        &self,
        position: Position,
        style: Option<Style>,
        dialect: Option<Dialect>,
    ) -> String {
        Line::written(dialect, |line| line.word(self, position, style))
    }
}

struct Line {
    out: Vec<u8>,
    dialect: Option<Dialect>,
}

impl Line {
    fn written(dialect: Option<Dialect>, write: impl FnOnce(&mut Self)) -> String {
        let mut line = Self { out: Vec::new(), dialect };
        write(&mut line);
        String::from_utf8(line.out).expect("a line is ASCII")
    }

    fn command(&mut self, command: &Command) {
        let Some((name, arguments)) = command.words.split_first() else { return };
        self.word(name, Position::First, None);
        for word in arguments {
            self.out.push(b' ');
            self.word(word, Position::Later, None);
        }
    }

    fn word(&mut self, word: &Word, position: Position, style: Option<Style>) {
        if word.expand {
            self.out.extend(b"{*}");
        }
        let has_space = |part: &Part| matches!(part, Part::Text(text) if text.contains(&b' '));
        let fits_in_braces = |value| is_printable(value) && text::fits_in_braces(value);
        match (word.value(), style) {
            (_, Some(Style::Quotes)) => self.quoted(&word.parts),
            (Some(value), Some(Style::Braces)) if fits_in_braces(value) => {
                self.out.extend([b"{", value, b"}"].concat());
            }
            (Some(value), _) if !value.contains(&b' ') || fits_in_braces(value) => {
                list::quote_for_line(value, position, self.dialect, &mut self.out);
            }
            _ if word.parts.iter().any(has_space) => self.quoted(&word.parts),
            _ => {
                let start = self.out.len();
                self.parts(&word.parts, Self::bare_text);
                if self.out.len() == start {
                    self.out.extend(b"{}");
                }
            }
        }
    }

    fn quoted(&mut self, parts: &[Part]) {
        self.out.push(b'"');
        self.parts(parts, Self::quoted_text);
        self.out.push(b'"');
    }

    fn parts(&mut self, parts: &[Part], write_text: fn(&mut Self, &[u8])) {
        for (place, part) in parts.iter().enumerate() {
            match part {
                Part::Text(text) => write_text(self, text),
                Part::Variable { name, index: None } => self.scalar(name, place + 1 == parts.len()),
                Part::Variable { name, index: Some(index) } => self.element(name, &index.parts),
                Part::Call(commands) => self.call(commands),
            }
        }
    }

    fn quoted_text(&mut self, text: &[u8]) {
        let text = text::escaped_for_quotes(text);
        for run in text.chunk_by(|a, b| is_printable(&[*a]) == is_printable(&[*b])) {
            if is_printable(&run[..1]) {
                self.out.extend(run);
            } else {
                list::escape_for_line(run, Position::Later, self.dialect, &mut self.out);
            }
        }
    }

    /// What this writes is safe both in a bare word and in the index of an array.
    fn bare_text(&mut self, text: &[u8]) {
        let is_paren = |byte: &u8| matches!(byte, b'(' | b')');
        for run in text.chunk_by(|a, b| !is_paren(a) && !is_paren(b)) {
            self.out.extend(is_paren(&run[0]).then_some(b'\\'));
            list::escape_for_line(run, Position::First, self.dialect, &mut self.out);
        }
    }

    fn scalar(&mut self, name: &[u8], is_last: bool) {
        // Tcl 9 counts braces and backslashes in `${name}`, and 8.6 does not.
        let fits_in_braces = |byte: &u8| matches!(byte, b' '..=b'~') && !br"{}\".contains(byte);
        if is_last && is_bare_name(name) {
            self.out.extend([b"$", name].concat());
        } else if name.iter().all(fits_in_braces) {
            self.out.extend([b"${", name, b"}"].concat());
        } else {
            self.read_with_set(Word::literal(name));
        }
    }

    fn element(&mut self, name: &[u8], index: &[Part]) {
        if is_bare_name(name) {
            self.out.extend([b"$", name, b"("].concat());
            self.parts(index, Self::bare_text);
            self.out.push(b')');
        } else {
            let (open, close) = (Part::Text([name, b"("].concat()), Part::Text(b")".into()));
            self.read_with_set(Word { parts: [&[open], index, &[close]].concat(), expand: false });
        }
    }

    fn read_with_set(&mut self, name: Word) {
        self.call(&[Command::new([Word::literal("set"), name])]);
    }

    fn call(&mut self, commands: &[Command]) {
        self.out.push(b'[');
        for (place, command) in commands.iter().enumerate() {
            if place > 0 {
                self.out.extend(b"; ");
            }
            self.command(command);
        }
        self.out.push(b']');
    }
}

fn is_printable(text: &[u8]) -> bool {
    text.iter().all(|byte| matches!(byte, b' '..=b'~'))
}

/// Whether `$` reads all of `name`: letters, digits, underscores, and colons but for a single one.
fn is_bare_name(name: &[u8]) -> bool {
    !name.is_empty()
        && name.iter().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b':'))
        && name.chunk_by(|a, b| a == b).all(|run| run != b":")
}
