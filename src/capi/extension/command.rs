//! Commands.

use super::arguments::{CommandArg, NamespaceArg, token_or_null};
use crate::abi::ClientData;
use crate::abi::interp::{
    TCL_LEAVE_ERR_MSG, Tcl_CmdDeleteProc, Tcl_CmdInfo, Tcl_CmdProc, Tcl_Command, Tcl_ObjCmdProc,
};
use crate::export::export;
use crate::interp::command::{CommandEntry, Form, Functions};
use crate::interp::namespace::Context;
use crate::interp::not_found;
use crate::runtime::{CStrArg, MaybeOut};
use crate::value::{InterpArg, Obj, string};
use std::ffi::{c_char, c_int};
use std::rc::Rc;

fn create(interp: InterpArg, name: CStrArg, functions: Functions) -> Tcl_Command {
    let interp = interp.hold();
    let created = interp.create_command(name.bytes(), functions);
    token_or_null(interp.outlive(created))
}

fn find(interp: InterpArg, name: CStrArg) -> Option<Rc<CommandEntry>> {
    interp.hold().find_command(name.bytes(), Context::default())
}

fn delete(interp: InterpArg, command: Option<Rc<CommandEntry>>) -> c_int {
    let Some(command) = command else { return -1 };
    interp.hold().delete_command(&command);
    0
}

fn describe(command: Option<Rc<CommandEntry>>, info: MaybeOut<Tcl_CmdInfo>) -> c_int {
    command.inspect(|command| info.set(command.info())).is_some().into()
}

/// Makes a command that takes objects, in place of any other of that name, and the namespaces that
/// the name has. Returns NULL if the interpreter has been deleted.
///
/// # Safety
/// `proc`, and `deleteProc` unless it is NULL, can be called with `clientData` until the command is deleted.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateObjCommand(
    interp: InterpArg,
    cmdName: CStrArg,
    proc: Option<Tcl_ObjCmdProc>,
    clientData: ClientData,
    deleteProc: Option<Tcl_CmdDeleteProc>,
) -> Tcl_Command {
    // SAFETY: the functions go with this data.
    create(interp, cmdName, unsafe { Functions::new(Form::Objects(proc), clientData, deleteProc) })
}

/// Like Tcl_CreateObjCommand, for a command that takes C strings.
///
/// # Safety
/// As for Tcl_CreateObjCommand.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateCommand(
    interp: InterpArg,
    cmdName: CStrArg,
    proc: Option<Tcl_CmdProc>,
    clientData: ClientData,
    deleteProc: Option<Tcl_CmdDeleteProc>,
) -> Tcl_Command {
    // SAFETY: the functions go with this data.
    create(interp, cmdName, unsafe { Functions::new(Form::Strings(proc), clientData, deleteProc) })
}

/// Like Tcl_CreateObjCommand. Evaluation calls `nreProc`, which may leave work to Tcl_NREvalObj and
/// Tcl_NRAddCallback; Tcl_GetCommandInfo gives `proc`.
///
/// # Safety
/// As for Tcl_CreateObjCommand.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NRCreateCommand(
    interp: InterpArg,
    cmdName: CStrArg,
    proc: Option<Tcl_ObjCmdProc>,
    nreProc: Option<Tcl_ObjCmdProc>,
    clientData: ClientData,
    deleteProc: Option<Tcl_CmdDeleteProc>,
) -> Tcl_Command {
    let form = Form::Deferring { complete: proc, deferring: nreProc };
    // SAFETY: the functions go with this data.
    create(interp, cmdName, unsafe { Functions::new(form, clientData, deleteProc) })
}

/// Deletes a command, which may be running. Returns 0, or -1 if there is none of that name.
#[export(Standalone)]
pub extern "C" fn Tcl_DeleteCommand(interp: InterpArg, cmdName: CStrArg) -> c_int {
    delete(interp, find(interp, cmdName))
}

/// Deletes a command, which may be running. Returns 0, or -1 if `command` is NULL.
#[export(Standalone)]
pub extern "C" fn Tcl_DeleteCommandFromToken(interp: InterpArg, command: CommandArg) -> c_int {
    delete(interp, command.get())
}

/// Returns the command of that name in `contextNsPtr`, or in the current namespace if that is NULL,
/// or else in the global one. If there is none it returns NULL, with an error if `flags` has TCL_LEAVE_ERR_MSG.
#[export(Standalone)]
pub extern "C" fn Tcl_FindCommand(
    interp: InterpArg,
    name: CStrArg,
    contextNsPtr: NamespaceArg,
    flags: c_int,
) -> Tcl_Command {
    let namespace = contextNsPtr.get();
    let found =
        interp.hold().find_command(name.bytes(), Context { namespace: namespace.as_ref(), flags });
    if found.is_none() && flags & TCL_LEAVE_ERR_MSG != 0 {
        interp.report(not_found("command", name.bytes()));
    }
    token_or_null(found)
}

/// Returns the command that an object names, or NULL. The object remembers it.
#[export(Standalone)]
pub extern "C" fn Tcl_GetCommandFromObj(interp: InterpArg, objPtr: &Obj) -> Tcl_Command {
    token_or_null(interp.hold().command_named(objPtr))
}

/// Describes a command in `*infoPtr`. Returns 1, or 0 if there is none of that name.
#[export(Standalone)]
pub extern "C" fn Tcl_GetCommandInfo(
    interp: InterpArg,
    cmdName: CStrArg,
    infoPtr: MaybeOut<Tcl_CmdInfo>,
) -> c_int {
    describe(find(interp, cmdName), infoPtr)
}

/// Like Tcl_GetCommandInfo. Returns 0 if `token` is NULL.
#[export(Standalone)]
pub extern "C" fn Tcl_GetCommandInfoFromToken(
    token: CommandArg,
    infoPtr: MaybeOut<Tcl_CmdInfo>,
) -> c_int {
    describe(token.get(), infoPtr)
}

/// Changes the functions and data of a command. Returns 1, or 0 if there is none of that name.
///
/// # Safety
/// Each function in `*infoPtr` can be called with its data until the command is deleted.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetCommandInfo(
    interp: InterpArg,
    cmdName: CStrArg,
    infoPtr: *const Tcl_CmdInfo,
) -> c_int {
    // SAFETY: the description is read only if there is a command, and its functions go with their data.
    find(interp, cmdName).inspect(|command| unsafe { command.set_info(*infoPtr) }).is_some().into()
}

/// Like Tcl_SetCommandInfo. Returns 0 if `token` is NULL.
///
/// # Safety
/// As for Tcl_SetCommandInfo.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetCommandInfoFromToken(
    token: CommandArg,
    infoPtr: *const Tcl_CmdInfo,
) -> c_int {
    // SAFETY: the description is read only if there is a command, and its functions go with their data.
    token.get().inspect(|command| unsafe { command.set_info(*infoPtr) }).is_some().into()
}

/// Returns the name of a command without its namespace. The command owns the string.
#[export(Standalone)]
pub extern "C" fn Tcl_GetCommandName(interp: InterpArg, command: CommandArg) -> *const c_char {
    let _ = interp;
    command.get().map_or(c"".as_ptr(), |command| command.short_name())
}

/// Appends the name of a command, from `::` on, to an object.
///
/// # Safety
/// The object [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetCommandFullName(
    interp: InterpArg,
    command: CommandArg,
    objPtr: &Obj,
) {
    let _ = interp;
    if let Some(command) = command.get() {
        objPtr.expect_unshared("Tcl_AppendLimitedToObj");
        // SAFETY: nothing is borrowed from the object, and the name is a copy.
        unsafe { string::append(objPtr, &*command.full_name()) }
    }
}
