//! The libraries that have no hosting code.

use std::fs;

use tempfile::tempdir;

use crate::installation::{Installation, dynamic_entries, output_of};
use crate::make_here;
use crate::support::{
    Abi, CBuild, Headers, Link, Run, command, project_path, standalone_dir, system, test_each,
};

test_each!(full_tier abi:
    a_program_pays_only_for_what_it_calls, it_is_installed, a_real_tcl_refuses_it
);

fn a_program_pays_only_for_what_it_calls(abi: Abi) {
    let build = CBuild::for_abi(abi, "tests/install/standalone/merge.c", Headers::Tclval);
    let program = build.link(Link::Standalone).program("standalone/merge");
    assert_eq!(output_of(command(&program).args(["a b", "d[7]"])), "{a b} {d[7]}\n");

    let binutil = |name| command(system::program(name, "binutils"));
    let listing = output_of(binutil("nm").arg(&program));
    let names = listing.lines().filter_map(|line| line.rsplit(' ').next()?.split('@').next());
    let is_of_note = |name: &&str| name.starts_with("Tcl") || ["dlopen", "mprotect"].contains(name);
    assert_eq!(
        names.filter(is_of_note).collect::<Vec<_>>(),
        ["Tcl_Free", "Tcl_Merge", "Tcl_Panic"]
    );
    assert!(!dynamic_entries(&program, "NEEDED").concat().contains("tcl"));

    output_of(binutil("strip").arg(&program));
    let size = fs::metadata(&program).unwrap().len();
    assert!(size < 450_000, "{size} bytes");
}

fn it_is_installed(abi: Abi) {
    let prefix = tempdir().unwrap();
    let run = |goal| {
        let mut make = make_here();
        make.arg(format!("STANDALONE={}", standalone_dir().display()));
        output_of(make.arg(goal).arg(format!("PREFIX={}", prefix.path().display())));
    };
    run("install");
    Installation::at(prefix.path()).check_standalone(abi);
    let page = fs::read_to_string(project_path("docs/installing.md")).unwrap();
    let line = page.lines().find(|line| line.ends_with("--libs tclval-standalone)")).unwrap();
    let demo = project_path("examples/demo/demo.c");
    let script = format!("cp '{}' .; {line}; ./a.out", demo.display());
    assert!(Installation::at(prefix.path()).shell(&script).starts_with("merged: program"));
    run("uninstall");
    assert_eq!(crate::files_below(prefix.path()), [""; 0]);
}

fn a_real_tcl_refuses_it(abi: Abi) {
    let library = standalone_dir().join(format!("lib{}.so", abi.package()));
    let folder = tempdir().unwrap();
    let script = folder.path().join("load.tcl");
    fs::write(&script, format!("catch {{load {{{}}} Tclval}} why; puts $why", library.display()))
        .unwrap();
    let output = abi.oracle().tclsh().arg(script).run().assert_success().stdout_text();
    assert_eq!(output, "this is the standalone tclval, which cannot work in a real Tcl\n");
}
