//! The host's free lists, freeing its objects, its hash tables and its integers.

use crate::support::{Abi, CBuild, Headers, Link, PerAbi, Run, Tcl, system, test_each_tcl};
use crate::{compare_script, test_each_fast_tcl};
use std::path::PathBuf;

static MEMORY: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let build = CBuild::for_abi(abi, "tests/hosted/c/memory.c", Headers::Tcl);
    build.link(Link::Libtcl).program("hosted/memory")
});

static THREADS: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let build = CBuild::for_abi(abi, "tests/hosted/c/threads.c", Headers::Tcl);
    build.link(Link::Libtcl).program("hosted/threads")
});

static FOREIGN_ALLOCATOR: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let build = CBuild::for_abi(abi, "tests/hosted/c/foreign_allocator.c", Headers::Tcl);
    build.shared_object("hosted/foreign_allocator.so")
});

fn blocks_and_objects_go_by_any_route(tcl: Tcl) {
    tcl.assert_preload_changes_nothing(tcl.command(MEMORY.get(tcl.abi())).rounds_for(tcl));
}

/// Before `Tcl_FinalizeThread`, after it, and with a new interpreter.
fn a_thread_is_attached_while_it_is_set_up(tcl: Tcl) {
    for (setting, expected) in [("1", "1 0 1\n"), ("0", "0 0 0\n")] {
        let mut program = tcl.command(MEMORY.get(tcl.abi()));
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
        let mut program = tcl.command(MEMORY.get(tcl.abi()));
        let finished = program.arg("whose").env("LD_PRELOAD", preload).verbose().run();
        finished.assert_hosted_by(tcl).assert_success();
        assert!(finished.stdout_text().starts_with("0 0 0\n"), "{}", finished.report());
    }
}

fn continuation_lines_go_with_their_script(tcl: Tcl) {
    compare_script(tcl, "continuations");
}

fn threads_that_trade_values_hold_steady(tcl: Tcl) {
    let finished = tcl.run_hosted(tcl.command(THREADS.get(tcl.abi())).args(["12", "2"]));
    let output = finished.assert_success().stdout_text();
    let kilobytes: Vec<u32> = output.lines().filter_map(|line| line.parse().ok()).collect();
    // A generation makes and drops about 10 MB.
    assert!(kilobytes[11] < kilobytes[3] + 3000, "{kilobytes:?}");
}

test_each_tcl!(
    blocks_and_objects_go_by_any_route,
    a_thread_is_attached_while_it_is_set_up,
    another_allocator_is_left_alone,
    continuation_lines_go_with_their_script,
    threads_that_trade_values_hold_steady,
);

/// libtcl has races of its own, as it peeks at the shared lists.
#[test]
fn helgrind_sees_no_race_in_tclval() {
    let mut helgrind = Tcl::System.command(system::program("valgrind", "valgrind"));
    helgrind.args(["--tool=helgrind", "--history-level=approx", "--read-inline-info=no"]);
    let finished = Tcl::System.run_hosted(helgrind.arg(THREADS.get(Abi::Tcl86)).args(["1", "1"]));
    let lines: Vec<_> = finished.assert_success().stderr.lines().collect();
    let races = lines.windows(3).filter(|lines| lines[0].contains("Possible data race"));
    let ours: Vec<_> = races.filter(|lines| !lines[2].contains("libtcl8.6.so")).collect();
    assert!(ours.is_empty(), "{ours:#?}");
}

fn tables_keep_their_order(tcl: Tcl) {
    compare_script(tcl, "tables");
}

fn integers_have_the_same_digits(tcl: Tcl) {
    compare_script(tcl, "integers");
}

test_each_fast_tcl!(tables_keep_their_order, integers_have_the_same_digits);
