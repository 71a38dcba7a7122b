//! A `switch` that was not compiled, as one with options and no `--` is not.
//!
//! For `info frame`, the host parses the text of all the arms and counts their lines on every run.
//! Here only the chosen arm is given its line.

mod arms;
mod lines;

use crate::abi::interp::Tcl_ObjCmdProc;
use crate::abi::{ClientData, TCL_ERROR, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::hosted::layouts::{CommandFrame, FROM_BYTECODE, FROM_FILE, HostCommand, Interp};
use crate::hosted::{FastPath, LAST_86, host};
use crate::runtime::exported::{Tcl_AppendObjToErrorInfo, Tcl_ObjPrintf};
use crate::value::Obj;
use arms::{Choice, Switch};
use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use std::{mem, ptr, slice};

pub static FAST_PATH: FastPath = FastPath {
    name: "switch",
    takes: "arms in one list, with `-exact`, `-glob` or `-regexp`",
    leaves: "`-matchvar`, `-indexvar`, and `-exact` with `-nocase`",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/switch.tcl"],
    learn: Some(learn),
    enter: install,
    probe: crate::hosted::attach::finding,
    ..FastPath::usual()
};

/// NULL until it is learnt.
static HOSTS_PROCEDURE: AtomicPtr<c_void> = AtomicPtr::new(ptr::null_mut());

/// Where the command `switch` has the procedure that the engine calls.
///
/// # Safety
/// `interp` is a live interpreter of the running thread, and runs nothing during `'a`.
unsafe fn procedure_in<'a>(interp: *mut Tcl_Interp) -> Option<&'a mut Tcl_ObjCmdProc> {
    // SAFETY: the name is a C string, and a command's token points to its structure.
    unsafe {
        let command = host::Tcl_FindCommand(interp, c"::switch".as_ptr(), ptr::null_mut(), 0);
        command.cast::<HostCommand>().as_mut()?.deferring_procedure.as_mut()
    }
}

/// # Safety
/// `fresh` is a live interpreter of the running thread, in which no script has run.
unsafe fn learn(fresh: *mut Tcl_Interp) {
    // SAFETY: the interpreter is live, and the procedure is read at once.
    if let Some(&mut procedure) = unsafe { procedure_in(fresh) } {
        // A swap, since helgrind takes a plain store for a race with the loads.
        HOSTS_PROCEDURE.swap(procedure as _, Relaxed);
    }
}

/// # Safety
/// `interp` is a live interpreter of the running thread.
unsafe fn install(interp: *mut Tcl_Interp) {
    // SAFETY: the interpreter is live, and the procedure is written at once.
    if let Some(procedure) = unsafe { procedure_in(interp) }
        && *procedure as *mut c_void == HOSTS_PROCEDURE.load(Relaxed)
    {
        *procedure = run;
    }
}

unsafe extern "C" fn run(
    data: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the engine calls this in place of the learnt procedure, and holds the words meanwhile.
    unsafe {
        try_to_run(interp, Obj::slice(objv, objc as _)).unwrap_or_else(|| {
            let hosts =
                mem::transmute::<*mut c_void, Tcl_ObjCmdProc>(HOSTS_PROCEDURE.load(Relaxed));
            hosts(data, interp, objc, objv)
        })
    }
}

/// # Safety
/// The engine of `interp` is calling `switch` with these words.
unsafe fn try_to_run(interp: *mut Tcl_Interp, words: &[&Obj]) -> Option<c_int> {
    // SAFETY: a command may change the types of its words, and its frame lasts while it runs.
    let (switch, caller) =
        unsafe { (Switch::of(words)?, Interp::new(interp).command_frame().as_ref()?) };
    // SAFETY: the interpreter is live, and no view of the words is alive but that of the arms.
    let (pattern, body) = match unsafe { switch.choose(interp) }? {
        Choice::Arm { pattern, body } => (pattern, body),
        Choice::Nothing => return Some(TCL_OK),
        Choice::Error => return Some(TCL_ERROR),
    };
    // SAFETY: the frame is that of the running command.
    let place = unsafe { Place::of(caller) };
    let line = match place.line_of_word(words.len() - 1)? {
        ..0 => -1,
        first => first + lines::before(switch.list, switch.arms, body)? as Tcl_Size,
    };
    // SAFETY: the engine is calling a command, and so runs the callbacks that this leaves.
    Some(unsafe { start_arm(interp, place, switch.arms[pattern], switch.arms, body, line) })
}

/// Where a command comes from, as far as that is known.
struct Place {
    frame: CommandFrame,
    holds_path: bool,
}

impl Place {
    /// # Safety
    /// `frame` is that of a running command, which outlasts the result.
    unsafe fn of(frame: &CommandFrame) -> Self {
        let (mut frame, is_compiled) = (*frame, frame.kind == FROM_BYTECODE);
        if is_compiled {
            // SAFETY: the frame's bytecode is running. If that is from a file, this takes its path.
            unsafe { host::TclGetSrcInfoForPc((&raw mut frame).cast()) };
        }
        Self { frame, holds_path: is_compiled && frame.kind == FROM_FILE }
    }

    /// Negative unless the word stands so in a file. `None` if the command is written with fewer words.
    fn line_of_word(&self, index: usize) -> Option<Tcl_Size> {
        if self.frame.kind != FROM_FILE {
            return Some(-1);
        }
        // SAFETY: a frame from a file has so many lines.
        (index < self.frame.line_count as usize).then(|| unsafe { *self.frame.lines.add(index) })
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        if self.holds_path {
            // SAFETY: the reference was taken for this copy of the frame.
            unsafe { Obj::from_ptr(self.frame.path).release() };
        }
    }
}

/// An error in an arm quotes so many bytes of its pattern.
const LONGEST_QUOTATION: usize = 50;

/// An arm under way. It lies on the interpreter's stack, before a line for each word of the arms.
struct Running {
    place: Place,
    /// The start of the pattern, which the arm may free.
    quotation: [u8; LONGEST_QUOTATION + 1],
    pattern_len: usize,
}

/// # Safety
/// The engine of `interp` is calling the command of `place`.
unsafe fn start_arm(
    interp: *mut Tcl_Interp,
    mut place: Place,
    pattern: &Obj,
    arms: &[&Obj],
    body: usize,
    line: Tcl_Size,
) -> c_int {
    let (pattern, mut quotation) = (pattern.text(), [0; _]);
    let quoted = pattern.len().min(LONGEST_QUOTATION);
    quotation[..quoted].copy_from_slice(&pattern[..quoted]);
    let size = size_of::<Running>() + arms.len() * size_of::<Tcl_Size>();
    // SAFETY: the block is aligned for any type, and has room for both parts.
    let running = unsafe {
        let running = host::TclStackAlloc(interp, size as _).cast::<Running>();
        let lines = running.add(1).cast::<Tcl_Size>();
        lines.write_bytes(0xFF, arms.len());
        slice::from_raw_parts_mut(lines, arms.len())[body] = line;
        (place.frame.lines, place.frame.line_count) = (lines, arms.len() as Tcl_Size);
        running.write(Running { place, quotation, pattern_len: pattern.len() });
        running
    };
    let null = ptr::null_mut();
    // SAFETY: the block stays until the callback runs, which is after the body and all that it stacks.
    unsafe {
        host::Tcl_NRAddCallback(interp, Some(finish_arm), running.cast(), null, null, null);
        let frame = (&raw const (*running).place.frame).cast();
        host::TclNREvalObjEx(interp, arms[body].as_ptr(), 0, frame, body as c_int)
    }
}

unsafe extern "C" fn finish_arm(
    data: *mut ClientData,
    interp: *mut Tcl_Interp,
    status: c_int,
) -> c_int {
    // SAFETY: `start_arm` passed the block, which is on top of the stack again.
    unsafe {
        let running = (*data).cast::<Running>();
        if status == TCL_ERROR {
            name_arm_in_error(interp, &*running);
        }
        running.drop_in_place();
        host::TclStackFree(interp, running.cast());
    }
    status
}

/// # Safety
/// `interp` is live, and holds an error.
#[cold]
unsafe fn name_arm_in_error(interp: *mut Tcl_Interp, arm: &Running) {
    let format = c"\n    (\"%.*s%s\" arm line %d)".as_ptr();
    let (text, len) = (arm.quotation.as_ptr(), arm.pattern_len.min(LONGEST_QUOTATION) as c_int);
    let more = if arm.pattern_len > LONGEST_QUOTATION { c"..." } else { c"" }.as_ptr();
    // SAFETY: the arguments suit the format, and the quotation ends in a NUL.
    unsafe {
        let note = Tcl_ObjPrintf(format, len, text, more, host::Tcl_GetErrorLine(interp));
        Tcl_AppendObjToErrorInfo(interp, note);
    }
}
