//! The programs of `ctests/` on musl. It has no Tcl here, so transcripts are compared with glibc's.

use libtest_mimic::Trial;

use crate::support::suites::Proof;
use crate::support::{CBuild, assert_same_transcript, command, system};
use crate::{Program, below_target, run_seeded};

/// These depend on the C library's own messages and locales.
const FOR_GLIBC: [&str; 3] = ["differential/environment", "differential/errno", "encodings"];

pub fn trials() -> Vec<Trial> {
    let programs = Program::all().filter(|program| !FOR_GLIBC.contains(&&*program.name));
    programs.map(|program| program.into_trial("musl", test_program)).collect()
}

fn test_program(program @ &Program { ref name, abi, suite, ref source }: &Program) {
    let folder = below_target("cross-build/x86_64-unknown-linux-musl/debug");
    let compiler = command(system::program("musl-gcc", "musl-tools"));
    let built = CBuild::with_compiler(compiler, abi, source, suite.headers)
        .arg(folder.join(format!("lib{}.so", abi.package())))
        .program(&format!("musl/{name}"));
    let ours = run_seeded(command(built).env("LD_LIBRARY_PATH", folder));
    if suite.proof == Proof::Transcript {
        assert_same_transcript(&program.run_on_linux("musl"), &ours);
    }
    ours.assert_success();
}
