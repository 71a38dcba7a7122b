//! One `source` under way. Between its pieces it lives in a callback, so a coroutine can yield.

use super::bytecode::Compiled;
use super::compilers::Compilers;
use super::last_uses::LastUses;
use super::layouts::{
    CANCELED, COMPILES_NO_COMMANDS, DELETED, EVAL_FILE, Interp, OWES_ERROR_VARIABLES, UNWINDING,
};
use super::plan::{self, Piece};
use crate::abi::{ClientData, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::hosted::host;
use crate::value::types::STRING;
use crate::value::{Obj, Owned};
use std::ffi::c_int;
use std::ops::RangeInclusive;
use std::{mem, ptr};

/// A shorter file is not worth a look. Bytecode has 32 bits for an offset.
const SIZES: RangeInclusive<usize> = 32 << 10..=1 << 30;
/// With fewer, the host's tables are small anyway.
const FEWEST_PIECES: usize = 32;
/// Under a lower limit the host may refuse to compile nested calls.
const LOWEST_RECURSION_LIMIT: Tcl_Size = 100;
/// `TCL_LIMIT_COMMANDS | TCL_LIMIT_TIME`.
const ANY_LIMIT: c_int = 3;
/// The flags with which the host starts no script.
const STOPPING: c_int = DELETED | CANCELED | UNWINDING;

pub struct Run {
    interp: Interp,
    pieces: Vec<Piece>,
    /// For each piece. An early one is there from start to end, and a late one while it runs.
    compiled: Vec<Option<Compiled>>,
    current: usize,
    compilers: Compilers,
    last_uses: LastUses,
    /// References that retired pieces had to literals.
    kept: Vec<*mut Tcl_Obj>,
    /// The bytecode points into its text, so it is dropped last.
    file: Owned,
}

impl Run {
    /// Compiles the early pieces of `file`, or declines.
    ///
    /// # Safety
    /// `interp` is about to run `file` in its current call frame, and outlives the result.
    #[cold]
    pub unsafe fn prepare(interp: Interp, file: &Obj) -> Option<Box<Self>> {
        let is_private_text = file.ref_count() == 1 && (file.kind().is_none() || file.is(&STRING));
        let text =
            file.cached_text().filter(|text| is_private_text && SIZES.contains(&text.len()))?;
        if !is_ordinary(interp) {
            return None;
        }
        // SAFETY: the frame stays until the script has ended.
        let mut compilers = unsafe { Compilers::new(interp) }?;
        let (pieces, last_uses) = plan::cut(text, |name| compilers.treatment(name))?;
        // SAFETY: the file has a reference already.
        let file = unsafe { Owned::new(file) };
        let mut run = Self {
            interp,
            pieces,
            compiled: Vec::new(),
            current: 0,
            compilers,
            last_uses,
            kept: Vec::new(),
            file,
        };
        if !run.compile_early() {
            plan::join_early(&mut run.pieces);
            if !run.compile_early() {
                return None;
            }
        }
        Some(Box::new(run))
    }

    /// Gives whether the pieces will do. If not, the interpreter is left ready to compile a file.
    fn compile_early(&mut self) -> bool {
        if self.pieces.len() < FEWEST_PIECES {
            return false;
        }
        // SAFETY: the interpreter is live. The host does the same before it compiles a script.
        unsafe {
            host::Tcl_ResetResult(self.interp.as_ptr());
            host::Tcl_SetErrorLine(self.interp.as_ptr(), 1);
        }
        for (number, piece) in self.pieces.iter().enumerate() {
            let compiled = piece.is_early.then(|| self.compile(piece));
            if number > 0 && compiled.as_ref().is_some_and(Compiled::has_condition) {
                self.compiled.clear();
                self.interp.eval_flags().update(|flags| flags | EVAL_FILE);
                return false;
            }
            self.compiled.push(compiled);
        }
        true
    }

    fn compile(&self, piece: &Piece) -> Compiled {
        let first = self.compiled.first().and_then(Option::as_ref);
        // SAFETY: the file is of one of `SIZES`, and is shared, so its text stays until this is dropped.
        unsafe { Compiled::new(self.interp, self.file.text(), piece, first) }
    }

    /// Schedules the current piece, and after it the rest.
    ///
    /// # Safety
    /// The interpreter's callbacks will be run, starting with the status that this gives.
    pub unsafe fn start_piece(mut self: Box<Self>) -> c_int {
        let (interp, current, null) = (self.interp, self.current, ptr::null_mut());
        unnoticed(interp, || {
            if self.compiled[current].is_none() {
                self.compiled[current] =
                    Some(self.compilers.in_force(|| self.compile(&self.pieces[current])));
            }
            let run = Box::into_raw(self);
            // SAFETY: the host runs each callback once, the last first. So the run outlives the piece.
            unsafe {
                host::Tcl_NRAddCallback(
                    interp.as_ptr(),
                    Some(after_piece),
                    run.cast(),
                    null,
                    null,
                    null,
                );
                (&(*run).compiled)[current].as_ref().expect("it is compiled above").schedule()
            }
        })
    }

    /// Does what the engine does between two commands, and moves on to the next piece.
    fn advance(&mut self) {
        // SAFETY: the interpreter is live, and takes the new object.
        unsafe { host::Tcl_SetObjResult(self.interp.as_ptr(), Obj::empty().into_raw()) };
        if has_limit(self.interp) {
            // The engine ticks at the end of this piece and at the start of the next, for one time.
            self.interp.limit_ticks().update(|ticks| ticks.wrapping_sub(1));
        }
        let piece = &self.pieces[self.current];
        if let Some(ended) = self.compiled[self.current].take_if(|_| !piece.is_early) {
            ended.retire(&mut self.kept, |word| {
                self.last_uses.may_occur_from(word, piece.range.end)
            });
        }
        self.current += 1;
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        if let Some(first) = self.compiled.first_mut().and_then(Option::take) {
            first.free_with(mem::take(&mut self.kept));
        }
    }
}

/// # Safety
/// The host calls it once, with the data that [`Run::start_piece`] gave.
unsafe extern "C" fn after_piece(
    data: *mut ClientData,
    _: *mut Tcl_Interp,
    status: c_int,
) -> c_int {
    // SAFETY: the first of the data is the box, which nothing else refers to now.
    let mut run = unsafe { Box::from_raw(data.read().cast::<Run>()) };
    if status != TCL_OK || run.current + 1 == run.pieces.len() {
        return status;
    }
    run.advance();
    // SAFETY: this is one of the callbacks, so the host goes on to those that it adds.
    unsafe { run.start_piece() }
}

/// Whether the host would compile the file in its usual way, and deal with no status at its end.
fn is_ordinary(interp: Interp) -> bool {
    // SAFETY: the interpreter is live, and a limit of 0 only asks.
    let recursion_limit = unsafe { host::Tcl_SetRecursionLimit(interp.as_ptr(), 0) };
    interp.flags().get() & (STOPPING | COMPILES_NO_COMMANDS) == 0
        && interp.is_in_command()
        && !interp.has_invoker()
        && !has_limit(interp)
        && recursion_limit >= LOWEST_RECURSION_LIMIT
}

fn has_limit(interp: Interp) -> bool {
    // SAFETY: the interpreter is live.
    unsafe { host::Tcl_LimitTypeEnabled(interp.as_ptr(), ANY_LIMIT) != 0 }
}

/// Runs `start`, which compiles and schedules a piece, as if the file's script were going on.
///
/// Before a script the host clears the last error, and refuses if the interpreter is stopping or
/// nested too deeply. Within one, it leaves all that to the next command.
fn unnoticed(interp: Interp, start: impl FnOnce() -> c_int) -> c_int {
    let flags = interp.flags().get();
    interp.flags().set(flags & !(STOPPING | COMPILES_NO_COMMANDS | OWES_ERROR_VARIABLES));
    // SAFETY: the interpreter is live, and the state is restored once.
    let status = unsafe {
        let state = host::Tcl_SaveInterpState(interp.as_ptr(), TCL_OK);
        let limit = host::Tcl_SetRecursionLimit(interp.as_ptr(), c_int::MAX as Tcl_Size);
        let status = start();
        host::Tcl_SetRecursionLimit(interp.as_ptr(), limit);
        host::Tcl_RestoreInterpState(interp.as_ptr(), state);
        status
    };
    interp.flags().set(flags);
    status
}
