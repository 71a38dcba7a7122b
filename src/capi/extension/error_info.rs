//! Where an error came from, and how an evaluation ended.

use super::arguments::GivenObj;
use crate::abi::interp::Tcl_InterpState;
use crate::abi::{TCL_OK, Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::interp::SavedState;
use crate::runtime::write_to_stderr;
use crate::runtime::{c_slice, counted_or_terminated};
use crate::value::InterpArg;
use std::ffi::{c_char, c_int};

/// Appends an object's string to the error info, and frees the object if it has no references.
#[export(Standalone)]
pub extern "C" fn Tcl_AppendObjToErrorInfo(interp: InterpArg, objPtr: GivenObj) {
    interp.hold().add_error_info(objPtr.take().text());
}

/// Adds to the error info that the error came through a command of `script`, and sets the error line.
///
/// # Safety
/// `command` is a part of the text at `script`, and is `length` bytes long or else ends at a NUL.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_LogCommandInfo(
    interp: InterpArg,
    script: *const c_char,
    command: *const c_char,
    length: Tcl_Size,
) {
    let offset = command.addr().saturating_sub(script.addr()) as Tcl_Size;
    // SAFETY: both are parts of one text. The copy is for a text that is the result.
    let (before, command) = unsafe {
        (c_slice(script.cast(), offset), counted_or_terminated(command, length).to_vec())
    };
    interp.hold().log_command(before, &command);
}

/// Returns a new dictionary that describes an evaluation which returned `result`: `-code`, `-level`,
/// and after an error `-errorcode`, `-errorinfo`, `-errorline` and `-errorstack`.
#[export(Standalone)]
pub extern "C" fn Tcl_GetReturnOptions(interp: InterpArg, result: c_int) -> *mut Tcl_Obj {
    interp.hold().return_options(result).into_raw()
}

/// Does what `return -options` does, and returns the status for the command to return. It frees the
/// dictionary if that has no references.
#[export(Standalone)]
pub extern "C" fn Tcl_SetReturnOptions(interp: InterpArg, options: GivenObj) -> c_int {
    let (interp, options) = (interp.hold(), options.take());
    interp.set_return_options(&options).unwrap_or_else(|error| interp.fail(error))
}

/// Returns the line, in the script last evaluated, of the command that failed.
#[export(Standalone)]
pub extern "C" fn Tcl_GetErrorLine(interp: InterpArg) -> c_int {
    interp.hold().error_line().get()
}

/// Sets the line that Tcl_GetErrorLine returns.
#[export(Standalone)]
pub extern "C" fn Tcl_SetErrorLine(interp: InterpArg, lineNum: c_int) {
    interp.hold().error_line().set(lineNum);
}

/// Reports a status that has no caller to go to, unless it is TCL_OK, and resets the result. Standalone,
/// it writes the error info to stderr.
#[export(Standalone)]
pub extern "C" fn Tcl_BackgroundException(interp: InterpArg, code: c_int) {
    let interp = interp.hold();
    if code != TCL_OK {
        write_to_stderr(&[interp.add_error_info(b"").text(), b"\n"].concat());
        interp.reset_result();
    }
}

/// What a `Tcl_InterpState` points to.
struct Snapshot {
    state: SavedState,
    status: c_int,
}

/// What Tcl_SaveInterpState has returned. It is passed back once.
#[repr(transparent)]
pub struct InterpStateArg(Box<Snapshot>);

/// Returns a copy of the result, the return options and `status`. The caller passes it once to
/// Tcl_RestoreInterpState or Tcl_DiscardInterpState.
#[export(Standalone)]
pub extern "C" fn Tcl_SaveInterpState(interp: InterpArg, status: c_int) -> Tcl_InterpState {
    Box::into_raw(Box::new(Snapshot { state: interp.hold().save_state(), status })).cast()
}

/// Brings a saved state back, frees it, and returns its status.
#[export(Standalone)]
pub extern "C" fn Tcl_RestoreInterpState(interp: InterpArg, state: InterpStateArg) -> c_int {
    let Snapshot { state, status } = *state.0;
    interp.hold().restore_state(state);
    status
}

/// Frees a saved state.
#[export(Standalone)]
pub extern "C" fn Tcl_DiscardInterpState(state: InterpStateArg) {
    drop(state);
}
