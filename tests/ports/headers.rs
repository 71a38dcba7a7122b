//! The headers as Microsoft's compiler would read them. It cannot be had here, so Clang stands in.

use std::fs;

use libtest_mimic::Trial;

use crate::support::{Abi, Run, command, project_path, scratch_path};
use crate::{archive, below_target, trial};

const SOURCE: &str = r#"
#include <tcl.h>
#include <tclTomMath.h>

EXTERN DLLEXPORT int Sample_Init(Tcl_Interp *interp);
EXTERN TCL_NORETURN void fail(const char *format, ...) TCL_FORMAT_PRINTF(1, 2);
"#;

pub fn trials() -> Vec<Trial> {
    let make = |abi: Abi| trial(format!("msvc::{}", abi.name()), move || they_are_for_msvc(abi));
    Abi::ALL.map(make).into()
}

fn they_are_for_msvc(abi: Abi) {
    let source = scratch_path(format!("{}/msvc/headers.c", abi.name()));
    fs::write(&source, SOURCE).unwrap();
    // Microsoft's is not here, and Clang brings the other standard headers itself.
    fs::write(source.with_file_name("stdio.h"), "typedef struct _iobuf FILE;\n").unwrap();
    let mut python = command(below_target("cross/zig/bin/python"));
    python.args(["-c", "import ziglang; print(ziglang.__path__[0], end='/lib/include')"]);
    let clangs_headers = python.run().assert_success().stdout_text();
    let clang = |arguments: &[&str]| {
        let mut zig = command(project_path("scripts/cross"));
        zig.arg(below_target("cross")).args(["ports", "python-zig", "clang"]);
        zig.args(["--target=x86_64-pc-windows-msvc", "-ffreestanding", "-U__clang__"]);
        zig.arg("-I").arg(archive("x86_64-windows").join("include").join(abi.package()));
        zig.arg("-I").arg(source.parent().unwrap()).args(["-isystem", &clangs_headers]);
        zig.args(arguments).arg(&source).run().assert_success().stdout_text()
    };
    for language in ["c", "c++"] {
        clang(&["-x", language, "-fsyntax-only", "-pedantic", "-Wgnu", "-Wall", "-Werror"]);
    }

    // Clang takes these even in Microsoft's mode.
    let expanded = clang(&["-E", "-P"]);
    for extension in ["__attribute__", "#pragma GCC", "__typeof", "__extension__"] {
        assert!(!expanded.contains(extension), "the headers use {extension}");
    }
    for function in ["Tcl_SplitList(", "TclFreeObj(", "TclBN_mp_clear("] {
        let declaration = expanded.split(';').find(|it| it.contains(function)).unwrap();
        assert!(declaration.contains("__declspec(dllimport)"), "{declaration}");
    }
}
