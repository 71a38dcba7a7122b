//! The fast paths inside a host change no answer. Each test compares a host with and without them.

#[path = "../support/mod.rs"]
mod support;

mod answers;
mod check_host;
mod commands;
mod interpreter;
mod memory;
mod process_state;
mod regexp;
mod source;

use support::{Run, Tcl, project_path};

/// Runs `tcl/NAME.tcl` with and without the preload.
fn compare_script(tcl: Tcl, name: &str) {
    let script = project_path(format!("tests/hosted/tcl/{name}.tcl"));
    tcl.assert_preload_changes_nothing(tcl.tclsh().arg(script).rounds_for(tcl));
}
