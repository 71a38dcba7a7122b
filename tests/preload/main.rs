//! Hosted mode: tclval in a process that has a real libtcl, or another Tcl, or none.

#[path = "../support/mod.rs"]
mod support;

mod extensions;
mod hosts;
mod modes;

use std::path::PathBuf;
use std::process::Command;

use support::{CBuild, Finished, Headers, Run, command, project_path, system};

/// A file beside this one.
fn fixture(relative: &str) -> PathBuf {
    project_path("tests/preload").join(relative)
}

fn c_fixture(name: &str) -> CBuild {
    CBuild::new(fixture(&format!("c/{name}")), Headers::Tcl)
}

fn tclsh(script: &str) -> Command {
    let mut tclsh = command(system::tclsh());
    tclsh.arg(fixture(&format!("tcl/{script}")));
    tclsh
}

fn python_with_tkinter() -> Command {
    command(system::python_with("tkinter", "python3-tk"))
}

/// Runs `command` as it is and then under the preload, which must change nothing that it prints.
#[track_caller]
fn assert_preload_changes_nothing(command: &mut Command) -> Finished {
    let stock = command.run();
    let hosted = support::run_hosted(command);
    support::assert_same_transcript(&stock, &hosted);
    hosted
}
