//! Tests the archives of `make dist`, which `make test-dist` has unpacked into `target/unpacked`.

#[allow(dead_code, reason = "an archive is not built here")]
#[path = "../install/installation.rs"]
mod installation;
mod programs;
mod relinked;
#[path = "../support/mod.rs"]
mod support;
mod systems;

use std::fs;
use std::path::{Path, PathBuf};

use installation::{Installation, VERSION, output_of};
use libtest_mimic::{Arguments, Trial};
use support::{Abi, Tcl, command, project_path};
use systems::{RELINKED, SYSTEMS};

const NEWEST_GLIBC: [u32; 2] = [2, 17];

fn below_target(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name(folder)
}

fn archive(processor: &str) -> PathBuf {
    below_target("unpacked").join(format!("tclval-{VERSION}-{processor}-linux"))
}

/// The versions of glibc, or its features, that `library` asks for and the oldest one lacks.
fn too_new_for_glibc(library: &Path) -> Vec<String> {
    let listing = output_of(command("readelf").arg("--version-info").arg(library));
    let (_, needs) = listing.split_once("Version needs").expect("the library needs glibc");
    let is_old_enough = |version: &str| {
        let numbers: Result<Vec<u32>, _> = version.split('.').map(str::parse).collect();
        numbers.is_ok_and(|numbers| numbers[..] <= NEWEST_GLIBC[..])
    };
    let versions = needs.split_whitespace().filter_map(|word| word.strip_prefix("GLIBC_"));
    versions.filter(|version| !is_old_enough(version)).map(String::from).collect()
}

fn loads_on_an_old_system(processor: &str, abi: Abi) {
    let libdir = archive(processor).join("lib");
    installation::check_link(&libdir, abi);
    assert_eq!(too_new_for_glibc(&libdir.join(format!("lib{}.so", abi.package()))), [""; 0]);
    assert_eq!(too_new_for_glibc(&archive(processor).join("bin/tclval")), [""; 0]);
}

fn a_newer_glibc_is_noticed() {
    assert_ne!(too_new_for_glibc(&Tcl::System.library()), [""; 0]);
}

/// Runs the two lines with which `page` leads from an archive to a comparison.
fn the_documented_lines_compare_a_script(page: &str) {
    let page = fs::read_to_string(project_path(page)).unwrap();
    let lines: Vec<_> = page.lines().skip_while(|line| !line.starts_with("tar ")).take(2).collect();
    let folder = tempfile::tempdir().unwrap();
    let name = format!("tclval-{VERSION}-x86_64-linux.tar.gz");
    fs::copy(below_target("dist").join(&name), folder.path().join(name)).unwrap();
    fs::write(folder.path().join("script.tcl"), "puts [list a {b c}]").unwrap();

    let mut shell = command("sh");
    let report = output_of(shell.args(["-ec", &lines.join("\n")]).current_dir(&folder));
    let passages = ["Same: ", " times as fast", "Accelerated in Tcl 8.6.13: list objects"];
    assert!(passages.iter().all(|passage| report.contains(passage)), "{report}");
}

/// A user has downloaded the list of checksums, and only one of the files in it.
fn the_documented_line_checks_a_download() {
    let page = fs::read_to_string(project_path("docs/installing.md")).unwrap();
    let line = page.split('`').find(|code| code.starts_with("sha256sum")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let archive = format!("tclval-{VERSION}-x86_64-linux.tar.gz");
    for name in [&archive, "SHA256SUMS"] {
        fs::copy(below_target("dist").join(name), folder.path().join(name)).unwrap();
    }
    let output = output_of(command("sh").args(["-c", line]).current_dir(&folder));
    assert_eq!(output, format!("{archive}: OK\n"));
}

fn trial(name: impl Into<String>, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, move || {
        test();
        Ok(())
    })
}

fn main() {
    let unpacked = || Installation::at(&archive("x86_64"));
    let mut trials = vec![
        trial("glibc::control", a_newer_glibc_is_noticed),
        trial("checksums", the_documented_line_checks_a_download),
        trial("unpacked::every_use", move || unpacked().check_every_use()),
        trial("unpacked::standalone", move || {
            Abi::ALL.into_iter().for_each(|abi| unpacked().check_standalone(abi))
        }),
    ];
    for page in ["README.md", "docs/installing.md"] {
        trials.push(trial(page, move || the_documented_lines_compare_a_script(page)));
    }
    for abi in Abi::ALL {
        let name = |test: &str| format!("{test}::{}", abi.name());
        for processor in ["x86_64", "aarch64"] {
            let test = move || loads_on_an_old_system(processor, abi);
            trials.push(trial(name(&format!("glibc::{processor}")), test));
        }
        trials.push(trial(name("unpacked::cmake"), move || unpacked().check_cmake(abi)));
        trials.push(trial(name("unpacked::tea"), move || unpacked().check_tea(abi)));
    }
    for system in &SYSTEMS {
        trials.extend(system.abis.iter().flat_map(|&abi| programs::trials(system, abi)));
    }
    trials.extend(RELINKED.iter().flat_map(relinked::trials));
    // The runner prints the message of each failed test, which the default hook would repeat.
    std::panic::set_hook(Box::new(|_| {}));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
