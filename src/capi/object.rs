//! The life of an object, and its type.

use crate::abi::{APPENDS_ELEMENTS, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_ObjType};
use crate::export::export;
use crate::runtime::c_str;
use crate::syntax::TclError;
use crate::value::{Obj, list, report, status, types};
use std::ffi::{c_char, c_int};
use std::ptr;

/// Returns a new empty string. Like every new object, it has a reference count of 0.
#[export(Standalone)]
pub extern "C" fn Tcl_NewObj() -> *mut Tcl_Obj {
    Obj::empty().into_raw()
}

/// Returns a new, unshared object with the value of `objPtr`.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DuplicateObj(objPtr: *mut Tcl_Obj) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr) }.duplicate().into_raw()
}

/// Frees an object. Tcl_DecrRefCount calls this when the last reference goes.
///
/// # Safety
/// `objPtr` is a live object, and is not used again.
#[export(Standalone)]
pub unsafe extern "C" fn TclFreeObj(objPtr: *mut Tcl_Obj) {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr).free() }
}

/// Tcl_IncrRefCount as a function. `file` and `line` are ignored.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DbIncrRefCount(
    objPtr: *mut Tcl_Obj,
    file: *const c_char,
    line: c_int,
) {
    let _ = (file, line);
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr) }.retain();
}

/// Tcl_DecrRefCount as a function. `file` and `line` are ignored.
///
/// # Safety
/// `objPtr` is a live object to which the caller owns a reference, or which has none.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DbDecrRefCount(
    objPtr: *mut Tcl_Obj,
    file: *const c_char,
    line: c_int,
) {
    let _ = (file, line);
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr).release() }
}

/// Tcl_IsShared as a function. `file` and `line` are ignored.
///
/// # Safety
/// `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DbIsShared(
    objPtr: *mut Tcl_Obj,
    file: *const c_char,
    line: c_int,
) -> c_int {
    let _ = (file, line);
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(objPtr) }.is_shared().into()
}

/// Makes a type known by its name, in place of any other of that name. It is not copied.
///
/// # Safety
/// `typePtr` stays valid and unchanged for the rest of the process.
#[export(Sentry)]
pub unsafe extern "C" fn Tcl_RegisterObjType(typePtr: *const Tcl_ObjType) {
    // SAFETY: the caller's promise.
    unsafe { types::register(&*typePtr) }
}

/// Returns the registered type of that name, or NULL.
///
/// # Safety
/// `typeName` is a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetObjType(typeName: *const c_char) -> *const Tcl_ObjType {
    // SAFETY: the caller's promise.
    let wanted = unsafe { c_str(typeName) };
    types::registered()
        .iter()
        .find(|(name, _)| *name == wanted)
        .map_or(ptr::null(), |&(_, kind)| kind)
}

/// Appends the name of each registered type to the unshared list `objPtr`.
///
/// # Safety
/// `interp` is NULL or a live interpreter, and `objPtr` is a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_AppendAllObjTypes(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
) -> c_int {
    let kinds = types::registered();
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(objPtr);
        let appended = list::elements(object).and_then(|_| {
            object.expect_unshared(APPENDS_ELEMENTS);
            kinds.iter().try_for_each(|(name, _)| list::append(object, &Obj::from_text(name)))
        });
        status(interp, appended)
    }
}

/// Gives `objPtr` the type `typePtr`, or one that the type chooses, if its value allows.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `objPtr` is a live object, and `typePtr` outlives it.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ConvertToType(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    typePtr: *const Tcl_ObjType,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        match (*typePtr).setFromAnyProc {
            _ if Obj::from_ptr(objPtr).has_kind(typePtr) => TCL_OK,
            Some(convert) => convert(interp, objPtr),
            None => {
                let message = [b"can't convert value to type ", types::name(&*typePtr)].concat();
                report(interp, TclError::new(message, "TCL API_ABUSE"))
            }
        }
    }
}
