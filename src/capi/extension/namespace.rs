//! Namespaces.

use super::arguments::{GivenObj, NamespaceArg, object_or_null};
use crate::abi::interp::{TCL_LEAVE_ERR_MSG, Tcl_Namespace, Tcl_NamespaceDeleteProc};
use crate::abi::{ClientData, Tcl_Obj};
use crate::export::export;
use crate::interp::Interp;
use crate::interp::namespace::{Context, Farewell};
use crate::interp::not_found;
use crate::runtime::CStrArg;
use crate::value::{InterpArg, Obj, list};
use std::ffi::c_int;
use std::ptr;

/// Makes a namespace and those that enclose it, or returns NULL with an error if it is there already.
/// `deleteProc`, unless NULL, is called when it is deleted.
///
/// # Safety
/// `deleteProc` can be called with `clientData` until then.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_CreateNamespace(
    interp: InterpArg,
    name: CStrArg,
    clientData: ClientData,
    deleteProc: Option<Tcl_NamespaceDeleteProc>,
) -> *mut Tcl_Namespace {
    // SAFETY: the function goes with this data.
    let farewell = unsafe { Farewell::new(deleteProc, clientData) };
    let created = interp.hold().create_namespace(name.bytes(), farewell);
    created.map_err(|error| interp.report(error)).map_or(ptr::null_mut(), |it| it.as_ptr())
}

/// Deletes a namespace with all that is in it. Scripts that are running in it go on until they end.
#[export(Standalone)]
pub extern "C" fn Tcl_DeleteNamespace(nsPtr: NamespaceArg) {
    if let Some(namespace) = nsPtr.get() {
        // SAFETY: an interpreter outlives its namespaces.
        unsafe { Interp::hold(namespace.interp()) }.delete_namespace(&namespace);
    }
}

/// Returns the namespace of that name in `contextNsPtr`, or in the current one if that is NULL.
/// If there is none it returns NULL, with an error if `flags` has TCL_LEAVE_ERR_MSG.
#[export(Standalone)]
pub extern "C" fn Tcl_FindNamespace(
    interp: InterpArg,
    name: CStrArg,
    contextNsPtr: NamespaceArg,
    flags: c_int,
) -> *mut Tcl_Namespace {
    let namespace = contextNsPtr.get();
    let found = interp
        .hold()
        .find_namespace(name.bytes(), Context { namespace: namespace.as_ref(), flags });
    if found.is_none() && flags & TCL_LEAVE_ERR_MSG != 0 {
        interp.report(not_found("namespace", name.bytes()));
    }
    found.map_or(ptr::null_mut(), |namespace| namespace.as_ptr())
}

/// Returns the namespace of the innermost `namespace eval`, or else the global one.
#[export(Standalone)]
pub extern "C" fn Tcl_GetCurrentNamespace(interp: InterpArg) -> *mut Tcl_Namespace {
    interp.hold().current_namespace().as_ptr()
}

/// Returns the namespace `::`.
#[export(Standalone)]
pub extern "C" fn Tcl_GetGlobalNamespace(interp: InterpArg) -> *mut Tcl_Namespace {
    interp.hold().global_namespace().as_ptr()
}

/// Adds a glob pattern to the commands that a namespace exports. NULL stands for the current namespace.
#[export(Standalone)]
pub extern "C" fn Tcl_Export(
    interp: InterpArg,
    nsPtr: NamespaceArg,
    pattern: CStrArg,
    resetListFirst: c_int,
) -> c_int {
    let namespace = nsPtr.or_current(&interp.hold());
    if resetListFirst != 0 {
        namespace.clear_exports();
    }
    interp.status(namespace.export(pattern.bytes()))
}

/// Appends the patterns of Tcl_Export to a list.
///
/// # Safety
/// The list [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_AppendExportList(
    interp: InterpArg,
    nsPtr: NamespaceArg,
    objPtr: &Obj,
) -> c_int {
    let patterns = nsPtr.or_current(&interp.hold()).export_patterns();
    interp.status(patterns.iter().try_for_each(|pattern| {
        objPtr.expect_unshared(crate::abi::APPENDS_ELEMENTS);
        // SAFETY: nothing is borrowed from the list, and the element has a reference.
        unsafe { list::append(objPtr, &Obj::from_text(pattern)) }
    }))
}

/// Imports the exported commands that a pattern such as `::shop::*` names into a namespace.
#[export(Standalone)]
pub extern "C" fn Tcl_Import(
    interp: InterpArg,
    nsPtr: NamespaceArg,
    pattern: CStrArg,
    allowOverwrite: c_int,
) -> c_int {
    let (held, pattern) = (interp.hold(), pattern.bytes().to_vec());
    interp.status(held.import(&nsPtr.or_current(&held), &pattern, allowOverwrite != 0))
}

/// Deletes the imported commands that a pattern names.
#[export(Standalone)]
pub extern "C" fn Tcl_ForgetImport(
    interp: InterpArg,
    nsPtr: NamespaceArg,
    pattern: CStrArg,
) -> c_int {
    let (held, pattern) = (interp.hold(), pattern.bytes().to_vec());
    interp.status(held.forget_import(&nsPtr.or_current(&held), &pattern))
}

/// Returns the words that a call of an unknown command in a namespace is put after, or NULL if it
/// has the global namespace's. The namespace owns the list.
#[export(Standalone)]
pub extern "C" fn Tcl_GetNamespaceUnknownHandler(
    interp: InterpArg,
    nsPtr: NamespaceArg,
) -> *mut Tcl_Obj {
    object_or_null(nsPtr.or_current(&interp.hold()).unknown_handler())
}

/// Sets those words. NULL or an empty list brings back the default.
#[export(Standalone)]
pub extern "C" fn Tcl_SetNamespaceUnknownHandler(
    interp: InterpArg,
    nsPtr: NamespaceArg,
    handlerPtr: Option<GivenObj>,
) -> c_int {
    let namespace = nsPtr.or_current(&interp.hold());
    GivenObj::lend(handlerPtr, |handler| interp.status(namespace.set_unknown_handler(handler)))
}
