//! `tclval run`.

use std::fs;
use std::os::unix::process::ExitStatusExt;

use tempfile::tempdir_in;

use crate::support::{
    Finished, Run, Tcl, command, scratch_path, system, tclval_program, test_each,
};
use crate::{folder_with, tclval, tclval_for};

test_each!(release: accelerates_tclsh_and_offers_the_package);

fn accelerates_tclsh_and_offers_the_package(tcl: Tcl) {
    let folder =
        folder_with("puts [package require tclval]; puts [dict get [tclval::status] way]; exit 7");
    let mut run = tclval_for(tcl);
    run.arg("run").arg(tcl.tclsh_path()).arg("script.tcl").current_dir(&folder);
    let finished = run.verbose().run();
    let expected = format!("{}\nrelocations\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(finished.assert_accelerates(tcl).stdout_text(), expected);
    assert_eq!(finished.status.code(), Some(7));
}

#[test]
fn the_program_gets_its_arguments() {
    let arguments = ["--", "--help", "", "a b", "--version"];
    for start in [&["run"][..], &["run", "--"]] {
        let finished = tclval().args(start).args(["printf", "%s|"]).args(arguments).run();
        assert_eq!(finished.stdout_text(), arguments.join("|") + "|");
    }
}

#[test]
fn a_signal_ends_the_program_as_usual() {
    assert_eq!(tclval().args(["run", "sh", "-c", "kill -PIPE $$"]).run().status.signal(), Some(13));
}

#[test]
fn the_users_entries_come_first_and_none_is_repeated() {
    for (variable, users, separator) in
        [("LD_PRELOAD", "libm.so.6", ':'), ("TCLLIBPATH", "/a", ' ')]
    {
        let show = ["run", "printenv", variable];
        let alone = tclval().args(show).run().stdout_text();
        let twice = tclval().arg("run").arg(tclval_program()).args(show).env(variable, users).run();
        assert_eq!(twice.stdout_text(), format!("{users}{separator}{alone}"));
    }
}

/// Runs a script that needs the package, with these files of the build in a folder called `name`.
fn run_from(name: &str, files: &[&str]) -> Finished {
    let scratch = tempdir_in(scratch_path("")).unwrap();
    let (built, folder) = (tclval_program().parent().unwrap(), scratch.path().join(name));
    fs::create_dir_all(&folder).unwrap();
    for file in files {
        // A fresh copy cannot be run while another test's child has it open for writing.
        fs::hard_link(built.join(file), folder.join(file)).unwrap();
    }
    let script = folder_with("package require tclval; puts [exec pwd]");
    let mut run = command(folder.join("tclval"));
    run.arg("run").arg(system::tclsh()).arg(script.path().join("script.tcl"));
    run.current_dir("/").verbose().run()
}

const FILES: [&str; 5] =
    ["tclval", "libtclval.so", "libtclval.so.0", "libtclval9.so", "pkgIndex.tcl"];

#[test]
fn its_folder_may_have_spaces_and_tcls_special_characters() {
    let finished = run_from("my {tools [x]", &FILES);
    assert_eq!(finished.assert_accelerates(Tcl::System).stdout_text(), "/\n");
}

#[test]
fn libraries_that_cannot_be_preloaded_are_an_error() {
    for (finished, words) in [
        (run_from("a:b", &FILES), "the loader cannot read the path"),
        (run_from("far/away", &FILES[..1]), "cannot find libtclval.so"),
    ] {
        let is_right = finished.status.code() == Some(125) && finished.stderr.contains(words);
        assert!(is_right, "{}", finished.report());
    }
}
