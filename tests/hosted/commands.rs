//! The commands that have fast paths.

use crate::compare_script;
use crate::support::{Run, Tcl, TclProgram, project_path, test_each};

fn split_gives_the_same(tcl: Tcl) {
    compare_script(tcl, "split");
}

fn string_map_gives_the_same(tcl: Tcl) {
    compare_script(tcl, "string_map");
}

fn lsort_gives_the_same(tcl: Tcl) {
    compare_script(tcl, "lsort");
}

fn lsearch_gives_the_same(tcl: Tcl) {
    compare_script(tcl, "lsearch");
}

fn regsub_gives_the_same(tcl: Tcl) {
    compare_script(tcl, "regsub");
}

fn messages_have_the_same_types(tcl: Tcl) {
    compare_script(tcl, "message_types");
}

fn string_map_takes_no_more_memory(tcl: Tcl) {
    let mut tclsh = tcl.tclsh();
    tclsh.arg(project_path("tests/hosted/tcl/string_map_peak.tcl"));
    let [stock, hosted] = [tclsh.run(), tcl.run_hosted(&mut tclsh)]
        .map(|finished| finished.assert_success().stdout_text().trim().parse::<u32>().unwrap());
    assert!(hosted < stock + stock / 10, "{hosted} kB against {stock} kB");
}

fn format_gives_the_same(tcl: Tcl) {
    compare_script(tcl, "format");
}

fn scan_gives_the_same(tcl: Tcl) {
    compare_script(tcl, "scan");
}

fn join_gives_the_same(tcl: Tcl) {
    compare_script(tcl, "join");
}

fn they_are_commands_like_any_other(tcl: Tcl) {
    compare_script(tcl, "command_table");
}

fn every_interpreter_has_them_unless_switched_off(tcl: Tcl) {
    static PROGRAM: TclProgram = TclProgram::new("tests/hosted/c/whose_commands.c");
    for (setting, expected) in [("1", "tclval\n"), ("0", "libtcl\n")] {
        let mut program = PROGRAM.command(tcl);
        let commands = ["lsort", "split", "tcl::string::map"];
        program.args(commands).env("TCLVAL_FAST_PATHS", setting);
        assert_eq!(tcl.run_hosted(&mut program).stdout_text(), expected.repeat(2 * commands.len()));
    }
}

test_each!(host:
    split_gives_the_same,
    string_map_gives_the_same,
    lsort_gives_the_same,
    lsearch_gives_the_same,
    regsub_gives_the_same,
    messages_have_the_same_types,
    string_map_takes_no_more_memory,
    format_gives_the_same,
    scan_gives_the_same,
    join_gives_the_same,
    they_are_commands_like_any_other,
    every_interpreter_has_them_unless_switched_off,
);
