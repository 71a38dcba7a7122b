//! Ensembles.

use super::arguments::{CommandArg, GivenObj, NamespaceArg, object_or_null, token_or_null};
use crate::abi::Tcl_Obj;
use crate::abi::interp::{TCL_LEAVE_ERR_MSG, Tcl_Command, Tcl_Namespace};
use crate::export::export;
use crate::interp::ensemble::{Ensemble, Property};
use crate::interp::namespace::Context;
use crate::interp::not_found;
use crate::runtime::{CStrArg, MaybeOut};
use crate::syntax::TclError;
use crate::value::{InterpArg, Obj};
use std::ffi::c_int;

/// Makes a command whose subcommands are those that a namespace exports. `name` is relative to that
/// namespace, and NULL stands for the current one. `flags` is TCL_ENSEMBLE_PREFIX or 0.
#[export(Standalone)]
pub extern "C" fn Tcl_CreateEnsemble(
    interp: InterpArg,
    name: CStrArg,
    namespacePtr: NamespaceArg,
    flags: c_int,
) -> Tcl_Command {
    let interp = interp.hold();
    let created = interp.create_ensemble(name.bytes(), &namespacePtr.or_current(&interp), flags);
    token_or_null(interp.outlive(created))
}

/// Returns the ensemble that a command is or imports. If there is none it returns NULL, with an error
/// if `flags` has TCL_LEAVE_ERR_MSG.
#[export(Standalone)]
pub extern "C" fn Tcl_FindEnsemble(
    interp: InterpArg,
    cmdNameObj: &Obj,
    flags: c_int,
) -> Tcl_Command {
    let name = cmdNameObj.text();
    let command = interp.hold().find_command(name, Context { namespace: None, flags });
    let error = match command.map(|command| command.original()) {
        Some(command) if command.ensemble().is_some() => return command.token(),
        Some(_) => {
            let message = [b"\"", name, b"\" is not an ensemble command"].concat();
            TclError::new(message, "TCL LOOKUP ENSEMBLE").with_code_word(name)
        }
        None => not_found("command", name),
    };
    if flags & TCL_LEAVE_ERR_MSG != 0 {
        interp.report(error);
    }
    token_or_null(None)
}

/// Returns 1 if a command is an ensemble or imports one, and 0 if not.
#[export(Standalone)]
pub extern "C" fn Tcl_IsEnsemble(token: CommandArg) -> c_int {
    token.get().is_some_and(|command| command.original().ensemble().is_some()).into()
}

/// The status of `work` on the ensemble that `token` must be.
fn with_ensemble(
    interp: InterpArg,
    token: CommandArg,
    work: impl FnOnce(&Ensemble) -> Result<(), TclError>,
) -> c_int {
    let command = token.get();
    interp.status(match command.as_ref().and_then(|command| command.ensemble()) {
        Some(ensemble) => work(ensemble),
        None => Err(TclError::new("command is not an ensemble", "TCL ENSEMBLE NOT_ENSEMBLE")),
    })
}

fn get<T>(
    interp: InterpArg,
    token: CommandArg,
    place: MaybeOut<T>,
    read: impl FnOnce(&Ensemble) -> T,
) -> c_int {
    with_ensemble(interp, token, |ensemble| {
        place.set(read(ensemble));
        Ok(())
    })
}

fn get_object(
    interp: InterpArg,
    token: CommandArg,
    property: Property,
    place: MaybeOut<*mut Tcl_Obj>,
) -> c_int {
    get(interp, token, place, |ensemble| object_or_null(ensemble.get(property)))
}

fn set_object(
    interp: InterpArg,
    token: CommandArg,
    property: Property,
    value: Option<GivenObj>,
) -> c_int {
    GivenObj::lend(value, |value| with_ensemble(interp, token, |it| it.set(property, value)))
}

/// Stores the namespace of an ensemble. As with its other properties, `interp` may be NULL, and
/// it is an error if the command is no ensemble.
#[export(Standalone)]
pub extern "C" fn Tcl_GetEnsembleNamespace(
    interp: InterpArg,
    token: CommandArg,
    namespacePtrPtr: MaybeOut<*mut Tcl_Namespace>,
) -> c_int {
    get(interp, token, namespacePtrPtr, |ensemble| ensemble.namespace.as_ptr())
}

/// Stores the flags of an ensemble.
#[export(Standalone)]
pub extern "C" fn Tcl_GetEnsembleFlags(
    interp: InterpArg,
    token: CommandArg,
    flagsPtr: MaybeOut<c_int>,
) -> c_int {
    get(interp, token, flagsPtr, Ensemble::flags)
}

/// Sets the flags of an ensemble.
#[export(Standalone)]
pub extern "C" fn Tcl_SetEnsembleFlags(
    interp: InterpArg,
    token: CommandArg,
    flags: c_int,
) -> c_int {
    with_ensemble(interp, token, |ensemble| {
        ensemble.set_flags(flags);
        Ok(())
    })
}

/// Sets the dictionary from each subcommand to the words that it stands for, of which the first starts
/// with `::`. NULL removes it.
#[export(Standalone)]
pub extern "C" fn Tcl_SetEnsembleMappingDict(
    interp: InterpArg,
    token: CommandArg,
    mapDict: Option<GivenObj>,
) -> c_int {
    set_object(interp, token, Property::Map, mapDict)
}

/// Stores what Tcl_SetEnsembleMappingDict has set, or NULL. The ensemble owns it.
#[export(Standalone)]
pub extern "C" fn Tcl_GetEnsembleMappingDict(
    interp: InterpArg,
    token: CommandArg,
    mapDictPtr: MaybeOut<*mut Tcl_Obj>,
) -> c_int {
    get_object(interp, token, Property::Map, mapDictPtr)
}

/// Sets the list of subcommands. With NULL they are the keys of the map, or else the exports.
#[export(Standalone)]
pub extern "C" fn Tcl_SetEnsembleSubcommandList(
    interp: InterpArg,
    token: CommandArg,
    subcmdList: Option<GivenObj>,
) -> c_int {
    set_object(interp, token, Property::Subcommands, subcmdList)
}

/// Stores what Tcl_SetEnsembleSubcommandList has set, or NULL. The ensemble owns it.
#[export(Standalone)]
pub extern "C" fn Tcl_GetEnsembleSubcommandList(
    interp: InterpArg,
    token: CommandArg,
    subcmdListPtr: MaybeOut<*mut Tcl_Obj>,
) -> c_int {
    get_object(interp, token, Property::Subcommands, subcmdListPtr)
}

/// Sets the names of the words that come before the subcommand. NULL means none.
#[export(Standalone)]
pub extern "C" fn Tcl_SetEnsembleParameterList(
    interp: InterpArg,
    token: CommandArg,
    paramList: Option<GivenObj>,
) -> c_int {
    set_object(interp, token, Property::Parameters, paramList)
}

/// Stores what Tcl_SetEnsembleParameterList has set, or NULL. The ensemble owns it.
#[export(Standalone)]
pub extern "C" fn Tcl_GetEnsembleParameterList(
    interp: InterpArg,
    token: CommandArg,
    paramListPtr: MaybeOut<*mut Tcl_Obj>,
) -> c_int {
    get_object(interp, token, Property::Parameters, paramListPtr)
}

/// Sets the start of the command that is asked about an unknown subcommand. NULL removes it.
#[export(Standalone)]
pub extern "C" fn Tcl_SetEnsembleUnknownHandler(
    interp: InterpArg,
    token: CommandArg,
    unknownList: Option<GivenObj>,
) -> c_int {
    set_object(interp, token, Property::UnknownHandler, unknownList)
}

/// Stores what Tcl_SetEnsembleUnknownHandler has set, or NULL. The ensemble owns it.
#[export(Standalone)]
pub extern "C" fn Tcl_GetEnsembleUnknownHandler(
    interp: InterpArg,
    token: CommandArg,
    unknownListPtr: MaybeOut<*mut Tcl_Obj>,
) -> c_int {
    get_object(interp, token, Property::UnknownHandler, unknownListPtr)
}
