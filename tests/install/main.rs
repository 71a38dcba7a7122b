//! Installs tclval as a user would, deletes the source, and uses what was installed.

mod installation;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::Path;

use installation::{Installation, VERSION, make, output_of};
use support::{command, library_dir, project_path, shared_library, system};
use tempfile::tempdir;

#[test]
fn works_when_installed_from_a_git_clone() {
    let work = tempdir().unwrap();
    // A repository of the work tree, so that changes count before they are committed.
    let origin = work.path().join("origin.git");
    let git = |arguments: &[&str]| {
        let mut git = command(system::program("git", "git"));
        git.env("GIT_DIR", &origin).env("GIT_WORK_TREE", project_path(""));
        git.env("GIT_CONFIG_GLOBAL", "/dev/null").env_remove("GIT_INDEX_FILE");
        output_of(git.current_dir(project_path("")).args(arguments));
    };
    git(&["init"]);
    git(&["add", "--all"]);
    git(&["-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Snapshot"]);

    let source = work.path().join("clone");
    output_of(command("git").arg("clone").arg(format!("file://{}", origin.display())).arg(&source));
    Installation::consuming(&source).check_every_use();
}

#[test]
fn works_when_installed_from_the_packaged_crate() {
    let work = tempdir().unwrap();
    let mut cargo = command(env!("CARGO"));
    cargo.args(["package", "--allow-dirty", "--no-verify", "--target-dir"]).arg(work.path());
    output_of(cargo.current_dir(project_path("")));

    let name = format!("tclval-{VERSION}");
    let archive = format!("package/{name}.crate");
    output_of(command("tar").args(["-xzf", &archive]).current_dir(work.path()));
    Installation::consuming(&work.path().join(name)).check_every_use();
}

#[test]
fn stages_under_destdir_and_uninstalls_only_its_own_files() {
    let stage = tempdir().unwrap();
    let prefix = stage.path().join("opt/my tools");
    let real_tcl = ["include/tcl.h", "lib/libtcl8.6.so", "lib/pkgconfig/tcl.pc"];
    for file in real_tcl.map(|name| prefix.join(name)) {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, "Tcl's own").unwrap();
    }
    let run = |goal| {
        let mut make = make(&project_path(""), library_dir().parent().unwrap());
        output_of(make.args([goal, "PREFIX=/opt/my tools"]).env("DESTDIR", stage.path()));
        files_below(&prefix)
    };

    let mut installed = run("install");
    installed.retain(|file| !real_tcl.contains(&file.as_str()));
    let expected = [
        "include/tclval.h",
        "include/tclval/tcl.h",
        "include/tclval/tclval.h",
        "include/tclval/tclval_macros.h",
        "include/tclval_macros.h",
        "lib/cmake/tclval/tclvalConfig.cmake",
        "lib/cmake/tclval/tclvalConfigVersion.cmake",
        "lib/libtclval.a",
        "lib/libtclval.so",
        "lib/libtclval.so.0",
        &format!("lib/libtclval.so.{VERSION}"),
        "lib/pkgconfig/tclval.pc",
        "lib/tclval/include",
        "lib/tclval/pkgIndex.tcl",
        "lib/tclval/tclConfig.sh",
    ];
    assert_eq!(installed, expected);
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

#[test]
fn the_build_tree_has_a_working_pkg_config_file() {
    let work = tempdir().unwrap();
    installation::check_demo_shared(library_dir(), library_dir(), work.path());
}

#[test]
fn needs_only_the_c_runtime() {
    let dynamic = output_of(binutil("objdump").arg("-p").arg(shared_library()));
    let entries = |tag| dynamic.lines().filter_map(move |line| line.trim().strip_prefix(tag));
    assert_eq!(entries("SONAME").map(str::trim).collect::<Vec<_>>(), ["libtclval.so.0"]);

    let runtime = ["libc.so", "libm.so", "libdl.so", "libpthread.so", "libgcc_s.so", "ld-linux"];
    let needed: Vec<_> = entries("NEEDED").map(str::trim).collect();
    let is_runtime = |name: &&str| runtime.iter().any(|start| name.starts_with(start));
    assert!(!needed.is_empty() && needed.iter().all(is_runtime), "{needed:?}");
}

fn binutil(name: &str) -> std::process::Command {
    command(system::program(name, "binutils"))
}
