//! The host's free lists, freeing its objects, its hash tables and its integers.

use crate::compare_script;
use crate::support::{CBuild, Headers, PerAbi, Run, Tcl, TclProgram, system, test_each};
use std::path::PathBuf;

static MEMORY: TclProgram = TclProgram::new("tests/hosted/c/memory.c");

static THREADS: TclProgram = TclProgram::new("tests/hosted/c/threads.c");

static FOREIGN_ALLOCATOR: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let build = CBuild::for_abi(abi, "tests/hosted/c/foreign_allocator.c", Headers::Tcl);
    build.shared_object("hosted/foreign_allocator.so")
});

fn blocks_and_objects_go_by_any_route(tcl: Tcl) {
    tcl.assert_preload_changes_nothing(MEMORY.command(tcl).rounds_for(tcl));
}

/// Before `Tcl_FinalizeThread`, after it, and with a new interpreter.
fn a_thread_is_attached_while_it_is_set_up(tcl: Tcl) {
    for (setting, expected) in [("1", "1 0 1\n"), ("0", "0 0 0\n")] {
        let mut program = MEMORY.command(tcl);
        program.arg("whose").env("TCLVAL_FAST_PATHS", setting);
        let finished = tcl.run_hosted(&mut program);
        assert!(
            finished.assert_success().stdout_text().starts_with(expected),
            "{}",
            finished.report()
        );
    }
}

fn another_allocator_is_left_alone(tcl: Tcl) {
    let libraries = [tcl.abi().shared_library(), FOREIGN_ALLOCATOR.get(tcl.abi()).clone()];
    for order in [[0, 1], [1, 0]] {
        let preload = std::env::join_paths(order.map(|at| &libraries[at])).unwrap();
        let mut program = MEMORY.command(tcl);
        let finished = program.arg("whose").env("LD_PRELOAD", preload).verbose().run();
        finished.assert_hosted_by(tcl).assert_success();
        assert!(finished.stdout_text().starts_with("0 0 0\n"), "{}", finished.report());
    }
}

fn continuation_lines_go_with_their_script(tcl: Tcl) {
    compare_script(tcl, "continuations");
}

fn values_are_whole_in_reused_memory(tcl: Tcl) {
    compare_script(tcl, "surplus");
}

fn threads_that_trade_values_hold_steady(tcl: Tcl) {
    let finished = tcl.run_hosted(THREADS.command(tcl).args(["12", "2"]));
    let output = finished.assert_success().stdout_text();
    let kilobytes: Vec<u32> = output.lines().filter_map(|line| line.parse().ok()).collect();
    // A generation makes and drops about 10 MB.
    assert!(kilobytes[11] < kilobytes[3] + 3000, "{kilobytes:?}");
}

test_each!(host:
    blocks_and_objects_go_by_any_route,
    a_thread_is_attached_while_it_is_set_up,
    continuation_lines_go_with_their_script,
    values_are_whole_in_reused_memory,
    threads_that_trade_values_hold_steady,
);

test_each!(release: another_allocator_is_left_alone);

/// libtcl has races of its own, as it peeks at the shared lists.
fn helgrind_sees_no_race_in_tclval(tcl: Tcl) {
    let mut helgrind = tcl.command(system::program("valgrind", "valgrind"));
    helgrind.args(["--tool=helgrind", "--history-level=approx", "--read-inline-info=no"]);
    let finished = tcl.run_hosted(helgrind.arg(THREADS.path(tcl)).args(["1", "1"]));
    let lines: Vec<_> = finished.assert_success().stderr.lines().collect();
    let races = lines.windows(3).filter(|lines| lines[0].contains("Possible data race"));
    let ours: Vec<_> = races.filter(|lines| !lines[2].contains("libtcl8.6.so")).collect();
    assert!(ours.is_empty(), "{ours:#?}");
}

test_each!(full_tier [tcl86_13: Tcl::System] helgrind_sees_no_race_in_tclval);

fn tables_keep_their_order(tcl: Tcl) {
    compare_script(tcl, "tables");
}

fn integers_have_the_same_digits(tcl: Tcl) {
    compare_script(tcl, "integers");
}

test_each!(host: tables_keep_their_order, integers_have_the_same_digits);
