//! What an interpreter remembers of the last error: its code, and the commands that it came through.

use super::Interp;
use super::field::Field;
use super::variable::{Name, Trace};
use crate::abi::interp::{TCL_GLOBAL_ONLY, TCL_RETURN, TCL_TRACE_READS, TCL_TRACE_UNSETS};
use crate::abi::{ClientData, DIALECT, TCL_ERROR, TCL_OK, Tcl_Interp};
use crate::syntax::{TclError, utf};
use crate::value::{Obj, Owned, dict, list, number, string};
use std::cell::Cell;
use std::ffi::{c_char, c_int};
use std::ptr;

/// The most bytes of a command that the error info quotes.
const QUOTED_BYTES: usize = 150;

#[derive(Default)]
pub struct LastError {
    code: Field,
    info: Field,
    /// The text of the command that failed. As in libtcl, it lingers until the next error.
    innermost: Field,
    knows_innermost: Cell<bool>,
    /// Whether the variables `errorCode` and `errorInfo` are behind.
    is_unpublished: Cell<bool>,
}

impl LastError {
    fn variables(&self) -> [(&'static [u8], &Field); 2] {
        [(b"errorCode", &self.code), (b"errorInfo", &self.info)]
    }
}

/// The result and the last error, put aside while traces run.
pub(super) struct SavedState {
    result: Owned,
    fields: [Option<Owned>; 3],
    knows_innermost: bool,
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
        let words: Vec<_> = words.iter().map(|word| Obj::from_text(word)).collect();
        self.set_error_code(list::of(&words));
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

    /// Adds to the error info that the error came through `command`.
    pub(super) fn log_command(&self, command: &[u8]) {
        let (shown, ellipsis) = match command.get(..QUOTED_BYTES) {
            Some(start) if start.len() < command.len() => (start, "..."),
            _ => (command, ""),
        };
        let how =
            if self.error.info.get().is_none() { "while executing" } else { "invoked from within" };
        let (before, after) = (format!("\n    {how}\n\""), format!("{ellipsis}\""));
        self.add_error_info(&utf::quoted(before.as_bytes(), shown, after.as_bytes(), DIALECT));
        if !self.error.knows_innermost.replace(true) {
            self.error.innermost.set(Some(Obj::from_text(command)));
        }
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
        self.error.knows_innermost.set(false);
    }

    pub(super) fn forget_error(&self) {
        self.saved_fields().iter().for_each(|field| field.set(None));
    }

    /// A new dictionary that describes an evaluation which ended with `status`.
    pub fn return_options(&self, status: c_int) -> Owned {
        let options = dict::new();
        let put = |key: &str, value: Owned| {
            // SAFETY: the object is new, and the others have references. It is a dictionary
            // already, so this cannot fail.
            let _ = unsafe { dict::put(&options, &Obj::from_text(key.as_bytes()), &value) };
        };
        let (code, level) = if status == TCL_RETURN { (TCL_OK, 1) } else { (status, 0) };
        put("-code", number::from_wide(code.into()));
        put("-level", number::from_wide(level));
        if status == TCL_ERROR {
            self.add_error_info(b"");
            let innermost = self.error.innermost.get();
            let stack = innermost.map(|command| list::of(&[Obj::from_text(b"INNER"), command]));
            put("-errorstack", stack.unwrap_or_else(Obj::empty));
        }
        if let Some(code) = self.error.code.get() {
            put("-errorcode", code);
        }
        if let Some(info) = self.error.info.get() {
            put("-errorinfo", info);
            put("-errorline", number::from_wide(self.error_line().get().into()));
        }
        options
    }

    fn saved_fields(&self) -> [&Field; 3] {
        [&self.error.code, &self.error.info, &self.error.innermost]
    }

    pub(super) fn save_state(&self) -> SavedState {
        SavedState {
            result: self.result.object(),
            fields: self.saved_fields().map(Field::get),
            knows_innermost: self.error.knows_innermost.get(),
        }
    }

    pub(super) fn restore_state(&self, saved: SavedState) {
        for (field, value) in self.saved_fields().into_iter().zip(saved.fields) {
            field.set(value);
        }
        self.error.knows_innermost.set(saved.knows_innermost);
        self.result.set_object(saved.result);
    }

    pub(super) fn create_error_variables(&self) {
        (0..self.error.variables().len()).for_each(|which| self.watch_error_variable(which));
    }

    fn watch_error_variable(&self, which: usize) {
        let events = TCL_TRACE_READS | TCL_TRACE_UNSETS;
        // SAFETY: the function takes the number of a variable as its data.
        let trace =
            unsafe { Trace::new(on_error_variable, ptr::without_provenance_mut(which), events) };
        self.add_trace(Name::parse(self.error.variables()[which].0), trace);
    }
}

/// Brings `errorCode` or `errorInfo` up to date when it is read, and goes on watching if it is unset.
unsafe extern "C" fn on_error_variable(
    which: ClientData,
    interp: *mut Tcl_Interp,
    _: *const c_char,
    index: *const c_char,
    flags: c_int,
) -> *mut c_char {
    // SAFETY: a trace is given a live interpreter.
    let interp = unsafe { Interp::hold(interp) };
    let (name, field) = interp.error.variables()[which.addr()];
    if interp.is_deleted() || !index.is_null() {
        return ptr::null_mut();
    }
    if flags & TCL_TRACE_UNSETS != 0 {
        interp.watch_error_variable(which.addr());
    } else if let Some(value) = field.get().filter(|_| interp.error.is_unpublished.get()) {
        interp.set_variable(Name::parse(name), value, TCL_GLOBAL_ONLY);
    }
    ptr::null_mut()
}
