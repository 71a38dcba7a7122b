//! `tclval::accelerate` and `tclval::status`, with no preload.

use crate::support::{Run, Tcl, project_path, test_each};
use crate::{both_orders, tclsh_running};

test_each!([tcl86_13: Tcl::System, tcl86_stripped: Tcl::Stripped86, tcl9_stripped: Tcl::Stripped9]
    full_tier [tcl9_0_1: Tcl::V9_0_1, tcl86_relinked: Tcl::Relinked86, tcl9_static: Tcl::Static9]
    loading_changes_nothing,
    it_takes_hold_in_an_interpreter_that_has_done_work,
    a_safe_interpreter_has_only_the_status,
    it_works_under_a_preload_of_both_libraries,
);
test_each!([tcl86_stripped: Tcl::Stripped86, tcl9_stripped: Tcl::Stripped9]
    it_refuses_to_change_code_while_another_thread_has_tcl,
    other_threads_are_no_hindrance,
);

#[track_caller]
fn assert_prints(tcl: Tcl, name: &str, script: &str, expected: &str) {
    let finished = tclsh_running(tcl, name, script).run();
    assert_eq!(finished.assert_success().stdout_text(), expected, "{}", finished.report());
}

fn loading_changes_nothing(tcl: Tcl) {
    let script = "
        load $library Tclval
        set status [tclval::status]
        dict with status {}
        puts [list $host $way $active [expand {list `[list a b]}]]
        puts [dict get $inactive memory]
        puts [catch {tclval::accelerate now} message]$message";
    let expected = format!(
        "{} none {{}} {{a b}}\ntclval is not preloaded, and tclval::accelerate has not been called\n\
         1wrong # args: should be \"tclval::accelerate\"\n",
        tcl.patch_level()
    );
    assert_prints(tcl, "load", script, &expected);
}

fn it_takes_hold_in_an_interpreter_that_has_done_work(tcl: Tcl) {
    let script =
        format!("source {{{}}}", project_path("tests/preload/tcl/accelerate.tcl").display());
    assert_prints(tcl, "work", &script, "1 1\ninactive: \n1\n800000 800000\n");
}

fn a_safe_interpreter_has_only_the_status(tcl: Tcl) {
    let script = "
        load $library Tclval [interp create -safe child]
        puts [child eval {info commands tclval::*}]
        puts [lsearch -inline [child hidden] *accelerate]";
    assert_prints(tcl, "safe", script, "::tclval::status\n\n");
}

/// As under `tclval run`.
fn it_works_under_a_preload_of_both_libraries(tcl: Tcl) {
    let script = "load $library Tclval; puts [dict size [dict get [tclval::accelerate] inactive]]";
    for both in both_orders() {
        let finished = tclsh_running(tcl, "both", script).env("LD_PRELOAD", both).run();
        assert_eq!(finished.assert_success().stdout_text(), "0\n");
    }
}

fn it_refuses_to_change_code_while_another_thread_has_tcl(tcl: Tcl) {
    let script = "
        package require Thread
        load $library Tclval
        set other [thread::create -joinable]
        thread::send -async $other {for {set i 0} {$i < 100000} {incr i} {lsort [split a,b,$i ,]}}
        puts [list [catch tclval::accelerate] $errorCode [dict get [tclval::status] way]]
        thread::release $other
        thread::join $other
        puts [dict get [tclval::accelerate] way]";
    assert_prints(tcl, "threads", script, "1 {TCLVAL THREADS} none\nentries\n");
}

fn other_threads_are_no_hindrance(tcl: Tcl) {
    let build = crate::c_fixture(tcl.abi(), "busy_thread.c");
    let busy = build.shared_object("preload/busy-thread.so");
    let script = "
        load $library Tclval
        puts [list [llength [glob /proc/self/task/*]] [dict get [tclval::accelerate] way]]";
    let finished = tclsh_running(tcl, "busy", script).env("LD_PRELOAD", busy).run();
    assert_eq!(finished.assert_success().stdout_text(), "2 entries\n");
}
