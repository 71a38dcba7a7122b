//! Regular expressions.

use crate::compare_script;
use crate::support::{Run, Tcl, TclProgram, test_each, valgrind};

static PROGRAM: TclProgram = TclProgram::new("tests/hosted/c/regexp.c");

fn scripts_get_the_same_matches(tcl: Tcl) {
    compare_script(tcl, "regexp");
}

fn groups_fall_in_the_same_places(tcl: Tcl) {
    compare_script(tcl, "regexp_groups");
}

fn literals_rule_out_no_match(tcl: Tcl) {
    compare_script(tcl, "regexp_literals");
}

fn many_patterns_are_shared_as_the_host_shares_them(tcl: Tcl) {
    compare_script(tcl, "regexp_cache");
}

fn c_gets_the_same_matches_with_every_flag(tcl: Tcl) {
    tcl.assert_preload_changes_nothing(PROGRAM.command(tcl).rounds_for(tcl));
}

fn automata_are_kept_unless_switched_off(tcl: Tcl) {
    for (setting, expected) in [("1", "kept\n"), ("0", "not kept\n")] {
        let mut program = PROGRAM.command(tcl);
        program.arg("whose").env("TCLVAL_FAST_PATHS", setting);
        assert_eq!(tcl.run_hosted(&mut program).stdout_text(), expected);
    }
}

test_each!(host:
    scripts_get_the_same_matches,
    groups_fall_in_the_same_places,
    literals_rule_out_no_match,
    many_patterns_are_shared_as_the_host_shares_them,
    c_gets_the_same_matches_with_every_flag,
    automata_are_kept_unless_switched_off,
);

test_each!(full_tier [tcl86_13: Tcl::System] automata_are_freed_with_their_pattern);

fn automata_are_freed_with_their_pattern(tcl: Tcl) {
    let mut program = valgrind(PROGRAM.path(tcl));
    tcl.run_hosted(program.env("TCLVAL_TEST_SCALE", "0.02"));
}
