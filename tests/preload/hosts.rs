//! Stock programs under the preload.

use crate::support::{Run, command, run_hosted, system};
use crate::{assert_preload_changes_nothing, fixture, python_with_tkinter, tclsh};

#[test]
fn tcllib_packages() {
    assert_preload_changes_nothing(tclsh("tcllib.tcl").env("TCLLIBPATH", system::tcllib_dir()));
}

#[test]
fn threads() {
    let has_package = tclsh("threads.tcl").arg("--find-package").run().status.success();
    assert!(
        has_package,
        "Tcl's package Thread is missing: install the Debian package `tcl-thread`"
    );
    assert_preload_changes_nothing(&mut tclsh("threads.tcl"));
}

#[test]
fn wish() {
    // The X server's scripts need the program, and say so less clearly.
    system::program("xauth", "xauth");
    let mut wish = command(system::program("xvfb-run", "xvfb"));
    wish.arg("--auto-servernum").arg(system::program("wish8.6", "tk8.6"));
    assert_preload_changes_nothing(wish.arg(fixture("tcl/widgets.tcl")));
}

/// Python loads libtcl late, and with `RTLD_LOCAL`.
#[test]
fn tkinter() {
    run_hosted(python_with_tkinter().arg(fixture("python/test_tkinter_values.py")))
        .assert_success();
}

/// Tcl's own `Tcl_UtfToLower` overruns its buffer on this text.
#[test]
fn tkinter_lowers_text_with_an_emoji() {
    let script = r#"
import tkinter
print(ascii(tkinter.Tcl().call("string", "tolower", "A\U0001F971")))
"#;
    let finished = run_hosted(python_with_tkinter().args(["-c", script]));
    assert_eq!(finished.assert_success().stdout_text(), "'a\\U0001f971'\n");
}

#[test]
fn cpythons_own_test_tcl() {
    system::python_with("test.test_tcl", "libpython3.11-testsuite");
    run_hosted(python_with_tkinter().args(["-B", "-m", "unittest", "test.test_tcl"]))
        .assert_success();
}

/// libtcl would recurse once for each level, and overflow the stack.
#[test]
fn a_script_gets_the_string_of_a_deeply_nested_list() {
    let finished = run_hosted(&mut tclsh("deep_list.tcl"));
    assert_eq!(finished.assert_success().stdout_text(), "800003 a {a {a { }}}\n");
}
