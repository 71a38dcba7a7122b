//! Installs tclval as a user would, and builds against what was installed.

mod docs;
mod from_source;
mod installation;
mod size_type;
mod standalone;
#[path = "../support/mod.rs"]
mod support;
mod usual;

use std::fs;
use std::path::Path;
use std::process::Command;

use installation::{Installation, VERSION, output_of};
use support::{Abi, Run, command, project_path, system, tclval_program, test_each};
use tempfile::tempdir;

test_each!(abi: works_as_built, works_with_cmake, works_with_tea);

fn make(source: &Path) -> Command {
    let mut make = command(system::program("make", "make"));
    // Under `make test`, these would carry its variables over.
    make.current_dir(source).env_remove("MAKEFLAGS").env_remove("DESTDIR");
    make
}

/// `make` in the project, with the build that the other tests use.
fn make_here() -> Command {
    let built = tclval_program().parent().unwrap();
    let mut make = make(&project_path(""));
    make.arg(format!("RELEASE={}", built.display()))
        .args(["--assume-old=all", "--assume-old=standalone"]);
    // Only the full tier builds those.
    make.arg("STANDALONE=/nonexistent");
    make
}

fn installed_into(prefix: &Path) -> Installation {
    output_of(make_here().arg("install").arg(format!("PREFIX={}", prefix.display())));
    Installation::at(prefix)
}

fn works_as_built(abi: Abi) {
    installation::check_link(abi.library_dir(), abi);
    Installation::as_built(abi.library_dir()).check_pkg_config(abi);
}

fn works_with_cmake(abi: Abi) {
    installed_into(tempdir().unwrap().path()).check_cmake(abi);
}

fn works_with_tea(abi: Abi) {
    installed_into(tempdir().unwrap().path()).check_tea(abi);
}

#[test]
fn the_program_finds_its_libraries_in_any_libdir() {
    let prefix = tempdir().unwrap();
    let folders = [("PREFIX", "usr"), ("LIBDIR", "else where/lib64")];
    let variables = folders.map(|(name, it)| format!("{name}={}/{it}", prefix.path().display()));
    output_of(make_here().arg("install").args(variables));
    Installation::at(&prefix.path().join("usr")).check_program();
}

#[test]
fn a_second_build_has_nothing_to_do() {
    for abi in Abi::ALL {
        let target = abi.library_dir().parent().unwrap();
        let mut cargo = command(env!("CARGO"));
        cargo.args(["build", "--release", "--lib", "--package", abi.package(), "--target-dir"]);
        let finished = cargo.arg(target).current_dir(project_path("")).run();
        assert!(!finished.assert_success().stderr.contains("Compiling"), "{}", finished.report());
    }
}

#[test]
fn stages_under_destdir_and_uninstalls_only_its_own_files() {
    let stage = tempdir().unwrap();
    let prefix = stage.path().join("opt/my tools");
    let real_tcl =
        ["include/tcl.h", "lib/libtcl8.6.so", "lib/pkgconfig/tcl.pc", "lib/tclConfig.sh"];
    for file in real_tcl.map(|name| prefix.join(name)) {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, "Tcl's own").unwrap();
    }
    let run = |goal| {
        output_of(make_here().args([goal, "PREFIX=/opt/my tools"]).env("DESTDIR", stage.path()));
        files_below(&prefix)
    };

    let shared = [
        "bin/tclval",
        "include/tclval9/tclval.h",
        "include/tclval_macros.h",
        "lib/cmake/tclval/tclvalConfig.cmake",
        "lib/cmake/tclval/tclvalConfigVersion.cmake",
        "lib/tclval/pkgIndex.tcl",
        "lib/tclval/tclval",
    ];
    let of_each_library = [
        "include/NAME.h",
        "include/NAME/tcl.h",
        "include/NAME/tclTomMath.h",
        "include/NAME/NAME.h",
        "include/NAME/tclval_macros.h",
        "lib/libNAME.a",
        "lib/libNAME.so",
        "lib/libNAME.so.0",
        &format!("lib/libNAME.so.{VERSION}"),
        "lib/pkgconfig/NAME.pc",
        "lib/NAME/include",
        "lib/NAME/tclConfig.sh",
    ];
    let mut expected: Vec<_> = real_tcl.into_iter().chain(shared).map(String::from).collect();
    for abi in Abi::ALL {
        expected.extend(of_each_library.map(|file| file.replace("NAME", abi.package())));
    }
    expected.sort();
    assert_eq!(run("install"), expected);
    let pkg_config_file = fs::read_to_string(prefix.join("lib/pkgconfig/tclval.pc")).unwrap();
    assert!(pkg_config_file.contains("libdir=/opt/my\\ tools/lib\n"), "{pkg_config_file}");

    assert_eq!(run("uninstall"), real_tcl);
    for name in real_tcl {
        assert_eq!(fs::read_to_string(prefix.join(name)).unwrap(), "Tcl's own");
    }
}

fn files_below(folder: &Path) -> Vec<String> {
    let found = output_of(command("find").arg(folder).args(["!", "-type", "d", "-printf", "%P\n"]));
    let mut files: Vec<_> = found.lines().map(String::from).collect();
    files.sort();
    files
}
