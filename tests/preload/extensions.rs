//! One extension, `c/sample.c`, built in each of the ways that bring it to tclval.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{
    Abi, CBuild, Finished, Headers, Link, PerAbi, Run, Tcl, assert_same_transcript, test_each,
};
use crate::{c_fixture, fixture, python_with_tkinter, steps, tclsh};

test_each!(release:
    through_the_stub_table,
    linked_to_the_shared_library,
    linked_to_the_static_library,
    linked_to_the_static_library_with_hidden_symbols,
    twenty_copies_of_the_static_library,
    stubs_and_scripts_reach_tclvals_own_code,
);
test_each!(host: after_fork, at_exit);
test_each!(release86: linked_to_the_shared_library_in_tkinter);
test_each!(abi: twenty_copies_of_the_static_library_with_no_tcl);

const SMALL: &str = "-Wl,--gc-sections,-S";
const HIDDEN: &str = "-Wl,--exclude-libs,ALL";

static WITH_STUBS: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let build = c_fixture(abi, "sample.c").arg("-DUSE_TCL_STUBS").link(Link::TclStubs);
    build.shared_object("preload/sample-stubs.so")
});

static WITH_TCLVAL: PerAbi<PathBuf> = PerAbi::new(|abi| {
    c_fixture(abi, "sample.c").link(Link::Tclval).shared_object("preload/sample-shared.so")
});

static WITH_STATIC: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let build = c_fixture(abi, "sample.c").link(Link::TclvalStatic).arg(SMALL);
    build.shared_object("preload/sample-static.so")
});

static WITH_HIDDEN: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let build = c_fixture(abi, "sample.c").link(Link::TclvalStatic).arg(SMALL).arg(HIDDEN);
    build.shared_object("preload/sample-hidden.so")
});

fn tclsh_loading(tcl: Tcl, extension: &PerAbi<PathBuf>, script: &str) -> Command {
    let mut tclsh = tclsh(tcl, script);
    tclsh.arg(extension.get(tcl.abi()));
    tclsh
}

fn assert_works_as_with_libtcl(tcl: Tcl, extension: &PerAbi<PathBuf>) -> Finished {
    let stock = tclsh_loading(tcl, &WITH_STUBS, "extension.tcl").run();
    let finished = tclsh_loading(tcl, extension, "extension.tcl").verbose().run();
    assert_same_transcript(&stock, &finished);
    finished
}

fn through_the_stub_table(tcl: Tcl) {
    tcl.assert_preload_changes_nothing(&mut tclsh_loading(tcl, &WITH_STUBS, "extension.tcl"));
}

fn linked_to_the_shared_library(tcl: Tcl) {
    assert_works_as_with_libtcl(tcl, &WITH_TCLVAL);
}

/// In tclsh the dynamic linker prefers libtcl's functions. Python keeps those out of its sight.
fn linked_to_the_shared_library_in_tkinter(tcl: Tcl) {
    let run_in_tkinter = |extension: &PerAbi<PathBuf>| {
        let source = "import sys, tkinter; tcl = tkinter.Tcl(); \
                      tcl.setvar('argv', (sys.argv[2],)); tcl.evalfile(sys.argv[1])";
        let mut python = python_with_tkinter(tcl);
        python.args(["-c", source]).arg(fixture("tcl/extension.tcl")).arg(extension.get(tcl.abi()));
        python.rounds_for(tcl).verbose().run()
    };
    let finished = run_in_tkinter(&WITH_TCLVAL);
    assert_same_transcript(&run_in_tkinter(&WITH_STUBS), &finished);
    finished.assert_hosted_by(tcl);
}

fn linked_to_the_static_library(tcl: Tcl) {
    assert_works_as_with_libtcl(tcl, &WITH_STATIC);
}

/// Here the extension's calls cannot bind to libtcl, so they all reach its own copy of tclval.
fn linked_to_the_static_library_with_hidden_symbols(tcl: Tcl) {
    assert_works_as_with_libtcl(tcl, &WITH_HIDDEN).assert_hosted_by(tcl);
    // With a second copy of tclval in the process, which is no host.
    tcl.assert_preload_changes_nothing(&mut tclsh_loading(tcl, &WITH_HIDDEN, "extension.tcl"));
}

fn twenty_copies(library: &Path, folder: &Path) -> Vec<PathBuf> {
    let copies: Vec<_> = (0..20).map(|number| folder.join(format!("copy{number}.so"))).collect();
    for copy in &copies {
        std::fs::copy(library, copy).unwrap();
    }
    copies
}

/// The loader has little room for the static thread-local data of libraries that come late.
fn twenty_copies_of_the_static_library(tcl: Tcl) {
    let run = |extension: &PerAbi<PathBuf>| {
        let folder = tempfile::tempdir().unwrap();
        let copies = twenty_copies(extension.get(tcl.abi()), folder.path());
        tclsh(tcl, "copies.tcl").args(copies).verbose().run()
    };
    let stock = run(&WITH_STUBS);
    assert_same_transcript(&stock, &run(&WITH_STATIC));
    let hidden = run(&WITH_HIDDEN);
    assert_same_transcript(&stock, &hidden);
    assert_eq!(hidden.assert_hosted_by(tcl).tclval_lines().len(), 20);
}

fn twenty_copies_of_the_static_library_with_no_tcl(abi: Abi) {
    let build = CBuild::for_abi(abi, "ctests/threads.c", Headers::Tcl).link(Link::TclvalStatic);
    let plugin = build.arg(SMALL).arg(HIDDEN).shared_object("preload/threads-hidden.so");
    let folder = tempfile::tempdir().unwrap();
    let mut program = steps(abi.oracle(), "");
    for copy in twenty_copies(&plugin, folder.path()) {
        program.arg("plugin").arg(copy);
    }
    let finished = program.verbose().run();
    assert_eq!(finished.assert_success().assert_mode(&["standalone"]).tclval_lines().len(), 20);
}

fn stubs_and_scripts_reach_tclvals_own_code(tcl: Tcl) {
    let mut tclsh = tclsh_loading(tcl, &WITH_STUBS, "whose_code.tcl");
    // An older host keeps all but reading a string as a list object, and writing one.
    let kept = ["Tcl_SplitList", "Tcl_Merge", "with no string yet"];
    let is_kept = |job: &str| tcl.is_old() && kept.iter().any(|end| job.ends_with(end));
    let assert_all = |finished: Finished, library: &str| {
        let answers = finished.assert_success().stdout_text();
        assert!(!answers.is_empty());
        for (job, found) in answers.lines().map(|line| line.rsplit_once(": ").unwrap()) {
            assert_eq!(
                found,
                if is_kept(job) { "libtcl" } else { library },
                "{job}, in\n{answers}"
            );
        }
    };
    assert_all(tclsh.run(), "libtcl");
    assert_all(tcl.run_hosted(&mut tclsh), "tclval");
}

fn after_fork(tcl: Tcl) {
    tcl.assert_preload_changes_nothing(&mut tclsh_loading(tcl, &WITH_STUBS, "fork.tcl"));
}

fn at_exit(tcl: Tcl) {
    for full_finalization in ["0", "1"] {
        let mut tclsh = tclsh_loading(tcl, &WITH_STUBS, "exit.tcl");
        tcl.assert_preload_changes_nothing(tclsh.env("TCL_FINALIZE_ON_EXIT", full_finalization));
    }
}
