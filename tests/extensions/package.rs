//! Loading tclval into a real Tcl, however that came into the process.

use std::os::unix::process::ExitStatusExt;

use crate::support::{Finished, Run, command, run_hosted, shared_library, system};
use crate::{c_fixture, tclsh};

const SCRIPT: &str = "
    load [lindex $argv 0] Tclval
    load [lindex $argv 0] Tclval [interp create -safe child]
    set words {a {b c}}
    puts [package present tclval]
    puts [expand {list `$words}]
    puts [child eval {expand {list `[list d e] f}}]";

#[track_caller]
fn assert_provided(finished: &Finished) {
    finished.assert_success().assert_mode(&["hosted", &system::tcl_patch_level()]);
    assert_eq!(finished.stdout_text(), concat!(env!("CARGO_PKG_VERSION"), "\na {b c}\nd e f\n"));
}

#[test]
fn in_stock_tclsh() {
    assert_provided(&tclsh("package.tcl", SCRIPT).arg(shared_library()).verbose().run());
}

#[test]
fn under_the_preload() {
    assert_provided(&run_hosted(tclsh("package-preload.tcl", SCRIPT).arg(shared_library())));
}

/// Runs `SCRIPT` in Python's tkinter, which loads libtcl out of sight of other libraries.
fn in_tkinter(first: &str) -> Finished {
    let source = format!(
        "import ctypes, sys\n{first}\nimport tkinter\n\
         tcl = tkinter.Tcl(); tcl.setvar('argv', (sys.argv[1],)); tcl.eval(sys.argv[2])"
    );
    let mut python = command(system::python_with("tkinter", "python3-tk"));
    python.args(["-c", &source]).arg(shared_library()).arg(SCRIPT).verbose().run()
}

#[test]
fn in_a_libtcl_that_was_loaded_locally() {
    assert_provided(&in_tkinter(""));
}

#[test]
fn a_real_interpreter_is_never_taken_for_a_standalone_one() {
    let finished = in_tkinter("ctypes.CDLL(sys.argv[1]).Tcl_CreateInterp()");
    assert_eq!(finished.status.signal(), Some(libc::SIGABRT), "{}", finished.report());
    let [mode, reason] = finished.tclval_lines()[..] else { panic!("{}", finished.report()) };
    assert!(mode.contains("standalone") && reason.contains("an interpreter of a real Tcl"));
}

#[test]
fn under_another_version_of_tcl() {
    let loader = c_fixture("other_tcl_loader.c").program("extensions/other-loader");
    for (major, minor) in [(8, 5), (9, 0)] {
        let version = [format!("-DMAJOR={major}"), format!("-DMINOR={minor}")];
        let build = c_fixture("other_tcl.c").arg(&version[0]).arg(&version[1]);
        let other = build.shared_object(&format!("extensions/libother{major}.so"));
        for scope in ["global", "local"] {
            let finished = command(&loader).arg(&other).arg(scope).arg(shared_library()).run();
            let expected =
                format!("tclval needs Tcl 8.6, but this is Tcl {major}.{minor}\nstatus 1\n");
            assert_eq!(finished.assert_success().stdout_text(), expected);
        }
    }
}
