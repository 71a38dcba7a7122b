//! Interpreters and their results.

use super::extension;
use super::variadic::{self, Arguments, called_from_c};
use crate::abi::{Tcl_Interp, Tcl_Obj};
use crate::export::export;
use crate::runtime::CStrArg;
use crate::value::{DString, InterpArg, Obj, Owned, list, string};

/// Returns a new interpreter. The caller ends its use with Tcl_DeleteInterp.
#[export(Sentry)]
pub extern "C" fn Tcl_CreateInterp() -> *mut Tcl_Interp {
    extension::create_interp()
}

/// Deletes an interpreter. It is freed once no call is using it and nobody has preserved it.
///
/// # Safety
/// `interp` is not used again unless it is preserved.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DeleteInterp(interp: InterpArg) {
    interp.hold().delete();
}

/// Returns the result. The interpreter keeps its reference, until the result changes.
#[export(Standalone)]
pub extern "C" fn Tcl_GetObjResult(interp: InterpArg) -> *mut Tcl_Obj {
    interp.hold().result.object().into_raw()
}

/// Makes an object the result. The interpreter takes a reference to it.
///
/// # Safety
/// As for [`Owned::new`].
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetObjResult(interp: InterpArg, resultObjPtr: &Obj) {
    // SAFETY: the object is not used once the interpreter has it.
    interp.hold().result.set_object(unsafe { Owned::new(resultObjPtr) })
}

/// Empties the result and forgets the last error.
#[export(Standalone)]
pub extern "C" fn Tcl_ResetResult(interp: InterpArg) {
    interp.hold().reset_result();
}

/// Appends a C string to the result as a list element.
#[export(Standalone)]
pub extern "C" fn Tcl_AppendElement(interp: InterpArg, element: CStrArg) {
    // SAFETY: it is a C string, and is not used again.
    unsafe { interp.hold().result.append_element(element.bytes()) }
}

/// Sets the error code to a list. The interpreter takes a reference to it.
///
/// # Safety
/// As for [`Owned::new`].
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetObjErrorCode(interp: InterpArg, errorObjPtr: &Obj) {
    // SAFETY: the object is not used once the interpreter has it.
    interp.hold().set_error_code(unsafe { Owned::new(errorObjPtr) })
}

#[export(Standalone)]
unsafe extern "C" {
    /// Appends C strings, up to a NULL, to the result.
    #[link_name = "tclval_Tcl_AppendResult"]
    pub fn Tcl_AppendResult(interp: *mut Tcl_Interp, ...);

    /// Sets the error code to the list of C strings up to a NULL.
    #[link_name = "tclval_Tcl_SetErrorCode"]
    pub fn Tcl_SetErrorCode(interp: *mut Tcl_Interp, ...);

}

unsafe extern "C" fn append_result(interp: InterpArg, args: Arguments) {
    // SAFETY: the C caller passes strings up to a NULL, and nobody else holds the result.
    let append =
        |result: &mut Owned| unsafe { string::append_all(result, variadic::strings(args)) };
    interp.hold().result.edit(append);
}
called_from_c!(append_result);

unsafe extern "C" fn set_error_code(interp: InterpArg, args: Arguments) {
    // SAFETY: the C caller passes strings up to a NULL, which are copied at once.
    let words: Vec<_> = unsafe { variadic::strings(args) }.map(Obj::from_text).collect();
    interp.hold().set_error_code(list::of(&words));
}
called_from_c!(set_error_code);

/// Moves the text of a dynamic string to the result, and leaves the string empty.
#[export(Standalone)]
pub extern "C" fn Tcl_DStringResult(interp: InterpArg, mut dsPtr: DString) {
    let interp = interp.hold();
    interp.reset_result();
    interp.result.set_object(dsPtr.take());
}

/// Moves the result to a dynamic string, in place of its text, and leaves the result empty.
#[export(Standalone)]
pub extern "C" fn Tcl_DStringGetResult(interp: InterpArg, mut dsPtr: DString) {
    interp.hold().result.edit(|result| dsPtr.take_text_of(result));
}
