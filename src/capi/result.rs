//! Interpreters and their results.

use super::extension;
use super::variadic::{self, Arguments, called_from_c};
use crate::abi::{Tcl_DString, Tcl_Interp, Tcl_Obj};
use crate::export::export;
use crate::interp::Interp;
use crate::room;
use crate::runtime::c_str;
use crate::value::{DString, Obj, Owned, list, string};
use std::ffi::c_char;

/// Returns a new interpreter. The caller ends its use with Tcl_DeleteInterp.
#[export(Sentry)]
pub extern "C" fn Tcl_CreateInterp() -> *mut Tcl_Interp {
    extension::create_interp()
}

/// Deletes an interpreter. It is freed once no call is using it and nobody has preserved it.
///
/// # Safety
/// `interp` is a live interpreter, and is not used again unless it is preserved.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DeleteInterp(interp: *mut Tcl_Interp) {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp) }.delete();
}

/// Returns the result. The interpreter keeps its reference, until the result changes.
///
/// # Safety
/// `interp` is a live interpreter.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetObjResult(interp: *mut Tcl_Interp) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp) }.result.object().into_raw()
}

/// Makes an object the result. The interpreter takes a reference to it.
///
/// # Safety
/// `interp` is a live interpreter, and `resultObjPtr` a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetObjResult(interp: *mut Tcl_Interp, resultObjPtr: *mut Tcl_Obj) {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp).result.set_object(Owned::from_ptr(resultObjPtr)) }
}

/// Empties the result and forgets the last error.
///
/// # Safety
/// `interp` is a live interpreter.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ResetResult(interp: *mut Tcl_Interp) {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp) }.reset_result();
}

/// Appends a C string to the result as a list element.
///
/// # Safety
/// `interp` is a live interpreter, and `element` is a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_AppendElement(interp: *mut Tcl_Interp, element: *const c_char) {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp).result.append_element(&room::copy_of(c_str(element))) }
}

/// Sets the error code to a list. The interpreter takes a reference to it.
///
/// # Safety
/// `interp` is a live interpreter, and `errorObjPtr` a live object.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetObjErrorCode(interp: *mut Tcl_Interp, errorObjPtr: *mut Tcl_Obj) {
    // SAFETY: the caller's promise.
    unsafe { Interp::hold(interp).set_error_code(Owned::from_ptr(errorObjPtr)) }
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

unsafe extern "C" fn append_result(interp: *mut Tcl_Interp, args: Arguments) {
    // SAFETY: the C caller passes a live interpreter, and strings up to a NULL.
    unsafe {
        // Read first, since one of them may be the lent string that is about to be given back.
        let texts: Vec<Vec<u8>> = variadic::strings(args).map(room::copy_of).collect();
        Interp::hold(interp)
            .result
            .edit(|result| texts.iter().for_each(|text| string::push(result, text)));
    }
}
called_from_c!(append_result);

unsafe extern "C" fn set_error_code(interp: *mut Tcl_Interp, args: Arguments) {
    // SAFETY: the C caller passes a live interpreter, and strings up to a NULL.
    unsafe {
        let words: Vec<_> = variadic::strings(args).map(Obj::from_text).collect();
        Interp::hold(interp).set_error_code(list::of(&words));
    }
}
called_from_c!(set_error_code);

/// Moves the text of a dynamic string to the result, and leaves the string empty.
///
/// # Safety
/// `interp` is a live interpreter, and `dsPtr` is initialised.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DStringResult(interp: *mut Tcl_Interp, dsPtr: *mut Tcl_DString) {
    // SAFETY: the caller's promise.
    let (interp, mut string) = unsafe { (Interp::hold(interp), DString::from_ptr(dsPtr)) };
    interp.reset_result();
    interp.result.set_object(string.take());
}

/// Moves the result to a dynamic string, in place of its text, and leaves the result empty.
///
/// # Safety
/// `interp` is a live interpreter, and `dsPtr` is initialised.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DStringGetResult(interp: *mut Tcl_Interp, dsPtr: *mut Tcl_DString) {
    // SAFETY: the caller's promise.
    let (interp, mut string) = unsafe { (Interp::hold(interp), DString::from_ptr(dsPtr)) };
    // First, since the result may be lent from this very string.
    let result = interp.result.object();
    string.clear();
    string.append(result.text());
    drop(result);
    interp.result.reset();
}
