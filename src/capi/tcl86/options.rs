//! Tables of options in Tcl 8.6.

use crate::abi::{TCL_EXACT, TCL_OK, Tcl_Size};
use crate::capi::index::look_up;
use crate::export::export;
use crate::runtime::{CStrArg, MaybeOut};
use crate::value::index::{Rules, Table};
use crate::value::{InterpArg, Obj};
use std::ffi::{c_char, c_int, c_void};

/// Stores in `*indexPtr` which string of a table the object is, or is the only abbreviation of.
/// `msg`, such as `option`, names such a string in the error message.
///
/// # Safety
/// The table ends in NULL, and lasts unchanged as long as the object, which remembers it.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetIndexFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    tablePtr: *const *const c_char,
    msg: CStrArg,
    flags: c_int,
    indexPtr: MaybeOut<c_int>,
) -> c_int {
    let offset = size_of::<*const c_char>() as Tcl_Size;
    // SAFETY: in an array of strings, the pointers lie one pointer apart.
    unsafe {
        Tcl_GetIndexFromObjStruct(interp, objPtr, tablePtr.cast(), offset, msg, flags, indexPtr)
    }
}

/// Like Tcl_GetIndexFromObj, for a table whose pointers to strings lie `offset` bytes apart.
///
/// # Safety
/// As for Tcl_GetIndexFromObj.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetIndexFromObjStruct(
    interp: InterpArg,
    objPtr: &Obj,
    tablePtr: *const c_void,
    offset: Tcl_Size,
    msg: CStrArg,
    flags: c_int,
    indexPtr: MaybeOut<c_int>,
) -> c_int {
    // SAFETY: the table has a string every `offset` bytes up to a NULL, and outlasts the object.
    let table = unsafe { Table::new(tablePtr, offset) };
    let rules = Rules { exact: flags & TCL_EXACT != 0, ..Rules::default() };
    match look_up(interp, objPtr, table, msg, rules) {
        Ok(index) => indexPtr.set(index),
        Err(status) => return status,
    }
    TCL_OK
}
