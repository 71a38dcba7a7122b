//! The fast paths inside the interpreter: compiling, names, returning, `switch`, doubles and channels.

use crate::compare_script;
use crate::support::{Tcl, test_each};

fn scripts_compile_to_the_same(tcl: Tcl) {
    compare_script(tcl, "compiling");
}

fn qualified_names_lead_to_the_same(tcl: Tcl) {
    compare_script(tcl, "namespaces");
}

fn procedures_leave_the_same_behind(tcl: Tcl) {
    compare_script(tcl, "calls");
}

fn switch_takes_the_same_arm_on_the_same_line(tcl: Tcl) {
    compare_script(tcl, "switch");
}

fn env_reads_the_same(tcl: Tcl) {
    compare_script(tcl, "environment");
}

fn doubles_print_the_same(tcl: Tcl) {
    compare_script(tcl, "doubles");
}

fn channels_convert_the_same(tcl: Tcl) {
    compare_script(tcl, "encodings");
}

test_each!(host:
    scripts_compile_to_the_same,
    qualified_names_lead_to_the_same,
    procedures_leave_the_same_behind,
    switch_takes_the_same_arm_on_the_same_line,
    env_reads_the_same,
    doubles_print_the_same,
    channels_convert_the_same,
);
