//! Tables of options, and usage messages.

use super::dispatch::exports;
use crate::abi::{TCL_ERROR, TCL_EXACT, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::runtime::{c_str, store};
use crate::value::index::{self, Table};
use crate::value::{Obj, report};
use std::ffi::{c_char, c_int, c_void};

/// Stores in `*indexPtr` which string of a table the object is, or is the only abbreviation of.
/// `msg`, such as `option`, names such a string in the error message.
///
/// # Safety
/// `interp` is NULL or live, `objPtr` is a live object, `msg` is a C string and `indexPtr` is
/// writable. The table ends in NULL, and lasts unchanged as long as the object, which remembers it.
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
        let table = Table::new(tablePtr, offset as c_int);
        match index::look_up(Obj::from_ptr(objPtr), table, flags & TCL_EXACT != 0) {
            Ok(index) => store(indexPtr, index as c_int),
            Err(_) if interp.is_null() => return TCL_ERROR,
            Err(no_match) => return report(interp, no_match.describe(c_str(msg))),
        }
    }
    TCL_OK
}

/// Leaves the error `wrong # args: should be "..."`, with the first `objc` words of a command and
/// then `message`. Words that Tcl_GetIndexFromObj has matched are spelled out.
///
/// # Safety
/// `interp` is live, `objv` holds `objc` live objects, and `message` is NULL or a C string.
pub unsafe extern "C" fn Tcl_WrongNumArgs(
    interp: *mut Tcl_Interp,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
    message: *const c_char,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let usage = (!message.is_null()).then(|| c_str(message));
        report(interp, index::wrong_arguments(Obj::slice(objv, objc), usage));
    }
}

exports!(Host: Tcl_GetIndexFromObj, Tcl_GetIndexFromObjStruct, Tcl_WrongNumArgs);
