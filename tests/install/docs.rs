//! What the docs show for C and the shell, run as written. Their Rust is a doctest.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;

use tempfile::tempdir;

use crate::installation::{Installation, output_of};
use crate::installed_into;
use crate::support::{Abi, CBuild, Headers, Link, command, project_path, test_each};

test_each!(abi: the_c_prints_what_it_should);

fn read(page: &str) -> String {
    fs::read_to_string(project_path(page)).unwrap()
}

/// The one block of `language` in `page` that holds `word`.
fn block(page: &str, language: &str, word: &str) -> String {
    let text = read(page);
    let fence = format!("```{language}\n");
    let blocks = text.split(&fence).skip(1).map(|rest| rest.split_once("```").unwrap().0);
    let found: Vec<_> = blocks.filter(|block| block.contains(word)).collect();
    assert_eq!(found.len(), 1, "{page} should have one block of {language} with {word:?}");
    found[0].to_owned()
}

fn the_c_prints_what_it_should(abi: Abi) {
    for (page, expected) in [
        ("encodings", "5 €\n"),
        ("languages", "a\nb c\nunmatched open brace in list, at byte 8\n"),
        ("tcl9", "3 words\n2 words\n"),
    ] {
        let body = block(&format!("docs/{page}.md"), "c", "");
        let includes = "#include <stdio.h>\n#include <string.h>\n#include <tclval.h>\n";
        let folder = tempdir().unwrap();
        let source = folder.path().join("example.c");
        fs::write(&source, format!("{includes}int main(void) {{\n{body}}}\n")).unwrap();
        let build = CBuild::for_abi(abi, source, Headers::Tclval).link(Link::Tclval);
        assert_eq!(output_of(&mut command(build.program(&format!("docs/{page}")))), expected);
    }
}

fn copy_example(name: &str, installation: &Installation) {
    installation.shell(&format!("cp -r '{}'/. .", project_path("examples").join(name).display()));
}

#[test]
fn the_lines_for_pkg_config_and_cmake_build_the_demo() {
    let prefix = tempdir().unwrap();
    let installation = installed_into(prefix.path());
    copy_example("demo", &installation);
    for line in block("docs/installing.md", "sh", "pkg-config").lines() {
        let output = installation.shell(&format!("{line}\n./a.out\nrm a.out"));
        assert!(output.starts_with("merged: program"), "{output}");
    }
    let start =
        "cmake_minimum_required(VERSION 3.16)\nproject(demo C)\nadd_executable(program demo.c)";
    let lines = block("docs/installing.md", "cmake", "");
    installation.shell(&format!("cat >CMakeLists.txt <<'END'\n{start}\n{lines}END"));
    let output = installation.shell("cmake -B build >&2; cmake --build build >&2; build/program");
    assert!(output.starts_with("merged: program"), "{output}");
}

test_each!([c: ("demo", "merged: program")] full_tier [
    cpp: ("cpp", "get_nets {clk$1}"),
    node: ("node", "place_pin {d[7]}"),
] an_example_runs_in_its_folder);

fn an_example_runs_in_its_folder((name, expected): (&str, &str)) {
    let page = read("docs/languages.md");
    let row = page.lines().find(|line| line.contains(&format!("[examples/{name}]"))).unwrap();
    let prefix = tempdir().unwrap();
    let installation = installed_into(prefix.path());
    copy_example(name, &installation);
    let output = installation.shell(row.split('`').nth(1).unwrap());
    assert!(output.contains(expected), "{output}");
}

/// `from_source` builds a crate with the README's.
#[test]
fn the_line_for_cargo_is_the_readmes() {
    assert!(read("README.md").contains(&block("docs/installing.md", "toml", "")));
}

#[test]
fn the_session_with_tcl9_check_goes_as_shown() {
    let folder = tempdir().unwrap();
    fs::create_dir(folder.path().join("target")).unwrap();
    let link = |target: &Path, name: &str| symlink(target, folder.path().join(name)).unwrap();
    link(Abi::Tcl86.library_dir(), "target/release");
    ["include", "examples"].into_iter().for_each(|name| link(&project_path(name), name));

    let session = block("docs/tcl9-check.md", "console", "");
    let session =
        session.strip_prefix("$ make\n").expect("it starts with the build, which is done");
    let (typed, shown): (Vec<_>, Vec<_>) = session.lines().partition(|line| line.starts_with("$ "));
    let script: String = typed.iter().map(|line| format!("{}\n", &line[2..])).collect();
    let mut shell = command("sh");
    let output = output_of(shell.arg("-c").arg(script + "test $? = 1").current_dir(&folder));
    assert_eq!(output.lines().collect::<Vec<_>>(), shown);
}

#[test]
fn the_readmes_first_lines_print_what_it_says() {
    let folder = tempdir().unwrap();
    fs::create_dir(folder.path().join("target")).unwrap();
    symlink(Abi::Tcl86.library_dir(), folder.path().join("target/release")).unwrap();
    fs::write(folder.path().join("script.tcl"), "").unwrap();
    let lines = block("README.md", "sh", "TCLVAL_VERBOSE");
    let line = lines.strip_prefix("make\n").expect("it starts with the build, which is done");
    let output =
        output_of(command("sh").arg("-c").arg(format!("exec 2>&1; {line}")).current_dir(&folder));
    let start =
        read("README.md").split('`').find(|it| it.starts_with("tclval: ")).unwrap().to_owned();
    assert!(output.starts_with(&start), "{output}");
}

#[test]
fn the_ways_into_a_host_work_as_shown() {
    let prefix = tempdir().unwrap();
    let installation = installed_into(prefix.path());
    let installed = |text: String| text.replace("/usr/local", prefix.path().to_str().unwrap());
    let write_script =
        |script: String| installation.shell(&format!("cat >script.tcl <<'END'\n{script}END"));
    for page in ["README.md", "docs/preloading.md"] {
        write_script(
            installed(block(page, "tcl", "accelerate")) + "puts [dict get [tclval::status] way]\n",
        );
        assert!(
            installation.shell("unset TCLLIBPATH; tclsh8.6 script.tcl").ends_with("relocations\n")
        );
    }
    write_script("puts ran\n".into());
    crate::support::system::program("gdb", "gdb");
    for (page, word) in
        [("preloading", "tclsh8.6"), ("troubleshooting", "VERBOSE"), ("troubleshooting", "gdb")]
    {
        let lines = installed(block(&format!("docs/{page}.md"), "sh", word));
        // gdb fails when the program has ended, and leaves no stack.
        let line = lines.lines().next().unwrap();
        let output = installation.shell(&format!("export TCLVAL_VERBOSE=1; {line} 2>&1 || true"));
        assert!(
            output.contains("accelerating list objects") && output.contains("ran\n"),
            "{output}"
        );
    }
}
