//! Writing drafts as text, with a file's indentation. Lines end in LF.

use super::draft::{Content, Form};
use super::{Draft, Line};
use crate::syntax::list::Position;
use crate::syntax::text::Style;
use crate::syntax::{Dialect, script};

pub(super) struct Writer {
    pub out: String,
    dialect: Option<Dialect>,
    indentation: String,
    /// Whether a word that was read from braces may keep its lines.
    keeps_lines: bool,
}

impl Writer {
    pub fn new(dialect: Option<Dialect>) -> Self {
        Self { keeps_lines: false, ..Self::in_file(dialect, String::new()) }
    }

    pub fn in_file(dialect: Option<Dialect>, indentation: String) -> Self {
        Self { out: String::new(), dialect, indentation, keeps_lines: true }
    }

    fn new_line(&mut self) {
        self.out.extend(["\n", &self.indentation]);
    }

    pub fn line(&mut self, line: &Line) {
        match &line.0 {
            Content::Words(words) => self.words(words),
            Content::Verbatim(text) => {
                // Any other line starts inside a word, where indentation would change the value.
                for piece in text.split_inclusive('\n') {
                    self.out.push_str(piece);
                    if script::ends_in_continuation(piece.as_bytes()) {
                        self.out.push_str(&self.indentation);
                    }
                }
            }
        }
    }

    /// A blank line gets no indentation.
    fn start_line(&mut self, is_blank: bool) {
        if is_blank { self.out.push('\n') } else { self.new_line() }
    }

    fn words(&mut self, words: &[Draft]) {
        let Some((name, arguments)) = words.split_first() else { return };
        self.word(name, Position::First, None);
        for word in arguments {
            self.out.push(' ');
            self.word(word, Position::Later, None);
        }
    }

    pub fn word(&mut self, word: &Draft, position: Position, style: Option<Style>) {
        match &word.0 {
            Form::Plain(word) => self.out.push_str(&word.to_line_at(position, style, self.dialect)),
            Form::Braced(value) if self.keeps_lines => self.out.extend(["{", value, "}"]),
            Form::Braced(value) => self.word(&Draft::literal(&**value), position, style),
            Form::Body(lines) => {
                self.out.push('{');
                self.lines(lines);
                self.out.push('}');
            }
            Form::Call(words) => {
                self.out.push('[');
                self.words(words);
                self.out.push(']');
            }
        }
    }

    /// What stands between the braces of a body.
    pub fn lines(&mut self, lines: &[Line]) {
        if lines.is_empty() {
            return;
        }
        let (outer_len, kept_lines) = (self.indentation.len(), self.keeps_lines);
        self.indentation += step(&self.indentation);
        self.keeps_lines = true;
        for line in lines {
            self.start_line(matches!(&line.0, Content::Words(words) if words.is_empty()));
            self.line(line);
        }
        self.indentation.truncate(outer_len);
        self.keeps_lines = kept_lines;
        self.new_line();
    }
}

/// What makes `indentation` one level deeper.
pub(super) fn step(indentation: &str) -> &'static str {
    if indentation.ends_with('\t') { "\t" } else { "    " }
}
