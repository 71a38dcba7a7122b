//! What each kind of Python value is to Tcl.

use crate::error::wrong_type;
use crate::strings;
use crate::words::Word;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{
    PyBool, PyByteArray, PyBytes, PyDict, PyFloat, PyInt, PyIterator, PyList, PyMapping,
    PyMemoryView, PyString, PyTuple,
};
use tclval::syntax::edit::Draft;
use tclval::syntax::number::DoubleText;
use tclval::syntax::tree::MAX_DEPTH;

/// A Python value, one level down.
pub enum Value<'py> {
    /// A string, a number, a path or bytes, as the UTF-8 of Tcl's string for it.
    Text(Vec<u8>),
    List(Elements<'py>),
    Word(Bound<'py, Word>),
}

impl<'py> Value<'py> {
    pub fn of(value: &Bound<'py, PyAny>) -> PyResult<Self> {
        let py = value.py();
        if let Ok(text) = value.cast::<PyString>() {
            Ok(Self::Text(strings::encode(text)?.into_owned()))
        } else if value.is_exact_instance_of::<PyList>() || value.is_exact_instance_of::<PyTuple>()
        {
            Ok(Self::List(Elements { items: value.try_iter()?, are_pairs: false }))
        } else if value.is_instance_of::<PyInt>() {
            Ok(Self::Text(integer_text(value)?.into()))
        } else if let Ok(number) = value.cast::<PyFloat>() {
            Ok(Self::Text(DoubleText::new().print(number.value()).into()))
        } else if let Ok(word) = value.cast::<Word>() {
            Ok(Self::Word(word.clone()))
        } else if let Some(bytes) = bytes_of(value)? {
            let characters = bytes.as_bytes().iter().copied().map(char::from);
            Ok(Self::Text(characters.collect::<String>().into()))
        } else if value.is_instance_of::<PyDict>() || value.cast::<PyMapping>().is_ok() {
            let items = value.call_method0(intern!(py, "items"))?.try_iter()?;
            Ok(Self::List(Elements { items, are_pairs: true }))
        } else if value.get_type().hasattr(intern!(py, "__fspath__"))? {
            Self::of(&py.import("os")?.call_method1("fsdecode", (value,))?)
        } else {
            let items = value.try_iter().map_err(|error| explain_not_iterable(value, error))?;
            Ok(Self::List(Elements { items, are_pairs: false }))
        }
    }
}

/// The digits, whatever a subclass such as an enum would print.
fn integer_text(value: &Bound<PyAny>) -> PyResult<String> {
    if let Ok(truth) = value.cast::<PyBool>() {
        return Ok(u8::from(truth.is_true()).to_string());
    }
    let huge = |_| value.py().get_type::<PyInt>().call_method1("__repr__", (value,))?.extract();
    value.extract::<i64>().map(|number| number.to_string()).or_else(huge)
}

/// The contents of `bytes`, a `bytearray` or a `memoryview`.
pub fn bytes_of<'py>(value: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyBytes>>> {
    if value.is_instance_of::<PyByteArray>() || value.is_instance_of::<PyMemoryView>() {
        return Ok(Some(value.py().get_type::<PyBytes>().call1((value,))?.cast_into()?));
    }
    Ok(value.cast().ok().cloned())
}

/// An error from the value's own `__iter__` stays as it is.
fn explain_not_iterable(value: &Bound<PyAny>, error: PyErr) -> PyErr {
    let py = value.py();
    if !error.is_instance_of::<PyTypeError>(py) || error.traceback(py).is_some() {
        return error;
    }
    wrong_type("a Tcl value must be a str, int, float, path, bytes, mapping or iterable", value)
}

/// The elements of an iterable, or the keys and values of a mapping.
pub struct Elements<'py> {
    items: Bound<'py, PyIterator>,
    are_pairs: bool,
}

impl<'py> Elements<'py> {
    /// Calls `visit` with each element. `depth` counts this list and those around it.
    #[inline]
    pub fn for_each(
        self,
        depth: usize,
        mut visit: impl FnMut(Bound<'py, PyAny>) -> PyResult<()>,
    ) -> PyResult<()> {
        const BETWEEN_SIGNAL_CHECKS: usize = 1024;
        check_depth(depth)?;
        for (count, item) in self.items.enumerate() {
            let item = item?;
            // An iterator may be endless, so Ctrl-C must get through.
            if count % BETWEEN_SIGNAL_CHECKS == 1 {
                item.py().check_signals()?;
            }
            if self.are_pairs {
                let (key, value) = item.extract()?;
                visit(key)?;
                visit(value)?;
            } else {
                visit(item)?;
            }
        }
        Ok(())
    }
}

pub fn check_depth(depth: usize) -> PyResult<()> {
    if depth > MAX_DEPTH {
        let message = format!("value is cyclic, or nested more than {MAX_DEPTH} deep");
        return Err(PyValueError::new_err(message));
    }
    Ok(())
}

/// The word for a value that stands inside `depth` lists.
pub fn draft_of(value: &Bound<PyAny>, depth: usize) -> PyResult<Draft> {
    match Value::of(value)? {
        Value::Text(text) => Ok(Draft::literal(text)),
        Value::Word(word) => word.get().draft(value.py()),
        Value::List(elements) => drafts_in(elements, depth + 1).map(Draft::list),
    }
}

fn drafts_in(elements: Elements, depth: usize) -> PyResult<Vec<Draft>> {
    let mut words = Vec::new();
    elements.for_each(depth, |element| {
        words.push(draft_of(&element, depth)?);
        Ok(())
    })?;
    Ok(words)
}
