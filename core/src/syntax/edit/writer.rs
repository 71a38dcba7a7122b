//! Writing drafts as text, with a file's indentation and line ends.

use super::draft::{Content, Form};
use super::{Draft, Line};
use crate::syntax::Dialect;
use crate::syntax::list::Position;

pub(super) struct Writer {
    pub out: String,
    dialect: Option<Dialect>,
    line_end: &'static str,
    indentation: String,
    /// Whether a word that was read from braces may keep its lines.
    keeps_lines: bool,
}

impl Writer {
    pub fn new(dialect: Option<Dialect>) -> Self {
        Self { keeps_lines: false, ..Self::in_file(dialect, "\n", String::new()) }
    }

    pub fn in_file(dialect: Option<Dialect>, line_end: &'static str, indentation: String) -> Self {
        Self { out: String::new(), dialect, line_end, indentation, keeps_lines: true }
    }

    pub fn new_line(&mut self) {
        self.out.extend([self.line_end, &self.indentation]);
    }

    pub fn line(&mut self, line: &Line) {
        match &line.0 {
            Content::Words(words) => self.words(words),
            Content::Verbatim(text) => {
                for (number, piece) in text.split('\n').enumerate() {
                    if number > 0 {
                        self.start_line(piece.is_empty());
                    }
                    self.out.push_str(piece);
                }
            }
        }
    }

    /// A blank line gets no indentation.
    fn start_line(&mut self, is_blank: bool) {
        if is_blank { self.out.push_str(self.line_end) } else { self.new_line() }
    }

    fn words(&mut self, words: &[Draft]) {
        let Some((name, arguments)) = words.split_first() else { return };
        self.word(name, Position::First);
        for word in arguments {
            self.out.push(' ');
            self.word(word, Position::Later);
        }
    }

    pub fn word(&mut self, word: &Draft, position: Position) {
        match &word.0 {
            Form::Plain(word) => self.out.push_str(&word.to_line_at(position, self.dialect)),
            Form::Braced(value) if self.keeps_lines => {
                self.out.extend(["{", &value.replace('\n', self.line_end), "}"]);
            }
            Form::Braced(value) => self.word(&Draft::literal(&**value), position),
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
        self.indentation += if self.indentation.ends_with('\t') { "\t" } else { "    " };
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
