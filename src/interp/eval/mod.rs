//! Evaluation: Tcl's substitutions, and then a call.

mod deferred;
mod script;
mod subst;
mod words;

pub use deferred::Deferred;
pub use words::Piece;

use super::Interp;
use crate::abi::interp::{
    TCL_BREAK, TCL_CONTINUE, TCL_EVAL_DIRECT, TCL_EVAL_INVOKE, TCL_EVAL_NOERR, TCL_RETURN,
};
use crate::abi::{TCL_ERROR, TCL_OK};
use crate::syntax::TclError;
use crate::value::{Obj, Owned, list};
use script::Style;
use std::cell::{Cell, RefCell};
use std::ffi::c_int;

/// The most calls and command substitutions that can be in progress at once.
const MAX_DEPTH: usize = 1000;

#[derive(Default)]
pub struct Evaluation {
    depth: Cell<usize>,
    allows_exceptions: Cell<bool>,
    /// What the commands in progress have left to do. The last is done first.
    deferred: RefCell<Vec<Deferred>>,
}

/// One level of nested evaluation, which ends when this is dropped.
struct Level<'a>(&'a Cell<usize>);

impl Drop for Level<'_> {
    fn drop(&mut self) {
        self.0.update(|depth| depth - 1);
    }
}

fn too_deep() -> TclError {
    TclError::new("too many nested evaluations (infinite loop?)", "TCL LIMIT STACK")
}

fn deleted() -> TclError {
    let message = "attempt to call eval in deleted interpreter";
    TclError::new(message, "TCL IDELETE").with_code_word(message)
}

impl Interp {
    /// Evaluates `script`.
    pub fn eval(&self, script: &[u8]) -> c_int {
        self.eval_script(script, Style::Direct)
    }

    /// Evaluates an object. A list is a command as it stands.
    pub fn eval_object(&self, script: Owned, flags: c_int) -> c_int {
        // The command may turn the list into something else.
        let mut words = Vec::new();
        if list::is_canonical(&script) && list::spread(&script, &mut words).is_ok() {
            self.eval_words(Owned::as_handles(&words), flags)
        } else if flags & TCL_EVAL_DIRECT != 0 {
            self.eval(script.text())
        } else if self.is_deleted() {
            self.reset_result();
            self.fail(deleted())
        } else {
            self.error_line().set(1);
            self.eval_script(script.text(), Style::Compiled)
        }
    }

    /// Calls the command that `words` make.
    pub fn eval_words(&self, words: &[&Obj], flags: c_int) -> c_int {
        if flags & TCL_EVAL_NOERR != 0 {
            return self.invoke(words);
        }
        let allows_exceptions = self.evaluation.allows_exceptions.take();
        let status = self.conclude(self.invoke(words), allows_exceptions);
        if status == TCL_ERROR && flags & TCL_EVAL_INVOKE == 0 {
            let texts: Vec<_> = words.iter().map(|word| word.text()).collect();
            self.error_line().set(1);
            self.log_command(&crate::syntax::list::merge(&texts));
        }
        status
    }

    /// Lets the next evaluation return `break`, `continue` or any other status, even if outermost.
    pub fn allow_exceptions(&self) {
        self.evaluation.allows_exceptions.set(true);
    }

    /// Starts a nested evaluation with an empty result, if there may be one.
    fn descend(&self) -> Result<Level<'_>, c_int> {
        self.reset_result();
        let depth = &self.evaluation.depth;
        if self.is_deleted() {
            return Err(self.fail(deleted()));
        }
        if depth.get() >= MAX_DEPTH {
            return Err(self.fail(too_deep()));
        }
        depth.update(|depth| depth + 1);
        Ok(Level(depth))
    }

    fn invoke(&self, words: &[&Obj]) -> c_int {
        let _level = match self.descend() {
            Ok(level) => level,
            Err(status) => return status,
        };
        let Some(name) = words.first() else { return TCL_OK };
        let Some(command) = self.find_command(name.text()) else {
            return self.invoke_unknown(words);
        };
        let (proc, data) = command.entry();
        // SAFETY: whoever made the command promised that its function takes this data.
        unsafe { self.call(proc, data, words) }
    }

    /// Hands a call of no known command to the command `unknown`, if there is one.
    #[cold]
    fn invoke_unknown(&self, words: &[&Obj]) -> c_int {
        const HANDLER: &[u8] = b"::unknown";
        if self.find_command(HANDLER).is_some() {
            return self.invoke(&[&[&*Obj::from_text(HANDLER)], words].concat());
        }
        let name = words[0].text();
        let message = [b"invalid command name \"", name, b"\""].concat();
        self.fail(TclError::new(message, "TCL LOOKUP COMMAND").with_code_word(name))
    }

    /// Outside any command nothing can handle a status but success and failure, so the outermost
    /// evaluation turns the others into those.
    fn conclude(&self, status: c_int, allows_exceptions: bool) -> c_int {
        let message = match status {
            TCL_OK | TCL_ERROR => return status,
            _ if self.evaluation.depth.get() > 0 => return status,
            TCL_RETURN => return TCL_OK,
            _ if allows_exceptions => return status,
            TCL_BREAK => "invoked \"break\" outside of a loop".to_owned(),
            TCL_CONTINUE => "invoked \"continue\" outside of a loop".to_owned(),
            _ => format!("command returned bad code: {status}"),
        };
        self.reset_result();
        self.fail(TclError::new(message, &format!("TCL UNEXPECTED_RESULT_CODE {status}")))
    }
}
