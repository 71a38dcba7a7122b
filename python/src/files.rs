//! Python's codecs, in the service of `syntax::file`, which has the rules for files.

use crate::error::{self, wrong_type};
use crate::{strings, values};
use pyo3::exceptions::{PyTypeError, PyUnicodeDecodeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};
use std::collections::HashMap;
use tclval::syntax::file::{self, FileText};

const UTF8: &str = "utf-8";
const KEEP_STRAY_BYTES: &str = "surrogateescape";

/// A script, or a piece of one.
pub enum Contents<'py> {
    Text(Bound<'py, PyString>),
    Bytes(Bound<'py, PyBytes>),
}

impl<'py> Contents<'py> {
    /// `wanted` starts the message for a value of another type.
    pub fn of(value: &Bound<'py, PyAny>, wanted: &str) -> PyResult<Self> {
        if let Ok(text) = value.cast() {
            return Ok(Self::Text(text.clone()));
        }
        let wrong_type = || wrong_type(&format!("{wanted}, as str or bytes"), value);
        values::bytes_of(value)?.map(Self::Bytes).ok_or_else(wrong_type)
    }

    pub fn as_any(&self) -> &Bound<'py, PyAny> {
        match self {
            Self::Text(text) => text,
            Self::Bytes(bytes) => bytes,
        }
    }

    /// The text of a whole script, and what decoded it.
    pub fn decode(&self, encoding: Option<&str>) -> PyResult<(FileText, Decoder)> {
        let (mut text, mut decoder) = (FileText::default(), Decoder::for_start(self, encoding)?);
        let Self::Bytes(bytes) = self else {
            decoder.decode(self, true, &mut text)?;
            return Ok((text, decoder));
        };
        // Decoding all at once would hold two more copies of the file.
        let mut pieces = bytes.as_bytes().chunks(1 << 16);
        while !text.has_ended()
            && let Some(piece) = pieces.next()
        {
            let piece = Self::Bytes(PyBytes::new(bytes.py(), piece));
            decoder.decode(&piece, pieces.len() == 0, &mut text)?;
        }
        Ok((text, decoder))
    }
}

/// Turns the pieces of one file into text. A `str` needs no codec.
pub struct Decoder(Option<Codec>);

struct Codec {
    /// Python's name for it. It neither drops nor writes a byte-order mark.
    name: String,
    decoder: Py<PyAny>,
    /// How many bytes of an unfinished character `decoder` holds.
    held: usize,
    /// How many bytes each character takes that has been met, by its UTF-8.
    widths: HashMap<Vec<u8>, usize>,
}

impl Decoder {
    pub fn for_start(start: &Contents, encoding: Option<&str>) -> PyResult<Self> {
        match (start, encoding) {
            (Contents::Text(_), None) => Ok(Self(None)),
            (Contents::Text(_), Some(_)) => {
                Err(PyTypeError::new_err("an encoding is for bytes, and this script is a str"))
            }
            (Contents::Bytes(start), _) => Ok(Self(Some(Codec::for_start(start, encoding)?))),
        }
    }

    /// Adds `piece` to `text`. If it cannot be decoded, the part before the fault is still added.
    pub fn decode(&mut self, piece: &Contents, is_last: bool, text: &mut FileText) -> PyResult<()> {
        match (piece, &mut self.0) {
            (Contents::Text(piece), None) => text.push(&strings::encode(piece)?, |_| 1),
            (Contents::Bytes(piece), Some(codec)) => codec.decode(piece, is_last, text)?,
            _ => return Err(PyTypeError::new_err("the file gave both str and bytes")),
        }
        Ok(())
    }

    /// `text` as the file would have it.
    pub fn encode<'py>(&self, py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
        match &self.0 {
            Some(codec) => encoded(py, text, &codec.name),
            None => Ok(PyString::new(py, text).into_any()),
        }
    }
}

impl Codec {
    fn for_start(start: &Bound<PyBytes>, encoding: Option<&str>) -> PyResult<Self> {
        let (py, codecs) = (start.py(), start.py().import("codecs")?);
        let usual_name = |name| codecs.call_method1("lookup", (name,))?.getattr("name")?.extract();
        let named: Option<String> = encoding.map(usual_name).transpose()?;
        let name = file::encoding_of(start.as_bytes(), named.as_deref())
            .map_err(|problem| undecodable(py, problem, &FileText::default()))?;
        let widths = HashMap::from([(b" ".into(), encoded(py, " ", name)?.len()?)]);
        let errors = if name == UTF8 { KEEP_STRAY_BYTES } else { "strict" };
        let decoder =
            codecs.call_method1("getincrementaldecoder", (name,))?.call1((errors,))?.unbind();
        Ok(Self { name: name.into(), decoder, held: 0, widths })
    }

    fn decode(
        &mut self,
        piece: &Bound<PyBytes>,
        is_last: bool,
        text: &mut FileText,
    ) -> PyResult<()> {
        let (py, decoder) = (piece.py(), self.decoder.bind(piece.py()));
        match decoder.call_method1("decode", (piece, is_last)) {
            Ok(decoded) => {
                let given = self.held + piece.as_bytes().len();
                self.held = decoder.call_method0("getstate")?.get_item(0)?.len()?;
                self.push(&decoded, given - self.held, text)
            }
            Err(error) if error.is_instance_of::<PyUnicodeDecodeError>(py) => {
                let bytes = error.value(py).getattr("object")?.cast_into::<PyBytes>()?;
                let start = error.value(py).getattr("start")?.extract()?;
                let (good, bad) = bytes.as_bytes().split_at(start);
                let decoded = PyBytes::new(py, good).call_method1("decode", (&self.name,))?;
                self.push(&decoded, good.len(), text)?;
                if text.has_ended() {
                    Ok(())
                } else {
                    Err(undecodable(py, &self.problem(bad), text))
                }
            }
            Err(error) => Err(error),
        }
    }

    /// Adds characters that took `len` bytes.
    fn push(&mut self, decoded: &Bound<PyAny>, len: usize, text: &mut FileText) -> PyResult<()> {
        if self.name == UTF8 {
            let whole_characters = decoded.call_method1("encode", (UTF8, KEEP_STRAY_BYTES))?;
            text.push_utf8(whole_characters.cast::<PyBytes>()?.as_bytes());
            return Ok(());
        }
        let characters = decoded.extract::<std::borrow::Cow<str>>()?;
        let (ascii_width, mut total) = (self.widths[&b" "[..]], 0);
        for character in characters.chars() {
            total += if character.is_ascii() {
                ascii_width
            } else {
                self.width(decoded.py(), character)?
            };
        }
        if total != len {
            let problem =
                format!("in {} a character has no fixed bytes, and so no place", self.name);
            return Err(PyValueError::new_err(format!("{problem}: decode the script first")));
        }
        let width = |character: &[u8]| self.widths.get(character).copied().unwrap_or(ascii_width);
        text.push(characters.as_bytes(), width);
        Ok(())
    }

    fn width(&mut self, py: Python, character: char) -> PyResult<usize> {
        let mut buffer = [0; 4];
        let character = &*character.encode_utf8(&mut buffer);
        if let Some(&width) = self.widths.get(character.as_bytes()) {
            return Ok(width);
        }
        let width = encoded(py, character, &self.name)?.len()?;
        self.widths.insert(character.into(), width);
        Ok(width)
    }

    /// What is wrong with the file, whose bytes from the fault on are `rest`.
    fn problem(&self, rest: &[u8]) -> String {
        match (&*self.name, rest) {
            ("utf-16-le" | "utf-16-be", _) => "the UTF-16 is damaged".into(),
            (name, [byte, ..]) => format!("byte 0x{byte:02x} is not {name}"),
            (name, []) => format!("the {name} is cut short"),
        }
    }
}

fn encoded<'py>(py: Python<'py>, text: &str, codec: &str) -> PyResult<Bound<'py, PyAny>> {
    PyString::new(py, text).call_method1("encode", (codec,))
}

/// The error for a fault that comes just after `before`.
fn undecodable(py: Python, problem: &str, before: &FileText) -> PyErr {
    error::undecodable(py, problem, before.end_offset(), before.end_line())
}
