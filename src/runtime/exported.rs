//! The exports that tclval's own code calls where the host may have to answer.
//!
//! Each leads to tclval's version standalone, and to the host's unless tclval takes its group there.

use crate::abi::{Tcl_Interp, Tcl_Obj, Tcl_Size, Tcl_UniChar};
use std::ffi::{c_char, c_int};

unsafe extern "C" {
    pub fn Tcl_Panic(format: *const c_char, ...) -> !;
    pub fn Tcl_ObjPrintf(format: *const c_char, ...) -> *mut Tcl_Obj;
    pub fn Tcl_SetObjResult(interp: *mut Tcl_Interp, resultObjPtr: *mut Tcl_Obj);
    pub fn Tcl_SetObjErrorCode(interp: *mut Tcl_Interp, errorObjPtr: *mut Tcl_Obj);
    pub fn Tcl_AppendObjToErrorInfo(interp: *mut Tcl_Interp, objPtr: *mut Tcl_Obj);
    pub fn Tcl_GetUnicodeFromObj(
        objPtr: *mut Tcl_Obj,
        lengthPtr: *mut Tcl_Size,
    ) -> *mut Tcl_UniChar;
    pub fn Tcl_GetCharLength(objPtr: *mut Tcl_Obj) -> Tcl_Size;
    pub fn Tcl_GetRange(objPtr: *mut Tcl_Obj, first: Tcl_Size, last: Tcl_Size) -> *mut Tcl_Obj;
    pub fn Tcl_StringCaseMatch(str: *const c_char, pattern: *const c_char, nocase: c_int) -> c_int;
    pub fn Tcl_ListObjGetElements(
        interp: *mut Tcl_Interp,
        listPtr: *mut Tcl_Obj,
        objcPtr: *mut Tcl_Size,
        objvPtr: *mut *mut *mut Tcl_Obj,
    ) -> c_int;
}
