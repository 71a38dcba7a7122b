//! Tables of options, and usage messages.

use crate::abi::{TCL_ERROR, Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::runtime::CStrArg;
use crate::value::index::{self, Rules, Table};
use crate::value::{InterpArg, Obj};
use std::ffi::c_int;

/// The index of `object` in `table`, or else the status, with the error left in `interp`.
#[inline(always)]
pub(super) fn look_up(
    interp: InterpArg,
    object: &Obj,
    table: Table,
    what: CStrArg,
    rules: Rules,
) -> Result<c_int, c_int> {
    index::look_up(object, table, rules).map_err(|no_match| match interp.is_null() {
        true => TCL_ERROR,
        false => interp.report(no_match.describe(what.bytes())),
    })
}

/// Leaves the error `wrong # args: should be "..."`, with the first `objc` words of a command and
/// then `message`. Words that Tcl_GetIndexFromObj has matched are spelled out, and an ensemble is named
/// in place of its target.
///
/// # Safety
/// `objv` holds `objc` live objects.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_WrongNumArgs(
    interp: InterpArg,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
    message: CStrArg,
) {
    // SAFETY: `objv` holds `objc` objects, which are read before the result changes.
    let words = unsafe { Obj::slice(objv, objc) };
    if !interp.is_null() {
        interp.hold().wrong_arguments(words, message.get());
    }
}
