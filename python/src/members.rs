//! The lists that properties give, such as the words of a command.
//!
//! Each is a new list that its user may change. Yet `command.words[i]` must not take longer for a
//! longer command, and a file's many short commands must not keep their words.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyType};
use std::sync::Mutex;
use tclval::syntax::edit::Place;

/// Text of up to this many bytes is read anew each time.
const SHORT: usize = 512;

/// What is kept of one such list. Nothing is, until it has been asked for.
#[derive(Default)]
pub struct Members(Mutex<Option<Box<Kept>>>);

struct Kept {
    objects: Vec<Py<PyAny>>,
    /// The list that was last handed out.
    list: Py<PyAny>,
}

impl Members {
    /// A list of the objects that `make` gives for what is at `place`, or was made in Python.
    pub fn list<'py>(
        &self,
        py: Python<'py>,
        place: Option<&Place>,
        make: impl FnOnce() -> PyResult<Vec<Py<PyAny>>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        if place.is_some_and(|place| place.text().len() <= SHORT) {
            return Ok(PyList::new(py, make()?)?.into_any());
        }
        // It is taken out, so that no lock is held while Python runs.
        let objects = match self.swap(None) {
            Some(kept) if is_as_new(kept.list.bind(py))? => {
                let list = kept.list.bind(py).clone();
                self.swap(Some(kept));
                return Ok(list);
            }
            Some(kept) => kept.objects,
            None => make()?,
        };
        static REUSABLE_LIST: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        let list = REUSABLE_LIST.import(py, "tclval._types", "ReusableList")?.call1((&objects,))?;
        self.swap(Some(Box::new(Kept { objects, list: list.clone().unbind() })));
        Ok(list)
    }

    fn swap(&self, new: Option<Box<Kept>>) -> Option<Box<Kept>> {
        std::mem::replace(&mut *self.0.lock().ok()?, new)
    }
}

/// Whether nobody else has `list`, and nobody has changed it.
fn is_as_new(list: &Bound<PyAny>) -> PyResult<bool> {
    // SAFETY: `list` holds a reference to the object, so that is alive.
    let is_unshared = unsafe { pyo3::ffi::Py_REFCNT(list.as_ptr()) } == 1;
    Ok(is_unshared && !list.getattr(pyo3::intern!(list.py(), "changed"))?.is_truthy()?)
}
