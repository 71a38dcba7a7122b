//! The locale and the floating-point mode change tclval's answers just as they change the host's.

use crate::support::{CBuild, Headers, Link, PerAbi, Tcl, made_host, project_path, test_each};
use std::path::PathBuf;
use std::process::Command;
use tclval::host_table::Group;

static EXTENSION: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let build = CBuild::for_abi(abi, "tests/hosted/c/process_state.c", Headers::Tcl);
    build.arg("-DUSE_TCL_STUBS").link(Link::TclStubs).shared_object("hosted/process_state.so")
});

test_each!(host: doubles_follow_the_mode);
test_each!(full_tier host: case_follows_the_locale);
test_each!(full_tier release: every_fast_path_follows_both);

fn tclsh_in(tcl: Tcl, locale: &str, mode: &str) -> Command {
    let mut tclsh = tcl.tclsh();
    tclsh.arg(project_path("tests/hosted/tcl/process_state.tcl"));
    tclsh.arg(EXTENSION.get(tcl.abi())).args([locale, mode]);
    if locale != "C" {
        tclsh.env("LOCPATH", made_host("locales"));
    }
    tclsh
}

fn doubles_follow_the_mode(tcl: Tcl) {
    for (mode, formatted) in [
        ("down", "6.66e-01 0.666"),
        ("zero", "6.66e-01 0.666"),
        ("up", "6.67e-01 0.667"),
        ("flush", "6.67e-01 0.667"),
    ] {
        let finished = tcl.assert_preload_changes_nothing(&mut tclsh_in(tcl, "C", mode));
        assert_eq!(finished.assert_success().stdout_text().lines().nth(1), Some(formatted));
    }
}

fn case_follows_the_locale(tcl: Tcl) {
    for locale in ["tr_TR.UTF-8", "tr_TR.ISO-8859-9"] {
        let finished = tcl.assert_preload_changes_nothing(&mut tclsh_in(tcl, locale, "nearest"));
        assert!(finished.assert_success().stdout_text().starts_with("-1\n6,67e-01 0,667\n"));
    }
}

fn every_fast_path_follows_both(tcl: Tcl) {
    for script in Group::all().filter_map(Group::fast_path).flat_map(|path| path.scripts) {
        for (locale, mode) in [("tr_TR.ISO-8859-9", "flush"), ("C", "down")] {
            let mut tclsh = tclsh_in(tcl, locale, mode);
            tclsh.arg(project_path(script)).env("TCLVAL_TEST_SCALE", "0.03");
            tcl.assert_preload_changes_nothing(&mut tclsh);
        }
    }
}
