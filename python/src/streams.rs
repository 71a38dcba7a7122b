//! Reading a large file one command at a time.

use crate::commands;
use crate::error::{self, wrong_type};
use crate::files::{Contents, Decoder};
use crate::scripts::grammar_of;
use pyo3::prelude::*;
use std::vec;
use tclval::syntax::edit::{Item, Stream};
use tclval::syntax::file::LONGEST_MARK;
use tclval::syntax::tree::ReadError;

/// A command that is kept holds on to the piece of the file that it came in, so pieces are small.
const PIECE: usize = 8192;

/// Return an iterator over the commands of an open file, binary or text.
///
/// It gives what `parse` gives, but holds only a few commands at a time. Lines and
/// spans count from where the file stood. A fault raises TclError when it is
/// reached, after the commands before it.
///
/// >>> import io
/// >>> [c.span for c in iterparse(io.BytesIO(b"place A8\nroute\n"))]
/// [(0, 8), (9, 14)]
#[pyfunction]
#[pyo3(signature = (file, *, encoding = None, dialect = None, comments = false))]
pub fn iterparse(
    file: &Bound<PyAny>,
    encoding: Option<String>,
    dialect: Option<&Bound<PyAny>>,
    comments: bool,
) -> PyResult<CommandIterator> {
    let Some(read) = file.getattr_opt("read")? else {
        return Err(wrong_type("iterparse() takes an open file", file));
    };
    Ok(CommandIterator {
        read: Some(read.unbind()),
        encoding,
        comments,
        decoder: None,
        stream: Some(Stream::new(grammar_of(dialect)?)),
        ready: vec::IntoIter::default(),
        failure: None,
    })
}

/// The iterator that `iterparse` gives.
#[pyclass(module = "tclval")]
pub struct CommandIterator {
    /// The file's method, which the garbage collector may take away.
    read: Option<Py<PyAny>>,
    encoding: Option<String>,
    comments: bool,
    /// None until the start of the file has been read.
    decoder: Option<Decoder>,
    /// None when no more is to be read.
    stream: Option<Stream>,
    ready: vec::IntoIter<Result<Item, ReadError>>,
    /// What to raise after the items that are ready.
    failure: Option<PyErr>,
}

#[pymethods]
impl CommandIterator {
    fn __iter__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    fn __next__(&mut self, py: Python) -> PyResult<Option<Py<PyAny>>> {
        loop {
            match self.ready.next() {
                Some(Ok(item)) => {
                    if let Some(object) = commands::object_of(py, item, self.comments)? {
                        return Ok(Some(object));
                    }
                }
                Some(Err(error)) => {
                    (self.stream, self.failure) = (None, None);
                    return Err(error::unreadable(py, error));
                }
                None => match self.stream.take() {
                    Some(stream) => self.advance(py, stream),
                    None => return self.failure.take().map_or(Ok(None), Err),
                },
            }
        }
    }

    fn __traverse__(&self, visit: pyo3::PyVisit) -> Result<(), pyo3::PyTraverseError> {
        visit.call(&self.read)
    }

    fn __clear__(&mut self) {
        self.read = None;
    }
}

impl CommandIterator {
    fn advance(&mut self, py: Python, mut stream: Stream) {
        let has_ended = self.read_into(py, &mut stream);
        if let Ok(true) = has_ended {
            self.ready = stream.take_rest().into_iter();
            return;
        }
        self.ready = stream.take_finished().into_iter();
        self.failure = has_ended.err();
        self.stream = self.failure.is_none().then_some(stream);
    }

    /// Adds the next piece of the file to `stream`, and tells whether the script has ended.
    fn read_into(&mut self, py: Python, stream: &mut Stream) -> PyResult<bool> {
        py.check_signals()?;
        let Some(read) = &self.read else { return Ok(true) };
        let wanted = if self.decoder.is_none() { LONGEST_MARK } else { stream.held().max(1) };
        let (piece, is_last) = read_at_least(read.bind(py), wanted)?;
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            none => none.insert(Decoder::for_start(&piece, self.encoding.as_deref())?),
        };
        decoder.decode(&piece, is_last, stream.text())?;
        Ok(is_last || stream.text().has_ended())
    }
}

/// A piece of at least `wanted` bytes or characters, or else the last piece, and which it is.
fn read_at_least<'py>(read: &Bound<'py, PyAny>, wanted: usize) -> PyResult<(Contents<'py>, bool)> {
    const WANTED: &str = "a file's read() must give its contents";
    let (mut pieces, mut total) = (Vec::new(), 0);
    loop {
        let piece = Contents::of(&read.call1((PIECE.max(wanted - total),))?, WANTED)?;
        let len = piece.as_any().len()?;
        pieces.push(piece.as_any().clone());
        total += len;
        if len == 0 || total >= wanted {
            let joined = piece.as_any().mul(0)?.call_method1("join", (pieces,))?;
            return Ok((Contents::of(&joined, WANTED)?, len == 0));
        }
    }
}
