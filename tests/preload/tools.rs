//! Programs that do unusual things with their Tcl, and must do as they would without tclval.

use std::path::PathBuf;

use crate::support::{Abi, CBuild, Headers, Link, PerAbi, Run, Tcl, TclProgram};
use crate::support::{assert_same_transcript, command, test_each};
use crate::{both_orders, c_fixture};

/// A tool with Tcl linked in, as a program and as a library whose name is like Tcl's.
static TOOLS: PerAbi<[PathBuf; 2]> = PerAbi::new(|abi| {
    let object = c_fixture(abi, "tool.c").object("preload/tool.o");
    let tool = || {
        let wrapped = "-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free";
        CBuild::for_abi(abi, &object, Headers::Tcl).arg(wrapped).link(Link::LibtclStatic)
    };
    let library = tool().shared_object("preload/libtcltool.so");
    let launcher = CBuild::for_abi(abi, library, Headers::Tcl).program("preload/tool-launcher");
    [tool().arg("-rdynamic").program("preload/tool"), launcher]
});
static RESTART: PerAbi<PathBuf> =
    PerAbi::new(|abi| c_fixture(abi, "restart.c").program("preload/restart"));
static NEAR_LIMIT: TclProgram = TclProgram::new("tests/preload/c/memory_limit.c");

test_each!(full_tier abi:
    its_own_key_type_is_used,
    its_own_utf8_is_used,
    its_own_stream_is_not_taken_for_a_channel,
    its_own_malloc_gets_its_blocks_back,
);
test_each!(abi: a_library_keeps_its_own_functions_of_tcls_names);
test_each!(release: tcl_can_be_restarted);
test_each!(full_tier [tcl86_relinked: Tcl::Relinked86, tcl86_8: Tcl::V8_6_8] a_tcl_of_another_build_can_be_restarted);
test_each!([tcl86_13: Tcl::System, tcl9_0_1: Tcl::V9_0_1] growth_near_a_limit_is_seldom_refused);

#[track_caller]
fn assert_tools_print(abi: Abi, case: &str, expected: &str) {
    let tcl = abi.oracle();
    for tool in TOOLS.get(abi) {
        let finished = tcl.assert_preload_changes_nothing(tcl.command(tool).arg(case));
        assert_eq!(finished.assert_success().stdout_text(), expected);
    }
}

fn its_own_key_type_is_used(abi: Abi) {
    assert_tools_print(abi, "keys", "2 keys\n");
}

fn its_own_utf8_is_used(abi: Abi) {
    assert_tools_print(abi, "encoding", "ABC\nABC\n");
}

fn its_own_stream_is_not_taken_for_a_channel(abi: Abi) {
    assert_tools_print(abi, "stream", "status -4\n");
}

fn its_own_malloc_gets_its_blocks_back(abi: Abi) {
    assert_tools_print(abi, "malloc", &"50000\n".repeat(4));
}

fn a_library_keeps_its_own_functions_of_tcls_names(abi: Abi) {
    let library = c_fixture(abi, "own_copy.c").shared_object("preload/libown.so");
    let program = CBuild::for_abi(abi, library, Headers::Tcl).program("preload/own-copy");
    let finished = command(program).preload_for(abi).run();
    assert_eq!(finished.assert_success().stdout_text(), "4\n8\n");
}

fn tcl_can_be_restarted(tcl: Tcl) {
    let mut program = tcl.command(RESTART.get(tcl.abi()));
    let stock = program.arg(tcl.library()).run();
    assert_eq!(stock.assert_success().stdout_text(), "a b\n".repeat(3));
    assert_same_transcript(&stock, &program.preload_for(tcl.abi()).run());
    for both in both_orders() {
        assert_same_transcript(&stock, &program.env("LD_PRELOAD", both).verbose().run());
    }
}

fn a_tcl_of_another_build_can_be_restarted(tcl: Tcl) {
    tcl_can_be_restarted(tcl);
}

/// Each refusal is a system call or more, so their number stands for the time.
fn growth_near_a_limit_is_seldom_refused(tcl: Tcl) {
    for value in ["string", "list"] {
        let mut program = NEAR_LIMIT.command(tcl);
        let runs = [program.arg(value).run(), tcl.run_hosted(&mut program)];
        let [stock, hosted] =
            runs.map(|run| run.assert_success().stdout_text().trim().parse::<u32>().unwrap());
        // Tcl 9 takes nearly all that is left at once, and tclval takes a few small steps.
        assert!(
            (1..=stock.max(10)).contains(&hosted),
            "{value}: {hosted} refusals against {stock}"
        );
    }
}
