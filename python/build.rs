//! Puts the C libraries in OUT_DIR, from where maturin takes them into the wheel.
//!
//! They are built here, unless `TCLVAL_LIBRARIES` names a folder that has them already.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const LIBRARIES: [&str; 2] = ["libtclval.so", "libtclval9.so"];
const SOURCES: [&str; 9] =
    ["Cargo.toml", "Cargo.lock", "build.rs", "build", "core", "export", "src", "tcl9", "pkgconfig"];

fn main() {
    println!("cargo::rerun-if-env-changed=TCLVAL_LIBRARIES");
    // The preload is for Linux with glibc alone. The rest of the package needs no C library.
    if !variable("TARGET").contains("-linux-gnu") {
        return;
    }
    let out_dir = PathBuf::from(variable("OUT_DIR"));
    let prebuilt = env::var_os("TCLVAL_LIBRARIES").map(PathBuf::from);
    let folder = prebuilt.clone().unwrap_or_else(|| build(&out_dir.join("target")));
    for name in LIBRARIES {
        let library = folder.join(name);
        if prebuilt.is_some() {
            println!("cargo::rerun-if-changed={}", library.display());
        }
        if let Err(error) = fs::copy(&library, out_dir.join(name)) {
            panic!("cannot copy {}: {error}", library.display());
        }
    }
}

/// Builds the libraries as `make` does, and gives their folder.
fn build(target_dir: &Path) -> PathBuf {
    for source in SOURCES {
        println!("cargo::rerun-if-changed=../{source}");
    }
    let target = variable("TARGET");
    let status = Command::new(variable("CARGO"))
        .args(["build", "--release", "--package=tclval", "--package=tclval9"])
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
