//! Commands and words, as `parse` gives them and `command` takes them.

use crate::{strings, values};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use tclval::syntax::tree::{self, Part};

/// One command of a script, not evaluated. `str()` gives it as `command` writes it.
#[pyclass(module = "tclval", frozen)]
pub struct Command {
    /// The line of the script on which the command starts, from 1.
    #[pyo3(get)]
    line: usize,
    /// The command's name and its arguments, as a new list.
    #[pyo3(get)]
    words: Vec<Py<Word>>,
}

impl Command {
    pub fn all(py: Python, commands: Vec<tree::Command>) -> PyResult<Vec<Self>> {
        let convert = |tree::Command { line, words }| {
            let words = words.into_iter().map(|word| Word::object(py, word));
            Ok(Self { line, words: words.collect::<PyResult<_>>()? })
        };
        commands.into_iter().map(convert).collect()
    }
}

#[pymethods]
impl Command {
    fn __str__(&self) -> String {
        tree::Command::new(self.words.iter().map(|word| word.get().0.clone())).to_line(None)
    }

    fn __repr__(&self) -> String {
        format!("<Command at line {}: {}>", self.line, self.__str__())
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.line == other.line && self.__str__() == other.__str__()
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        (self.line, self.__str__()).into_pyobject(py)?.hash()
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__<'py>(this: Bound<'py, Self>, _memo: &Bound<PyAny>) -> Bound<'py, Self> {
        this
    }
}

/// One word of a command. `Word(value)` is the word that `command` makes of a value.
///
/// Words are equal if they are written alike by `command`, which takes them as
/// they are. A literal word also equals its value, and `str()` gives that. For
/// any other, `str()` gives its Tcl text.
#[pyclass(module = "tclval", frozen, subclass)]
pub struct Word(tree::Word);

impl Word {
    fn checked(word: tree::Word) -> PyResult<Self> {
        values::check_depth(word.depth())?;
        Ok(Self(word))
    }

    /// An instance of the class that fits `word` best.
    fn object(py: Python, word: tree::Word) -> PyResult<Py<Self>> {
        let base = |word| PyClassInitializer::from(Self(word));
        Ok(match word.parts[..] {
            [Part::Call(_)] => Bound::new(py, base(word).add_subclass(Call))?.into_super().unbind(),
            [Part::Variable { .. }] => {
                Bound::new(py, base(word).add_subclass(Var))?.into_super().unbind()
            }
            _ => Py::new(py, base(word))?,
        })
    }

    pub fn tree(&self) -> &tree::Word {
        &self.0
    }

    /// The value of a word that stands for one string, whatever runs.
    pub fn literal(&self) -> Option<&[u8]> {
        self.0.value().filter(|_| !self.0.expand)
    }
}

#[pymethods]
impl Word {
    #[new]
    fn new(value: &Bound<PyAny>) -> PyResult<Self> {
        Self::checked(values::word_of(value, 0)?)
    }

    /// "literal", "variable", "call", or "mixed" for a word with several parts.
    #[getter]
    fn kind(&self) -> &'static str {
        match self.0.parts[..] {
            [] | [Part::Text(_)] => "literal",
            [Part::Variable { .. }] => "variable",
            [Part::Call(_)] => "call",
            _ => "mixed",
        }
    }

    /// The string that a literal word stands for, or else None.
    #[getter]
    fn value<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.0.value().map(|value| strings::decode(py, value)).transpose()
    }

    /// The name of a variable or of its array, or else None.
    #[getter]
    fn name<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let [Part::Variable { name, .. }] = &self.0.parts[..] else { return Ok(None) };
        strings::decode(py, name).map(Some)
    }

    /// The index of a variable that is an element of an array, or else None.
    #[getter]
    fn index(&self, py: Python) -> PyResult<Option<Py<Self>>> {
        let [Part::Variable { index: Some(index), .. }] = &self.0.parts[..] else {
            return Ok(None);
        };
        Self::object(py, index.clone()).map(Some)
    }

    /// The commands between the brackets of a call. Other words have none.
    #[getter]
    fn commands(&self, py: Python) -> PyResult<Vec<Command>> {
        let [Part::Call(commands)] = &self.0.parts[..] else { return Ok(Vec::new()) };
        Command::all(py, commands.clone())
    }

    /// The literals, variables and calls whose values join to make the word's.
    #[getter]
    fn parts(&self, py: Python) -> PyResult<Vec<Py<Self>>> {
        self.0.parts.iter().map(|part| Self::object(py, part.clone().into())).collect()
    }

    /// Whether the word follows `{*}`, and so stands for each element of its value.
    #[getter]
    fn expand(&self) -> bool {
        self.0.expand
    }

    fn __str__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match self.literal() {
            Some(value) => strings::decode(py, value),
            None => Ok(PyString::new(py, &self.0.to_line(None)).into_any()),
        }
    }

    fn __repr__(this: &Bound<Self>) -> PyResult<String> {
        let (class, text) = (this.get_type().name()?, this.get().__str__(this.py())?);
        let is_literal = this.get().literal().is_some();
        Ok(if is_literal { format!("{class}({text:?})") } else { format!("<{class} {text}>") })
    }

    fn __eq__<'py>(&self, other: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let py = other.py();
        let is_equal = if let Ok(word) = other.cast::<Self>() {
            self.0.to_line(None) == word.get().0.to_line(None)
        } else if let Ok(text) = other.cast::<PyString>() {
            self.literal() == Some(&*strings::encode(text)?)
        } else {
            return Ok(py.NotImplemented().into_bound(py));
        };
        is_equal.into_bound_py_any(py)
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        self.__str__(py)?.hash()
    }

    #[pyo3(signature = (spec, /))]
    fn __format__<'py>(&self, spec: &Bound<'py, PyString>) -> PyResult<Bound<'py, PyAny>> {
        self.__str__(spec.py())?.call_method1("__format__", (spec,))
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__<'py>(this: Bound<'py, Self>, _memo: &Bound<PyAny>) -> Bound<'py, Self> {
        this
    }
}

/// A word that Tcl replaces with the result of the command with these words.
///
/// >>> command("get_pins", "-of", Call("get_cells", "u0"))
/// 'get_pins -of [get_cells u0]'
#[pyclass(module = "tclval", frozen, extends = Word)]
pub struct Call;

#[pymethods]
impl Call {
    #[new]
    #[pyo3(signature = (*words))]
    fn new(words: &Bound<PyTuple>) -> PyResult<PyClassInitializer<Self>> {
        let word = Word::checked(tree::Word::call(values::words_of(words)?))?;
        Ok(PyClassInitializer::from(word).add_subclass(Self))
    }
}

/// A word that Tcl replaces with the value of the variable `name`.
///
/// >>> command("cd", Var("env(HOME)"))
/// 'cd $env(HOME)'
#[pyclass(module = "tclval", frozen, extends = Word)]
pub struct Var;

#[pymethods]
impl Var {
    #[new]
    fn new(name: &Bound<PyString>) -> PyResult<PyClassInitializer<Self>> {
        let word = Word(Part::variable(&strings::encode(name)?).into());
        Ok(PyClassInitializer::from(word).add_subclass(Self))
    }
}
