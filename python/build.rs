//! Puts the C libraries, the program and the Tcl package's index in OUT_DIR, from where maturin
//! takes them into the wheel.
//!
//! They are built here, unless `TCLVAL_LIBRARIES` names a folder that has them already.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const BUILT: [&str; 3] = ["libtclval.so", "libtclval9.so", "tclval"];
const INDEX: &str = include_str!("../packaging/pkgIndex.tcl.in");
const SOURCES: [&str; 10] = [
    "Cargo.toml",
    "Cargo.lock",
    "build.rs",
    "build",
    "cli",
    "core",
    "export",
    "src",
    "tcl9",
    "pkgconfig",
];

fn main() {
    println!("cargo::rerun-if-env-changed=TCLVAL_LIBRARIES");
    // The preload is for Linux with glibc alone. The rest of the package needs no C library.
    if !variable("TARGET").contains("-linux-gnu") {
        return;
    }
    let out_dir = PathBuf::from(variable("OUT_DIR"));
    let prebuilt = env::var_os("TCLVAL_LIBRARIES").map(PathBuf::from);
    let folder = prebuilt.clone().unwrap_or_else(|| build(&out_dir.join("target")));
    for name in BUILT {
        let file = folder.join(name);
        if prebuilt.is_some() {
            println!("cargo::rerun-if-changed={}", file.display());
        }
        if let Err(error) = fs::copy(&file, out_dir.join(name)) {
            panic!("cannot copy {}: {error}", file.display());
        }
    }
    let index = INDEX.replace("@VERSION@", env!("CARGO_PKG_VERSION"));
    let index = index.replace("@LIBDIR_FROM_PACKAGE@", ".").replace("@SUFFIX@", "so");
    fs::write(out_dir.join("pkgIndex.tcl"), index).expect("OUT_DIR can be written");
}

/// Builds the libraries and the program as `make` does, and gives their folder.
fn build(target_dir: &Path) -> PathBuf {
    for source in SOURCES {
        println!("cargo::rerun-if-changed=../{source}");
    }
    let target = variable("TARGET");
    let status = Command::new(variable("CARGO"))
        .args([
            "build",
            "--release",
            "--package=tclval",
            "--package=tclval9",
            "--package=tclval-cli",
        ])
        .args(["--target", &target, "--target-dir"])
        .arg(target_dir)
        // The outer Cargo holds the lock on a build folder that the user has configured.
        .env("CARGO_BUILD_BUILD_DIR", target_dir)
        .env_remove("RUSTC_WORKSPACE_WRAPPER")
        .current_dir("..")
        .status()
        .expect("Cargo can be run");
    assert!(status.success(), "the C libraries did not build");
    target_dir.join(target).join("release")
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|error| panic!("{name}: {error}"))
}
