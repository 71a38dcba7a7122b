//! What an extension needs to run with no Tcl, and tclval's own extension.

mod acceleration;
mod command;
pub(super) mod error_info;
pub(super) mod eval;
mod expand;
mod exported;
mod file_name;
mod init;
mod lifetime;
mod package;
mod stubs;
mod thread;
pub(super) mod variable;

use crate::abi::{PATCH_LEVEL, TOMMATH_PACKAGE, Tcl_Interp};
use crate::interp::Interp;
use crate::interp::command::Procedure;
use std::ptr;

/// A standalone interpreter, with the stub tables and `expand`.
pub fn create_interp() -> *mut Tcl_Interp {
    let interp = Interp::create(stubs::table());
    let procedure = Procedure::Deferring {
        complete: Some(expand::complete),
        deferring: Some(expand::deferring),
    };
    // SAFETY: the interpreter is new, and the functions take no data.
    unsafe {
        let interp = Interp::hold(interp);
        interp.provide(TOMMATH_PACKAGE.as_bytes(), PATCH_LEVEL, stubs::tommath_table());
        interp.create_command(expand::NAME.to_bytes(), procedure, ptr::null_mut(), None)
    };
    interp
}
