//! What the programs that a process starts inherit of the preload.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{Abi, Linking, PerAbi, Run, Tcl, command, test_each};
use crate::{assert_only_says, both_orders, c_fixture, python_with_tkinter, tclsh_running};

test_each!(host: children_start_as_without_tclval);
test_each!([tcl86_13: Tcl::System, tcl9_0_1: Tcl::V9_0_1]
    other_entries_stay,
    on_request_all_inherit_it_in_any_folder,
    a_wrapper_hands_it_on_in_any_folder,
);

static SANITIZED: PerAbi<PathBuf> = PerAbi::new(|abi| {
    c_fixture(abi, "greeting.c").arg("-fsanitize=address").program("preload/sanitized")
});

const SHOW_PRELOAD: &str = "puts [exec sh -c {echo ${LD_PRELOAD-unset}}]";

fn preload_by_relative_path(command: &mut Command, abi: Abi) -> &mut Command {
    let library = abi.shared_library();
    let relative = Path::new(".").join(library.file_name().unwrap());
    command.current_dir(library.parent().unwrap()).env("LD_PRELOAD", relative)
}

fn children_start_as_without_tclval(tcl: Tcl) {
    let script = "
        unset -nocomplain env(TCLSH_STARTUP)
        puts [exec [lindex $argv 1]]
        puts [exec [info nameofexecutable] << {puts second}]
        cd /
        puts [exec echo elsewhere]";
    let mut tclsh = tclsh_running(tcl, "children", script);
    // Its check for leaks needs ptrace, which a container may forbid.
    tclsh.arg(SANITIZED.get(tcl.abi())).env("ASAN_OPTIONS", "detect_leaks=0");
    if tcl.linking() == Linking::Stripped {
        tcl.accelerate(&mut tclsh);
    }
    let finished = preload_by_relative_path(&mut tclsh, tcl.abi()).verbose().run();
    assert_eq!(finished.assert_success().stdout_text(), "hello\nsecond\nelsewhere\n");
    finished.assert_hosted_by(tcl);
}

fn other_entries_stay(tcl: Tcl) {
    for both in both_orders() {
        let both = both.to_str().unwrap();
        let among_others = format!("libm.so.6 {both}:libanl.so.1");
        for (preload, left) in [(both, "unset\n"), (&among_others, "libm.so.6:libanl.so.1\n")] {
            let finished =
                tclsh_running(tcl, "entries", SHOW_PRELOAD).env("LD_PRELOAD", preload).run();
            assert_eq!(finished.assert_success().stdout_text(), left);
        }
    }
}

fn on_request_all_inherit_it_in_any_folder(tcl: Tcl) {
    let mut tclsh = tclsh_running(tcl, "inherit", &format!("cd /; {SHOW_PRELOAD}"));
    let finished =
        preload_by_relative_path(&mut tclsh, tcl.abi()).env("TCLVAL_CHILDREN", "1").run();
    let inherited = finished.assert_success().stdout_text();
    let [inherited, library] = [inherited.trim_end().into(), tcl.abi().shared_library()]
        .map(|it| it.canonicalize().unwrap());
    assert_eq!(inherited, library);
}

fn a_wrapper_hands_it_on_in_any_folder(tcl: Tcl) {
    for shell in ["sh", "bash"] {
        let mut wrapper = tcl.command(shell);
        wrapper.args(["-c", r#"cd / && echo 'puts hi' | "$0""#]).arg(tcl.tclsh_path());
        let finished = preload_by_relative_path(&mut wrapper, tcl.abi()).verbose().run();
        assert_eq!(finished.assert_success().stdout_text(), "hi\n");
        assert_only_says(&finished, &["hosted"]);
    }
}

#[test]
fn a_program_hands_it_on_until_it_loads_tcl() {
    let script = r#"
import os
show = "echo ${LD_PRELOAD:+set}."
os.system(show)
import tkinter
tkinter.Tcl()
os.system(show)
"#;
    let finished = python_with_tkinter(Tcl::System).args(["-c", script]).preload().run();
    assert_eq!(finished.assert_success().stdout_text(), "set.\n.\n");
}

test_each!(abi: the_library_needs_only_the_c_library);

/// A tool may bring a newer copy of any other, and the one that is loaded first wins.
fn the_library_needs_only_the_c_library(abi: Abi) {
    let mut readelf = command(crate::support::system::program("readelf", "binutils"));
    let section = readelf.arg("-d").arg(abi.shared_library()).run().stdout_text();
    let needed: Vec<_> = section.lines().filter(|line| line.contains("(NEEDED)")).collect();
    let parts = ["[libc.so", "[libm.so", "[libdl.so", "[libpthread.so", "[ld-linux"];
    let is_part = |line: &&str| parts.iter().any(|part| line.contains(part));
    assert!(!needed.is_empty() && needed.iter().all(is_part), "{needed:#?}");
}
