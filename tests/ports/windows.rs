//! The Windows archive under Wine, against the real Windows Tcl.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::Trial;

use crate::support::suites::Proof;
use crate::support::{
    Abi, CBuild, Finished, Headers, Run, assert_same_transcript, command, project_path,
    scratch_path,
};
use crate::{Program, archive, below_target, run_seeded, trial};

const COMPILER: &str = "x86_64-w64-mingw32-gcc";

/// These assert what POSIX does, with its own means: fork, pipes, limits, pages and users.
const FOR_POSIX: [&str; 6] = [
    "dlerror_text",
    "interp_services",
    "memory",
    "tclval/evaluation",
    "tclval/first_call",
    "tclval/page_edges",
];

/// Tcl 9 has no full oracle here. The one build for Windows is 9.0.4, has no encodings, and misreads its own
/// bignums. So libtclval9 is compared with it only on these, and otherwise with Linux's 9.0.1.
const WITH_WINDOWS_TCL9: [&str; 4] = [
    "differential/environment",
    "differential/errno",
    "differential/parse_tcllib",
    "differential/tcllib",
];

/// Linux's answers are not Windows' here, for a `long`, a `long double` or the locale.
const WITH_NO_ORACLE_FOR_TCL9: [&str; 8] = [
    "differential/format",
    "differential/linked_variables",
    "differential/numbers",
    "differential/readings",
    "encodings",
    "format",
    "numbers",
    "tclval/readings",
];

pub fn trials() -> Vec<Trial> {
    let programs = Program::all().filter(|Program { name, abi, .. }| {
        let lacks_oracle = *abi == Abi::Tcl9 && WITH_NO_ORACLE_FOR_TCL9.contains(&name.as_str());
        !lacks_oracle && !FOR_POSIX.contains(&name.as_str())
    });
    let mut trials: Vec<_> = programs.map(|it| it.into_trial("windows", test_program)).collect();
    trials.push(trial("windows::tcl86::sqlite", sqlite_runs_with_no_tcl));
    trials.push(trial("windows::tcl86::code_page", the_code_page_is_the_systems));
    for abi in Abi::ALL {
        let name = |test| format!("windows::{}::{test}", abi.name());
        trials.push(trial(name("exports"), move || only_tcls_functions_are_exported(abi)));
        trials.push(trial(name("imports"), move || strings_are_measured_by_the_system(abi)));
        trials.push(trial(name("cmake"), move || cmake_finds_the_archive(abi)));
        trials.push(trial(name("own_ways"), move || the_systems_own_ways_are_tcls(abi)));
    }
    trials
}

fn unpacked() -> PathBuf {
    archive("x86_64-windows")
}

fn import_library(abi: Abi) -> PathBuf {
    unpacked().join(format!("lib/{}.lib", abi.package()))
}

fn real_tcl(abi: Abi) -> PathBuf {
    below_target(match abi {
        Abi::Tcl86 => "cross/windows/Library/bin/tcl86t.dll",
        Abi::Tcl9 => "cross/windows-tcl9/Library/bin/tcl90.dll",
    })
}

fn wine(program: impl AsRef<OsStr>) -> Command {
    let mut wine = command(project_path("scripts/wine"));
    wine.arg(below_target("cross")).arg(program).env("WINEPATH", unpacked().join("bin"));
    wine
}

/// MinGW, with the C library that Tcl has.
fn compiler() -> Command {
    let mut compiler = command(project_path("scripts/mingw"));
    compiler.arg(below_target("cross"));
    compiler
}

fn compile(abi: Abi, source: &Path, headers: Headers, name: &str) -> PathBuf {
    let mut compiler = compiler();
    compiler.arg("-isystem").arg(project_path("tests/ports/include"));
    CBuild::with_compiler(compiler, abi, source, headers).object(&format!("windows/{name}.o"))
}

fn link(object: &Path, library: &Path) -> PathBuf {
    let program = object.with_extension(library.with_extension("exe").file_name().unwrap());
    let mut linker = compiler();
    linker.args([object, library]).args(["-lpthread", "-o"]).arg(&program);
    linker.run().assert_success();
    program
}

/// The object file as a program with the real Tcl, and as one with tclval.
fn link_both(abi: Abi, object: &Path) -> [PathBuf; 2] {
    [real_tcl(abi), import_library(abi)].map(|library| link(object, &library))
}

fn test_program(program @ &Program { ref name, abi, suite, ref source }: &Program) {
    let object = compile(abi, source, suite.headers, name);
    let run = |library: PathBuf| run_seeded(&mut wine(link(&object, &library)));
    let mut ours = run(import_library(abi));
    let has_real_tcl = abi == Abi::Tcl86 || WITH_WINDOWS_TCL9.contains(&name.as_str());
    match (suite.proof, has_real_tcl) {
        (Proof::Transcript, true) => assert_same_transcript(&run(real_tcl(abi)), &ours),
        (Proof::Transcript, false) => {
            ours.stdout.retain(|&byte| byte != b'\r');
            assert_same_transcript(&program.run_on_linux("windows"), &ours);
        }
        (Proof::Assertions, true) => assert_same_checks_fail(&run(real_tcl(abi)), &ours),
        (Proof::Assertions, false) | (Proof::OwnAssertions, _) => _ = ours.assert_success(),
    }
}

/// Some checks state what Tcl does on Linux. Those must fail just as they do with the real Tcl.
fn assert_same_checks_fail(real: &Finished, ours: &Finished) {
    for finished in [real, ours] {
        assert!(finished.stdout_text().contains(" checks, "), "{}", finished.report());
    }
    assert_eq!(ours.stderr, real.stderr);
}

/// The binding was built with Microsoft's compiler, for Tcl's stub table.
fn sqlite_runs_with_no_tcl() {
    let packages = below_target("cross/windows/Library/lib").read_dir().unwrap();
    let files = packages.flat_map(|it| it.unwrap().path().read_dir()).flatten();
    let is_binding = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with("sqlite3") && name.ends_with(".dll")
    };
    let library = files.map(|file| file.unwrap().path()).find(is_binding).unwrap();

    let host = compile(Abi::Tcl86, Path::new("tests/extensions/c/host.c"), Headers::Tcl, "host");
    let script = project_path("tests/extensions/scripts/sqlite.tcl");
    let [real, ours] = link_both(Abi::Tcl86, &host)
        .map(|host| wine(host).args([&script, &library]).arg("Sqlite3_Init").run());
    assert!(real.stdout_text().contains("result=<-9007199254740993 3 42>"), "{}", real.report());
    assert_same_transcript(&real, &ours);
}

fn the_systems_own_ways_are_tcls(abi: Abi) {
    let source = Path::new("tests/ports/windows_ways.c");
    let programs = link_both(abi, &compile(abi, source, Headers::Tcl, "windows_ways"));
    let [real, ours] = programs.map(|program| run_seeded(&mut wine(program)));
    assert_same_transcript(&real, &ours);
}

/// Wine takes the ANSI code page from the locale.
fn the_code_page_is_the_systems() {
    let (abi, source) = (Abi::Tcl86, Path::new("tests/ports/code_page.c"));
    let programs = link_both(abi, &compile(abi, source, Headers::Tcl, "code_page"));
    for (locale, page) in [("en_US", "<cp1252>"), ("ru_RU", "<cp1251>"), ("el_GR", "<cp1253>")] {
        let [real, ours] = programs.each_ref().map(|it| wine(it).env("LC_ALL", locale).run());
        assert!(real.stdout_text().contains(page), "{}", real.report());
        assert_same_transcript(&real, &ours);
    }
}

fn only_tcls_functions_are_exported(abi: Abi) {
    let mut nm = command("x86_64-w64-mingw32-nm");
    let listing = nm.arg(import_library(abi)).run().assert_success().stdout_text();
    let names: Vec<_> = listing.lines().filter_map(|line| line.split(" __imp_").nth(1)).collect();
    assert!(names.contains(&"Tcl_SplitList"));
    assert_eq!(names.iter().find(|name| !name.starts_with("Tcl")), None);
}

/// With the linker's own `strlen`, merging is hardly faster than Tcl's.
fn strings_are_measured_by_the_system(abi: Abi) {
    let library = unpacked().join(format!("bin/{}.dll", abi.package()));
    let mut objdump = command("x86_64-w64-mingw32-objdump");
    let listing = objdump.arg("-p").arg(library).run().assert_success().stdout_text();
    for function in [" strlen\n", " memcpy\n"] {
        assert!(listing.contains(function), "{function} is not imported");
    }
}

/// With plain MinGW, whose C library is not the one that tclval uses.
fn cmake_finds_the_archive(abi: Abi) {
    let build = scratch_path(format!("{}/windows/cmake", abi.name()));
    let mut cmake = command("cmake");
    cmake.arg("--fresh").arg("-S").arg(project_path("tests/ports/cmake")).arg("-B").arg(&build);
    cmake.args(["-DCMAKE_SYSTEM_NAME=Windows", &format!("-DCMAKE_C_COMPILER={COMPILER}")]);
    cmake.arg(format!("-DCMAKE_PREFIX_PATH={}", unpacked().display()));
    cmake.arg(format!("-DLIBRARY={}", abi.package())).run().assert_success();
    command("cmake").arg("--build").arg(&build).env_remove("MAKEFLAGS").run().assert_success();

    // The build has put the library beside the program.
    let finished = wine(build.join("words.exe")).env_remove("WINEPATH").run();
    let expected = format!("3 words in Tcl {}\r\n", abi.version());
    assert_eq!(finished.assert_success().stdout_text(), expected);
}
