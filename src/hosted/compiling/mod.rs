//! The compiler's own tables, which cost most of the time for a long script. No script sees their
//! order, and the bytecode stays the host's.

mod literals;
mod targets;

use crate::abi::Tcl_Interp;
use crate::hosted::layouts::Interp;
use crate::hosted::{FastPath, LAST_86, replacements};

pub static FAST_PATH: FastPath = FastPath {
    name: "compiling",
    takes: "the tables of literals and of jump targets",
    leaves: "making and optimising the bytecode",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/compiling.tcl", "tests/hosted/tcl/source.tcl"],
    replaces: replacements![
        TclRegisterLiteral => literals::register,
        Tcl_InitHashTable => targets::init_table,
    ],
    learn: Some(targets::learn),
    enter,
    ..FastPath::usual()
};

/// # Safety
/// `interp` is a live interpreter of the running thread.
unsafe fn enter(interp: *mut Tcl_Interp) {
    // SAFETY: the view ends with this call.
    let interp = unsafe { Interp::new(interp) };
    literals::make_room(interp.literals(), 0);
    targets::install(interp);
}
