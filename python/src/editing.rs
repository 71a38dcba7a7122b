//! A script file and its edits.

use crate::commands::{Command, Comment};
use crate::error::{self, refused, wrong_type};
use crate::files::{Contents, Decoder};
use crate::scripts::{dialect_of, grammar_of};
use crate::words::Word;
use crate::{lines, values};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyByteArray, PyList, PyMemoryView, PySlice, PyString, PyTuple, PyType};
use tclval::syntax::Dialect;
use tclval::syntax::edit::{
    self, Draft, EditError, Editor, Entry, Item, PlacedCommand, Source, Splice,
};

/// A script to change, given as str or bytes. Whatever no edit touches stays as it is.
///
/// It is read as `parse` reads it. Edits take effect in `render()`, so `commands`
/// and every span always describe the original. An edit that overlaps an earlier
/// one, or cannot mean what it says, raises ValueError and changes nothing.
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
    /// Made when first asked for, since most edits need none.
    comments: PyOnceLock<Py<PyList>>,
    file: Source,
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
        let (file, commands) = (Source::new(text, grammar), PyList::empty(py));
        for item in file.items() {
            if let Item::Command(command) = item.map_err(|error| error::unreadable(py, error))? {
                commands.append(Command::from(command))?;
            }
        }
        let buffer_types = [py.get_type::<PyByteArray>(), py.get_type::<PyMemoryView>()];
        let buffer_type =
            buffer_types.into_iter().find(|kind| source.is_instance(kind).unwrap_or(false));
        Ok(Self {
            commands: commands.unbind(),
            comments: PyOnceLock::new(),
            file: file.clone(),
            original: contents.as_any().clone().unbind(),
            buffer_type: buffer_type.map(Bound::unbind),
            decoder,
            grammar,
            editor: Editor::new(file, dialect_of(dialect)?),
        })
    }

    /// The comments of the original script, without those inside words.
    #[getter]
    fn comments(&self, py: Python) -> PyResult<&Py<PyList>> {
        self.comments.get_or_try_init(py, || {
            let comments = PyList::empty(py);
            for item in self.file.items() {
                if let Ok(Item::Comment(comment)) = item {
                    comments.append(Comment(comment))?;
                }
            }
            Ok(comments.unbind())
        })
    }

    /// Put `value` in the place of a word, an element, a command or a comment.
    ///
    /// For a word it is any value that `command` takes, and Tcl gets exactly that.
    /// The old braces or quotes stay if they can hold it. For a command it is a
    /// list of words, a Command, or what `command` returns. For a comment it is
    /// text that starts with `#`.
    fn replace(
        this: &Bound<Self>,
        word_or_command: &Bound<PyAny>,
        value: &Bound<PyAny>,
    ) -> PyResult<()> {
        match Target::of(word_or_command)? {
            Target::Word(word) => {
                let new = values::draft_of(value, 0)?;
                Self::edit(this, |editor| editor.replace_word(word, &new))
            }
            Target::Item(Item::Command(command)) => {
                let grammar = this.try_borrow()?.grammar;
                let new = lines::one_command(value, grammar)?;
                Self::edit(this, |editor| editor.replace_command(&command, new))
            }
            Target::Item(Item::Comment(comment)) => {
                let new = String::from_utf8(lines::comment_text(value)?)
                    .map_err(|_| refused(this.py(), EditError::NoComment))?;
                this.try_borrow()?.decoder.encode(this.py(), &new)?;
                Self::edit(this, |editor| editor.replace_comment(&comment, &new))
            }
        }
    }

    /// Add something just before a command, a comment, a word or an element.
    ///
    /// Beside a command or a comment, `words` are those of a new command. They may
    /// also be one Command, one result of `command`, or one comment: a Comment, or
    /// a str that starts with `#`. Beside a word or an element, each is a new one.
    /// New text follows the layout of its neighbour and the line ends of the file.
    #[pyo3(signature = (command, *words))]
    fn insert_before(
        this: &Bound<Self>,
        command: &Bound<PyAny>,
        words: &Bound<PyTuple>,
    ) -> PyResult<()> {
        Self::insert(this, command, words, Editor::insert_words_before, Editor::insert_before)
    }

    /// Like `insert_before`, but after it, and after what was added there earlier.
    ///
    /// A new command goes after a comment on the same line.
    #[pyo3(signature = (command, *words))]
    fn insert_after(
        this: &Bound<Self>,
        command: &Bound<PyAny>,
        words: &Bound<PyTuple>,
    ) -> PyResult<()> {
        Self::insert(this, command, words, Editor::insert_words_after, Editor::insert_after)
    }

    /// Add a command or a comment, given as for `insert_before`, at the end of the script.
    #[pyo3(signature = (*words))]
    fn append(this: &Bound<Self>, words: &Bound<PyTuple>) -> PyResult<()> {
        let new = Self::entry(this, words)?;
        Self::edit(this, |editor| editor.append(new))
    }

    /// Take out a command, a comment, a word or an element, with its line if nothing else is on that.
    fn remove(this: &Bound<Self>, command: &Bound<PyAny>) -> PyResult<()> {
        match Target::of(command)? {
            Target::Word(word) => Self::edit(this, |editor| editor.remove_word(word)),
            Target::Item(item) => Self::edit(this, |editor| editor.remove(item)),
        }
    }

    /// Put `# ` before each line of `command`. What follows it on its last line moves to the next.
    fn comment_out(this: &Bound<Self>, command: &Command) -> PyResult<()> {
        Self::edit(this, |editor| editor.comment_out(placed(command)?))
    }

    /// Switch on the commands that `comment.parse()` gives. They can be edited like any others.
    ///
    /// It does nothing if they are on already, and raises ValueError if there are none.
    fn uncomment(this: &Bound<Self>, comment: &Comment) -> PyResult<()> {
        Self::edit(this, |editor| editor.uncomment(&comment.0))
    }

    /// Return the script with the edits so far, in the type and encoding that it was given in.
    fn render<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let (original, io, mut done) = (self.original.bind(py), py.import("io")?, 0);
        let kept = |start: usize, end: usize| {
            original.get_item(PySlice::new(py, start.cast_signed(), end.cast_signed(), 1))
        };
        // A list of all the pieces would take several times the memory of their text.
        let output = if original.is_instance_of::<PyString>() {
            let no_translation = "";
            io.call_method1("StringIO", (py.None(), no_translation))?
        } else {
            io.call_method0("BytesIO")?
        };
        let write = output.getattr("write")?;
        for Splice { span, text } in self.editor.iter_splices() {
            write.call1((kept(done, span.start)?,))?;
            write.call1((self.decoder.encode(py, &text)?,))?;
            done = span.end;
        }
        write.call1((kept(done, original.len()?)?,))?;
        let edited = output.call_method0("getvalue")?;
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

    fn insert(
        this: &Bound<Self>,
        neighbour: &Bound<PyAny>,
        words: &Bound<PyTuple>,
        beside_word: fn(&mut Editor, &edit::Word, &[Draft]) -> Result<(), EditError>,
        beside_item: fn(&mut Editor, Item, Entry) -> Result<(), EditError>,
    ) -> PyResult<()> {
        match Target::of(neighbour)? {
            Target::Word(_) if words.is_empty() => {
                Err(PyValueError::new_err("at least one new word is needed"))
            }
            Target::Word(word) => {
                let new = words
                    .iter()
                    .map(|word| values::draft_of(&word, 0))
                    .collect::<PyResult<Vec<_>>>()?;
                Self::edit(this, |editor| beside_word(editor, word, &new))
            }
            Target::Item(item) => {
                let new = Self::entry(this, words)?;
                Self::edit(this, |editor| beside_item(editor, item, new))
            }
        }
    }

    fn entry(this: &Bound<Self>, words: &Bound<PyTuple>) -> PyResult<Entry> {
        let grammar = this.try_borrow()?.grammar;
        let entry = lines::entry_of(&Vec::from_iter(words), this.py(), grammar)?;
        if let Entry::Comment(text) = &entry {
            // What the file's encoding lacks must raise now, and not in `render`.
            this.try_borrow()?.decoder.encode(this.py(), text)?;
        }
        Ok(entry)
    }
}

/// What an edit is made to.
enum Target<'a> {
    Word(&'a edit::Word),
    Item(Item),
}

impl<'a> Target<'a> {
    fn of(value: &'a Bound<PyAny>) -> PyResult<Self> {
        let target = if let Ok(word) = value.cast::<Word>() {
            word.get().as_read().map(Self::Word)
        } else if let Ok(command) = value.cast::<Command>() {
            command.get().as_read().map(|command| Self::Item(command.into()))
        } else if let Ok(comment) = value.cast::<Comment>() {
            Some(Self::Item((&comment.get().0).into()))
        } else {
            return Err(wrong_type("an edit is made to a Word, a Command or a Comment", value));
        };
        target.ok_or_else(|| refused(value.py(), EditError::Foreign))
    }
}

fn placed(command: &Command) -> Result<&PlacedCommand, EditError> {
    command.as_read().ok_or(EditError::Foreign)
}
