//! Binaries that were built for libtcl, in one host that is linked against each library.

use std::path::{Path, PathBuf};

use crate::support::{
    Abi, CBuild, Headers, Link, Memcheck, Run, assert_same_transcript, command, files_in,
    scratch_path, system, test_each,
};
use crate::{HOST_ON_LIBTCL, HOST_ON_TCLVAL, fixture};

test_each!(memcheck: tdom, shared_variables);
// Debian has these for Tcl 8.6 alone, and its SWIG writes code for no other.
test_each!([tcl86: Memcheck::Off] full_tier [tcl86_valgrind: Memcheck::On]
    sqlite, tcllibc, a_module_from_swig, soldout
);
test_each!(full_tier [tcl86: Memcheck::Off, tcl86_valgrind: Memcheck::On] berkeley_db);

/// The shared library that a Debian package installs, found by the start of its name.
fn installed(package: &str, name: &str) -> PathBuf {
    let listing = command("dpkg-query").args(["--listfiles", package]).run().stdout_text();
    let is_it = |path: &&str| path.ends_with(".so") && path.contains(&format!("/{name}"));
    system::require(listing.lines().find(is_it).unwrap_or(name), package)
}

/// The shared library of a package that was unpacked with Tcl 9.
fn unpacked_for_tcl9(name: &str) -> PathBuf {
    let folders = Abi::Tcl9.oracle().package_dir().read_dir().unwrap();
    let mut libraries = folders.flat_map(|folder| files_in(&folder.unwrap().path(), "so"));
    libraries.find(|path| path.to_string_lossy().contains(&format!("/libtcl9{name}"))).expect(name)
}

/// `expected` is part of what the script prints, lest both hosts fail alike.
#[track_caller]
fn assert_runs_as_on_libtcl(
    (abi, memcheck): (Abi, Memcheck),
    script: &str,
    library: &Path,
    init: &str,
    expected: &str,
) {
    let arguments = [fixture(&format!("scripts/{script}")), library.into(), init.into()];
    let on_libtcl = abi.oracle().command(HOST_ON_LIBTCL.get(abi)).args(&arguments).run();
    assert!(on_libtcl.stdout_text().contains(expected), "{}", on_libtcl.report());

    let mut host = memcheck.command(HOST_ON_TCLVAL.get(abi));
    // For the other libraries that the extension needs.
    abi.oracle().provide_to(&mut host);
    host.env("VALGRIND_OPTS", format!("--suppressions={}", fixture("leaks.supp").display()));
    let on_tclval = host.args(&arguments).verbose().run();
    assert_same_transcript(&on_libtcl, &on_tclval);
    on_tclval.assert_mode(&["standalone"]);
}

fn sqlite(memcheck: Memcheck) {
    let library = installed("libsqlite3-tcl", "libtclsqlite3");
    let expected = "result=<-9007199254740993 3 42>";
    assert_runs_as_on_libtcl(
        (Abi::Tcl86, memcheck),
        "sqlite.tcl",
        &library,
        "Sqlite3_Init",
        expected,
    );
}

fn tdom(way @ (abi, _): (Abi, Memcheck)) {
    let library = match abi {
        Abi::Tcl86 => installed("tdom", "libtdom"),
        Abi::Tcl9 => unpacked_for_tcl9("tdom"),
    };
    assert_runs_as_on_libtcl(way, "tdom.tcl", &library, "Tdom_Init", "result=<Tea & cake>");
}

fn shared_variables(way @ (abi, _): (Abi, Memcheck)) {
    let library = match abi {
        Abi::Tcl86 => installed("tcl-thread", "libthread"),
        Abi::Tcl9 => unpacked_for_tcl9("thread"),
    };
    assert_runs_as_on_libtcl(
        way,
        "tsv.tcl",
        &library,
        "Thread_Init",
        "result=<tea cake {jam tart}>",
    );
}

fn soldout(memcheck: Memcheck) {
    let library = installed("tclsoldout", "libtclsoldout");
    assert_runs_as_on_libtcl(
        (Abi::Tcl86, memcheck),
        "soldout.tcl",
        &library,
        "Tclsoldout_Init",
        "<em%3Etea",
    );
}

fn berkeley_db(memcheck: Memcheck) {
    let library = installed("libdb5.3-tcl", "libdb_tcl");
    assert_runs_as_on_libtcl(
        (Abi::Tcl86, memcheck),
        "berkeley_db.tcl",
        &library,
        "Db_tcl_Init",
        "result=<{tea 2.5}>",
    );
}

/// nsf is built on Tcl's private headers, and writes to the global namespace before it calls anything.
#[test]
fn full_tier_nsf_is_told_what_it_lacks() {
    let mut host = command(HOST_ON_TCLVAL.get(Abi::Tcl86));
    let finished = host.arg("/dev/null").arg(installed("nsf", "libnsf")).arg("Nsf_Init").run();
    let message = "TclGetObjInterpProc is not available in tclval without a real Tcl\n";
    assert_eq!(finished.stderr, message);
}

fn tcllibc(memcheck: Memcheck) {
    let library = installed("tcllib-critcl", "tcllibc");
    let expected = "result=<a {1 2.5e3 true null}";
    assert_runs_as_on_libtcl(
        (Abi::Tcl86, memcheck),
        "tcllibc.tcl",
        &library,
        "Tcllibc_Init",
        expected,
    );
}

fn a_module_from_swig(memcheck: Memcheck) {
    let wrapper = scratch_path(format!("extensions/{memcheck:?}/shapes_wrap.c"));
    let mut swig = command(system::program("swig", "swig"));
    swig.args(["-tcl8", "-o"]).arg(&wrapper).arg(fixture("c/shapes.i")).run().assert_success();

    // The warnings would be about generated code.
    let build = || CBuild::new(&wrapper, Headers::Tcl).arg("-w");
    let with_stubs = build().arg("-DUSE_TCL_STUBS").link(Link::TclStubs);
    for (name, build) in [("stubs", with_stubs), ("direct", build())] {
        let library = build.shared_object(&format!("extensions/{memcheck:?}/shapes-{name}.so"));
        assert_runs_as_on_libtcl(
            (Abi::Tcl86, memcheck),
            "shapes.tcl",
            &library,
            "Shapes_Init",
            "result=<3.0 4.5 4.5>",
        );
    }
}
