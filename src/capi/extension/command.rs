//! Commands.

use crate::abi::interp::{
    Tcl_CmdDeleteProc, Tcl_CmdInfo, Tcl_CmdProc, Tcl_Command, Tcl_ObjCmdProc,
};
use crate::abi::{ClientData, Tcl_Interp};
use crate::export::export;
use crate::interp::Interp;
use crate::interp::command::{Command, Procedure};
use crate::runtime::{c_str, store};
use std::ffi::{c_char, c_int};
use std::rc::Rc;

/// Makes a command that takes objects, in place of any other of that name, and the namespaces that
/// the name has. Returns NULL if the interpreter has been deleted.
///
/// # Safety
/// `interp` is a live interpreter, and `cmdName` a C string. `proc`, and `deleteProc` unless it
/// is NULL, can be called with `clientData` until the command is deleted.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateObjCommand(
    interp: *mut Tcl_Interp,
    cmdName: *const c_char,
    proc: Option<Tcl_ObjCmdProc>,
    clientData: ClientData,
    deleteProc: Option<Tcl_CmdDeleteProc>,
) -> Tcl_Command {
    // SAFETY: the caller's promise.
    unsafe {
        Interp::hold(interp).create_command(
            &Vec::from(c_str(cmdName)),
            Procedure::Objects(proc),
            clientData,
            deleteProc,
        )
    }
}

/// Like Tcl_CreateObjCommand, for a command that takes C strings.
///
/// # Safety
/// As for Tcl_CreateObjCommand.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateCommand(
    interp: *mut Tcl_Interp,
    cmdName: *const c_char,
    proc: Option<Tcl_CmdProc>,
    clientData: ClientData,
    deleteProc: Option<Tcl_CmdDeleteProc>,
) -> Tcl_Command {
    // SAFETY: the caller's promise.
    unsafe {
        Interp::hold(interp).create_command(
            &Vec::from(c_str(cmdName)),
            Procedure::Strings(proc),
            clientData,
            deleteProc,
        )
    }
}

/// Like Tcl_CreateObjCommand. Evaluation calls `nreProc`, which may leave work to Tcl_NREvalObj and
/// Tcl_NRAddCallback; Tcl_GetCommandInfo gives `proc`.
///
/// # Safety
/// As for Tcl_CreateObjCommand.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NRCreateCommand(
    interp: *mut Tcl_Interp,
    cmdName: *const c_char,
    proc: Option<Tcl_ObjCmdProc>,
    nreProc: Option<Tcl_ObjCmdProc>,
    clientData: ClientData,
    deleteProc: Option<Tcl_CmdDeleteProc>,
) -> Tcl_Command {
    let procedure = Procedure::Deferring { complete: proc, deferring: nreProc };
    // SAFETY: the caller's promise.
    unsafe {
        Interp::hold(interp).create_command(
            &Vec::from(c_str(cmdName)),
            procedure,
            clientData,
            deleteProc,
        )
    }
}

/// Deletes a command, which may be running. Returns 0, or -1 if there is none of that name.
///
/// # Safety
/// `interp` is a live interpreter, and `cmdName` a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DeleteCommand(
    interp: *mut Tcl_Interp,
    cmdName: *const c_char,
) -> c_int {
    // SAFETY: the caller's promise.
    let (interp, name) = unsafe { (Interp::hold(interp), c_str(cmdName)) };
    let Some(command) = interp.find_command(name) else { return -1 };
    interp.delete_command(&command);
    0
}

/// Deletes a command, which may be running. Returns 0, or -1 if `command` is NULL.
///
/// # Safety
/// `interp` is a live interpreter, and `command` is NULL or one of its commands.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DeleteCommandFromToken(
    interp: *mut Tcl_Interp,
    command: Tcl_Command,
) -> c_int {
    // SAFETY: the caller's promise.
    let (interp, command) = unsafe { (Interp::hold(interp), Command::from_token(command)) };
    let Some(command) = command else { return -1 };
    interp.delete_command(&command);
    0
}

/// Describes a command in `*infoPtr`. Returns 1, or 0 if there is none of that name.
///
/// # Safety
/// `interp` is a live interpreter, `cmdName` a C string, and `infoPtr` writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetCommandInfo(
    interp: *mut Tcl_Interp,
    cmdName: *const c_char,
    infoPtr: *mut Tcl_CmdInfo,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { describe(Interp::hold(interp).find_command(c_str(cmdName)), infoPtr) }
}

/// Like Tcl_GetCommandInfo. Returns 0 if `token` is NULL.
///
/// # Safety
/// `token` is NULL or a command that has not been deleted, and `infoPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetCommandInfoFromToken(
    token: Tcl_Command,
    infoPtr: *mut Tcl_CmdInfo,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { describe(Command::from_token(token), infoPtr) }
}

/// # Safety
/// `info` is NULL or writable.
unsafe fn describe(command: Option<Rc<Command>>, info: *mut Tcl_CmdInfo) -> c_int {
    // SAFETY: the caller's promise.
    command.inspect(|command| unsafe { store(info, command.info()) }).is_some().into()
}

/// Changes the functions and data of a command. Returns 1, or 0 if there is none of that name.
///
/// # Safety
/// `interp` is a live interpreter, and `cmdName` a C string. Each function in `*infoPtr` can be
/// called with its data until the command is deleted.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetCommandInfo(
    interp: *mut Tcl_Interp,
    cmdName: *const c_char,
    infoPtr: *const Tcl_CmdInfo,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let command = Interp::hold(interp).find_command(c_str(cmdName));
        command.inspect(|command| command.set_info(*infoPtr)).is_some().into()
    }
}

/// Returns the name of a command without its namespace. The command owns the string.
///
/// # Safety
/// `command` is NULL, has not been deleted, or is still running.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetCommandName(
    interp: *mut Tcl_Interp,
    command: Tcl_Command,
) -> *const c_char {
    let _ = interp;
    // SAFETY: the caller's promise.
    unsafe { Command::from_token(command) }.map_or(c"".as_ptr(), |command| command.short_name())
}
