//! tclval's header in the usual C and C++.

use crate::support::{Abi, CBuild, Headers, Link, Run, command, project_path, test_each};

test_each!(abi: the_header_compiles_cleanly_alone_and_after_tcls);

/// The same file is compiled against Tcl's header, which shows that it
/// is ordinary Tcl code and that `tclval.h` can follow `tcl.h`.
fn the_header_compiles_cleanly_alone_and_after_tcls(abi: Abi) {
    for (language, standard) in [("c", "c99"), ("c++", "c++17")] {
        let build = |headers| {
            CBuild::for_abi(
                abi,
                format!("tests/install/usual.{}", language.replace('+', "p")),
                headers,
            )
            .arg(format!("-std={standard}"))
            .arg("-pedantic")
        };
        let after_tcl = || build(Headers::Tcl).arg("-idirafter").arg(project_path("include"));
        after_tcl().arg("-DUSE_TCL_STUBS").object(&format!("install/stubs-{standard}-{abi:?}.o"));
        for (name, build) in [("alone", build(Headers::Tclval)), ("after", after_tcl())] {
            let program =
                build.link(Link::Tclval).program(&format!("install/{name}-{standard}-{abi:?}"));
            let finished = command(program).run();
            let version = finished.assert_success().stdout_text();
            assert_eq!(version.trim(), env!("CARGO_PKG_VERSION"));
        }
    }
}
