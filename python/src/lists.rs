//! Joining and splitting.

use crate::error::{Fault, wrong_type};
use crate::strings;
use crate::values::{Elements, Value};
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};
use tclval::syntax::list::{self, Element, ListError, Position};
use tclval::syntax::text::Style;
use tclval::syntax::tree::MAX_DEPTH;
use tclval::syntax::{TclError, text};

/// Return Tcl's canonical text of `value` as one element of a list.
///
/// A `style` of "braces" or "quotes" forces that form. Raises ValueError if
/// braces cannot hold the value.
///
/// >>> quote("d[7]"), quote(10, style="braces"), quote("a b", style="quotes")
/// ('{d[7]}', '{10}', '"a b"')
#[pyfunction]
#[pyo3(signature = (value, *, style = None))]
pub fn quote<'py>(value: &Bound<'py, PyAny>, style: Option<String>) -> PyResult<Bound<'py, PyAny>> {
    let text = text_of(value, 0)?;
    let quoted = match style.as_deref() {
        None => Some(list::quote(&text)),
        Some("braces") => text::quote_as(&text, Style::Braces),
        Some("quotes") => text::quote_as(&text, Style::Quotes),
        Some(other) => {
            return Err(PyValueError::new_err(format!(
                "style must be 'braces' or 'quotes', not '{other}'"
            )));
        }
    };
    let problem = "braces cannot hold an unpaired brace, or a backslash at the end of a line";
    strings::decode(value.py(), &quoted.ok_or_else(|| PyValueError::new_err(problem))?)
}

/// Return Tcl's canonical list of `values`, which is any iterable but a string.
///
/// A mapping gives its keys and values in turn, which is a Tcl dict.
///
/// >>> join(["my net", 2.5, {"PIN": "A8"}])
/// '{my net} 2.5 {PIN A8}'
#[pyfunction]
pub fn join<'py>(values: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let Value::List(elements) = Value::of(values)? else {
        return Err(wrong_type("quote() takes one value, and join() an iterable of them", values));
    };
    strings::decode(values.py(), &list_of(elements, 1)?)
}

/// The text of a list that is nested `depth` deep.
fn list_of(elements: Elements, depth: usize) -> PyResult<Vec<u8>> {
    let mut list = Vec::new();
    elements.for_each(depth, |element| {
        // Most values are plain strings, which need no copy of their own.
        match element.cast_exact().ok().and_then(strings::utf8) {
            Some(text) => append(text, &mut list),
            None => append(&text_of(&element, depth)?, &mut list),
        }
    })?;
    Ok(list)
}

#[inline]
fn append(text: &[u8], list: &mut Vec<u8>) -> PyResult<()> {
    // With room for the worst case, a list that outgrows memory raises and does not abort.
    let room = 2 * text.len() + list::MERGE_SLACK;
    list.try_reserve(room).map_err(|_| PyMemoryError::new_err(()))?;
    let position = if list.is_empty() { Position::First } else { Position::Later };
    list::merge_into(&[text], position, list);
    Ok(())
}

/// Tcl's string for a value that stands inside `depth` lists.
fn text_of(value: &Bound<PyAny>, depth: usize) -> PyResult<Vec<u8>> {
    match Value::of(value)? {
        Value::Text(text) => Ok(text),
        Value::List(elements) => list_of(elements, depth + 1),
        Value::Word(word) => match word.get().literal() {
            Some(text) => Ok(text.into()),
            None => Err(PyTypeError::new_err(format!(
                "a list cannot hold a '{}' that Tcl substitutes; use command()",
                value.get_type().name()?
            ))),
        },
    }
}

/// Return the elements of the Tcl list `text`, as strings.
///
/// Text does not show how deeply it is nested, so `depth` says how many levels
/// to split. Raises TclError if the text is not a list.
///
/// >>> split("{a b} {c {d e}}", depth=2)
/// [['a', 'b'], ['c', 'd e']]
#[pyfunction]
#[pyo3(signature = (text, depth = 1))]
pub fn split<'py>(text: &Bound<'py, PyString>, depth: isize) -> PyResult<Bound<'py, PyList>> {
    if !(1..=MAX_DEPTH.cast_signed()).contains(&depth) {
        return Err(PyValueError::new_err(format!("depth must be from 1 to {MAX_DEPTH}")));
    }
    split_whole(text, depth.cast_unsigned(), TclError::from)
}

/// Return the keys and values of the Tcl dict `text`, as strings.
///
/// As in Tcl, a repeated key keeps its first place and its last value. Raises
/// TclError if the text is not a dict.
///
/// >>> split_dict("PIN A8 nets {a b}")
/// {'PIN': 'A8', 'nets': 'a b'}
#[pyfunction]
pub fn split_dict<'py>(text: &Bound<'py, PyString>) -> PyResult<Bound<'py, PyDict>> {
    let elements: Vec<_> = split_whole(text, 1, ListError::in_dict)?.iter().collect();
    let (pairs, []) = elements.as_chunks() else {
        let list = &*strings::encode(text)?;
        let last_key = list::elements(list).flatten().last().map_or(0, |key| opening(&key));
        let error = TclError::new("missing value to go with key", "TCL VALUE DICTIONARY");
        return Err(Fault::after(&list[..last_key], error).into_exception(text.py()));
    };
    let dict = PyDict::new(text.py());
    pairs.iter().try_for_each(|[key, value]| dict.set_item(key, value))?;
    Ok(dict)
}

/// The offset of the element, or of the brace or quote before it.
fn opening(element: &Element) -> usize {
    element.start - usize::from(element.delimited)
}

fn split_whole<'py>(
    text: &Bound<'py, PyString>,
    depth: usize,
    describe: fn(ListError) -> TclError,
) -> PyResult<Bound<'py, PyList>> {
    let list = &*strings::encode(text)?;
    let is_ascii = list.len() == text.code_point_len()?;
    let outcome = if depth == 1 && is_ascii {
        map_elements(text.py(), list, |element| Ok(ascii_value(text, &element)?))
    } else {
        split_nested(text.py(), list, depth)
    };
    outcome.map_err(|failure| match *failure {
        Cause::Python(error) => error,
        Cause::List { error, offset } => {
            Fault::after(&list[..offset], describe(error)).into_exception(text.py())
        }
    })
}

/// In ASCII an offset is also an index, so most values are slices of the text.
#[inline]
fn ascii_value<'py>(list: &Bound<'py, PyString>, element: &Element) -> PyResult<Bound<'py, PyAny>> {
    if element.literal {
        strings::slice(list, element.start..element.start + element.text.len())
    } else {
        strings::decode(list.py(), &text::unescape(element.text))
    }
}

fn split_nested<'py>(
    py: Python<'py>,
    list: &[u8],
    depth: usize,
) -> Result<Bound<'py, PyList>, Failure> {
    map_elements(py, list, |element| {
        let unescaped = (!element.literal).then(|| text::unescape(element.text));
        let value = unescaped.as_deref().unwrap_or(element.text);
        if depth == 1 {
            return Ok(strings::decode(py, value)?);
        }
        let inner = split_nested(py, value, depth - 1).map_err(|cause| cause.inside(&element))?;
        Ok(inner.into_any())
    })
}

#[inline]
fn map_elements<'py>(
    py: Python<'py>,
    list: &[u8],
    mut convert: impl FnMut(Element) -> Result<Bound<'py, PyAny>, Failure>,
) -> Result<Bound<'py, PyList>, Failure> {
    let (values, mut failure) = (PyList::empty(py), None);
    let outcome = list::for_each_element(list, |element| {
        if failure.is_none() {
            failure = convert(element).and_then(|value| Ok(values.append(value)?)).err();
        }
    });
    outcome.map_err(|error| Cause::List { error: error.in_text(list), offset: error.offset() })?;
    failure.map_or(Ok(values), Err)
}

/// Boxed, so that the result for each element fits in registers.
type Failure = Box<Cause>;

enum Cause {
    List { error: ListError, offset: usize },
    Python(PyErr),
}

impl Cause {
    /// The same failure, as seen from the list that holds `element`. Backslash sequences shift a
    /// value against its text, so then the element as a whole is blamed.
    fn inside(mut self: Failure, element: &Element) -> Failure {
        if let Self::List { offset, .. } = &mut *self {
            *offset = if element.literal { element.start + *offset } else { opening(element) };
        }
        self
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self::new(Cause::Python(error))
    }
}
