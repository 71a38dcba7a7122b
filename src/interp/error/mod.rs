//! What an interpreter remembers of the last error: its code, and the commands that it came through.

mod options;

use super::field::Field;
use super::variable::{Name, Trace, Watcher};
use super::{Interp, values};
use crate::abi::interp::{TCL_GLOBAL_ONLY, TCL_TRACE_READS, TCL_TRACE_UNSETS};
use crate::abi::{DIALECT, TCL_ERROR};
use crate::syntax::{TclError, utf};
use crate::value::{Obj, Owned, string};
use options::Return;
use std::cell::Cell;
use std::ffi::c_int;

/// The most bytes of a command that the error info quotes.
const QUOTED_BYTES: usize = 150;

#[derive(Default)]
pub struct LastError {
    code: Field,
    info: Field,
    /// `INNER` and the command that failed. As in libtcl, it lingers until the next error.
    stack: Field,
    /// The return options that were given, but for `-code` and `-level`.
    options: Field,
    marks: Cell<Marks>,
    /// Whether the variables `errorCode` and `errorInfo` are behind.
    is_unpublished: Cell<bool>,
}

/// What is known of the last error or `return` besides its objects.
#[derive(Clone, Copy, Default)]
struct Marks {
    has_stack: bool,
    /// Whether the info came complete, so that the command which failed is not added to it.
    is_logged: bool,
    pending: Return,
}

impl LastError {
    fn mark(&self, change: impl FnOnce(&mut Marks)) {
        let mut marks = self.marks.get();
        change(&mut marks);
        self.marks.set(marks);
    }

    fn variables(&self) -> [(&'static [u8], &Field); 2] {
        [(b"errorCode", &self.code), (b"errorInfo", &self.info)]
    }
}

/// The result and the last error, put aside.
pub struct SavedState {
    result: Owned,
    fields: [Option<Owned>; 4],
    marks: Marks,
}

/// At most `limit` bytes of `text`, and what shows that there were more.
pub(super) fn shortened(text: &[u8], limit: usize) -> (&[u8], &str) {
    if text.len() > limit { (&text[..limit], "...") } else { (text, "") }
}

impl Interp {
    /// Leaves `error` as the result, and gives `TCL_ERROR`.
    #[cold]
    pub fn fail(&self, error: TclError) -> c_int {
        self.result.set_object(Obj::from_text(&error.message));
        if !error.code.is_empty() {
            self.set_error_words(&error.code.iter().map(Vec::as_slice).collect::<Vec<_>>());
        }
        TCL_ERROR
    }

    pub fn set_error_code(&self, code: Owned) {
        self.error.code.set(Some(code));
    }

    pub fn set_error_words(&self, words: &[&[u8]]) {
        self.set_error_code(values::list_of_texts(words));
    }

    pub fn error_line(&self) -> &Cell<c_int> {
        &self.head.error_line
    }

    /// Appends to the error info, which starts as the result, and gives all of it.
    pub fn add_error_info(&self, text: &[u8]) -> Owned {
        self.error.is_unpublished.set(true);
        if self.error.info.get().is_none() {
            if self.error.code.get().is_none() {
                self.set_error_words(&[b"NONE"]);
            }
            self.error.info.set(Some(self.result.object()));
        }
        self.error.info.edit(|info| {
            if !text.is_empty() {
                string::push(info, text);
            }
            info.clone()
        })
    }

    /// Adds to the error info that the error came through `command`, which starts after `before`
    /// in its script. Info that came complete gets nothing.
    pub fn log_command(&self, before: &[u8], command: &[u8]) {
        if self.error.marks.get().is_logged {
            return;
        }
        let line = 1 + memchr::memchr_iter(b'\n', before).count();
        self.error_line().set(line.try_into().unwrap_or(c_int::MAX));
        let (shown, ellipsis) = shortened(command, QUOTED_BYTES);
        let how =
            if self.error.info.get().is_none() { "while executing" } else { "invoked from within" };
        let (before, after) = (format!("\n    {how}\n\""), format!("{ellipsis}\""));
        self.add_error_info(&utf::quoted(before.as_bytes(), shown, after.as_bytes(), DIALECT));
        if !self.error.marks.get().has_stack {
            self.error.mark(|marks| marks.has_stack = true);
            self.error.stack.set(Some(values::list_of_texts([b"INNER", command])));
        }
    }

    /// For a status that goes on to the command around this one, which is added to any info.
    pub(super) fn leave_command(&self) {
        self.error.mark(|marks| marks.is_logged = false);
    }

    /// Empties the result and forgets the last error, which stays in its two variables.
    pub fn reset_result(&self) {
        self.result.reset();
        for (name, field) in self.error.variables() {
            if let Some(value) = field.take().filter(|_| self.error.is_unpublished.get()) {
                self.set_variable(Name::parse(name), value, TCL_GLOBAL_ONLY);
                field.set(None);
            }
        }
        self.error.is_unpublished.set(false);
        self.error.options.set(None);
        self.error.marks.take();
    }

    pub(super) fn forget_error(&self) {
        self.saved_fields().iter().for_each(|field| field.set(None));
    }

    fn saved_fields(&self) -> [&Field; 4] {
        [&self.error.code, &self.error.info, &self.error.stack, &self.error.options]
    }

    pub fn save_state(&self) -> SavedState {
        SavedState {
            result: self.result.object(),
            fields: self.saved_fields().map(Field::get),
            marks: self.error.marks.get(),
        }
    }

    pub fn restore_state(&self, saved: SavedState) {
        for (field, value) in self.saved_fields().into_iter().zip(saved.fields) {
            field.set(value);
        }
        self.error.marks.set(saved.marks);
        self.result.set_object(saved.result);
    }

    pub(super) fn create_error_variables(&self) {
        (0..self.error.variables().len()).for_each(|which| self.watch_error_variable(which));
    }

    fn watch_error_variable(&self, which: usize) {
        let trace = Trace::own(Watcher::LastError(which), TCL_TRACE_READS | TCL_TRACE_UNSETS);
        self.add_trace(Name::parse(self.error.variables()[which].0), trace, TCL_GLOBAL_ONLY);
    }

    /// Brings `errorCode` or `errorInfo` up to date when it is read, and goes on watching if it is unset.
    pub(super) fn on_error_variable(&self, which: usize, flags: c_int) {
        let (name, field) = self.error.variables()[which];
        if self.is_deleted() || self.global.is_deleted() {
            return;
        }
        if flags & TCL_TRACE_UNSETS != 0 {
            self.watch_error_variable(which);
        } else if self.error.is_unpublished.get() {
            let name = Name::parse(name);
            let value = field.get().or_else(|| self.get_variable(name, TCL_GLOBAL_ONLY));
            self.set_variable(name, value.unwrap_or_else(Obj::empty), TCL_GLOBAL_ONLY);
        }
    }
}
