//! Tables of options, and usage messages.

use crate::abi::{TCL_ERROR, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::runtime::c_str;
use crate::value::index::{self, Rules, Table};
use crate::value::{Obj, report};
use std::ffi::{c_char, c_int};

/// The index of `object` in `table`, or else the status, with the error left in `interp`.
///
/// # Safety
/// `interp` is NULL or live, and `what` is a C string.
#[inline(always)]
pub(super) unsafe fn look_up(
    interp: *mut Tcl_Interp,
    object: &Obj,
    table: Table,
    what: *const c_char,
    rules: Rules,
) -> Result<c_int, c_int> {
    index::look_up(object, table, rules).map_err(|no_match| match interp.is_null() {
        true => TCL_ERROR,
        // SAFETY: the caller's promise.
        false => unsafe { report(interp, no_match.describe(c_str(what))) },
    })
}

/// Leaves the error `wrong # args: should be "..."`, with the first `objc` words of a command and
/// then `message`. Words that Tcl_GetIndexFromObj has matched are spelled out.
///
/// # Safety
/// `interp` is live, `objv` holds `objc` live objects, and `message` is NULL or a C string.
#[export(Standalone)]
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
