//! The life of an object, and its type.

use crate::abi::{APPENDS_ELEMENTS, TCL_OK, Tcl_Obj, Tcl_ObjType};
use crate::export::export;
use crate::runtime::CStrArg;
use crate::syntax::TclError;
use crate::value::{InterpArg, Obj, list, types};
use std::ffi::{c_char, c_int};
use std::ptr;

/// Returns a new empty string. Like every new object, it has a reference count of 0.
#[export(Standalone)]
pub extern "C" fn Tcl_NewObj() -> *mut Tcl_Obj {
    Obj::empty().into_raw()
}

/// Returns a new, unshared object with the value of `objPtr`.
#[export(Standalone)]
pub extern "C" fn Tcl_DuplicateObj(objPtr: &Obj) -> *mut Tcl_Obj {
    objPtr.duplicate().into_raw()
}

/// Frees an object. Tcl_DecrRefCount calls this when the last reference goes.
///
/// # Safety
/// `objPtr` is not used again.
#[export(Standalone)]
pub unsafe extern "C" fn TclFreeObj(objPtr: &Obj) {
    // SAFETY: C calls this when the last reference has gone.
    unsafe { objPtr.free() }
}

/// Tcl_IncrRefCount as a function. `file` and `line` are ignored.
#[export(Standalone)]
pub extern "C" fn Tcl_DbIncrRefCount(objPtr: &Obj, file: *const c_char, line: c_int) {
    let _ = (file, line);
    objPtr.retain();
}

/// Tcl_DecrRefCount as a function. `file` and `line` are ignored.
///
/// # Safety
/// The caller owns a reference to `objPtr`, or that has none.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DbDecrRefCount(objPtr: &Obj, file: *const c_char, line: c_int) {
    let _ = (file, line);
    // SAFETY: the reference is the one that C gives up, and the object is not used again here.
    unsafe { objPtr.release() }
}

/// Tcl_IsShared as a function. `file` and `line` are ignored.
#[export(Standalone)]
pub extern "C" fn Tcl_DbIsShared(objPtr: &Obj, file: *const c_char, line: c_int) -> c_int {
    let _ = (file, line);
    objPtr.is_shared().into()
}

/// Makes a type known by its name, in place of any other of that name. It is not copied.
///
/// # Safety
/// The name of the type is a C string, and its callbacks do as their types say.
#[export(Sentry)]
pub unsafe extern "C" fn Tcl_RegisterObjType(typePtr: &'static Tcl_ObjType) {
    // SAFETY: the type lasts for the rest of the process, and its name is a C string.
    unsafe { types::register(typePtr) }
}

/// Returns the registered type of that name, or NULL.
#[export(Standalone)]
pub extern "C" fn Tcl_GetObjType(typeName: CStrArg) -> *const Tcl_ObjType {
    let wanted = typeName.bytes();
    types::registered()
        .iter()
        .find(|(name, _)| *name == wanted)
        .map_or(ptr::null(), |&(_, kind)| kind)
}

/// Appends the name of each registered type to the unshared list `objPtr`.
///
/// # Safety
/// `objPtr` [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_AppendAllObjTypes(interp: InterpArg, objPtr: &Obj) -> c_int {
    let kinds = types::registered();
    // SAFETY: the view is dropped at once, and only an unshared list is appended to.
    let appended = unsafe {
        list::elements(objPtr).and_then(|_| {
            objPtr.expect_unshared(APPENDS_ELEMENTS);
            kinds.iter().try_for_each(|(name, _)| list::append(objPtr, &Obj::from_text(name)))
        })
    };
    interp.status(appended)
}

/// Gives `objPtr` the type `typePtr`, or one that the type chooses, if its value allows.
///
/// # Safety
/// `typePtr` is a valid type that outlives the object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ConvertToType(
    interp: InterpArg,
    objPtr: &Obj,
    typePtr: &Tcl_ObjType,
) -> c_int {
    match typePtr.setFromAnyProc {
        _ if objPtr.has_kind(typePtr) => TCL_OK,
        // SAFETY: this callback takes any object, and NULL or an interpreter.
        Some(convert) => unsafe { convert(interp.as_ptr(), objPtr.as_ptr()) },
        None => {
            // SAFETY: the name of a type is a C string.
            let message =
                [&b"can't convert value to type "[..], unsafe { types::name(typePtr) }].concat();
            interp.report(TclError::new(message, "TCL API_ABUSE"))
        }
    }
}
