//! Words, as `parse` gives them and `command` takes them.

use crate::chain::Chain;
use crate::commands::{self, Command};
use crate::members::Members;
use crate::{error, lines, lists, strings, values};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use tclval::syntax::Dialect;
use tclval::syntax::edit::{self, Draft, ElementsError};
use tclval::syntax::tree::{self, Part};

/// One word of a command. `Word(value)` is the word that `command` makes of a value.
///
/// Words are equal if they are written alike by `command`, which takes them as
/// they are. A literal word also equals its value, and `str()` gives that. For
/// any other, `str()` gives its Tcl text. `+` joins a word with a str or a word.
///
/// >>> command("get_pins", Var("top") + "/clk")
/// 'get_pins ${top}/clk'
#[pyclass(module = "tclval", frozen, subclass)]
pub struct Word {
    origin: Origin,
    parts: Members,
    commands: Members,
}

enum Origin {
    Read(edit::Word),
    Made(tree::Word),
    /// Made with a body in it, which the tree has only as a value.
    LaidOut(tree::Word, Draft),
    /// Made by `+`. It is more than one call or variable, whatever is added to it.
    Joined(Chain),
}

impl From<Origin> for Word {
    fn from(origin: Origin) -> Self {
        Self { origin, parts: Members::default(), commands: Members::default() }
    }
}

impl From<edit::Word> for Word {
    fn from(word: edit::Word) -> Self {
        Origin::Read(word).into()
    }
}

impl From<tree::Word> for Word {
    fn from(word: tree::Word) -> Self {
        Origin::Made(word).into()
    }
}

impl Word {
    fn checked(draft: Draft) -> PyResult<Self> {
        values::check_depth(draft.depth())?;
        Ok(match draft.as_plain() {
            Some(_) => draft.into_word().into(),
            None => Origin::LaidOut(draft.clone().into_word(), draft).into(),
        })
    }

    /// An instance of the class that fits `word` best.
    fn object(py: Python, word: impl Into<Self>) -> PyResult<Py<PyAny>> {
        let (word, base) = (word.into(), PyClassInitializer::<Self>::from);
        Ok(match word.tree().parts[..] {
            [Part::Call(_)] => Py::new(py, base(word).add_subclass(Call))?.into_any(),
            [Part::Variable { .. }] => Py::new(py, base(word).add_subclass(Var))?.into_any(),
            _ => Py::new(py, base(word))?.into_any(),
        })
    }

    pub fn objects(
        py: Python,
        words: impl IntoIterator<Item: Into<Self>>,
    ) -> PyResult<Vec<Py<PyAny>>> {
        words.into_iter().map(|word| Self::object(py, word)).collect()
    }

    fn tree(&self) -> &tree::Word {
        match &self.origin {
            Origin::Read(word) => word.tree(),
            Origin::Made(word) | Origin::LaidOut(word, _) => word,
            Origin::Joined(chain) => chain.word(),
        }
    }

    /// The word, to be written elsewhere.
    pub fn draft(&self, py: Python) -> PyResult<Draft> {
        self.check_decoded(py)?;
        Ok(match &self.origin {
            Origin::Read(word) => word.into(),
            Origin::LaidOut(_, draft) => draft.clone(),
            Origin::Made(_) | Origin::Joined(_) => self.tree().clone().into(),
        })
    }

    fn check_decoded(&self, py: Python) -> PyResult<()> {
        let decoded = self.place().map_or(Ok(()), edit::Place::check_decoded);
        decoded.map_err(|error| error::unreadable(py, error))
    }

    fn place(&self) -> Option<&edit::Place> {
        self.as_read().map(edit::Word::place)
    }

    pub fn as_read(&self) -> Option<&edit::Word> {
        if let Origin::Read(word) = &self.origin { Some(word) } else { None }
    }

    /// The value of a word that stands for one string, whatever runs.
    pub fn literal(&self) -> Option<&[u8]> {
        self.tree().value().filter(|_| !self.tree().expand)
    }

    /// What `join` makes of `other`, if that is a word or a string.
    fn join_with(
        other: &Bound<PyAny>,
        join: impl FnOnce(&Self) -> PyResult<Py<PyAny>>,
    ) -> PyResult<Py<PyAny>> {
        if let Ok(word) = other.cast::<Self>() {
            join(word.get())
        } else if let Ok(text) = other.cast::<PyString>() {
            join(&tree::Word::literal(strings::encode(text)?).into())
        } else {
            Ok(other.py().NotImplemented())
        }
    }

    /// This word and then `next`, in time that does not grow with the longer if `+` made that.
    fn joined(&self, py: Python, next: &Self) -> PyResult<Py<PyAny>> {
        let parts_of = |word| Self::parts_to_join(word, py);
        let chain = match (&self.origin, &next.origin) {
            (Origin::Joined(short), Origin::Joined(long)) if short.len() < long.len() => {
                long.preceded_by(parts_of(self)?)
            }
            (Origin::Joined(chain), _) => chain.followed_by(parts_of(next)?),
            (_, Origin::Joined(chain)) => chain.preceded_by(parts_of(self)?),
            _ => {
                let word = tree::Word::from_iter([parts_of(self)?, parts_of(next)?].concat());
                if let [] | [Part::Call(_) | Part::Variable { .. }] = word.parts[..] {
                    return Self::object(py, word);
                }
                Chain::of(word.parts)
            }
        };
        Ok(Py::new(py, Self::from(Origin::Joined(chain)))?.into_any())
    }

    fn parts_to_join(&self, py: Python) -> PyResult<&[Part]> {
        self.check_decoded(py)?;
        if self.tree().expand {
            return Err(PyValueError::new_err("a word after {*} cannot be joined"));
        }
        Ok(&self.tree().parts)
    }
}

#[pymethods]
impl Word {
    #[new]
    fn new(value: &Bound<PyAny>) -> PyResult<Self> {
        Self::checked(values::draft_of(value, 0)?)
    }

    /// "literal", "variable", "call", or "mixed" for a word with several parts.
    #[getter]
    fn kind(&self) -> &'static str {
        match self.tree().parts[..] {
            [] | [Part::Text(_)] => "literal",
            [Part::Variable { .. }] => "variable",
            [Part::Call(_)] => "call",
            _ => "mixed",
        }
    }

    /// The string that a literal word stands for, or else None.
    #[getter]
    fn value<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.tree().value().map(|value| strings::decode(py, value)).transpose()
    }

    /// The name of a variable or of its array, or else None.
    #[getter]
    fn name<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let [Part::Variable { name, .. }] = &self.tree().parts[..] else { return Ok(None) };
        strings::decode(py, name).map(Some)
    }

    /// The index of a variable that is an element of an array, or else None.
    #[getter]
    fn index(&self, py: Python) -> PyResult<Option<Py<PyAny>>> {
        if let Some(word) = self.as_read() {
            return word.index().map(|index| Self::object(py, index)).transpose();
        }
        let [Part::Variable { index: Some(index), .. }] = &self.tree().parts[..] else {
            return Ok(None);
        };
        Self::object(py, index.clone()).map(Some)
    }

    /// The commands between the brackets of a call. Other words have none.
    #[getter]
    fn commands<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.commands.list(py, self.place(), || {
            let [Part::Call(made)] = &self.tree().parts[..] else { return Ok(Vec::new()) };
            match self.as_read().and_then(edit::Word::items) {
                Some(items) => commands::objects_of(py, items, false),
                None => made
                    .iter()
                    .map(|command| Command::from(command.clone()).into_py_any(py))
                    .collect(),
            }
        })
    }

    /// The literals, variables and calls whose values join to make the word's.
    #[getter]
    fn parts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.parts.list(py, self.place(), || match self.as_read() {
            Some(word) => Self::objects(py, word.parts()),
            None => Self::objects(py, self.tree().parts.iter().cloned().map(tree::Word::from)),
        })
    }

    /// Whether the word follows `{*}`, and so stands for each element of its value.
    #[getter]
    fn expand(&self) -> bool {
        self.tree().expand
    }

    /// Whether the word stands in braces in its script, so that `parse` can read it as a body.
    #[getter]
    fn braced(&self) -> bool {
        self.as_read().is_some_and(edit::Word::is_braced)
    }

    /// The indices in the script at which the word starts and ends, with any quotes or braces.
    ///
    /// It is None for a word that was not read from a script.
    #[getter]
    fn span(&self) -> Option<(usize, usize)> {
        self.place().map(commands::span_of)
    }

    /// The line of the script on which the word starts, from 1, or else None.
    #[getter]
    fn line(&self) -> Option<usize> {
        self.place().map(edit::Place::line)
    }

    /// Return the commands of a braced body or of a call, with their places in the whole script.
    ///
    /// With `comments`, each Comment is in the list too. Raises TclError if the
    /// body is no script, and ValueError for any other kind of word. For a list,
    /// use `elements`.
    #[pyo3(signature = (*, comments = false))]
    fn parse(&self, py: Python, comments: bool) -> PyResult<Vec<Py<PyAny>>> {
        let Some(items) = self.as_read().and_then(edit::Word::items) else {
            let message =
                "only a word that a script has in braces or brackets can be parsed in place";
            return Err(PyValueError::new_err(message));
        };
        commands::objects_of(py, items, comments)
    }

    /// Return the elements of a literal word that is read as a list. Each is a Word.
    ///
    /// A Script edits them as it does words. Raises TclError if the value is no
    /// list, and ValueError for any other kind of word.
    fn elements(&self, py: Python) -> PyResult<Vec<Py<PyAny>>> {
        if let Some(word) = self.as_read() {
            return Self::objects(py, word.elements().map_err(|error| error::no_list(py, error))?);
        }
        let value = self.value(py)?.ok_or_else(|| error::no_list(py, ElementsError::NotLiteral))?;
        let element = |value| Self::object(py, Self::new(&value)?);
        lists::split(value.cast()?, 1)?.iter().map(element).collect()
    }

    /// Return whether the word equals `value`, if literals are compared as lists.
    ///
    /// So `[get_ports { sw[0] }]` matches `Call("get_ports", "sw[0]")`.
    fn matches(&self, value: &Bound<PyAny>) -> PyResult<bool> {
        Ok(match value.cast::<Self>() {
            Ok(word) => self.tree().matches(word.get().tree()),
            Err(_) => self.tree().matches(&values::draft_of(value, 0)?.into_word()),
        })
    }

    fn __add__(&self, other: &Bound<PyAny>) -> PyResult<Py<PyAny>> {
        Self::join_with(other, |word| self.joined(other.py(), word))
    }

    fn __radd__(&self, other: &Bound<PyAny>) -> PyResult<Py<PyAny>> {
        Self::join_with(other, |word| word.joined(other.py(), self))
    }

    fn __str__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match self.literal() {
            Some(value) => strings::decode(py, value),
            None => Ok(PyString::new(py, &self.tree().to_line(None)).into_any()),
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
            self.tree().to_line(None) == word.get().tree().to_line(None)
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
        let word = Word::checked(Draft::call(lines::words_of(words)?))?;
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
        let word = Word::from(tree::Word::from(Part::variable(&strings::encode(name)?)));
        Ok(PyClassInitializer::from(word).add_subclass(Self))
    }
}

/// A script as one word, written in braces with each command on an indented line.
///
/// A command is a list of words, a parsed Command or what `command` returns. Any
/// other str is Tcl text, such as a comment; it is checked, but not quoted.
///
/// >>> print(command("foreach", "pin", ["A8", "C11"], Body(["place", Var("pin")])))
/// foreach pin {A8 C11} {
///     place $pin
/// }
#[pyclass(module = "tclval", frozen, extends = Word)]
pub struct Body;

#[pymethods]
impl Body {
    #[new]
    #[pyo3(signature = (*commands))]
    fn new(commands: &Bound<PyTuple>) -> PyResult<PyClassInitializer<Self>> {
        let mut lines = Vec::new();
        for command in commands {
            lines.extend(lines::lines_of(&command, Dialect::Tcl86)?);
        }
        Ok(PyClassInitializer::from(Word::checked(Draft::body(lines))?).add_subclass(Self))
    }
}
