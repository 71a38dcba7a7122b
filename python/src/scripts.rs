//! Writing and reading script files.

use crate::files::Contents;
use crate::{commands, lines, strings};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use tclval::syntax::edit::Source;
use tclval::syntax::{Dialect, script};

/// Return one line of ASCII that calls a Tcl command with exactly these words.
///
/// Only a Call or a Var is substituted. The line means the same to Tcl 8.6 and
/// 9, under any encoding. A `dialect` of "8.6" or "9" gives the plainest line
/// for that version alone; they differ only for characters past U+FFFF.
///
/// Only a Body adds more lines. One Command, or one result of this function, may
/// stand for all the words.
///
/// >>> command("set_property", "PIN", "A8", Call("get_ports", "sw[0]"))
/// 'set_property PIN A8 [get_ports {sw[0]}]'
#[pyfunction]
#[pyo3(signature = (*words, dialect = None))]
pub fn command<'py>(
    words: &Bound<'py, PyTuple>,
    dialect: Option<&Bound<PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    lines::command_text(words.py(), lines::words_of(words)?, dialect_of(dialect)?)
}

/// Return the commands of `script`, without evaluating them.
///
/// As for Tcl's `source`, a byte-order mark is dropped, CR LF and CR end lines,
/// and Ctrl-Z ends the script. Bytes are read as their byte-order mark says, or
/// else in `encoding`, or else as UTF-8, whose comments may hold any bytes. The
/// grammar is Tcl 8.6's unless `dialect` is "9". With `comments`, each Comment is
/// in the list too. Raises TclError at the first syntax error.
///
/// >>> [(c.line, c.words) for c in parse("# clock\ncreate_clock -period 10")]
/// [(2, [Word('create_clock'), Word('-period'), Word('10')])]
#[pyfunction]
#[pyo3(signature = (script, *, encoding = None, dialect = None, comments = false))]
pub fn parse(
    script: &Bound<PyAny>,
    encoding: Option<String>,
    dialect: Option<&Bound<PyAny>>,
    comments: bool,
) -> PyResult<Vec<Py<PyAny>>> {
    let grammar = grammar_of(dialect)?;
    let contents = Contents::of(script, "parse() takes the contents of a script")?;
    let (text, _) = contents.decode(encoding.as_deref())?;
    commands::objects_of(script.py(), Source::new(text, grammar).items(), comments)
}

/// Return whether `script` needs no more text, as Tcl's `info complete` does.
///
/// >>> is_complete("if {$ok} {")
/// False
#[pyfunction]
#[pyo3(signature = (script, *, dialect = None))]
pub fn is_complete(script: &Bound<PyString>, dialect: Option<&Bound<PyAny>>) -> PyResult<bool> {
    Ok(script::is_complete(&strings::encode(script)?, grammar_of(dialect)?))
}

/// The dialect by which a script is read.
pub fn grammar_of(version: Option<&Bound<PyAny>>) -> PyResult<Dialect> {
    Ok(dialect_of(version)?.unwrap_or(Dialect::Tcl86))
}

/// Takes a version as a string or a number, and the C API's 86 and 90.
pub fn dialect_of(version: Option<&Bound<PyAny>>) -> PyResult<Option<Dialect>> {
    let Some(version) = version else { return Ok(None) };
    match &*version.str()?.to_cow()? {
        "8.6" | "86" => Ok(Some(Dialect::Tcl86)),
        "9" | "9.0" | "90" => Ok(Some(Dialect::Tcl9)),
        _ => Err(PyValueError::new_err(format!("dialect must be '8.6' or '9', not {version:?}"))),
    }
}
