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
