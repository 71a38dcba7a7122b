//! What each kind of Python value is where a command is taken.

use crate::commands::{Command, Comment};
use crate::error::{refused, unreadable, wrong_type};
use crate::strings;
use crate::values::{self, Value};
use crate::words::Word;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyString, PyTuple, PyType};
use tclval::syntax::Dialect;
use tclval::syntax::edit::{Draft, EditError, Entry, Line, Source};

/// What a `CommandText` with a body was written from.
#[pyclass(module = "tclval", frozen)]
struct Drafts(Vec<Draft>);

fn command_text_type(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static COMMAND_TEXT: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    COMMAND_TEXT.import(py, "tclval._types", "CommandText")
}

fn is_command_text(value: &Bound<PyAny>) -> PyResult<bool> {
    Ok(value.get_type().is(command_text_type(value.py())?))
}

/// The `CommandText` of the command with these words.
pub fn command_text<'py>(
    py: Python<'py>,
    words: Vec<Draft>,
    dialect: Option<Dialect>,
) -> PyResult<Bound<'py, PyAny>> {
    let has_layout = words.iter().any(|word| word.as_plain().is_none());
    let drafts = has_layout.then(|| Drafts(words.clone()));
    let text = command_text_type(py)?.call1((Line::new(words).to_text(dialect),))?;
    if let Some(drafts) = drafts {
        text.setattr(intern!(py, "_drafts"), drafts)?;
    }
    Ok(text)
}

/// The words that `value` has ready, if it is a Command, or a `CommandText` with a body.
fn ready_words(value: &Bound<PyAny>) -> PyResult<Option<Vec<Draft>>> {
    if let Ok(command) = value.cast::<Command>() {
        return command.get().copied_words(value.py()).map(Some);
    }
    if !is_command_text(value)? {
        return Ok(None);
    }
    let drafts = value.getattr_opt(intern!(value.py(), "_drafts"))?;
    drafts.map(|drafts| Ok(drafts.cast::<Drafts>()?.get().0.clone())).transpose()
}

/// The words of a command with these values, or those of the one command that is given.
pub fn words_of(values: &Bound<PyTuple>) -> PyResult<Vec<Draft>> {
    if let [only] = values.iter().take(2).collect::<Vec<_>>().as_slice() {
        if let Some(words) = ready_words(only)? {
            return Ok(words);
        }
        if is_command_text(only)? {
            let source = Source::new(strings::encode(only.cast()?)?[..].into(), Dialect::Tcl86);
            let commands =
                source.items().commands().map_err(|error| unreadable(only.py(), error))?;
            return match &commands[..] {
                [] => Ok(Vec::new()),
                [command] => Ok(command.words().iter().map(Draft::from).collect()),
                _ => Err(refused(only.py(), EditError::NoCommand)),
            };
        }
    }
    values.iter().map(|value| values::draft_of(&value, 0)).collect()
}

/// What is to be added to a script: the command with these words, or the one command or comment.
pub fn entry_of(words: &[Bound<PyAny>], py: Python, grammar: Dialect) -> PyResult<Entry> {
    let entry = match words {
        [only] if only.is_instance_of::<Command>() || is_command_text(only)? => {
            return one_command(only, grammar).map(Entry::from);
        }
        [only] if only.is_instance_of::<Comment>() => Entry::comment(&comment_text(only)?),
        _ => {
            let drafts =
                words.iter().map(|word| values::draft_of(word, 0)).collect::<PyResult<Vec<_>>>()?;
            match words.first() {
                Some(name) if name.is_instance_of::<Word>() => Ok(Line::new(drafts).into()),
                _ => Entry::from_words(drafts),
            }
        }
    };
    entry.map_err(|error| refused(py, error))
}

/// The text of a Comment or a str.
pub fn comment_text(value: &Bound<PyAny>) -> PyResult<Vec<u8>> {
    if let Ok(comment) = value.cast::<Comment>() {
        let place = comment.get().0.place();
        place.check_decoded().map_err(|error| unreadable(value.py(), error))?;
        return Ok(place.text().into());
    }
    let text = value
        .cast::<PyString>()
        .map_err(|_| wrong_type("a comment must be a str or a Comment", value))?;
    Ok(strings::encode(text)?.into())
}

/// Like [`lines_of`], where there is room for only one.
pub fn one_command(value: &Bound<PyAny>, grammar: Dialect) -> PyResult<Line> {
    let [line] = lines_of(value, grammar)?
        .try_into()
        .map_err(|_| refused(value.py(), EditError::NoCommand))?;
    Ok(line)
}

/// The lines for a list of words, for a command or a comment, or for the text of a script.
pub fn lines_of(value: &Bound<PyAny>, grammar: Dialect) -> PyResult<Vec<Line>> {
    let py = value.py();
    let parse = |text: &[u8]| Line::parse(text, grammar).map_err(|error| refused(py, error));
    if let Some(words) = ready_words(value)? {
        Ok(vec![Line::new(words)])
    } else if let Ok(comment) = value.cast::<Comment>() {
        parse(comment.get().0.place().text())
    } else if let Ok(text) = value.cast::<PyString>() {
        if text.is_empty()? { Ok(vec![Line::new([])]) } else { parse(&strings::encode(text)?) }
    } else if let Value::List(elements) = Value::of(value)? {
        let mut words = Vec::new();
        elements.for_each(0, |word| {
            words.push(word);
            Ok(())
        })?;
        match entry_of(&words, py, grammar)? {
            Entry::Command(line) => Ok(vec![line]),
            Entry::Comment(text) => parse(text.as_bytes()),
        }
    } else {
        Err(wrong_type("a command must be a list of words, a Command or a str of Tcl", value))
    }
}
