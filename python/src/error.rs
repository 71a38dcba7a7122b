//! Python's exceptions for Tcl's errors.

use crate::strings;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use tclval::syntax::edit::{EditError, ElementsError};
use tclval::syntax::tree::ReadError;
use tclval::syntax::{self, text};

pyo3::create_exception!(
    tclval,
    TclError,
    PyValueError,
    "Text is not a list, a dict or a script. `str(error)` is Tcl's message.

`error_code` is Tcl's errorCode, `offset` the index of the fault in the text
that was given, and `line` the number of its line, from 1."
);

/// An error and its place.
pub struct Fault {
    pub error: syntax::TclError,
    pub offset: usize,
    pub line: usize,
}

impl Fault {
    /// The error at the end of `before`, which is the UTF-8 that leads up to it.
    pub fn after(before: &[u8], error: syntax::TclError) -> Self {
        let is_line_end = |(at, &byte): (usize, &u8)| {
            byte == b'\n' || byte == b'\r' && before.get(at + 1) != Some(&b'\n')
        };
        let line = 1 + before.iter().enumerate().filter(|&item| is_line_end(item)).count();
        Self { error, offset: strings::char_count(before), line }
    }

    pub fn into_exception(self, py: Python) -> PyErr {
        let exception = TclError::new_err(self.error.to_string());
        let code = self.error.code.join(&b' ');
        let describe = |value: &Bound<PyAny>| {
            value.setattr(
                "error_code",
                if code.is_empty() { "NONE".into() } else { text::decode(&code) },
            )?;
            value.setattr("offset", self.offset)?;
            value.setattr("line", self.line)?;
            // Tcl's message names no place, so a traceback shows one below it.
            value.setattr("__notes__", [format!("at line {}, offset {}", self.line, self.offset)])
        };
        describe(exception.value(py)).err().unwrap_or(exception)
    }
}

/// The `TclError` for a script that cannot be read.
pub fn unreadable(py: Python, ReadError { message, offset, line, stray_byte }: ReadError) -> PyErr {
    match stray_byte {
        Some(byte) => undecodable(py, &format!("byte 0x{byte:02x} is not UTF-8"), offset, line),
        None => {
            Fault { error: syntax::TclError::new(message, ""), offset, line }.into_exception(py)
        }
    }
}

/// The `TclError` for a file that is not in the encoding in which it was read.
pub fn undecodable(py: Python, problem: &str, offset: usize, line: usize) -> PyErr {
    let message = format!("{problem}: pass its encoding=...");
    let error = syntax::TclError::new(message, "TCL ENCODING ILLEGALSEQUENCE");
    Fault { error, offset, line }.into_exception(py)
}

/// The exception for a word that cannot be read as a list.
pub fn no_list(py: Python, error: ElementsError) -> PyErr {
    match error {
        ElementsError::NotLiteral => PyValueError::new_err(error.to_string()),
        ElementsError::NotList { error, offset, line } => {
            Fault { error: error.into(), offset, line }.into_exception(py)
        }
        ElementsError::Unreadable(error) => unreadable(py, error),
    }
}

/// The `ValueError` for an edit that cannot be made.
pub fn refused(py: Python, error: EditError) -> PyErr {
    match error {
        EditError::Syntax(error) => unreadable(py, error),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// A `TypeError` that says what was `wanted`, and names the type of `value`.
pub fn wrong_type(wanted: &str, value: &Bound<PyAny>) -> PyErr {
    match value.get_type().name() {
        Ok(name) => PyTypeError::new_err(format!("{wanted}, not '{name}'")),
        Err(error) => error,
    }
}
