//! Forks, constructors and first calls: moments at which tclval must neither wait nor call the host.

use std::path::PathBuf;
use std::process::Command;

use crate::support::{Abi, Link, PerAbi, Run, Tcl, TclProgram, command, test_each};
use crate::{c_fixture, steps, tclsh};

test_each!(abi:
    standalone_children_never_hang,
    standalone_calls_do_not_wait_for_the_loader,
    a_constructor_may_wait_for_the_first_call_to_a_static_copy,
    no_object_is_made_before_the_host_is_set_up,
);
test_each!(release: a_constructor_may_wait_for_the_first_call_to_a_late_host);
test_each!(host: hosted_children_never_hang);
test_each!([tcl86_13: Tcl::System, tcl9_0_1: Tcl::V9_0_1, tcl86_relinked: Tcl::Relinked86]
    hosted_calls_do_not_wait_for_the_loader,
    the_first_call_may_come_before_the_host_is_set_up,
);

static HOSTED: TclProgram = TclProgram::new("tests/preload/c/processes.c");
static STANDALONE: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let build = c_fixture(abi, "processes.c").arg("-DSTANDALONE");
    build.link(Link::Tclval).program("preload/processes")
});
/// It binds to whatever Tcl the program has.
static PLUGIN: PerAbi<PathBuf> =
    PerAbi::new(|abi| c_fixture(abi, "plugin.c").shared_object("preload/plugin.so"));

#[track_caller]
fn assert_done(program: &mut Command) {
    assert_eq!(program.run().assert_success().stdout_text(), "done\n");
}

fn standalone(abi: Abi, case: &str) -> Command {
    let mut program = command(STANDALONE.get(abi));
    program.arg(case).arg(PLUGIN.get(abi));
    program
}

fn hosted(tcl: Tcl, case: &str) -> Command {
    let mut program = HOSTED.command(tcl);
    tcl.accelerate(program.arg(case).arg(PLUGIN.get(tcl.abi())));
    program
}

fn standalone_children_never_hang(abi: Abi) {
    assert_done(&mut standalone(abi, "forks"));
    assert_done(&mut standalone(abi, "fork-before-any-call"));
}

fn hosted_children_never_hang(tcl: Tcl) {
    // A stripped program has no Tcl for a plugin to bind to.
    let mut program = HOSTED.command(tcl);
    assert_done(tcl.accelerate(program.args(["forks", "libanl.so.1"]).rounds_for(tcl)));
    assert_done(&mut hosted(tcl, "fork-before-any-call"));
}

fn standalone_calls_do_not_wait_for_the_loader(abi: Abi) {
    assert_done(&mut standalone(abi, "known-callers"));
    assert_done(&mut standalone(abi, "constructor"));
}

fn hosted_calls_do_not_wait_for_the_loader(tcl: Tcl) {
    assert_done(&mut hosted(tcl, "known-callers"));
    assert_done(&mut hosted(tcl, "constructor"));
}

/// That call must keep the copy from being unloaded.
fn a_constructor_may_wait_for_the_first_call_to_a_static_copy(abi: Abi) {
    let build = c_fixture(abi, "plugin.c").arg("-Wl,--gc-sections,-S,--exclude-libs,ALL");
    let plugin = build.link(Link::TclvalStatic).shared_object("preload/plugin-static.so");
    assert_done(command(STANDALONE.get(abi)).arg("constructor").arg(plugin));
}

/// That call must keep the host from being unloaded.
fn a_constructor_may_wait_for_the_first_call_to_a_late_host(tcl: Tcl) {
    let build = c_fixture(tcl.abi(), "plugin.c").link(Link::Libtcl);
    let plugin = build.shared_object(&format!("preload/plugin-{}.so", tcl.name()));
    let mut program = steps(tcl, "open");
    program.arg(plugin).args(["keep", "show"]).env("PLUGIN_STARTS_A_THREAD", "1");
    let finished = program.verbose().run();
    assert_eq!(finished.assert_success().assert_hosted_by(tcl).stdout_text(), "show: x {y z}\n");
}

fn the_first_call_may_come_before_the_host_is_set_up(tcl: Tcl) {
    assert_done(&mut hosted(tcl, "interp-first"));
    assert_done(&mut hosted(tcl, "match-first"));
}

fn no_object_is_made_before_the_host_is_set_up(abi: Abi) {
    let tcl = abi.oracle();
    let archive = tcl.library().with_extension("a");
    let name = format!("libtcl{}.so", abi.version());
    let build = c_fixture(abi, "strict_start.c")
        .arg(format!("-Wl,-soname,{name},--wrap=TclInitObjSubsystem,--wrap=TclThreadAllocObj"))
        .arg(format!("-Wl,--whole-archive,{},--no-whole-archive", archive.display()));
    let library = build.link(Link::LibtclStatic).shared_object(&format!("preload/strict/{name}"));
    let folders = [library.parent().unwrap().to_owned(), tcl.library_dir()];
    let mut tclsh = tclsh(tcl, "sampler.tcl");
    tclsh.env("LD_LIBRARY_PATH", std::env::join_paths(folders).unwrap());
    tcl.assert_preload_changes_nothing(&mut tclsh);
}
