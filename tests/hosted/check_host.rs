//! `make check-host`, with which users try tclval on a libtcl of their own.

use std::path::Path;
use std::process::Command;

use crate::support::{Abi, CBuild, Finished, Headers, Run, Tcl, command, project_path, test_each};

test_each!(release: finds_all_that_it_needs_from_the_library);
test_each!(full_tier [
    tcl86_8: Tcl::V8_6_8,
    tcl86_9: Tcl::V8_6_9,
    tcl86_10: Tcl::V8_6_10,
    tcl86_12: Tcl::V8_6_12,
    tcl86_relinked: Tcl::Relinked86,
    tcl9_relinked: Tcl::Relinked9,
] runs_every_script);

fn make(tclval: &Path, libtcl: &Path) -> Command {
    let mut make = command("make");
    make.current_dir(project_path("")).env_remove("MAKEFLAGS").env("TCLVAL_TEST_SCALE", "0.02");
    make.args(["--silent", "--assume-old=all", "check-host"]);
    make.arg(format!("RELEASE={}", tclval.display())).arg(format!("LIBTCL={}", libtcl.display()));
    make
}

fn check(tclval: &Path, libtcl: &Path, only: &str) -> Finished {
    run(make(tclval, libtcl), only)
}

fn run(mut make: Command, only: &str) -> Finished {
    let work = tempfile::tempdir().unwrap();
    make.arg(format!("TARGET={}", work.path().display())).arg(format!("ONLY={only}")).run()
}

fn finds_all_that_it_needs_from_the_library(tcl: Tcl) {
    let finished = check(tcl.abi().library_dir(), &tcl.library(), "scripts/dicts");
    let output = finished.assert_success().stdout_text();
    let version = tcl.patch_level();
    assert!(output.starts_with(&format!("tclval: hosted by Tcl {version}")), "{output}");
    assert!(output.ends_with(&format!("Tcl {version}: 1 the same, 0 different\n")), "{output}");
}

fn runs_every_script(tcl: Tcl) {
    let mut make = make(tcl.abi().library_dir(), &tcl.library());
    // One script needs the Thread package, which a Tcl that is only unpacked does not find.
    make.env("TCLLIBPATH", tcl.package_dir());
    let finished = run(make, "");
    let output = finished.assert_success().stdout_text();
    assert!(output.contains("same       tests/hosted/tcl/regexp.tcl"), "{output}");
    assert!(output.contains("same       ctests/scripts/lists.tcl"), "{output}");
    assert_eq!(output.contains("scripts/tcl9/spans.tcl"), tcl.abi() == Abi::Tcl9);
    assert!(!output.contains("left out"), "{output}");
}

#[test]
fn a_difference_fails_it() {
    let wrong = CBuild::new("tests/hosted/c/wrong_library.c", Headers::Tcl)
        .shared_object("hosted/wrong/libtclval.so");
    let finished = check(wrong.parent().unwrap(), &Tcl::System.library(), "scripts/dicts");
    assert!(!finished.status.success());
    let output = finished.stdout_text();
    assert!(output.contains("DIFFERENT  ctests/scripts/dicts.tcl"), "{}", finished.report());
}

#[test]
fn it_says_what_is_wrong_with_its_arguments() {
    for (libtcl, only, complaint) in [
        (Path::new(""), "", "name a library"),
        (Path::new("absent.so"), "", "there is no file absent.so"),
        (Path::new("README.md"), "", "is not a shared libtcl"),
        (&Tcl::System.library(), "no-such-script", "no script has run"),
    ] {
        let finished = check(Abi::Tcl86.library_dir(), libtcl, only);
        let has_failed = !finished.status.success();
        assert!(has_failed && finished.stderr.contains(complaint), "{}", finished.report());
    }
}
