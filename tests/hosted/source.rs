//! `source` of long files.

use crate::compare_script;
use crate::support::{Tcl, TclProgram, project_path, test_each, valgrind};

static PROGRAM: TclProgram = TclProgram::new("tests/hosted/c/source.c");

fn scripts_see_no_difference(tcl: Tcl) {
    compare_script(tcl, "source");
    compare_script(tcl, "long_files");
}

fn extensions_see_no_difference(tcl: Tcl) {
    tcl.assert_preload_changes_nothing(&mut PROGRAM.command(tcl));
}

test_each!(host: scripts_see_no_difference, extensions_see_no_difference);

test_each!(full_tier [tcl86_13: Tcl::System] nothing_is_used_after_it_is_freed);

fn nothing_is_used_after_it_is_freed(tcl: Tcl) {
    let mut tclsh = valgrind(tcl.tclsh().get_program());
    tclsh.arg(project_path("tests/hosted/tcl/source.tcl"));
    tcl.run_hosted(tclsh.env("TCLVAL_TEST_SCALE", "0.1"));
}
