//! Stock programs under the preload.

use crate::support::{Run, Tcl, system, test_each};
use crate::{fixture, python_with_tkinter, tclsh};

test_each!(host: tcllib_packages, threads, a_script_gets_the_string_of_a_deeply_nested_list);
test_each!(release86: wish, tkinter, cpythons_own_test_tcl);
// Older hosts keep their own case conversion.
test_each!([tcl86_13: Tcl::System] full_tier [tcl86_16: Tcl::V8_6_16] tkinter_lowers_text_with_an_emoji);

fn tcllib_packages(tcl: Tcl) {
    tcl.assert_preload_changes_nothing(
        tclsh(tcl, "tcllib.tcl").env("TCLLIBPATH", tcl.tcllib_dir()),
    );
}

fn threads(tcl: Tcl) {
    let has_package = tclsh(tcl, "threads.tcl").arg("--find-package").run().status.success();
    assert!(
        has_package,
        "Tcl's package Thread is missing: install the Debian package `tcl-thread`"
    );
    tcl.assert_preload_changes_nothing(&mut tclsh(tcl, "threads.tcl"));
}

fn wish(tcl: Tcl) {
    // The X server's scripts need the program, and say so less clearly.
    system::program("xauth", "xauth");
    let mut wish = tcl.command(system::program("xvfb-run", "xvfb"));
    // Each starts its search for a free display at a number of its own, lest two take the same.
    wish.arg(format!("--server-num={}", 100 * (1 + tcl as usize))).arg("--auto-servernum");
    wish.arg(system::program("wish8.6", "tk8.6")).arg(fixture("tcl/widgets.tcl"));
    tcl.assert_preload_changes_nothing(wish.rounds_for(tcl));
}

/// Python loads libtcl late, and with `RTLD_LOCAL`.
fn tkinter(tcl: Tcl) {
    tcl.run_hosted(python_with_tkinter(tcl).arg(fixture("python/test_tkinter_values.py")))
        .assert_success();
}

/// Tcl's own `Tcl_UtfToLower` overruns its buffer on this text.
fn tkinter_lowers_text_with_an_emoji(tcl: Tcl) {
    let script = r#"
import tkinter
print(ascii(tkinter.Tcl().call("string", "tolower", "A\U0001F971")))
"#;
    let finished = tcl.run_hosted(python_with_tkinter(tcl).args(["-c", script]));
    assert_eq!(finished.assert_success().stdout_text(), "'a\\U0001f971'\n");
}

fn cpythons_own_test_tcl(tcl: Tcl) {
    system::python_with("test.test_tcl", "libpython3.11-testsuite");
    tcl.run_hosted(python_with_tkinter(tcl).args(["-B", "-m", "unittest", "test.test_tcl"]))
        .assert_success();
}

/// libtcl would recurse once for each level, and overflow the stack.
fn a_script_gets_the_string_of_a_deeply_nested_list(tcl: Tcl) {
    let finished = tcl.run_hosted(&mut tclsh(tcl, "deep_list.tcl"));
    assert_eq!(finished.assert_success().stdout_text(), "800003 a {a {a { }}}\n");
}
