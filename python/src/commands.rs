//! Commands and comments, as `parse` gives them.

use crate::error;
use crate::members::Members;
use crate::strings;
use crate::words::Word;
use pyo3::prelude::*;
use tclval::syntax::edit::{self, Draft, Item, Items, Place, PlacedCommand};
use tclval::syntax::{text, tree};

/// One command of a script, not evaluated. `str()` gives it as `command` writes it.
#[pyclass(module = "tclval", frozen)]
pub struct Command {
    origin: Origin,
    words: Members,
}

enum Origin {
    Read(PlacedCommand),
    /// It is inside a word that Python made.
    Made(tree::Command),
}

impl From<PlacedCommand> for Command {
    fn from(command: PlacedCommand) -> Self {
        Self { origin: Origin::Read(command), words: Members::default() }
    }
}

impl From<tree::Command> for Command {
    fn from(command: tree::Command) -> Self {
        Self { origin: Origin::Made(command), words: Members::default() }
    }
}

impl Command {
    pub fn as_read(&self) -> Option<&PlacedCommand> {
        if let Origin::Read(command) = &self.origin { Some(command) } else { None }
    }

    /// Its words, to be written elsewhere.
    pub fn copied_words(&self, py: Python) -> PyResult<Vec<Draft>> {
        let decoded = self.as_read().map_or(Ok(()), |command| command.place().check_decoded());
        decoded.map(|()| self.drafts()).map_err(|error| error::unreadable(py, error))
    }

    fn drafts(&self) -> Vec<Draft> {
        match &self.origin {
            Origin::Read(command) => command.words().iter().map(Draft::from).collect(),
            Origin::Made(command) => command.words.iter().cloned().map(Draft::from).collect(),
        }
    }
}

#[pymethods]
impl Command {
    /// The line of the script on which the command starts, from 1.
    #[getter]
    fn line(&self) -> usize {
        match &self.origin {
            Origin::Read(command) => command.place().line(),
            Origin::Made(command) => command.line,
        }
    }

    /// The indices in the script at which its first word starts and its last ends.
    ///
    /// It is None for a command that was not read from a script.
    #[getter]
    fn span(&self) -> Option<(usize, usize)> {
        self.as_read().map(|command| span_of(command.place()))
    }

    /// The command's name and its arguments, as a new list.
    #[getter]
    fn words<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.words.list(py, self.as_read().map(PlacedCommand::place), || match &self.origin {
            Origin::Read(command) => Word::objects(py, command.words()),
            Origin::Made(command) => Word::objects(py, command.words.iter().cloned()),
        })
    }

    fn __str__(&self) -> String {
        edit::Line::new(self.drafts()).to_text(None)
    }

    fn __repr__(&self) -> String {
        format!("<Command at line {}: {}>", self.line(), self.__str__())
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.line() == other.line() && self.__str__() == other.__str__()
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        (self.line(), self.__str__()).into_pyobject(py)?.hash()
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__<'py>(this: Bound<'py, Self>, _memo: &Bound<PyAny>) -> Bound<'py, Self> {
        this
    }
}

/// One comment of a script.
///
/// >>> parse("place A8 ;# the switch", comments=True)[1]
/// <Comment at line 1: # the switch>
#[pyclass(module = "tclval", frozen)]
pub struct Comment(pub edit::Comment);

#[pymethods]
impl Comment {
    /// The comment from its `#` on, without the line end. `str()` gives it too.
    #[getter]
    fn text<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        strings::decode(py, self.0.place().text())
    }

    /// The line of the script on which the comment starts, from 1.
    #[getter]
    fn line(&self) -> usize {
        self.0.place().line()
    }

    /// The indices in the script at which the comment starts and ends.
    #[getter]
    fn span(&self) -> (usize, usize) {
        span_of(self.0.place())
    }

    /// Return the commands that the comment would be without the `#`s at its start.
    ///
    /// A command that is left open, by a brace for one, goes on in the comments on
    /// the next lines. Text that is not a script has no commands. With `comments`,
    /// each Comment among the commands is in the list too.
    #[pyo3(signature = (*, comments = false))]
    fn parse(&self, py: Python, comments: bool) -> PyResult<Vec<Py<PyAny>>> {
        self.0.items().map_or(Ok(Vec::new()), |items| objects_of(py, items, comments))
    }

    fn __str__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.text(py)
    }

    fn __repr__(&self) -> String {
        format!("<Comment at line {}: {}>", self.line(), text::decode(self.0.place().text()))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.line() == other.line() && self.0.place().text() == other.0.place().text()
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        (self.line(), self.text(py)?).into_pyobject(py)?.hash()
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__<'py>(this: Bound<'py, Self>, _memo: &Bound<PyAny>) -> Bound<'py, Self> {
        this
    }
}

pub fn span_of(place: &Place) -> (usize, usize) {
    let span = place.span();
    (span.start, span.end)
}

/// The object for `item`. A comment has one only if `comments` are wanted.
pub fn object_of(py: Python, item: Item, comments: bool) -> PyResult<Option<Py<PyAny>>> {
    Ok(match item {
        Item::Command(command) => Some(Py::new(py, Command::from(command))?.into_any()),
        Item::Comment(comment) if comments => Some(Py::new(py, Comment(comment))?.into_any()),
        Item::Comment(_) => None,
    })
}

/// The objects for all of a script's `items`.
pub fn objects_of(py: Python, items: Items, comments: bool) -> PyResult<Vec<Py<PyAny>>> {
    let mut objects = Vec::new();
    for item in items {
        objects.extend(object_of(py, item.map_err(|e| error::unreadable(py, e))?, comments)?);
    }
    Ok(objects)
}
