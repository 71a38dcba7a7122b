//! What an extension needs to run with no Tcl, and tclval's own extension.

mod acceleration;
pub(super) mod arguments;
mod command;
mod ensemble;
pub(super) mod error_info;
pub(super) mod eval;
mod expand;
mod exported;
mod file_name;
mod init;
mod lifetime;
pub(super) mod link;
mod namespace;
mod package;
mod stubs;
#[cfg(not(tcl9))]
mod tcl86;
mod thread;
pub(super) mod variable;

use crate::abi::{PATCH_LEVEL, TOMMATH_PACKAGE, Tcl_Interp};
use crate::interp::Interp;
use crate::interp::command::{Form, Functions};
use std::ptr;

/// A standalone interpreter, with the stub tables and `expand`.
pub fn create_interp() -> *mut Tcl_Interp {
    let interp = Interp::create(stubs::table());
    let form =
        Form::Deferring { complete: Some(expand::complete), deferring: Some(expand::deferring) };
    // SAFETY: the interpreter is new, and the functions take no data.
    let (held, expand) =
        unsafe { (Interp::hold(interp), Functions::new(form, ptr::null_mut(), None)) };
    held.provide(TOMMATH_PACKAGE.as_bytes(), PATCH_LEVEL, stubs::tommath_table());
    held.create_command(expand::NAME.to_bytes(), expand);
    interp
}
