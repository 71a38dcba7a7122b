//! Evaluation.

use crate::abi::interp::{Tcl_NRPostProc, Tcl_ObjCmdProc};
use crate::abi::parse::{
    TCL_TOKEN_BS, TCL_TOKEN_COMMAND, TCL_TOKEN_TEXT, TCL_TOKEN_VARIABLE, Tcl_Token,
};
use crate::abi::{ClientData, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::capi::parse::{Tcl_FreeParse, Tcl_ParseVarName};
use crate::capi::variadic::{self, Arguments, called_from_c};
use crate::export::export;
use crate::interp::Interp;
use crate::interp::eval::{Deferred, Piece};
use crate::room;
use crate::runtime::{c_slice, counted_or_terminated, store, tcl_panic};
use crate::syntax::script::TokenKind;
use crate::value::parse::Parse;
use crate::value::{InterpArg, Obj, Owned};
use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;
use std::ptr;

/// Evaluates a script, which ends at a NUL if `numBytes` is negative. Returns the status of its
/// last command, whose result the interpreter holds.
///
/// # Safety
/// `interp` is a live interpreter, and `script` holds the script.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_EvalEx(
    interp: *mut Tcl_Interp,
    script: *const c_char,
    numBytes: Tcl_Size,
    flags: c_int,
) -> c_int {
    let _ = flags;
    // SAFETY: the caller's promise. The copy is for a script that is the result, or a variable's value.
    unsafe { Interp::hold(interp).eval(&room::copy_of(counted_or_terminated(script, numBytes))) }
}

#[export(Standalone)]
unsafe extern "C" {
    /// Joins C strings, up to a NULL, and evaluates them as Tcl_Eval does.
    #[link_name = "tclval_Tcl_VarEval"]
    pub fn Tcl_VarEval(interp: *mut Tcl_Interp, ...) -> c_int;
}

unsafe extern "C" fn eval_joined(interp: *mut Tcl_Interp, args: Arguments) -> c_int {
    // SAFETY: the C caller passes a live interpreter, and strings up to a NULL.
    unsafe { eval_to_string(interp, variadic::strings(args).collect::<Vec<_>>().concat()) }
}
called_from_c!(eval_joined);

/// # Safety
/// `interp` is a live interpreter.
pub unsafe fn eval_to_string(interp: *mut Tcl_Interp, script: Vec<u8>) -> c_int {
    // SAFETY: the caller's promise.
    let interp = unsafe { Interp::hold(interp) };
    let status = interp.eval(&script);
    interp.result.string();
    status
}

/// Evaluates an object, and frees it if it has no references. A list that was built as one is a
/// single command, with no substitutions.
///
/// # Safety
/// `interp` is a live interpreter, and `objPtr` a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_EvalObjEx(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    flags: c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp).eval_object(Owned::from_ptr(objPtr), flags) }
}

/// Calls the command that the objects are the words of.
///
/// # Safety
/// `interp` is a live interpreter, and `objv` holds `objc` objects to which the caller has references.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_EvalObjv(
    interp: *mut Tcl_Interp,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
    flags: c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    let (interp, words) = unsafe { (Interp::hold(interp), Obj::slice(objv, objc)) };
    // The words may belong to the result. References to the words themselves would make them shared.
    let _old_result = interp.result.object();
    interp.eval_words(words, flags)
}

/// Makes the substitutions that `flags` names in an object's string, as `subst` does. Returns the
/// interpreter's result, which holds the value, or NULL after an error.
///
/// # Safety
/// `interp` is a live interpreter, and `objPtr` a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SubstObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    flags: c_int,
) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise. The copy is for text that is the result, or a variable's value.
    let (interp, text) =
        unsafe { (Interp::hold(interp), room::copy_of(Obj::from_ptr(objPtr).text())) };
    let value = (interp.subst(&text, flags) == TCL_OK).then(|| interp.result.object().as_ptr());
    interp.outlive(value).unwrap_or(ptr::null_mut())
}

/// Makes the substitutions of `count` tokens, the components of a word, and makes their value the result.
///
/// # Safety
/// `interp` is a live interpreter, and the tokens are from a parse of text that is still there.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_EvalTokensStandard(
    interp: *mut Tcl_Interp,
    tokenPtr: *mut Tcl_Token,
    count: Tcl_Size,
) -> c_int {
    let (mut pieces, mut end) = (Vec::new(), count.max(0) as usize);
    while pieces.len() < end {
        // SAFETY: the caller's promise; the components of a token follow it.
        let piece = unsafe { piece_of(*tokenPtr.add(pieces.len())) };
        pieces.push(piece);
        end = end.max(pieces.len() + piece.components);
    }
    // Their text may be the result, or a variable's value.
    let texts: Vec<_> = pieces.iter().map(|piece| room::copy_of(piece.text)).collect();
    let copies = pieces.iter().zip(&texts).map(|(&piece, text)| Piece { text, ..piece }).collect();
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp) }.substitute(copies)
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
    // SAFETY: the caller's promise.
    let text = unsafe { c_slice(token.start.cast(), size) };
    Piece { kind, text, components: token.numComponents.max(0) as usize }
}

/// Returns the value of the variable whose `$` is at `start`, or NULL with an error, and sets
/// `*termPtr` just after the reference. The variable owns the string.
///
/// # Safety
/// `interp` is a live interpreter, `start` a C string, and `termPtr` NULL or writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ParseVar(
    interp: *mut Tcl_Interp,
    start: *const c_char,
    termPtr: *mut *const c_char,
) -> *const c_char {
    let mut parse = MaybeUninit::uninit();
    let parse = parse.as_mut_ptr();
    // SAFETY: the caller's promise. A parse that succeeds has a token for the whole reference.
    let (interp, status) = unsafe {
        let held = Interp::hold(interp);
        if Tcl_ParseVarName(InterpArg::from_ptr(interp), start, -1, parse, 0) != TCL_OK {
            return ptr::null();
        }
        let (tokens, count) = ((*parse).tokenPtr, (*parse).numTokens);
        store(termPtr, start.add((*tokens).size as usize));
        if count == 1 {
            return c"$".as_ptr();
        }
        let status = Tcl_EvalTokensStandard(interp, tokens, count);
        Tcl_FreeParse(Parse::from_raw(parse));
        (held, status)
    };
    let value = (status == TCL_OK).then(|| interp.result.object());
    // A value that a trace left to the result alone stays there.
    const RESULT_AND_THIS: Tcl_Size = 2;
    if value.as_ref().is_some_and(|value| value.ref_count() > RESULT_AND_THIS) {
        interp.reset_result();
    }
    interp.outlive(value).map_or(ptr::null(), |value| value.text().as_ptr().cast())
}

/// Lets the next evaluation return TCL_BREAK, TCL_CONTINUE or any other status, even if it is the outermost.
///
/// # Safety
/// `interp` is a live interpreter.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_AllowExceptions(interp: *mut Tcl_Interp) {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp) }.allow_exceptions();
}

/// Calls a command's function, and then does the work that it left to Tcl_NREvalObj and Tcl_NRAddCallback.
///
/// # Safety
/// `interp` is a live interpreter, and `objProc` can be called with the other arguments.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NRCallObjProc(
    interp: *mut Tcl_Interp,
    objProc: Tcl_ObjCmdProc,
    clientData: ClientData,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp).call(objProc, clientData, Obj::slice(objv, objc)) }
}

/// Has an object evaluated, as by Tcl_EvalObjEx, once the running function has returned. That
/// function returns what this returns.
///
/// # Safety
/// `interp` is a live interpreter that is running a command, and `objPtr` a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NREvalObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    flags: c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp).defer(Deferred::Script(Owned::from_ptr(objPtr), flags)) };
    TCL_OK
}

/// Has `postProcPtr` called once the running function, and the work that it defers after this, is done.
///
/// # Safety
/// `interp` is a live interpreter that is running a command, and `postProcPtr` takes that data.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NRAddCallback(
    interp: *mut Tcl_Interp,
    postProcPtr: Tcl_NRPostProc,
    data0: ClientData,
    data1: ClientData,
    data2: ClientData,
    data3: ClientData,
) {
    // SAFETY: the caller's promise.
    unsafe {
        Interp::hold(interp).defer(Deferred::Callback(postProcPtr, [data0, data1, data2, data3]))
    }
}
