//! A second libtcl in the process.

use std::path::PathBuf;
use std::sync::LazyLock;

use crate::support::{
    Abi, CBuild, Headers, Link, Run, Tcl, assert_same_transcript, scratch_path, test_each,
};
use crate::{assert_only_says, both_orders, c_fixture, python_with_tkinter, steps};

test_each!(release86: a_copy_works_beside_tkinter);
test_each!(abi: a_plugin_calls_the_libtcl_that_it_was_linked_against);
test_each!([
    tcl86_13_and_a_copy: [Tcl::System, Tcl::System],
    tcl86_13_and_9_0_1: [Tcl::System, Tcl::V9_0_1],
    tcl9_0_1_and_8_6_13: [Tcl::V9_0_1, Tcl::System],
    tcl9_0_1_and_a_copy: [Tcl::V9_0_1, Tcl::V9_0_1],
] full_tier [
    tcl86_13_and_8_6_11: [Tcl::System, Tcl::V8_6_11],
    tcl86_11_and_8_6_16: [Tcl::V8_6_11, Tcl::V8_6_16],
] both_work_or_the_process_stops);

/// To the loader, a copy of the file is another library.
fn copy_of(tcl: Tcl, name: &str) -> PathBuf {
    let copy = scratch_path(format!("preload/two-tcls/{name}.so"));
    std::fs::copy(tcl.library(), &copy).unwrap();
    copy
}

fn a_copy_works_beside_tkinter(tcl: Tcl) {
    let source = r#"
import ctypes, sys, tkinter
first = tkinter.Tcl()
second = ctypes.CDLL(sys.argv[1], ctypes.RTLD_LOCAL)
second.Tcl_CreateInterp.restype = ctypes.c_void_p
second.Tcl_GetStringResult.restype = ctypes.c_char_p
second.Tcl_FindExecutable(None)
interp = ctypes.c_void_p(second.Tcl_CreateInterp())
script = 'lappend all [lsort "b {a [incr round]} "]; string toupper $all'
for _ in range(20):
    print(second.Tcl_Eval(interp, script.encode()), second.Tcl_GetStringResult(interp))
    print(first.eval(script))
second.Tcl_DeleteInterp(interp)
"#;
    let mut python = python_with_tkinter(tcl);
    python.args(["-c", source]).arg(copy_of(tcl, &format!("tkinter-{}", tcl.name())));
    let stock = python.run();
    assert_same_transcript(&stock, &python.preload().run());
}

/// The first is always opened locally, since otherwise the two crash with no preload at all.
fn both_work_or_the_process_stops([first, second]: [Tcl; 2]) {
    static PROGRAM: LazyLock<PathBuf> =
        LazyLock::new(|| c_fixture(Abi::Tcl86, "two_tcls.c").program("preload/two-tcls/program"));
    let files = [first.library(), copy_of(second, &format!("{}-{}", first.name(), second.name()))];
    let mut preloads = vec![first.abi().shared_library().into_os_string()];
    if first.abi() != second.abi() {
        preloads.push(second.abi().shared_library().into());
        preloads.extend(both_orders());
    }

    for (when, scope) in
        [("late", "local"), ("late", "global"), ("early", "local"), ("early", "global")]
    {
        // Tcl 9 needs libraries of its own.
        let mut program = Tcl::V9_0_1.command(&*PROGRAM);
        program.arg(when).arg(&files[0]).arg("local").arg(&files[1]).arg(scope);
        let stock = program.run();
        for preload in &preloads {
            let finished = program.env("LD_PRELOAD", preload).run();
            if finished.status.success() {
                assert_same_transcript(&stock, &finished);
                assert_eq!(finished.stderr, "");
            } else {
                assert_only_says(&finished, &files.each_ref().map(|file| file.to_str().unwrap()));
                assert!(stock.stdout.starts_with(&finished.stdout), "{}", finished.report());
            }
        }
    }
}

/// The plugin is a test of the other ABI, which passes only on a libtcl of that ABI.
fn a_plugin_calls_the_libtcl_that_it_was_linked_against(abi: Abi) {
    let build =
        CBuild::for_abi(abi.other(), "ctests/string_obj.c", Headers::Tcl).link(Link::Libtcl);
    let mut program = steps(abi.oracle(), "open-local start keep plugin");
    program.arg(build.shared_object("preload/two-tcls/plugin.so")).args(["pass", "eval"]);
    let finished = Tcl::V9_0_1.provide_to(&mut program).run();
    let output = finished.assert_success().stdout_text();
    assert!(output.ends_with(" 0 failed\npass: x {y z} w\neval: {b c} a\n"), "{output}");
}
