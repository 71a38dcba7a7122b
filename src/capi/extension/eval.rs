//! Evaluation.

use super::arguments::GivenObj;
use crate::abi::interp::{Tcl_NRPostProc, Tcl_ObjCmdProc};
use crate::abi::parse::{
    TCL_TOKEN_BS, TCL_TOKEN_COMMAND, TCL_TOKEN_TEXT, TCL_TOKEN_VARIABLE, Tcl_Token,
};
use crate::abi::{ClientData, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::capi::variadic::{self, Arguments, called_from_c};
use crate::export::export;
use crate::interp::Interp;
use crate::interp::command::Procedure;
use crate::interp::eval::Piece;
use crate::room;
use crate::runtime::{CStrArg, MaybeOut, c_slice, counted_or_terminated, tcl_panic};
use crate::syntax::script::TokenKind;
use crate::value::{InterpArg, Obj};
use std::ffi::{c_char, c_int};
use std::ptr;

/// Evaluates a script, which ends at a NUL if `numBytes` is negative. Returns the status of its
/// last command, whose result the interpreter holds.
///
/// # Safety
/// `script` holds the script.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_EvalEx(
    interp: InterpArg,
    script: *const c_char,
    numBytes: Tcl_Size,
    flags: c_int,
) -> c_int {
    // SAFETY: the text is that long. The copy is for a script that is the result, or a variable's value.
    let script = room::copy_of(unsafe { counted_or_terminated(script, numBytes) });
    interp.hold().eval(&script, flags)
}

#[export(Standalone)]
unsafe extern "C" {
    /// Joins C strings, up to a NULL, and evaluates them as Tcl_Eval does.
    #[link_name = "tclval_Tcl_VarEval"]
    pub fn Tcl_VarEval(interp: *mut Tcl_Interp, ...) -> c_int;
}

unsafe extern "C" fn eval_joined(interp: InterpArg, args: Arguments) -> c_int {
    // SAFETY: the C caller passes strings up to a NULL.
    let parts: Vec<_> = unsafe { variadic::strings(args) }.collect();
    eval_to_string(interp, parts.concat(), 0)
}
called_from_c!(eval_joined);

pub fn eval_to_string(interp: InterpArg, script: Vec<u8>, flags: c_int) -> c_int {
    let interp = interp.hold();
    let status = interp.eval(&script, flags);
    interp.result.string();
    status
}

/// Evaluates an object, and frees it if it has no references. A list that was built as one is a
/// single command, with no substitutions.
#[export(Standalone)]
pub extern "C" fn Tcl_EvalObjEx(interp: InterpArg, objPtr: GivenObj, flags: c_int) -> c_int {
    interp.hold().eval_object(objPtr.take(), flags)
}

/// Calls the command that the objects are the words of.
///
/// # Safety
/// `objv` holds `objc` objects to which the caller has references.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_EvalObjv(
    interp: InterpArg,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
    flags: c_int,
) -> c_int {
    // SAFETY: the caller's references keep the words.
    let (interp, words) = (interp.hold(), unsafe { Obj::slice(objv, objc) });
    // The words may belong to the result. References to the words themselves would make them shared.
    let _old_result = interp.result.keep();
    interp.eval_words(words, flags)
}

/// Makes the substitutions that `flags` names in an object's string, as `subst` does. Returns the
/// interpreter's result, which holds the value, or NULL after an error.
#[export(Standalone)]
pub extern "C" fn Tcl_SubstObj(interp: InterpArg, objPtr: &Obj, flags: c_int) -> *mut Tcl_Obj {
    // The copy is for text that is the result, or a variable's value.
    let (interp, text) = (interp.hold(), room::copy_of(objPtr.text()));
    let value = (interp.subst(&text, flags) == TCL_OK).then(|| interp.result.object().as_ptr());
    interp.outlive(value).unwrap_or(ptr::null_mut())
}

/// Makes the substitutions of `count` tokens, the components of a word, and makes their value the result.
///
/// # Safety
/// The tokens are from a parse of text that is still there.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_EvalTokensStandard(
    interp: InterpArg,
    tokenPtr: *mut Tcl_Token,
    count: Tcl_Size,
) -> c_int {
    let (mut pieces, mut end) = (Vec::new(), count.max(0) as usize);
    while pieces.len() < end {
        // SAFETY: the components of a token follow it, and their text is still there.
        let piece = unsafe { piece_of(*tokenPtr.add(pieces.len())) };
        pieces.push(piece);
        end = end.max(pieces.len() + piece.components);
    }
    substitute(&interp.hold(), &pieces)
}

fn substitute(interp: &Interp, pieces: &[Piece]) -> c_int {
    // Their text may be the result, or a variable's value.
    let texts: Vec<_> = pieces.iter().map(|piece| room::copy_of(piece.text)).collect();
    let copies = pieces.iter().zip(&texts).map(|(&piece, text)| Piece { text, ..piece }).collect();
    interp.substitute(copies)
}

/// # Safety
/// The token's text outlives `'a`.
unsafe fn piece_of<'a>(token: Tcl_Token) -> Piece<'a> {
    let kind = match token.r#type {
        TCL_TOKEN_TEXT => TokenKind::Text,
        TCL_TOKEN_BS => TokenKind::Backslash,
        TCL_TOKEN_COMMAND => TokenKind::Command,
        TCL_TOKEN_VARIABLE => TokenKind::Variable,
        other => tcl_panic!("unexpected token type in TclSubstTokens: {other}"),
    };
    // Only the components of a variable are read.
    let size = if kind == TokenKind::Variable { 0 } else { token.size };
    // SAFETY: a token's start and size are those of its text.
    let text = unsafe { c_slice(token.start.cast(), size) };
    Piece { kind, text, components: token.numComponents.max(0) as usize }
}

/// Returns the value of the variable whose `$` is at `start`, or NULL with an error, and sets
/// `*termPtr` just after the reference. The variable owns the string.
#[export(Standalone)]
pub extern "C" fn Tcl_ParseVar(
    interp: InterpArg,
    start: CStrArg,
    termPtr: MaybeOut<*const c_char>,
) -> *const c_char {
    let interp = interp.hold();
    let pieces = match Piece::of_variable(start.bytes()) {
        Ok((pieces, len)) => {
            termPtr.set(start.as_ptr().wrapping_add(len));
            pieces
        }
        Err(error) => {
            interp.fail(error.into());
            return ptr::null();
        }
    };
    if pieces.len() == 1 {
        return c"$".as_ptr();
    }
    let status = substitute(&interp, &pieces);
    let value = (status == TCL_OK).then(|| interp.result.object());
    // A value that a trace left to the result alone stays there.
    const RESULT_AND_THIS: Tcl_Size = 2;
    if value.as_ref().is_some_and(|value| value.ref_count() > RESULT_AND_THIS) {
        interp.reset_result();
    }
    interp.outlive(value).map_or(ptr::null(), |value| value.text().as_ptr().cast())
}

/// Lets the next evaluation return TCL_BREAK, TCL_CONTINUE or any other status, even if it is the outermost.
#[export(Standalone)]
pub extern "C" fn Tcl_AllowExceptions(interp: InterpArg) {
    interp.hold().allow_exceptions();
}

/// Calls a command's function, and then does the work that it left to Tcl_NREvalObj and Tcl_NRAddCallback.
///
/// # Safety
/// `objProc` can be called with the other arguments.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NRCallObjProc(
    interp: InterpArg,
    objProc: Tcl_ObjCmdProc,
    clientData: ClientData,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the function goes with this data, and `objv` holds `objc` objects.
    let (procedure, words) =
        unsafe { (Procedure::new(objProc, clientData), Obj::slice(objv, objc)) };
    interp.hold().call(procedure, words)
}

/// Has an object evaluated, as by Tcl_EvalObjEx, once the running function has returned. That
/// function returns what this returns.
#[export(Standalone)]
pub extern "C" fn Tcl_NREvalObj(interp: InterpArg, objPtr: GivenObj, flags: c_int) -> c_int {
    interp.hold().defer_script(objPtr.take(), flags);
    TCL_OK
}

/// Has `postProcPtr` called once the running function, and the work that it defers after this, is done.
///
/// # Safety
/// `interp` is running a command, and `postProcPtr` takes that data.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NRAddCallback(
    interp: InterpArg,
    postProcPtr: Tcl_NRPostProc,
    data0: ClientData,
    data1: ClientData,
    data2: ClientData,
    data3: ClientData,
) {
    // SAFETY: the function goes with this data.
    unsafe { interp.hold().defer_callback(postProcPtr, [data0, data1, data2, data3]) }
}
