//! Tables of options in Tcl 9.

use crate::abi::{TCL_EXACT, TCL_INDEX_TEMP_TABLE, TCL_NULL_OK, TCL_OK, Tcl_Size};
use crate::capi::index::look_up;
use crate::export::export;
use crate::runtime::{CStrArg, store};
use crate::syntax::TclError;
use crate::value::index::{Rules, Table};
use crate::value::{InterpArg, Obj};
use std::ffi::{c_char, c_int, c_void};

/// Stores in `*indexPtr` which string of a table the object is, or is the only abbreviation of. The
/// pointers to the strings lie `offset` bytes apart, and `msg`, such as `option`, names one in the
/// error message. `flags` holds twice the size of `*indexPtr`, or 0 for an int, and any of
/// TCL_EXACT, TCL_NULL_OK and TCL_INDEX_TEMP_TABLE.
///
/// # Safety
/// `indexPtr` is NULL or writable. The table ends in NULL. Without TCL_INDEX_TEMP_TABLE, it lasts
/// unchanged as long as the object, which remembers it.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetIndexFromObjStruct(
    interp: InterpArg,
    objPtr: Option<&Obj>,
    tablePtr: *const c_void,
    offset: Tcl_Size,
    msg: CStrArg,
    flags: c_int,
    indexPtr: *mut c_void,
) -> c_int {
    const SIZES_BUT_INT: c_int = 2 | 4 | 16;
    let rules = Rules {
        exact: flags & TCL_EXACT != 0,
        temporary: flags & TCL_INDEX_TEMP_TABLE != 0,
        offers_empty: flags & TCL_NULL_OK != 0,
    };
    let stride =
        c_int::try_from(offset).ok().filter(|_| offset >= size_of::<*const c_char>() as Tcl_Size);
    let Some(stride) = stride else {
        return interp.report(TclError::new(format!("Invalid struct offset value {offset}."), ""));
    };
    // SAFETY: the table has a string every `stride` bytes up to a NULL, and lasts as the flags
    // say.
    let table = unsafe { Table::new(tablePtr, stride) };
    let stand_in;
    let object = match objPtr {
        Some(object) => object,
        None => {
            stand_in = Obj::empty();
            &stand_in
        }
    };
    let index = match look_up(interp, object, table, msg, rules) {
        Ok(index) => index,
        Err(status) => return status,
    };
    // SAFETY: the flags give the size of `*indexPtr`.
    unsafe {
        match flags & SIZES_BUT_INT {
            2 => store(indexPtr.cast(), index as i8),
            4 => store(indexPtr.cast(), index as i16),
            16 => store(indexPtr.cast(), i64::from(index)),
            _ => store(indexPtr.cast(), index),
        }
    }
    TCL_OK
}
