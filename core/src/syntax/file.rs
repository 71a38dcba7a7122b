//! Script files as `source` takes them: their encodings, line ends and ends.
//!
//! Whatever reads a file does it through [`FileText`], which holds the script that is in the file,
//! and knows the way from its offsets back to the file's.

use crate::syntax::utf;

/// How many bytes at the start of a file [`encoding_of`] needs.
pub const LONGEST_MARK: usize = 4;

/// Ctrl-Z, at which `source` stops reading.
const END_OF_FILE: &[u8] = b"\x1a";

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// The encoding of a file with this `start`: that of its byte-order mark, or else the `named` one,
/// or else UTF-8. Names are in lower case, and the result tells the byte order, as in `utf-16-le`.
///
/// # Errors
/// What the file looks like, if no encoding is named and it cannot be UTF-8.
pub fn encoding_of<'a>(start: &[u8], named: Option<&'a str>) -> Result<&'a str, &'static str> {
    Ok(match (start, named) {
        ([0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..], None) => {
            return Err("this looks like UTF-32");
        }
        ([0xFF, 0xFE, 0, 0, ..], _) => "utf-32-le",
        ([0, 0, 0xFE, 0xFF, ..], _) => "utf-32-be",
        ([0xFF, 0xFE, ..], _) => "utf-16-le",
        ([0xFE, 0xFF, ..], _) => "utf-16-be",
        ([0, _, ..] | [_, 0, ..], None) => {
            return Err("this looks like UTF-16 with no byte-order mark");
        }
        ([0xEF, 0xBB, 0xBF, ..], _) | (_, None | Some("utf-8-sig")) => "utf-8",
        ([0, ..], Some("utf-16")) => "utf-16-be",
        ([0, ..], Some("utf-32")) => "utf-32-be",
        (_, Some("utf-16")) => "utf-16-le",
        (_, Some("utf-32")) => "utf-32-le",
        (_, Some(name)) => name,
    })
}

/// A script that knows where it stands in its file.
pub(super) trait Located {
    /// UTF-8 whose lines end in LF.
    fn script(&self) -> &[u8];

    /// Where the file has what the script has at `at`.
    fn offset_as_given(&self, at: usize) -> usize;

    /// The file's line for that place, from 1.
    fn line_at(&self, at: usize) -> usize;
}

/// A script file as `source` takes it: a byte-order mark is dropped, CR LF and CR end lines, and
/// Ctrl-Z ends the file. It remembers where everything stood, so places count in the file as given.
#[derive(Clone, Debug)]
pub struct FileText {
    script: Vec<u8>,
    /// The offsets of the LFs in `script`, and what the file has there.
    line_ends: Vec<(usize, LineEnd)>,
    first_line: usize,
    /// Offsets in `script` and in the file that correspond. From one pair to the next, each byte
    /// of `script` takes `ascii_width` in the file.
    marks: Vec<(usize, usize)>,
    ascii_width: usize,
    is_after_return: bool,
    has_ended: bool,
    has_stray_bytes: bool,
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
            has_stray_bytes: false,
        }
    }
}

impl From<&[u8]> for FileText {
    /// All of a UTF-8 file.
    fn from(file: &[u8]) -> Self {
        let mut text = Self::default();
        text.push_utf8(file);
        text
    }
}

impl FileText {
    /// Adds the next piece of a UTF-8 file, which must not end inside a character.
    ///
    /// A *stray* byte, which is not UTF-8, becomes one of the surrogates U+DC80 to U+DCFF.
    /// [`edit`](super::edit) allows those in comments, where other code pages leave them.
    pub fn push_utf8(&mut self, piece: &[u8]) {
        for chunk in piece.utf8_chunks() {
            self.push(chunk.valid().as_bytes(), <[u8]>::len);
            for byte in chunk.invalid() {
                self.has_stray_bytes |= !self.has_ended;
                self.push(&[0xED, 0xB0 | byte >> 6, 0x80 | byte & 0x3F], |_| 1);
            }
        }
    }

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
            END_OF_FILE => return self.has_ended = true,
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

    pub(super) fn has_stray_bytes(&self) -> bool {
        self.has_stray_bytes
    }

    /// The offset and the value of the first stray byte in `text`, which is taken from the script.
    pub(super) fn first_stray_byte(&self, text: &[u8]) -> Option<(usize, u8)> {
        let stray = |at: usize| match text[at..] {
            [_, high @ (0xB2 | 0xB3), low, ..] => Some((at, high << 6 | low & 0x3F)),
            _ => None,
        };
        self.has_stray_bytes.then(|| memchr::memchr_iter(0xED, text).find_map(stray))?
    }

    fn offset_from(&self, mark: usize, at: usize) -> usize {
        let (in_script, in_file) = self.marks[mark];
        in_file + (at - in_script) * self.ascii_width
    }

    fn lines_before(&self, at: usize) -> usize {
        self.line_ends.partition_point(|end| end.0 < at)
    }

    pub(super) fn line_start(&self, at: usize) -> usize {
        self.lines_before(at).checked_sub(1).map_or(0, |line| self.line_ends[line].0 + 1)
    }

    /// How the file ends the line before the one with `at`, or else its first line.
    pub(super) fn line_end_near(&self, at: usize) -> &'static str {
        match self.line_ends.get(self.lines_before(at).saturating_sub(1)) {
            None | Some((_, LineEnd::Lf)) => "\n",
            Some((_, LineEnd::Cr)) => "\r",
            Some((_, LineEnd::CrLf)) => "\r\n",
        }
    }

    /// The text from `at` on, in which places count as they do here.
    pub(super) fn tail(&self, at: usize) -> Self {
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

impl Located for FileText {
    fn script(&self) -> &[u8] {
        &self.script
    }

    fn offset_as_given(&self, at: usize) -> usize {
        self.offset_from(self.marks.partition_point(|mark| mark.0 <= at) - 1, at)
    }

    fn line_at(&self, at: usize) -> usize {
        self.first_line + self.lines_before(at)
    }
}
