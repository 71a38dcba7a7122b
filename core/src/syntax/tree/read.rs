//! Reading a script file into trees.

use super::{Command, Part, Word};
use crate::syntax::file::{FileText, Located};
use crate::syntax::script::{self, Node, Nodes, TokenKind};
use crate::syntax::{Dialect, list, text};
use std::fmt;

/// How deeply calls and array indexes may nest. Code that walks a tree recurses.
pub const MAX_DEPTH: usize = 200;

/// A script cannot be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReadError {
    /// What is wrong: for a syntax error, Tcl's message.
    pub message: &'static str,
    /// Where, as an offset into the bytes that were given.
    pub offset: usize,
    /// The line of that place, from 1.
    pub line: usize,
    /// The byte at that place, if the fault is that it is not UTF-8.
    pub stray_byte: Option<u8>,
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for ReadError {}

/// The commands of a UTF-8 script file, taken as `source` takes it: a byte-order mark is dropped,
/// CR LF and CR end lines, and Ctrl-Z ends the file.
///
/// The call with which [`Command::to_line`] spells a character past U+FFFF is read as that character.
///
/// # Errors
/// The first syntax error, or substitutions that nest deeper than [`MAX_DEPTH`].
pub fn read(file: &[u8], dialect: Dialect) -> Result<Vec<Command>, ReadError> {
    let mut text = FileText::default();
    text.push(file, <[u8]>::len);
    Reader { text: &text, dialect, base: 0, depth: 0, joins_lines: false }.commands(text.script())
}

/// Makes trees of the tokens of one script, which may be nested in a file.
#[derive(Clone, Copy)]
pub(in crate::syntax) struct Reader<'a> {
    pub text: &'a dyn Located,
    pub dialect: Dialect,
    /// The offset in `text` from which the script's tokens count.
    pub base: usize,
    pub depth: usize,
    /// Whether the script is in a braced word, where Tcl joins continued lines before it parses.
    pub joins_lines: bool,
}

impl Reader<'_> {
    fn commands(self, script: &[u8]) -> Result<Vec<Command>, ReadError> {
        let mut commands = Vec::with_capacity(1);
        for parsed in script::commands(script, self.dialect) {
            let parsed = parsed.map_err(|error| self.error(error.message(), error.offset))?;
            let line = self.text.line_at(self.base + parsed.outline().start);
            let mut words = Vec::with_capacity(parsed.outline().words);
            for word in parsed.words() {
                words.push(self.word(word)?);
            }
            commands.push(Command { line, words });
        }
        Ok(commands)
    }

    pub fn word(self, word: Node) -> Result<Word, ReadError> {
        if let Some(value) = word.literal() {
            return Ok(Word::literal(value));
        }
        let expand = word.kind() == TokenKind::ExpandWord;
        let parts = match &word.text()[if expand { "{*}".len() } else { 0 }..] {
            [b'{', inside @ .., _] => vec![Part::Text(with_lines_joined(inside))],
            _ => self.parts(word.children())?,
        };
        Ok(Word { parts, expand })
    }

    fn parts(self, nodes: Nodes) -> Result<Vec<Part>, ReadError> {
        let is_text = |node: &Node| matches!(node.kind(), TokenKind::Text | TokenKind::Backslash);
        let (mut parts, mut nodes) = (Vec::with_capacity(1), nodes.peekable());
        while let Some(node) = nodes.next() {
            let mut span = node.span();
            let part = match node.kind() {
                TokenKind::Variable => self.variable(node)?,
                TokenKind::Command => self.call(node)?,
                _ => {
                    while let Some(next) = nodes.next_if(is_text) {
                        span.end = next.span().end;
                    }
                    Part::Text(text::unescape(&self.text.script()[self.base..][span]))
                }
            };
            part.append_to(&mut parts);
        }
        Ok(parts)
    }

    fn call(self, call: Node) -> Result<Part, ReadError> {
        if let Some(characters) = list::characters_of_call(call.text()) {
            return Ok(Part::Text(characters));
        }
        let span = call.span();
        let inside = Self { base: self.base + span.start + 1, ..self.deeper(call)? };
        inside.commands(&call.text()[1..span.len() - 1]).map(Part::Call)
    }

    fn variable(self, variable: Node) -> Result<Part, ReadError> {
        let mut children = variable.children();
        let name = children.next().map_or(&b""[..], |name| name.text());
        if children.clone().next().is_some() {
            let index = Word { parts: self.deeper(variable)?.parts(children)?, expand: false };
            Ok(Part::Variable { name: name.into(), index: Some(index) })
        } else if self.joins_lines {
            Ok(Part::variable(&with_lines_joined(name)))
        } else {
            Ok(Part::variable(name))
        }
    }

    fn deeper(self, node: Node) -> Result<Self, ReadError> {
        if self.depth == MAX_DEPTH {
            return Err(self.error("too many nested substitutions", node.span().start));
        }
        Ok(Self { depth: self.depth + 1, ..self })
    }

    pub fn error(self, message: &'static str, offset: usize) -> ReadError {
        let at = self.base + offset;
        let (offset, line) = (self.text.offset_as_given(at), self.text.line_at(at));
        ReadError { message, offset, line, stray_byte: None }
    }
}

/// The value of text between braces: a backslash, a newline and the blanks after it are one space.
pub(in crate::syntax) fn with_lines_joined(text: &[u8]) -> Vec<u8> {
    let (mut value, mut is_continued) = (Vec::with_capacity(text.len()), false);
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let blanks = line.iter().take_while(|byte| is_continued && b" \t".contains(byte)).count();
        value.extend_from_slice(&line[blanks..]);
        is_continued = script::ends_in_continuation(line);
        if is_continued {
            value.truncate(value.len() - b"\\\n".len());
            value.push(b' ');
        }
    }
    value
}
