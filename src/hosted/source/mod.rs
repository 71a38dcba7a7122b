//! `source` of a long file, compiled and run a piece at a time.
//!
//! The host compiles a whole file before it runs any of it, into tables that outgrow the processor's
//! caches and take ten times the file's size. Here the host still reads the file, compiles and runs.
//! It is only given a few dozen commands at once, and each piece is made to act as a part of the whole:
//!
//! - `plan` cuts only where no state of the bytecode engine carries over.
//! - `compilers` has a late piece compiled with the commands that there were at the start.
//! - `bytecode` gives a piece its place in the file, and keeps the literals that have been put to use.

mod bytecode;
mod compilers;
mod last_uses;
mod layouts;
mod plan;
mod run;

use crate::abi::{Tcl_Interp, Tcl_Obj};
use crate::hosted::{FastPath, LAST_86, host, replacements};
use crate::value::Obj;
use layouts::{ALLOWS_EXCEPTIONS, EVAL_FILE, Interp};
use run::Run;
use std::ffi::{c_int, c_void};

pub static FAST_PATH: FastPath = FastPath {
    name: "source",
    takes: "a file of 32 kB and about 2,000 commands or more, which the host then compiles a \
        piece at a time",
    leaves: "a file with a syntax error; everything up to the last `if`, `for` or `while` outside \
        a procedure; long runs of commands that Tcl compiles, such as `set`; an interpreter \
        with a limit, a name resolver or a trace of every command",
    // This rests on how the host compiles and runs scripts. Older hosts have not been tried.
    tcl86: &[11..=LAST_86],
    scripts: &["tests/hosted/tcl/source.tcl"],
    // `source` hands the text of its file to this function.
    replaces: replacements![TclNREvalObjEx => evaluate],
    learn: Some(compilers::learn),
    ..FastPath::usual()
};

/// `TclNREvalObjEx`.
///
/// # Safety
/// As for the host's.
unsafe extern "C" fn evaluate(
    interp: *mut Tcl_Interp,
    script: *mut Tcl_Obj,
    flags: c_int,
    invoker: *const c_void,
    word: c_int,
) -> c_int {
    // SAFETY: the host passes a live interpreter of this thread and a live script, from code that
    // goes on to run the interpreter's callbacks.
    unsafe {
        let view = Interp::new(interp);
        if view.eval_flags().get() & !ALLOWS_EXCEPTIONS == EVAL_FILE
            && flags == 0
            && invoker.is_null()
            && let Some(run) = Run::prepare(view, Obj::from_ptr(script))
        {
            return run.start_piece();
        }
        host::TclNREvalObjEx(interp, script, flags, invoker, word)
    }
}
