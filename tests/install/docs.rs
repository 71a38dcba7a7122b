//! What the docs show for C and the shell, run as written. Their Rust is a doctest.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;

use tempfile::{TempDir, tempdir};

use crate::installation::{Installation, output_of};
use crate::installed_into;
use crate::support::{
    Abi, CBuild, Headers, Link, Run, command, files_in, project_path, system, tclval_program,
    test_each,
};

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
        ("c", "cp1252", "5 €\n"),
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

/// The script that the session in `page` types, and the lines that it shows. The build is done already.
fn session(page: &str) -> (String, Vec<String>) {
    let session = block(page, "console", "");
    let lines = session.lines().filter(|&line| line != "$ make").map(String::from);
    let (typed, shown): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with("$ "));
    (typed.iter().map(|line| format!("{}\n", &line[2..])).collect(), shown)
}

#[test]
fn the_session_with_tcl9_check_goes_as_shown() {
    let (script, shown) = session("docs/tcl9-check.md");
    let output = shell_in(&built_project(), &(script + "test $? = 1"));
    assert_eq!(output.lines().collect::<Vec<_>>(), shown);
}

/// Runs lines of shell as a user does who has `tclval` on the `PATH`, and gives all that they print.
fn with_tclval(script: &str) -> String {
    tclval_program();
    let start = "exec 2>&1; set -e; PATH=$PWD/target/release:$PATH; echo 'puts ran' >script.tcl";
    shell_in(&built_project(), &format!("{start}\n{script}"))
}

/// Each line that is shown must come in its turn, apart from what varies between runs.
fn goes_as_shown(page: &str) {
    let (script, shown) = session(page);
    let output = with_tclval(&script);
    let without_process = |line: &str| line.trim_start_matches(char::is_numeric).to_owned();
    let mut printed = output.lines().map(without_process);
    for line in shown.iter().map(|line| without_process(line)) {
        // What is left out, the figures of the table, and the gain.
        let ends = ["...", "   ", " runs "].into_iter().filter_map(|it| line.find(it));
        let start = &line[..ends.min().unwrap_or(line.len())];
        assert!(printed.any(|it| it.starts_with(start)), "no {start:?} in its turn:\n{output}");
    }
}

test_each!([log: "docs/comparing.md"] full_tier [readme: "README.md"] goes_as_shown);

#[test]
fn the_lines_for_the_program_work() {
    assert_eq!(with_tclval(&block("README.md", "sh", "tclval run")), "ran\n");
    let output = with_tclval(&block("docs/comparing.md", "sh", "compare"));
    assert!(output.contains("\nSame: ") && output.contains(r#""verdict": "same""#), "{output}");
}

#[test]
fn the_line_for_a_backtrace_has_tclval_in_it() {
    system::program("gdb", "gdb");
    let line = block("docs/troubleshooting.md", "sh", "gdb");
    // gdb fails when the program has ended, and leaves no stack.
    let output = with_tclval(&format!("TCLVAL_VERBOSE=1 {} || true", line.trim_end()));
    assert!(output.contains("accelerating list objects") && output.contains("ran\n"), "{output}");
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
fn a_script_switches_tclval_on_as_shown() {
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
}

#[test]
fn every_link_leads_somewhere() {
    let anchor = |heading: &str| {
        let is_kept = |char: &char| char.is_alphanumeric() || " -_".contains(*char);
        let words: String = heading.chars().filter(is_kept).collect();
        words.trim().to_lowercase().replace(' ', "-")
    };
    let folders = ["", "docs"].map(|folder| files_in(&project_path(folder), "md"));
    for page in folders.concat() {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split("```").step_by(2).collect();
        for link in prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_section = || {
                let text = fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == section)
            };
            let is_sound = target.exists() && (section.is_empty() || has_section());
            assert!(is_sound || link.contains("://"), "{} links to {link}", page.display());
        }
    }
}
