//! The `tclval` program, and the log that it reads.

mod compare;
mod log;
mod run;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::process::Command;

use support::{Run, Tcl, command, tclval_program};
use tempfile::{TempDir, tempdir};

/// 2,000 calls that stay the host's for one reason, and one call for another.
const DECLINED_CALLS: &str = "
    proc order {a b} {expr {$a - $b}}
    set numbers [lrepeat 15 2 1]
    for {set i 0} {$i < 2000} {incr i} {lsort -command order [lrange $numbers 0 24]}
    split abc {}";

fn tclval() -> Command {
    command(tclval_program())
}

/// `tclval`, in an environment where the tclsh of `tcl` runs.
fn tclval_for(tcl: Tcl) -> Command {
    tcl.command(tclval_program())
}

/// A folder with `script.tcl` in it.
fn folder_with(script: &str) -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("script.tcl"), script).unwrap();
    folder
}

#[test]
fn the_command_line_has_the_usual_statuses() {
    let version = format!("tclval {}\n", env!("CARGO_PKG_VERSION"));
    for (arguments, status, words) in [
        (&["--version"][..], 0, &*version),
        (&["--help"], 0, "compare"),
        (&["run", "--help"], 0, "Usage: tclval run <PROGRAM>..."),
        (&["compare", "--help"], 0, "--json"),
        (&[], 2, "Usage: tclval"),
        (&["sprint"], 2, "unrecognized subcommand 'sprint'"),
        (&["run"], 2, "<PROGRAM>"),
        (&["run", "--fast", "true"], 2, "unexpected argument '--fast'"),
        (&["compare", "--runs", "1", "true"], 2, "invalid value '1'"),
        (&["run", "no-such-program"], 127, "tclval: cannot run no-such-program: No such file"),
        (&["compare", "no-such-program"], 127, "tclval: cannot run no-such-program: No such file"),
        (&["run", "/dev/null"], 126, "Permission denied"),
        (&["compare", "/dev/null"], 126, "Permission denied"),
    ] {
        let finished = tclval().args(arguments).run();
        let text = if status == 0 { finished.stdout_text() } else { finished.stderr.clone() };
        let is_right = finished.status.code() == Some(status) && text.contains(words);
        assert!(is_right, "{}", finished.report());
    }
}
