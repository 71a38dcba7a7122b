//! Loading tclval into a real Tcl, however that came into the process.

use crate::support::{Abi, Finished, Run, Tcl, command, system, test_each};
use crate::{c_fixture, tclsh};

test_each!(release: in_stock_tclsh, under_the_preload, the_library_for_the_other_abi_is_refused);
test_each!(release86:
    in_a_libtcl_that_was_loaded_locally,
    a_real_interpreter_is_never_taken_for_a_standalone_one
);
test_each!(abi: under_another_version_of_tcl);

const SCRIPT: &str = "
    load [lindex $argv 0] Tclval
    load [lindex $argv 0] Tclval [interp create -safe child]
    set words {a {b c}}
    puts [package present tclval]
    puts [expand {list `$words}]
    puts [child eval {expand {list `[list d e] f}}]";

#[track_caller]
fn assert_provided(tcl: Tcl, finished: &Finished) {
    finished.assert_success().assert_hosted_by(tcl);
    assert_eq!(finished.stdout_text(), concat!(env!("CARGO_PKG_VERSION"), "\na {b c}\nd e f\n"));
}

fn in_stock_tclsh(tcl: Tcl) {
    assert_provided(
        tcl,
        &tclsh(tcl, "package.tcl", SCRIPT).arg(tcl.abi().shared_library()).verbose().run(),
    );
}

fn under_the_preload(tcl: Tcl) {
    assert_provided(
        tcl,
        &tcl.run_hosted(tclsh(tcl, "package-preload.tcl", SCRIPT).arg(tcl.abi().shared_library())),
    );
}

/// Runs `SCRIPT` in Python's tkinter, which loads libtcl out of sight of other libraries.
fn in_tkinter(tcl: Tcl, first: &str) -> Finished {
    let source = format!(
        "import ctypes, sys\n{first}\nimport tkinter\n\
         tcl = tkinter.Tcl(); tcl.setvar('argv', (sys.argv[1],)); tcl.eval(sys.argv[2])"
    );
    let mut python = tcl.command(system::python_with("tkinter", "python3-tk"));
    python.args(["-c", &source]).arg(tcl.abi().shared_library()).arg(SCRIPT).verbose().run()
}

fn in_a_libtcl_that_was_loaded_locally(tcl: Tcl) {
    assert_provided(tcl, &in_tkinter(tcl, ""));
}

fn a_real_interpreter_is_never_taken_for_a_standalone_one(tcl: Tcl) {
    let finished = in_tkinter(tcl, "ctypes.CDLL(sys.argv[1]).Tcl_CreateInterp()");
    assert_eq!(finished.status.code(), Some(1), "{}", finished.report());
    assert!(
        finished.stderr.contains("TclError: tclval already runs standalone"),
        "{}",
        finished.report()
    );
}

fn the_library_for_the_other_abi_is_refused(tcl: Tcl) {
    let (own, other) = (tcl.abi(), tcl.abi().other());
    let script = "catch {load [lindex $argv 0] Tclval} message; puts $message; puts [lsort {b a}]";
    let finished = tclsh(tcl, "package-other.tcl", script).arg(other.shared_library()).run();
    let expected =
        format!("tclval needs Tcl {}, but this is Tcl {}\na b\n", other.version(), own.version());
    assert_eq!(finished.assert_success().stdout_text(), expected);
}

fn under_another_version_of_tcl(abi: Abi) {
    let loader = c_fixture(abi, "other_tcl_loader.c").program("extensions/other-loader");
    for version in ["8.5", abi.other().version(), "9.1"] {
        let (major, minor) = version.split_once('.').unwrap();
        let build = c_fixture(abi, "other_tcl.c")
            .arg(format!("-DMAJOR={major}"))
            .arg(format!("-DMINOR={minor}"));
        let other = build.shared_object(&format!("extensions/libother{version}.so"));
        for scope in ["global", "local"] {
            let finished = command(&loader).arg(&other).arg(scope).arg(abi.shared_library()).run();
            let expected = format!(
                "tclval needs Tcl {}, but this is Tcl {version}\nstatus 1\n",
                abi.version()
            );
            assert_eq!(finished.assert_success().stdout_text(), expected);
        }
    }
}
