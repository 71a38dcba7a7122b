//! Evaluation: Tcl's substitutions, and then a call.

mod deferred;
mod script;
mod subst;
mod words;

pub use words::Piece;

use super::builtins::invalid_command;
use super::command::CommandEntry;
use super::namespace::{Namespace, SEPARATOR};
use super::{Interp, values};
use crate::abi::interp::{
    TCL_BREAK, TCL_CONTINUE, TCL_EVAL_DIRECT, TCL_EVAL_INVOKE, TCL_EVAL_NOERR, TCL_RETURN,
};
use crate::abi::{TCL_ERROR, TCL_OK};
use crate::syntax::TclError;
use crate::value::{Obj, Owned, list};
use deferred::Deferred;
use script::Style;
use std::cell::{Cell, RefCell};
use std::ffi::c_int;
use std::rc::Rc;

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
    pub fn eval(&self, script: &[u8], flags: c_int) -> c_int {
        self.at_level_for(flags, || self.eval_script(script, Style::Direct))
    }

    /// Evaluates an object. A list is a command as it stands.
    pub fn eval_object(&self, script: Owned, flags: c_int) -> c_int {
        // The command may turn the list into something else.
        let mut words = Vec::new();
        if list::is_canonical(&script) && list::spread(&script, &mut words).is_ok() {
            self.eval_words(Owned::as_handles(&words), flags)
        } else if flags & TCL_EVAL_DIRECT != 0 {
            self.eval(script.text(), flags)
        } else if self.is_deleted() {
            self.reset_result();
            self.fail(deleted())
        } else {
            self.error_line().set(1);
            self.at_level_for(flags, || self.eval_script(script.text(), Style::Compiled))
        }
    }

    /// Calls the command that `words` make.
    pub fn eval_words(&self, words: &[&Obj], flags: c_int) -> c_int {
        let invoke = || match flags & TCL_EVAL_INVOKE {
            0 => self.at_level_for(flags, || self.invoke(words)),
            _ => self.invoke_in(&self.global, words),
        };
        if flags & TCL_EVAL_NOERR != 0 {
            return invoke();
        }
        let allows_exceptions = self.evaluation.allows_exceptions.take();
        let status = self.conclude(self.after_return(invoke()), allows_exceptions);
        if status == TCL_ERROR && flags & TCL_EVAL_INVOKE == 0 {
            let texts: Vec<_> = words.iter().map(|word| word.text()).collect();
            self.log_command(b"", &crate::syntax::list::merge(&texts));
        }
        if status != TCL_OK && flags & TCL_EVAL_INVOKE == 0 {
            self.leave_command();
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

    /// Calls the command that `find` gives, or else the handler of unknown commands in `namespace`.
    #[inline]
    fn invoke_found(
        &self,
        words: &[&Obj],
        namespace: Option<&Rc<Namespace>>,
        find: impl FnOnce(&Obj) -> Option<Rc<CommandEntry>>,
    ) -> c_int {
        let _level = match self.descend() {
            Ok(level) => level,
            Err(status) => return status,
        };
        let Some(name) = words.first() else { return TCL_OK };
        match find(name) {
            Some(command) => self.call(command.procedure(), words),
            None => self.invoke_unknown(namespace, words),
        }
    }

    fn invoke(&self, words: &[&Obj]) -> c_int {
        self.rewrites.forget();
        self.invoke_found(words, None, |name| self.command_named(name))
    }

    /// Calls a command for an ensemble of `namespace`, which C may have called outside any evaluation.
    #[inline]
    pub(super) fn eval_target(&self, namespace: &Rc<Namespace>, words: &[&Obj]) -> c_int {
        match self.invoke_in(namespace, words) {
            TCL_OK => TCL_OK,
            status => self.conclude(self.after_return(status), false),
        }
    }

    /// Calls a command whose name is relative to `namespace`, as part of the call in progress.
    fn invoke_in(&self, namespace: &Rc<Namespace>, words: &[&Obj]) -> c_int {
        self.invoke_found(words, Some(namespace), |name| match name.text() {
            text if text.starts_with(SEPARATOR) => self.command_named(name),
            text => self.find_command(text, namespace.into()),
        })
    }

    /// Calls `command` for an import of it.
    pub(super) fn invoke_as(&self, command: Option<Rc<CommandEntry>>, words: &[&Obj]) -> c_int {
        self.rewrites.forget();
        self.invoke_found(words, None, |_| command)
    }

    /// Hands a call of no known command to the handler of such calls, if that is a command.
    #[cold]
    fn invoke_unknown(&self, namespace: Option<&Rc<Namespace>>, words: &[&Obj]) -> c_int {
        let current = self.current_namespace();
        let handler = current.unknown_handler().or_else(|| self.global.unknown_handler());
        let handler = handler.and_then(|words| values::elements(&words).ok()).unwrap_or_default();
        let namespace = namespace.unwrap_or(&current);
        match handler.first().and_then(|name| self.find_command(name.text(), namespace.into())) {
            None => self.fail(invalid_command(words[0].text())),
            found => {
                let words = [Owned::as_handles(&handler), words].concat();
                self.within(namespace, self.level(), || self.invoke_as(found, &words))
            }
        }
    }

    /// The outermost evaluation is what `return` returns from.
    fn after_return(&self, status: c_int) -> c_int {
        let returns = status == TCL_RETURN && self.evaluation.depth.get() == 0;
        if returns { self.return_to_caller() } else { status }
    }

    /// Outside any command nothing can handle a status but success and failure, so the outermost
    /// evaluation turns the others into those.
    fn conclude(&self, status: c_int, allows_exceptions: bool) -> c_int {
        let message = match status {
            TCL_OK | TCL_ERROR => return status,
            _ if self.evaluation.depth.get() > 0 => return status,
            _ if allows_exceptions => return status,
            TCL_BREAK => "invoked \"break\" outside of a loop".to_owned(),
            TCL_CONTINUE => "invoked \"continue\" outside of a loop".to_owned(),
            _ => format!("command returned bad code: {status}"),
        };
        self.reset_result();
        self.fail(TclError::new(message, &format!("TCL UNEXPECTED_RESULT_CODE {status}")))
    }
}
