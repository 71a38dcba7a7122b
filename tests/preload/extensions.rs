//! One extension, `c/sample.c`, built in each of the ways that bring it to tclval.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::support::{Finished, Link, Run, assert_same_transcript, run_hosted, system};
use crate::{assert_preload_changes_nothing, c_fixture, fixture, python_with_tkinter, tclsh};

static WITH_STUBS: LazyLock<PathBuf> = LazyLock::new(|| {
    let build = c_fixture("sample.c").arg("-DUSE_TCL_STUBS").link(Link::TclStubs);
    build.shared_object("preload/sample-stubs.so")
});

static WITH_TCLVAL: LazyLock<PathBuf> = LazyLock::new(|| {
    c_fixture("sample.c").link(Link::Tclval).shared_object("preload/sample-shared.so")
});

fn tclsh_loading(extension: &Path, script: &str) -> Command {
    let mut tclsh = tclsh(script);
    tclsh.arg(extension);
    tclsh
}

fn assert_works_as_with_libtcl(extension: &Path) -> Finished {
    let stock = tclsh_loading(&WITH_STUBS, "extension.tcl").run();
    let finished = tclsh_loading(extension, "extension.tcl").verbose().run();
    assert_same_transcript(&stock, &finished);
    finished
}

fn assert_hosted(finished: &Finished) {
    finished.assert_mode(&["hosted", &system::tcl_patch_level()]);
}

#[test]
fn through_the_stub_table() {
    assert_preload_changes_nothing(&mut tclsh_loading(&WITH_STUBS, "extension.tcl"));
}

#[test]
fn linked_to_the_shared_library() {
    assert_works_as_with_libtcl(&WITH_TCLVAL);
}

/// In tclsh the dynamic linker prefers libtcl's functions. Python keeps those out of its sight.
#[test]
fn linked_to_the_shared_library_in_tkinter() {
    let run_in_tkinter = |extension: &Path| {
        let source = "import sys, tkinter; tcl = tkinter.Tcl(); \
                      tcl.setvar('argv', (sys.argv[2],)); tcl.evalfile(sys.argv[1])";
        let mut python = python_with_tkinter();
        python.args(["-c", source]).arg(fixture("tcl/extension.tcl")).arg(extension);
        python.verbose().run()
    };
    let finished = run_in_tkinter(&WITH_TCLVAL);
    assert_same_transcript(&run_in_tkinter(&WITH_STUBS), &finished);
    assert_hosted(&finished);
}

#[test]
fn linked_to_the_static_library() {
    let build = c_fixture("sample.c").link(Link::TclvalStatic).arg("-Wl,--gc-sections,-S");
    assert_works_as_with_libtcl(&build.shared_object("preload/sample-static.so"));
}

/// Here the extension's calls cannot bind to libtcl, so they all reach its own copy of tclval.
#[test]
fn linked_to_the_static_library_with_hidden_symbols() {
    let build = c_fixture("sample.c").link(Link::TclvalStatic);
    let extension = build
        .arg("-Wl,--gc-sections,-S,--exclude-libs,ALL")
        .shared_object("preload/sample-hidden.so");
    assert_hosted(&assert_works_as_with_libtcl(&extension));
    // With a second copy of tclval in the process, which is no host.
    assert_preload_changes_nothing(&mut tclsh_loading(&extension, "extension.tcl"));
}

#[test]
fn stubs_and_scripts_reach_tclvals_own_code() {
    let mut tclsh = tclsh_loading(&WITH_STUBS, "whose_code.tcl");
    let assert_all = |finished: Finished, library: &str| {
        let answers = finished.assert_success().stdout_text();
        let suffix = format!(": {library}");
        assert!(!answers.is_empty());
        assert!(answers.lines().all(|line| line.ends_with(&suffix)), "not {library}:\n{answers}");
    };
    assert_all(tclsh.run(), "libtcl");
    assert_all(run_hosted(&mut tclsh), "tclval");
}

#[test]
fn after_fork() {
    assert_preload_changes_nothing(&mut tclsh_loading(&WITH_STUBS, "fork.tcl"));
}

#[test]
fn at_exit() {
    for full_finalization in ["0", "1"] {
        let mut tclsh = tclsh_loading(&WITH_STUBS, "exit.tcl");
        assert_preload_changes_nothing(tclsh.env("TCL_FINALIZE_ON_EXIT", full_finalization));
    }
}
