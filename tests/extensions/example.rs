//! The example in `examples/extension`, built from tclval's header alone.

use std::path::PathBuf;

use crate::support::{Abi, CBuild, Headers, Link, Memcheck, PerAbi, Run, Tcl, command, test_each};
use crate::{fixture, tclsh};

test_each!(release: runs_in_tclsh, one_with_channels_runs_in_tclsh);
test_each!(abi: one_with_channels_runs_until_it_needs_one);
test_each!(memcheck: runs_with_no_tcl);

const SCRIPTS: [&str; 2] =
    ["set first [tally to be or not to be]", "list [tally {to be} be] $first"];
const OUTPUT: &str =
    "to 2 be 2 or 1 not 1\n{to 2 be 3 or 1 not 1 {to be} 1} {to 2 be 2 or 1 not 1}\n";

fn build(abi: Abi, name: &str) -> CBuild {
    CBuild::for_abi(abi, format!("examples/extension/{name}"), Headers::Tclval).link(Link::Tclval)
}

static TALLY: PerAbi<PathBuf> =
    PerAbi::new(|abi| build(abi, "tally.c").shared_object("extensions/libtally.so"));

static HOST: PerAbi<PathBuf> =
    PerAbi::new(|abi| build(abi, "host.c").program("extensions/example-host"));

/// Not linked to tclval, since that lacks some of its functions.
static CHECKSUM: PerAbi<PathBuf> = PerAbi::new(|abi| {
    CBuild::for_abi(abi, fixture("c/checksum.c"), Headers::Tclval)
        .shared_object("extensions/libchecksum.so")
});

fn one_with_channels_runs_in_tclsh(tcl: Tcl) {
    let script =
        "load [lindex $argv 0]; lassign [chan pipe] from to; puts -nonewline $to abc; close $to
        puts [list [checksum text abc] [checksum channel $from] $checksum::calls]";
    let finished = tclsh(tcl, "checksum.tcl", script).arg(CHECKSUM.get(tcl.abi())).run();
    assert_eq!(finished.assert_success().stdout_text(), "294 294 2\n");
}

fn one_with_channels_runs_until_it_needs_one(abi: Abi) {
    let run = |script| {
        command(HOST.get(abi)).arg(CHECKSUM.get(abi)).args(["Checksum_Init", script]).run()
    };
    let finished = run("list [checksum t abc] $checksum::calls");
    assert_eq!(finished.assert_success().stdout_text(), "294 1\n");
    let stopped = run("checksum channel stdin");
    assert!(stopped.stderr.contains("undefined symbol: Tcl_GetChannel"), "{}", stopped.report());
}

fn runs_in_tclsh(tcl: Tcl) {
    let script = format!("load [lindex $argv 0]; puts [{}]; puts [{}]", SCRIPTS[0], SCRIPTS[1]);
    let finished = tclsh(tcl, "tally.tcl", &script).arg(TALLY.get(tcl.abi())).run();
    assert_eq!(finished.assert_success().stdout_text(), OUTPUT);
}

fn runs_with_no_tcl((abi, memcheck): (Abi, Memcheck)) {
    let host = HOST.get(abi);
    let finished =
        memcheck.command(host).arg(TALLY.get(abi)).arg("Tally_Init").args(SCRIPTS).verbose().run();
    assert_eq!(finished.assert_success().assert_mode(&["standalone"]).stdout_text(), OUTPUT);

    let failed = command(host).arg(TALLY.get(abi)).args(["Tally_Init", "tally $none"]).run();
    let info = "can't read \"none\": no such variable\n    while executing\n\"tally $none\"\n";
    assert_eq!((failed.status.code(), failed.stderr.as_str()), (Some(1), info));
}
