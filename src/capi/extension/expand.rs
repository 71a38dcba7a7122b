//! The command `expand` of TIP 103.
//!
//! It runs in a standalone interpreter and in a real one, so it reaches either only by exports.

use super::exported::{
    Tcl_EvalTokensStandard, Tcl_GetObjResult, Tcl_NRCallObjProc, Tcl_NREvalObj, wrong_arguments,
};
use crate::abi::DIALECT;
use crate::abi::parse::Tcl_Token;
use crate::abi::{ClientData, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::syntax::TclError;
use crate::syntax::script::{self, Node, ParsedCommand, TokenKind};
use crate::value::{InterpArg, Obj, Owned, list};
use std::ffi::{CStr, c_int};
use std::ops::Range;

pub const NAME: &CStr = c"expand";

/// One word of the command to run.
struct Word {
    /// The positions of the tokens that make its value.
    parts: Range<usize>,
    is_spliced: bool,
}

/// The command as C code calls it.
pub unsafe extern "C" fn complete(
    data: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: these are the arguments of a command.
    unsafe { Tcl_NRCallObjProc(interp, deferring, data, objc as Tcl_Size, objv) }
}

/// The command as evaluation calls it. It leaves the call to the evaluator, so that can yield.
pub unsafe extern "C" fn deferring(
    _: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: these are the arguments of a command.
    let (interp, words) =
        unsafe { (InterpArg::from_ptr(interp), Obj::slice(objv, objc as Tcl_Size)) };
    let &[_, script] = words else { return wrong_arguments(interp, words, Some(c"script")) };
    // SAFETY: the evaluator has a reference to each word.
    match expanded(interp, unsafe { Owned::new(script) }.text()) {
        // SAFETY: the interpreter is running a command, and takes over the new list.
        Ok(command) => unsafe { Tcl_NREvalObj(interp.as_ptr(), command.into_raw(), 0) },
        Err(status) => status,
    }
}

/// The words of the command in `script`, substituted and spliced, as a new list.
fn expanded(interp: InterpArg, script: &[u8]) -> Result<Owned, c_int> {
    let fail = |error: TclError| interp.report(error);
    let Some(command) = only_command(script).map_err(fail)? else { return Ok(Obj::empty()) };
    let words = words_of(script, &command).map_err(fail)?;
    let mut tokens = c_tokens(script, &command);

    let mut values = Vec::with_capacity(words.len());
    for word in &words {
        let parts = &mut tokens[word.parts.clone()];
        let (first, count) = (parts.as_mut_ptr(), parts.len() as Tcl_Size);
        // SAFETY: the tokens are the components of a word of `script`.
        match unsafe { Tcl_EvalTokensStandard(interp.as_ptr(), first, count) } {
            // SAFETY: the interpreter has a reference to its result.
            TCL_OK => values.push(unsafe { Owned::from_ptr(Tcl_GetObjResult(interp.as_ptr())) }),
            status => return Err(status),
        }
    }
    splice(&words, values).map_err(|error| fail(error.into()))
}

fn only_command(script: &[u8]) -> Result<Option<ParsedCommand<'_>>, TclError> {
    let mut commands = script::commands(script, DIALECT);
    let first = commands.next().transpose()?;
    match commands.next().transpose()? {
        None => Ok(first),
        Some(_) => {
            Err(TclError::new("expand takes a script of only one command", "TCL EXPAND COMMANDS"))
        }
    }
}

fn words_of(script: &[u8], command: &ParsedCommand) -> Result<Vec<Word>, TclError> {
    let (mut words, mut position) = (Vec::new(), 0);
    let (mut previous_end, mut in_literal) = (command.outline().start, false);
    for word in command.words() {
        // The parser has made words of the elements in `{*}{a b}`, and left its delimiters between
        // the words. Those elements are data, whatever they start with.
        let gap = &script[previous_end..word.span().start];
        in_literal ^= gap.iter().filter(|byte| b"{}\"".contains(byte)).count() % 2 == 1;
        let is_marked = word.text().starts_with(b"`") && !in_literal && !gap.ends_with(b"{*}");
        if is_marked && !has_one_substitution(word) {
            let rule = b"\": a backquote must be followed by one variable or command substitution";
            return Err(TclError::new(
                [b"bad word \"", word.text(), rule].concat(),
                "TCL EXPAND SYNTAX",
            ));
        }
        let end = position + 1 + command.tokens()[position].components;
        words.push(Word {
            parts: position + 1 + usize::from(is_marked)..end,
            is_spliced: is_marked || word.kind() == TokenKind::ExpandWord,
        });
        (position, previous_end) = (end, word.span().end);
    }
    Ok(words)
}

fn has_one_substitution(word: Node) -> bool {
    let mut parts = word.children();
    parts.next().is_some_and(|mark| mark.text() == b"`")
        && parts
            .next()
            .is_some_and(|part| matches!(part.kind(), TokenKind::Variable | TokenKind::Command))
        && parts.next().is_none()
}

fn c_tokens(script: &[u8], command: &ParsedCommand) -> Vec<Tcl_Token> {
    let convert = |token: &script::Token| Tcl_Token {
        r#type: token.kind as c_int,
        start: script[token.span()].as_ptr().cast(),
        size: token.span().len() as Tcl_Size,
        numComponents: token.components as Tcl_Size,
    };
    command.tokens().iter().map(convert).collect()
}

fn splice(words: &[Word], values: Vec<Owned>) -> Result<Owned, list::Error> {
    let mut spliced = Vec::with_capacity(values.len());
    for (word, value) in words.iter().zip(values) {
        if word.is_spliced {
            list::spread(&value, &mut spliced)?;
        } else {
            spliced.push(value);
        }
    }
    list::checked_len(spliced.len())?;
    Ok(list::of(&spliced))
}
