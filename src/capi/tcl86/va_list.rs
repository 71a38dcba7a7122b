//! Variadic functions with a va_list, in Tcl 8.6.

use crate::abi::{Tcl_Interp, Tcl_Obj, va_list};
use crate::export::export;
use std::ffi::c_char;

#[export(Strings)]
unsafe extern "C" {
    /// Like Tcl_AppendStringsToObj, with a va_list.
    #[link_name = "tclval_Tcl_AppendStringsToObjVA"]
    pub fn Tcl_AppendStringsToObjVA(objPtr: *mut Tcl_Obj, argList: va_list);
}

#[export(Standalone)]
unsafe extern "C" {
    /// Like Tcl_Panic, with a va_list.
    #[link_name = "tclval_Tcl_PanicVA"]
    pub fn Tcl_PanicVA(format: *const c_char, argList: va_list) -> !;

    /// Like Tcl_AppendResult, with a va_list.
    #[link_name = "tclval_Tcl_AppendResultVA"]
    pub fn Tcl_AppendResultVA(interp: *mut Tcl_Interp, argList: va_list);

    /// Like Tcl_SetErrorCode, with a va_list.
    #[link_name = "tclval_Tcl_SetErrorCodeVA"]
    pub fn Tcl_SetErrorCodeVA(interp: *mut Tcl_Interp, argList: va_list);
}
