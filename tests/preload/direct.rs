//! The preload on a Tcl that calls itself directly.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use crate::support::{Abi, Run, Tcl, assert_same_transcript, command, test_each};
use crate::{assert_only_says, both_orders, c_fixture, python_with_tkinter, tclsh, tclsh_running};

test_each!([tcl86_relinked: Tcl::Relinked86, tcl9_static: Tcl::Static9]
    full_tier [tcl9_relinked: Tcl::Relinked9, tcl86_static: Tcl::Static86]
    every_group_is_in_force,
    both_libraries_may_be_preloaded,
    no_page_stays_writable_and_executable,
    the_environment_may_forbid_a_change_to_code,
    the_system_may_refuse_a_change_to_code,
);

const READ_STATUS: &str = "
    load $library Tclval
    set status [tclval::status]
    dict with status {}";

fn status_after(tcl: Tcl, name: &str, script: &str) -> Command {
    tclsh_running(tcl, name, &format!("{READ_STATUS}\n{script}"))
}

fn every_group_is_in_force(tcl: Tcl) {
    let script = "puts [list $host $way $inactive [expr {{hash tables} in $active}]]";
    let finished = tcl.run_hosted(&mut status_after(tcl, "in-force", script));
    assert_eq!(
        finished.assert_success().stdout_text(),
        format!("{} entries {{}} 1\n", tcl.patch_level())
    );
    assert_only_says(&finished, &["accelerating list objects", "reached through its entries"]);
}

fn both_libraries_may_be_preloaded(tcl: Tcl) {
    for both in both_orders() {
        // Only tclval's code gets through this one.
        let finished = tclsh(tcl, "deep_list.tcl").env("LD_PRELOAD", both).verbose().run();
        assert_only_says(finished.assert_success(), &["hosted", "accelerating list objects"]);
    }
}

fn no_page_stays_writable_and_executable(tcl: Tcl) {
    let script = "puts [list $way [regexp -line { .wx. } [read [open /proc/self/maps]]]]";
    let finished = tcl.run_hosted(&mut status_after(tcl, "pages", script));
    assert_eq!(finished.assert_success().stdout_text(), "entries 0\n");
}

/// `restrict` makes a command into one under which code cannot change, for the reason `why`.
fn assert_runs_unchanged(tcl: Tcl, name: &str, why: &str, restrict: impl Fn(Command) -> Command) {
    let mut sampler = restrict(tclsh(tcl, "sampler.tcl"));
    let (stock, finished) = (sampler.run(), tcl.run_with_tclval(&mut sampler));
    assert_same_transcript(&stock, &finished);
    assert_only_says(&finished, &["accelerating nothing", why]);

    let script = "puts [list $way $active [expr {[tclval::accelerate] eq $status}]]
        puts [dict get $inactive memory]";
    let finished = tcl.run_with_tclval(&mut restrict(status_after(tcl, name, script)));
    let output = finished.assert_success().stdout_text();
    assert!(output.starts_with("none {} 1\n") && output.contains(why), "{output}");
}

fn the_environment_may_forbid_a_change_to_code(tcl: Tcl) {
    assert_runs_unchanged(tcl, "forbidden", "TCLVAL_PATCH_CODE=0", |mut tclsh| {
        tclsh.env("TCLVAL_PATCH_CODE", "0");
        tclsh
    });
}

fn the_system_may_refuse_a_change_to_code(tcl: Tcl) {
    static LAUNCHER: LazyLock<PathBuf> =
        LazyLock::new(|| c_fixture(Abi::Tcl86, "refuse_code.c").program("preload/refuse-code"));
    for setting in ["REFUSE_ALL", "REFUSE_ONLY_WRITABLE"] {
        assert_runs_unchanged(tcl, "refused", "the system refuses to change code", |tclsh| {
            let mut launcher = command(&*LAUNCHER);
            launcher.envs(tclsh.get_envs().filter_map(|(name, value)| Some((name, value?))));
            launcher.env(setting, "1").arg(tclsh.get_program()).args(tclsh.get_args());
            launcher
        });
    }
}

/// Python loads libtcl late, when other threads may be running.
#[test]
fn tkinter_gets_everything_beside_other_threads() {
    let source = "
import sys, threading, time
threading.Thread(target=time.sleep, args=(60,), daemon=True).start()
import tkinter
tcl = tkinter.Tcl()
print(tcl.eval('set deep {}; for {set i 0} {$i < 200000} {incr i} {set deep [list a $deep]}; string length $deep'))
tcl.call('load', sys.argv[1], 'Tclval')
print(tcl.eval('list [dict get [tclval::status] way] [dict get [tclval::status] inactive]'))
";
    let tcl = Tcl::Relinked86;
    let mut python = python_with_tkinter(tcl);
    let finished = tcl.run_hosted(python.args(["-c", source]).arg(tcl.abi().shared_library()));
    assert_eq!(finished.assert_success().stdout_text(), "800000\nentries {}\n");
}
