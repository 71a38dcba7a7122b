//! Tables of options in Tcl 8.6.

use crate::abi::{TCL_EXACT, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::capi::index::look_up;
use crate::export::export;
use crate::runtime::store;
use crate::value::Obj;
use crate::value::index::{Rules, Table};
use std::ffi::{c_char, c_int, c_void};

/// Stores in `*indexPtr` which string of a table the object is, or is the only abbreviation of.
/// `msg`, such as `option`, names such a string in the error message.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, `msg` is a C string and `indexPtr` is
/// writable. The table ends in NULL, and lasts unchanged as long as the object, which remembers it.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetIndexFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    tablePtr: *const *const c_char,
    msg: *const c_char,
    flags: c_int,
    indexPtr: *mut c_int,
) -> c_int {
    let offset = size_of::<*const c_char>() as Tcl_Size;
    // SAFETY: the caller's promise.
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
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    tablePtr: *const c_void,
    offset: Tcl_Size,
    msg: *const c_char,
    flags: c_int,
    indexPtr: *mut c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let rules = Rules { exact: flags & TCL_EXACT != 0, ..Rules::default() };
        match look_up(interp, Obj::from_ptr(objPtr), Table::new(tablePtr, offset), msg, rules) {
            Ok(index) => store(indexPtr, index),
            Err(status) => return status,
        }
    }
    TCL_OK
}
