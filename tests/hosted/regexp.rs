//! Regular expressions.

use crate::compare_script;
use crate::support::{CBuild, Headers, Link, PerAbi, Run, Tcl, test_each_tcl, valgrind};
use std::path::PathBuf;

static PROGRAM: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let build = CBuild::for_abi(abi, "tests/hosted/c/regexp.c", Headers::Tcl);
    build.link(Link::Libtcl).program("hosted/regexp")
});

fn scripts_get_the_same_matches(tcl: Tcl) {
    compare_script(tcl, "regexp");
}

fn groups_fall_in_the_same_places(tcl: Tcl) {
    compare_script(tcl, "regexp_groups");
}

fn c_gets_the_same_matches_with_every_flag(tcl: Tcl) {
    tcl.assert_preload_changes_nothing(tcl.command(PROGRAM.get(tcl.abi())).rounds_for(tcl));
}

fn automata_are_kept_unless_switched_off(tcl: Tcl) {
    for (setting, expected) in [("1", "kept\n"), ("0", "not kept\n")] {
        let mut program = tcl.command(PROGRAM.get(tcl.abi()));
        program.arg("whose").env("TCLVAL_FAST_PATHS", setting);
        assert_eq!(tcl.run_hosted(&mut program).stdout_text(), expected);
    }
}

test_each_tcl!(
    scripts_get_the_same_matches,
    groups_fall_in_the_same_places,
    c_gets_the_same_matches_with_every_flag,
    automata_are_kept_unless_switched_off,
);

#[test]
fn automata_are_freed_with_their_pattern() {
    let mut program = valgrind(PROGRAM.get(Tcl::System.abi()));
    Tcl::System.run_hosted(program.env("TCLVAL_TEST_SCALE", "0.02"));
}
