//! Reading a script file into trees.

use super::{Command, Part, Word};
use crate::syntax::script::{self, Node, Nodes, TokenKind};
use crate::syntax::{Dialect, list, text};
use std::borrow::Cow;
use std::fmt;

/// How deeply calls and array indexes may nest. Code that walks a tree recurses.
pub const MAX_DEPTH: usize = 200;
/// Ctrl-Z, at which `source` stops reading.
pub const END_OF_FILE: char = '\x1a';

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A script cannot be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReadError {
    /// What is wrong: for a syntax error, Tcl's message.
    pub message: &'static str,
    /// Where, as an offset into the bytes that were given.
    pub offset: usize,
    /// The line of that place, from 1.
    pub line: usize,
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
    let body = file.strip_prefix(BYTE_ORDER_MARK).unwrap_or(file);
    let script =
        with_unix_lines(&body[..memchr::memchr(END_OF_FILE as u8, body).unwrap_or(body.len())]);
    let mut reader = Reader { script: &script, dialect, counted: 0, line: 1 };
    reader.commands(&script, Place::default()).map_err(|error| {
        let offset = file.len() - body.len() + offset_before_translation(body, error.offset);
        ReadError { offset, ..error }
    })
}

fn with_unix_lines(text: &[u8]) -> Cow<'_, [u8]> {
    let (mut translated, mut rest) = (Vec::new(), text);
    while let Some(end) = memchr::memchr(b'\r', rest) {
        translated.extend_from_slice(&rest[..end]);
        translated.push(b'\n');
        rest = &rest[end + line_end_len(&rest[end..])..];
    }
    if translated.is_empty() {
        return text.into();
    }
    translated.extend_from_slice(rest);
    translated.into()
}

/// The offset in `text` of what stands at `offset` after [`with_unix_lines`].
fn offset_before_translation(text: &[u8], offset: usize) -> usize {
    (0..offset).fold(0, |at, _| at + line_end_len(&text[at..]))
}

/// How many bytes at the start of `text` become one.
fn line_end_len(text: &[u8]) -> usize {
    if text.starts_with(b"\r\n") { 2 } else { 1 }
}

struct Reader<'a> {
    script: &'a [u8],
    dialect: Dialect,
    /// The offset up to which lines have been counted.
    counted: usize,
    line: usize,
}

/// Where a nested script stands.
#[derive(Clone, Copy, Default)]
struct Place {
    /// The offset from which its tokens count.
    base: usize,
    depth: usize,
}

impl Reader<'_> {
    fn commands(&mut self, script: &[u8], place: Place) -> Result<Vec<Command>, ReadError> {
        let mut commands = Vec::new();
        for parsed in script::commands(script, self.dialect) {
            let parsed = parsed.map_err(|e| self.error(e.message(), place.base + e.offset))?;
            let line = self.line_at(place.base + parsed.outline().start);
            let mut words = Vec::with_capacity(parsed.outline().words);
            for word in parsed.words() {
                words.push(self.word(word, place)?);
            }
            commands.push(Command { line, words });
        }
        Ok(commands)
    }

    fn word(&mut self, word: Node, place: Place) -> Result<Word, ReadError> {
        if let Some(value) = word.literal() {
            return Ok(Word::literal(value));
        }
        let expand = word.kind() == TokenKind::ExpandWord;
        let parts = if word.text()[if expand { "{*}".len() } else { 0 }] == b'{' {
            // The only sequence between braces is a backslash and a newline.
            let pieces = word.children().flat_map(|piece| piece.literal().unwrap_or(b" "));
            vec![Part::Text(pieces.copied().collect())]
        } else {
            self.parts(word.children(), place)?
        };
        Ok(Word { parts, expand })
    }

    fn parts(&mut self, nodes: Nodes, place: Place) -> Result<Vec<Part>, ReadError> {
        let is_text = |node: &Node| matches!(node.kind(), TokenKind::Text | TokenKind::Backslash);
        let (mut parts, mut nodes) = (Vec::new(), nodes.peekable());
        while let Some(node) = nodes.next() {
            let mut span = node.span();
            let part = match node.kind() {
                TokenKind::Variable => self.variable(node, place)?,
                TokenKind::Command => self.call(node, place)?,
                _ => {
                    while let Some(next) = nodes.next_if(is_text) {
                        span.end = next.span().end;
                    }
                    Part::Text(text::unescape(&self.script[place.base..][span]))
                }
            };
            match (parts.last_mut(), part) {
                (Some(Part::Text(text)), Part::Text(more)) => text.extend(more),
                (_, part) => parts.push(part),
            }
        }
        Ok(parts)
    }

    fn call(&mut self, call: Node, place: Place) -> Result<Part, ReadError> {
        if let Some(characters) = list::characters_of_call(call.text()) {
            return Ok(Part::Text(characters));
        }
        let span = call.span();
        let inside = Place { base: place.base + span.start + 1, ..self.deeper(call, place)? };
        self.commands(&call.text()[1..span.len() - 1], inside).map(Part::Call)
    }

    fn variable(&mut self, variable: Node, place: Place) -> Result<Part, ReadError> {
        let mut children = variable.children();
        let name = children.next().map_or(&b""[..], |name| name.text());
        if children.clone().next().is_none() {
            return Ok(Part::variable(name));
        }
        let inside = self.deeper(variable, place)?;
        let index = Word { parts: self.parts(children, inside)?, expand: false };
        Ok(Part::Variable { name: name.into(), index: Some(index) })
    }

    fn deeper(&mut self, node: Node, place: Place) -> Result<Place, ReadError> {
        if place.depth == MAX_DEPTH {
            return Err(self.error("too many nested substitutions", place.base + node.span().start));
        }
        Ok(Place { depth: place.depth + 1, ..place })
    }

    fn error(&mut self, message: &'static str, offset: usize) -> ReadError {
        ReadError { message, offset, line: self.line_at(offset) }
    }

    /// The script is read from start to end, so no offset is less than the one before.
    fn line_at(&mut self, offset: usize) -> usize {
        self.line += memchr::memchr_iter(b'\n', &self.script[self.counted..offset]).count();
        self.counted = offset;
        self.line
    }
}
