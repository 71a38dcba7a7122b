//! Linking a variable to one of C, or to another.

use super::variable::name_of;
use crate::abi::{Memory, TCL_ERROR, TCL_OK};
use crate::export::export;
use crate::interp::variable::CVariable;
use crate::runtime::{CStrArg, tcl_panic};
use crate::value::InterpArg;
use std::ffi::c_int;
use std::ptr::NonNull;

/// Keeps a global variable the same as the variable of C at `addr`. `type` is one of the TCL_LINK
/// types, to which TCL_LINK_READ_ONLY may be added.
///
/// # Safety
/// `addr` is that of a variable of that type, for as long as the link lasts.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_LinkVar(
    interp: InterpArg,
    varName: CStrArg,
    addr: *mut Memory,
    r#type: c_int,
) -> c_int {
    let Some(address) = NonNull::new(addr) else {
        tcl_panic!("Tcl_LinkVar called with no address")
    };
    // SAFETY: the variable outlives the link, which is all that uses this.
    let variable = unsafe { CVariable::new(address.cast(), r#type) };
    if interp.hold().link_variable(varName.bytes(), variable) { TCL_OK } else { TCL_ERROR }
}

/// Undoes Tcl_LinkVar, if the variable is linked. It keeps its last value.
#[export(Standalone)]
pub extern "C" fn Tcl_UnlinkVar(interp: InterpArg, varName: CStrArg) {
    interp.hold().unlink_variable(varName.bytes());
}

/// Sets a linked variable to its value in C now, which calls its traces.
#[export(Standalone)]
pub extern "C" fn Tcl_UpdateLinkedVar(interp: InterpArg, varName: CStrArg) {
    interp.hold().update_linked_variable(varName.bytes());
}

/// Makes `localName` stand for the variable `part1`, or its element `part2`, of the level that
/// `frameName` names as for `upvar`. Standalone, only `namespace eval` adds a level.
#[export(Standalone)]
pub extern "C" fn Tcl_UpVar2(
    interp: InterpArg,
    frameName: CStrArg,
    part1: CStrArg,
    part2: CStrArg,
    localName: CStrArg,
    flags: c_int,
) -> c_int {
    let (name, alias) = (name_of(part1, part2), localName.bytes().to_vec());
    interp.hold().alias_variable(frameName.bytes(), name.name(), &alias, flags)
}
