//! Hosted mode: tclval in a process that has a real libtcl, or another Tcl, or two, or none.

#[path = "../support/mod.rs"]
mod support;

mod accelerate;
mod children;
mod direct;
mod extensions;
mod hosts;
mod modes;
mod processes;
mod relabelled;
mod rust_panics;
mod tools;
mod two_tcls;
mod versions;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

use support::{Abi, CBuild, Finished, Headers, Link, PerAbi, Run, Tcl, project_path, system};

/// A file beside this one.
fn fixture(relative: &str) -> PathBuf {
    project_path("tests/preload").join(relative)
}

fn c_fixture(abi: Abi, name: &str) -> CBuild {
    CBuild::for_abi(abi, fixture(&format!("c/{name}")), Headers::Tcl)
}

fn tclsh(tcl: Tcl, script: &str) -> Command {
    let mut tclsh = tcl.tclsh();
    tclsh.arg(fixture(&format!("tcl/{script}"))).rounds_for(tcl);
    tclsh
}

fn python_with_tkinter(tcl: Tcl) -> Command {
    tcl.command(system::python_with("tkinter", "python3-tk"))
}

/// A program linked to tclval alone, which takes the given steps; `c/steps.c` lists them.
fn steps(tcl: Tcl, steps: &str) -> Command {
    static PROGRAM: PerAbi<PathBuf> =
        PerAbi::new(|abi| c_fixture(abi, "steps.c").link(Link::Tclval).program("preload/steps"));
    let mut program = tcl.command(PROGRAM.get(tcl.abi()));
    program.args(steps.split_whitespace());
    program
}

/// A tclsh that runs `script`, in which `$library` is the path of tclval's.
fn tclsh_running(tcl: Tcl, name: &str, script: &str) -> Command {
    let file = support::scratch_path(format!("preload/scripts/{name}-{}.tcl", tcl.name()));
    std::fs::write(&file, format!("set library [lindex $argv 0]\n{script}")).unwrap();
    let mut tclsh = tcl.tclsh();
    tclsh.arg(file).arg(tcl.abi().shared_library());
    tclsh
}

/// The values of `LD_PRELOAD` that hold both libraries.
fn both_orders() -> [OsString; 2] {
    Abi::ALL
        .map(|first| std::env::join_paths([first, first.other()].map(Abi::shared_library)).unwrap())
}

#[track_caller]
fn assert_only_says(finished: &Finished, words: &[&str]) {
    finished.assert_mode(words);
    assert_eq!(finished.stderr.lines().count(), 1, "{}", finished.report());
}
