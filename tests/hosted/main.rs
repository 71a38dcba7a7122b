//! The fast paths inside a host change no answer. Each test compares a host with and without them.

#[path = "../support/mod.rs"]
mod support;

mod commands;
mod memory;
mod regexp;

use support::{Run, Tcl, project_path};

/// For functions of a [`Tcl`] from 8.6.13 on.
macro_rules! test_each_fast_tcl {
    ($($functions:tt)+) => {
        $crate::support::test_each!([
            tcl86_13: Tcl::System,
            tcl86_16: Tcl::V8_6_16,
            tcl9_0_1: Tcl::V9_0_1,
        ] $($functions)+);
    };
}
use test_each_fast_tcl;

/// Runs `tcl/NAME.tcl` with and without the preload.
fn compare_script(tcl: Tcl, name: &str) {
    let script = project_path(format!("tests/hosted/tcl/{name}.tcl"));
    tcl.assert_preload_changes_nothing(tcl.tclsh().arg(script).rounds_for(tcl));
}
