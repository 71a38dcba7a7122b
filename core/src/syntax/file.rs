//! The script that `source` finds in a file, and the way from its offsets back to the file's.

use crate::syntax::utf;

/// Ctrl-Z, at which `source` stops reading.
pub const END_OF_FILE: char = '\x1a';

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A script file as `source` takes it: a byte-order mark is dropped, CR LF and CR end lines, and
/// Ctrl-Z ends the file. It remembers where everything stood, so places count in the file as given.
#[derive(Clone, Debug)]
pub struct FileText {
    /// UTF-8 whose lines end in LF.
    script: Vec<u8>,
    /// The offsets of those LFs, and what the file has there.
    line_ends: Vec<(usize, LineEnd)>,
    first_line: usize,
    /// Offsets in `script` and in the file that correspond. From one pair to the next, each byte
    /// of `script` takes `ascii_width` in the file.
    marks: Vec<(usize, usize)>,
    ascii_width: usize,
    is_after_return: bool,
    has_ended: bool,
}

#[derive(Clone, Copy, Debug)]
enum LineEnd {
    Lf,
    Cr,
    CrLf,
}

impl Default for FileText {
    fn default() -> Self {
        Self {
            script: Vec::new(),
            line_ends: Vec::new(),
            first_line: 1,
            marks: vec![(0, 0)],
            ascii_width: 1,
            is_after_return: false,
            has_ended: false,
        }
    }
}

impl From<&[u8]> for FileText {
    /// All of a UTF-8 file.
    fn from(file: &[u8]) -> Self {
        let mut text = Self::default();
        text.push(file, <[u8]>::len);
        text
    }
}

impl FileText {
    /// Adds the next whole characters of the file, as UTF-8.
    ///
    /// `width` is given the UTF-8 of one character, and tells how much of the file that takes: bytes
    /// of another encoding, say, or 1 to count characters. It must be the same for all of ASCII.
    pub fn push(&mut self, mut text: &[u8], width: impl Fn(&[u8]) -> usize) {
        self.ascii_width = width(b" ");
        self.script.reserve(text.len());
        while !self.has_ended && !text.is_empty() {
            let is_plain = |byte: &&u8| matches!(byte, b' '..=b'~');
            let len = match text.iter().take_while(is_plain).count() {
                0 => {
                    let len =
                        1 + text[1..].iter().take_while(|&&b| utf::is_continuation(b)).count();
                    let character = &text[..if text[0].is_ascii() { 1 } else { len }];
                    self.push_character(character, &width);
                    character.len()
                }
                plain => {
                    self.script.extend_from_slice(&text[..plain]);
                    plain
                }
            };
            self.is_after_return = text[0] == b'\r';
            text = &text[len..];
        }
    }

    fn push_character(&mut self, character: &[u8], width: impl Fn(&[u8]) -> usize) {
        let start = self.end_offset();
        match character {
            [byte] if char::from(*byte) == END_OF_FILE => return self.has_ended = true,
            BYTE_ORDER_MARK if start == 0 => {}
            b"\n" if self.is_after_return => {
                if let Some((_, end)) = self.line_ends.last_mut() {
                    *end = LineEnd::CrLf;
                }
            }
            b"\n" | b"\r" => {
                let end = if character == b"\n" { LineEnd::Lf } else { LineEnd::Cr };
                self.line_ends.push((self.script.len(), end));
                self.script.push(b'\n');
            }
            _ => self.script.extend_from_slice(character),
        }
        let end = start + width(character);
        if end != self.end_offset() {
            self.marks.push((self.script.len(), end));
        }
    }

    /// Whether a Ctrl-Z has come, after which nothing counts.
    #[must_use]
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// The offset in the file up to which it has been taken.
    #[must_use]
    pub fn end_offset(&self) -> usize {
        self.offset_from(self.marks.len() - 1, self.script.len())
    }

    /// The number of the line on which that offset is, from 1.
    #[must_use]
    pub fn end_line(&self) -> usize {
        self.first_line + self.line_ends.len()
    }

    pub(in crate::syntax) fn script(&self) -> &[u8] {
        &self.script
    }

    /// Where the file has what the script has at `at`.
    pub(in crate::syntax) fn offset_as_given(&self, at: usize) -> usize {
        self.offset_from(self.marks.partition_point(|mark| mark.0 <= at) - 1, at)
    }

    fn offset_from(&self, mark: usize, at: usize) -> usize {
        let (in_script, in_file) = self.marks[mark];
        in_file + (at - in_script) * self.ascii_width
    }

    fn lines_before(&self, at: usize) -> usize {
        self.line_ends.partition_point(|end| end.0 < at)
    }

    pub(in crate::syntax) fn line_at(&self, at: usize) -> usize {
        self.first_line + self.lines_before(at)
    }

    pub(in crate::syntax) fn line_start(&self, at: usize) -> usize {
        self.lines_before(at).checked_sub(1).map_or(0, |line| self.line_ends[line].0 + 1)
    }

    /// How the file ends the line before the one with `at`, or else its first line.
    pub(in crate::syntax) fn line_end_near(&self, at: usize) -> &'static str {
        match self.line_ends.get(self.lines_before(at).saturating_sub(1)) {
            None | Some((_, LineEnd::Lf)) => "\n",
            Some((_, LineEnd::Cr)) => "\r",
            Some((_, LineEnd::CrLf)) => "\r\n",
        }
    }

    /// The text from `at` on, in which places count as they do here.
    pub(in crate::syntax) fn tail(&self, at: usize) -> Self {
        let line_ends = &self.line_ends[self.lines_before(at)..];
        let later_marks = self.marks.iter().filter(|mark| mark.0 > at);
        Self {
            script: self.script[at..].into(),
            line_ends: line_ends.iter().map(|&(offset, end)| (offset - at, end)).collect(),
            first_line: self.line_at(at),
            marks: std::iter::once((0, self.offset_as_given(at)))
                .chain(later_marks.map(|&(in_script, in_file)| (in_script - at, in_file)))
                .collect(),
            ..*self
        }
    }
}
