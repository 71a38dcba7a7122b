//! What the docs show for C and the shell, run as written. Their Rust is a doctest.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;

use tempfile::{TempDir, tempdir};

use crate::installation::{Installation, output_of};
use crate::installed_into;
use crate::support::{Abi, CBuild, Headers, Link, Run, command, project_path, system, test_each};

test_each!(abi: the_c_prints_what_it_should, the_line_for_the_preload_works);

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
    for (page, word, expected) in [
        ("encodings", "cp1252", "5 €\n"),
        ("extensions", "mp_int", "18446744073709551615\n"),
        ("languages", "NextElement", "a\nb c\nunmatched open brace in list, at byte 8\n"),
        ("tcl9", "ParseCommand", "3 words\n2 words\n"),
    ] {
        assert_eq!(output_of(&mut c_example(abi, page, word)), expected);
    }
}

/// A program whose `main` is the block of C in `page` that holds `word`.
fn c_example(abi: Abi, page: &str, word: &str) -> Command {
    let block = block(&format!("docs/{page}.md"), "c", word);
    let (includes, body): (Vec<_>, Vec<_>) = block.lines().partition(|it| it.starts_with('#'));
    let (includes, body) = (includes.join("\n"), body.join("\n"));
    let usual = ["dlfcn", "stdio", "string", "tclval"].map(|it| format!("#include <{it}.h>\n"));
    let folder = tempdir().unwrap();
    let source = folder.path().join("example.c");
    let text = format!("{}{includes}\nint main(void) {{\n{body}\n}}\n", usual.concat());
    fs::write(&source, text).unwrap();
    let build = CBuild::for_abi(abi, source, Headers::Tclval).link(Link::Tclval);
    command(build.program(&format!("docs/{page}-{word}")))
}

#[test]
fn the_c_that_loads_sqlite_gets_its_answer() {
    let folder = system::require("/usr/lib/tcltk/sqlite3", "libsqlite3-tcl");
    let mut program = c_example(Abi::Tcl86, "extensions", "sqlite3");
    assert_eq!(output_of(program.env("LD_LIBRARY_PATH", folder)), "42\n");
}

/// Stands in for the project's root after `make`, so that a test leaves nothing in the real one.
fn built_project() -> TempDir {
    let folder = tempdir().unwrap();
    fs::create_dir(folder.path().join("target")).unwrap();
    let link = |target: &Path, name: &str| symlink(target, folder.path().join(name)).unwrap();
    link(Abi::Tcl86.library_dir(), "target/release");
    ["include", "examples"].into_iter().for_each(|name| link(&project_path(name), name));
    folder
}

fn shell_in(folder: &TempDir, script: &str) -> String {
    output_of(command("sh").args(["-c", script]).current_dir(folder))
}

#[test]
fn the_example_extension_answers_in_both_programs() {
    let output = shell_in(&built_project(), &block("docs/extensions.md", "sh", "tally"));
    assert_eq!(output, "to 2 be 2 or 1 not 1\n".repeat(2));
}

#[test]
fn expand_gives_what_its_comment_says() {
    let prefix = tempdir().unwrap();
    let script = block("docs/extensions.md", "tcl", "expand");
    let (_, expected) = script.rsplit_once(";# ").unwrap();
    let run = format!("tclsh8.6 <<'END'\nputs [eval {{{script}}}]\nEND");
    let output = installed_into(prefix.path()).shell(&format!("TCLLIBPATH=$LD_LIBRARY_PATH {run}"));
    assert_eq!(output, expected);
}

fn copy_example(name: &str, installation: &Installation) {
    installation.shell(&format!("cp -r '{}'/. .", project_path("examples").join(name).display()));
}

#[test]
fn the_lines_for_pkg_config_and_cmake_build_the_demo() {
    let prefix = tempdir().unwrap();
    let installation = installed_into(prefix.path());
    copy_example("demo", &installation);
    for line in block("docs/installing.md", "sh", "--static").lines() {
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
    let session = block("docs/tcl9-check.md", "console", "");
    let session =
        session.strip_prefix("$ make\n").expect("it starts with the build, which is done");
    let (typed, shown): (Vec<_>, Vec<_>) = session.lines().partition(|line| line.starts_with("$ "));
    let script: String = typed.iter().map(|line| format!("{}\n", &line[2..])).collect();
    let output = shell_in(&built_project(), &(script + "test $? = 1"));
    assert_eq!(output.lines().collect::<Vec<_>>(), shown);
}

#[test]
fn the_readmes_first_lines_print_what_it_says() {
    let folder = built_project();
    fs::write(folder.path().join("script.tcl"), "").unwrap();
    let lines = block("README.md", "sh", "TCLVAL_VERBOSE");
    let line = lines.strip_prefix("make\n").expect("it starts with the build, which is done");
    let output = shell_in(&folder, &format!("exec 2>&1; {line}"));
    let start =
        read("README.md").split('`').find(|it| it.starts_with("tclval: ")).unwrap().to_owned();
    assert!(output.starts_with(&start), "{output}");
}

fn the_line_for_the_preload_works(abi: Abi) {
    let (prefix, tcl) = (tempdir().unwrap(), abi.oracle());
    installed_into(prefix.path());
    fs::write(prefix.path().join("script.tcl"), "puts ran").unwrap();
    let lines = block("docs/preloading.md", "sh", "LD_PRELOAD").replace("/usr/local", "$PWD");
    let line = lines.lines().find(|it| it.contains(&format!("tclsh{}", abi.version()))).unwrap();
    let mut shell = tcl.command("/bin/sh");
    shell.args(["-c", line]).env("PATH", tcl.path("bin")).current_dir(&prefix);
    assert_eq!(shell.verbose().run().assert_accelerates(tcl).stdout_text(), "ran\n");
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
    system::program("gdb", "gdb");
    for word in ["VERBOSE", "gdb"] {
        let lines = installed(block("docs/troubleshooting.md", "sh", word));
        // gdb fails when the program has ended, and leaves no stack.
        let line = lines.lines().next().unwrap();
        let output = installation.shell(&format!("export TCLVAL_VERBOSE=1; {line} 2>&1 || true"));
        assert!(
            output.contains("accelerating list objects") && output.contains("ran\n"),
            "{output}"
        );
    }
}
