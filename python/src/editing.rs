//! A script file and its edits.

use crate::commands::{Command, Comment};
use crate::error::{self, refused, wrong_type};
use crate::files::{Contents, Decoder};
use crate::scripts::{dialect_of, grammar_of};
use crate::values;
use crate::words::Word;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyList, PyMemoryView, PySlice, PyTuple, PyType};
use tclval::syntax::Dialect;
use tclval::syntax::edit::{self, EditError, Editor, Item, Line, Source, Splice};

/// A script to change, given as str or bytes. Whatever no edit touches stays as it is.
///
/// It is read as `parse` reads it. Edits take effect in `render()`, so `commands`
/// and every span always describe the original. An edit that overlaps an earlier
/// one, or names a word or command of another script, raises ValueError and
/// changes nothing.
///
/// >>> script = Script("place  A8 ;# the switch")
/// >>> script.replace(script.commands[0].words[1], "C11")
/// >>> script.render()
/// 'place  C11 ;# the switch'
#[pyclass(module = "tclval")]
pub struct Script {
    /// The commands of the original script, without those inside words.
    #[pyo3(get)]
    commands: Py<PyList>,
    /// The comments of the original script, without those inside words.
    #[pyo3(get)]
    comments: Py<PyList>,
    /// A `str` or `bytes`, which cannot change.
    original: Py<PyAny>,
    /// The type that was given, if the original is a copy.
    buffer_type: Option<Py<PyType>>,
    decoder: Decoder,
    grammar: Dialect,
    editor: Editor,
}

#[pymethods]
impl Script {
    #[new]
    #[pyo3(signature = (source, *, encoding = None, dialect = None))]
    fn new(
        source: &Bound<PyAny>,
        encoding: Option<String>,
        dialect: Option<&Bound<PyAny>>,
    ) -> PyResult<Self> {
        let (py, grammar) = (source.py(), grammar_of(dialect)?);
        let contents = Contents::of(source, "Script() takes the contents of a script")?;
        let (text, decoder) = contents.decode(encoding.as_deref())?;
        let (file, commands, comments) =
            (Source::new(text, grammar), PyList::empty(py), PyList::empty(py));
        for item in file.items() {
            match item.map_err(|error| error::unreadable(py, error))? {
                Item::Command(command) => commands.append(Command::from(command))?,
                Item::Comment(comment) => comments.append(Comment(comment))?,
            }
        }
        let buffer_types = [py.get_type::<PyByteArray>(), py.get_type::<PyMemoryView>()];
        let buffer_type =
            buffer_types.into_iter().find(|kind| source.is_instance(kind).unwrap_or(false));
        Ok(Self {
            commands: commands.unbind(),
            comments: comments.unbind(),
            original: contents.as_any().clone().unbind(),
            buffer_type: buffer_type.map(Bound::unbind),
            decoder,
            grammar,
            editor: Editor::new(file, dialect_of(dialect)?),
        })
    }

    /// Put `value` in the place of a word or a command, at any depth of the script.
    ///
    /// For a word it is any value that `command` takes, and Tcl gets exactly that.
    /// For a command it is a list of words, a Command, or what `command` returns.
    fn replace(
        this: &Bound<Self>,
        word_or_command: &Bound<PyAny>,
        value: &Bound<PyAny>,
    ) -> PyResult<()> {
        if let Ok(word) = word_or_command.cast::<Word>() {
            let new = values::draft_of(value, 0)?;
            Self::edit(this, |editor| {
                editor.replace_word(word.get().as_read().ok_or(EditError::Foreign)?, &new)
            })
        } else if let Ok(command) = word_or_command.cast::<Command>() {
            let grammar = this.try_borrow()?.grammar;
            let lines = <[Line; 1]>::try_from(values::lines_of(value, grammar)?);
            Self::edit(this, |editor| {
                let [new] = lines.map_err(|_| EditError::NoCommand)?;
                editor.replace_command(placed(command.get())?, new)
            })
        } else {
            Err(wrong_type("replace() changes a Word or a Command", word_or_command))
        }
    }

    /// Add the command with these words, or a parsed Command, just before `command`.
    ///
    /// It follows the indentation of `command` and the line ends of the file.
    #[pyo3(signature = (command, *words))]
    fn insert_before(
        this: &Bound<Self>,
        command: &Command,
        words: &Bound<PyTuple>,
    ) -> PyResult<()> {
        let new = Line::new(values::drafts_of(words)?);
        Self::edit(this, |editor| editor.insert_before(placed(command)?, new))
    }

    /// Add the command with these words, or a parsed Command, after `command`.
    ///
    /// It goes after a comment on the same line, and after what was added there before.
    #[pyo3(signature = (command, *words))]
    fn insert_after(this: &Bound<Self>, command: &Command, words: &Bound<PyTuple>) -> PyResult<()> {
        let new = Line::new(values::drafts_of(words)?);
        Self::edit(this, |editor| editor.insert_after(placed(command)?, new))
    }

    /// Take `command` out, with its lines if nothing else is on them. Comments stay.
    fn remove(this: &Bound<Self>, command: &Command) -> PyResult<()> {
        Self::edit(this, |editor| editor.remove(placed(command)?))
    }

    /// Return the script with the edits so far, in the type and encoding that it was given in.
    fn render<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let (original, pieces, mut done) = (self.original.bind(py), PyList::empty(py), 0);
        let kept = |start: usize, end: usize| {
            original.get_item(PySlice::new(py, start.cast_signed(), end.cast_signed(), 1))
        };
        for Splice { span, text } in self.editor.splices() {
            pieces.append(kept(done, span.start)?)?;
            pieces.append(self.decoder.encode(py, &text)?)?;
            done = span.end;
        }
        pieces.append(kept(done, original.len()?)?)?;
        let edited = self.decoder.encode(py, "")?.call_method1("join", (pieces,))?;
        match &self.buffer_type {
            Some(kind) => kind.bind(py).call1((edited,)),
            None => Ok(edited),
        }
    }

    /// For type hints such as `Script[bytes]`.
    #[classmethod]
    #[pyo3(signature = (item, /))]
    fn __class_getitem__<'py>(
        class: &Bound<'py, PyType>,
        item: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        class.py().import("types")?.call_method1("GenericAlias", (class, item))
    }
}

impl Script {
    /// New values are converted before this, since their own code may look at the script.
    fn edit(
        this: &Bound<Self>,
        edit: impl FnOnce(&mut Editor) -> Result<(), EditError>,
    ) -> PyResult<()> {
        let outcome = edit(&mut this.try_borrow_mut()?.editor);
        outcome.map_err(|error| refused(this.py(), error))
    }
}

fn placed(command: &Command) -> Result<&edit::Command, EditError> {
    command.as_read().ok_or(EditError::Foreign)
}
