//! The example in `examples/extension`, built from tclval's header alone.

use std::path::PathBuf;
use std::sync::LazyLock;

use crate::support::{CBuild, Headers, Link, Run, command, valgrind};
use crate::tclsh;

const SCRIPTS: [&str; 2] =
    ["set first [tally to be or not to be]", "list [tally {to be} be] $first"];
const OUTPUT: &str =
    "to 2 be 2 or 1 not 1\n{to 2 be 3 or 1 not 1 {to be} 1} {to 2 be 2 or 1 not 1}\n";

fn build(name: &str) -> CBuild {
    CBuild::new(format!("examples/extension/{name}"), Headers::Tclval).link(Link::Tclval)
}

static TALLY: LazyLock<PathBuf> =
    LazyLock::new(|| build("tally.c").shared_object("extensions/libtally.so"));

#[test]
fn runs_in_tclsh() {
    let script = format!("load [lindex $argv 0]; puts [{}]; puts [{}]", SCRIPTS[0], SCRIPTS[1]);
    let finished = tclsh("tally.tcl", &script).arg(&*TALLY).run();
    assert_eq!(finished.assert_success().stdout_text(), OUTPUT);
}

#[test]
fn runs_with_no_tcl() {
    let host = build("host.c").program("extensions/example-host");
    let finished = valgrind(&host).arg(&*TALLY).arg("Tally_Init").args(SCRIPTS).verbose().run();
    assert_eq!(finished.assert_success().assert_mode(&["standalone"]).stdout_text(), OUTPUT);

    let failed = command(&host).arg(&*TALLY).args(["Tally_Init", "tally $none"]).run();
    let info = "can't read \"none\": no such variable\n    while executing\n\"tally $none\"\n";
    assert_eq!((failed.status.code(), failed.stderr.as_str()), (Some(1), info));
}
