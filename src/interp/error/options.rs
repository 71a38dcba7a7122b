//! Return options: the dictionary that says how an evaluation ended.

use crate::abi::interp::{TCL_BREAK, TCL_CONTINUE, TCL_RETURN};
use crate::abi::{TCL_ERROR, TCL_OK};
use crate::interp::values::{self, NewDict};
use crate::interp::{Interp, quoting};
use crate::syntax::TclError;
use crate::value::{Obj, Owned, number};
use std::ffi::c_int;

/// What the status `TCL_RETURN` stands for: `code`, once `level` callers have been left.
#[derive(Clone, Copy)]
pub(super) struct Return {
    code: c_int,
    level: c_int,
}

impl Default for Return {
    fn default() -> Self {
        Self { code: TCL_OK, level: 1 }
    }
}

fn illegal(start: &str, value: &Obj, end: &str, code: &str) -> TclError {
    TclError::new(quoting(start, value.text(), end), "TCL RESULT").with_code_word(code)
}

/// The options in `list` as a dictionary, with those under `-options` among them.
fn merged(list: &Obj) -> Result<NewDict, TclError> {
    let words = values::elements(list).ok().filter(|words| words.len() % 2 == 0);
    let words =
        words.ok_or_else(|| illegal("expected dict but got ", list, "", "ILLEGAL_OPTIONS"))?;
    let mut options = NewDict::default();
    for [key, value] in words.as_chunks().0 {
        options.put(key, value);
        while let Some(inner) = options.take("-options") {
            let start = "bad -options value: expected dictionary but got ";
            let pairs =
                values::pairs(&inner).map_err(|_| illegal(start, value, "", "ILLEGAL_OPTIONS"))?;
            pairs.iter().for_each(|[key, value]| options.put(key, value));
        }
    }
    Ok(options)
}

fn completion_code(word: &Obj) -> Result<c_int, TclError> {
    number::int(word).or_else(|_| match word.text() {
        b"ok" => Ok(TCL_OK),
        b"error" => Ok(TCL_ERROR),
        b"return" => Ok(TCL_RETURN),
        b"break" => Ok(TCL_BREAK),
        b"continue" => Ok(TCL_CONTINUE),
        _ => {
            let advice = ": must be ok, error, return, break, continue, or an integer";
            Err(illegal("bad completion code ", word, advice, "ILLEGAL_CODE"))
        }
    })
}

/// Takes `-code` and `-level` out of `options`, and checks the others.
fn take_return(options: &mut NewDict) -> Result<Return, TclError> {
    let mut asked = Return::default();
    if let Some(code) = options.take("-code") {
        asked.code = completion_code(&code)?;
    }
    if let Some(word) = options.take("-level") {
        let start = "bad -level value: expected non-negative integer but got ";
        let level = number::int(&word).ok().filter(|&level| level >= 0);
        asked.level = level.ok_or_else(|| illegal(start, &word, "", "ILLEGAL_LEVEL"))?;
    }
    let len_of = |key: &str, list: &Obj, code| {
        let start = format!("bad {key} value: expected a list but got ");
        values::elements(list).map(|words| words.len()).map_err(|_| illegal(&start, list, "", code))
    };
    if let Some(code) = options.get("-errorcode") {
        len_of("-errorcode", &code, "ILLEGAL_ERRORCODE")?;
    }
    if let Some(stack) = options.get("-errorstack")
        && len_of("-errorstack", &stack, "NONLIST_ERRORSTACK")? % 2 != 0
    {
        let start = "forbidden odd-sized list for -errorstack: ";
        return Err(illegal(start, &stack, "", "ODDSIZEDLIST_ERRORSTACK"));
    }
    Ok(match asked.code {
        TCL_RETURN => Return { code: TCL_OK, level: asked.level.wrapping_add(1) },
        _ => asked,
    })
}

impl Interp {
    /// A new dictionary that describes an evaluation which ended with `status`.
    pub fn return_options(&self, status: c_int) -> Owned {
        let mut options = NewDict::default();
        let given = self.error.options.get().and_then(|given| values::pairs(&given).ok());
        given.iter().flatten().for_each(|[key, value]| options.put(key, value));
        let Return { code, level } = match status {
            TCL_RETURN => self.error.marks.get().pending,
            code => Return { code, level: 0 },
        };
        options.set("-code", number::from_wide(code.into()));
        options.set("-level", number::from_wide(level.into()));
        if status == TCL_ERROR {
            self.add_error_info(b"");
            options.set("-errorstack", self.error.stack.get().unwrap_or_else(Obj::empty));
        }
        if let Some(code) = self.error.code.get() {
            options.set("-errorcode", code);
        }
        if let Some(info) = self.error.info.get() {
            options.set("-errorinfo", info);
            options.set("-errorline", number::from_wide(self.error_line().get().into()));
        }
        options.finish()
    }

    /// Does what `return -options` does, and gives its status.
    pub fn set_return_options(&self, list: &Obj) -> Result<c_int, TclError> {
        let mut options = merged(list)?;
        let asked = take_return(&mut options)?;
        if asked.code == TCL_ERROR {
            self.take_error_from(&options);
        }
        self.error.options.set(Some(options.finish()));
        if asked.level != 0 {
            self.error.mark(|marks| marks.pending = asked);
            return Ok(TCL_RETURN);
        }
        Ok(self.raise(asked.code))
    }

    fn take_error_from(&self, options: &NewDict) {
        let info = options.get("-errorinfo").filter(|info| !info.text().is_empty());
        self.error.mark(|marks| marks.is_logged |= info.is_some());
        self.error.info.set(info);
        if let Some(stack) = options.get("-errorstack") {
            self.error.stack.set(Some(stack));
            self.error.mark(|marks| marks.has_stack = true);
        }
        match options.get("-errorcode") {
            Some(code) => self.set_error_code(code),
            None => self.set_error_words(&[b"NONE"]),
        }
        if let Some(line) = options.get("-errorline").and_then(|line| number::int(&line).ok()) {
            self.error_line().set(line);
        }
    }

    /// The status that `TCL_RETURN` becomes as it leaves the outermost evaluation.
    pub(in crate::interp) fn return_to_caller(&self) -> c_int {
        let Return { code, level } = self.error.marks.get().pending;
        if level != 1 {
            self.error.mark(|marks| marks.pending.level = level.wrapping_sub(1));
            return TCL_RETURN;
        }
        self.error.mark(|marks| marks.pending = Return::default());
        self.raise(code)
    }

    fn raise(&self, code: c_int) -> c_int {
        self.error.is_unpublished.update(|was| was || code == TCL_ERROR);
        code
    }
}
