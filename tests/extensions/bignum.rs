//! An extension that uses big integers, built with Tcl's own headers and stub library.

use std::path::Path;

use crate::support::{Abi, CBuild, Finished, Link, Run, command, test_each};
use crate::{HOST_ON_TCLVAL, c_fixture, scratch_file};

test_each!(abi: big_integers_pass_in_and_out, arithmetic_panics_with_its_name);

fn extension(abi: Abi) -> CBuild {
    let [public, ..] = abi.oracle().include_dirs();
    let build = c_fixture(abi, "tommath.c").arg("-DUSE_TCL_STUBS").link(Link::TclStubs);
    build.arg("-isystem").arg(public.join("tcl-private/libtommath"))
}

fn run(abi: Abi, library: &Path, script: &str) -> Finished {
    let name = format!("{}.tcl", library.file_stem().unwrap().display());
    let script = scratch_file(abi.oracle(), &name, script);
    let mut host = command(HOST_ON_TCLVAL.get(abi));
    // For libtommath.
    abi.oracle().provide_to(&mut host);
    host.arg(script).arg(library).arg("Tommath_Init").verbose().run()
}

#[track_caller]
fn assert_results(finished: &Finished, expected: &[&str]) {
    finished.assert_success().assert_mode(&["standalone"]);
    let output = finished.stdout_text();
    let results = output.split("type=bignum status=0 result=<").skip(1);
    let results: Vec<_> = results.map(|rest| rest.split('>').next().unwrap()).collect();
    assert_eq!(results, expected, "{output}");
}

fn big_integers_pass_in_and_out(abi: Abi) {
    let library = extension(abi).shared_object("extensions/tommath.so");
    let (largest, long) = (u64::MAX.to_string(), "1234567890".repeat(30));
    let script = format!("unsigned {largest}\nnegate {long}\nnegate [negate {long}]\n");
    assert_results(&run(abi, &library, &script), &[&largest, &format!("-{long}"), &long]);
}

fn arithmetic_panics_with_its_name(abi: Abi) {
    let library = extension(abi).shared_object("extensions/tommath-arithmetic.so");
    let finished = run(abi, &library, "square 2\n");
    let message = "TclBN_mp_mul is not available in tclval without a real Tcl";
    assert!(
        !finished.status.success() && finished.stderr.contains(message),
        "{}",
        finished.report()
    );
}

#[test]
fn the_systems_libtommath_works_on_the_numbers_of_tcl9() {
    let abi = Abi::Tcl9;
    let tommath = abi.oracle().library_dir().join("libtommath.so.1");
    let build = extension(abi).arg("-DTCL_WITH_EXTERNAL_TOMMATH").arg(tommath);
    let library = build.shared_object("extensions/tommath-external.so");
    let script = format!("square -1{}\n", "0".repeat(300));
    assert_results(&run(abi, &library, &script), &[&format!("1{}", "0".repeat(600))]);
}
