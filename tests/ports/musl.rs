//! The programs of `ctests/` on musl. It has no Tcl here, so transcripts are compared with glibc's.

use libtest_mimic::Trial;

use crate::support::suites::Proof;
use crate::support::{CBuild, Link, assert_same_transcript, command, system};
use crate::{Program, below_target, run_seeded};

/// These print the C library's own words, or need its loader to find a host.
const FOR_GLIBC: [&str; 1] = ["differential/errno"];

pub fn trials() -> Vec<Trial> {
    let programs = Program::all().filter(|program| !FOR_GLIBC.contains(&&*program.name));
    programs.map(|program| program.into_trial("musl", test_program)).collect()
}

fn test_program(&Program { ref name, abi, suite, ref source }: &Program) {
    let folder = below_target("cross-build/x86_64-unknown-linux-musl/release");
    let compiler = command(system::program("musl-gcc", "musl-tools"));
    let program = CBuild::with_compiler(compiler, abi, source, suite.headers)
        .arg(folder.join(format!("lib{}.so", abi.package())))
        .program(&format!("musl/{name}"));
    let ours = run_seeded(command(program).env("LD_LIBRARY_PATH", folder));
    if suite.proof == Proof::Transcript {
        let build = CBuild::for_abi(abi, source, suite.headers).link(Link::Libtcl);
        let program = build.program(&format!("musl/{name}-glibc"));
        assert_same_transcript(&run_seeded(&mut abi.oracle().command(program)), &ours);
    }
    ours.assert_success();
}
