//! What the integration tests share: the built libraries, a C compiler, the real Tcls and a way to
//! run programs. Everything here panics with an explanation when it fails.

// Each test crate uses its own part of this module.
#![allow(dead_code, unused_imports, unused_macros)]

mod abi;
mod compile;
mod matrix;
mod program;
mod run;
pub mod suites;
pub mod system;
mod tcl;
mod transcript;

use std::path::{Path, PathBuf};

pub use abi::{
    Abi, PerAbi, library_dir, shared_library, standalone_dir, static_library, tclval_program,
};
pub use compile::{CBuild, Headers, Link};
pub use matrix::FULL_TIER;
pub(crate) use matrix::test_each;
pub use program::TclProgram;
pub use run::{Finished, Memcheck, Run, command, valgrind};
pub use tcl::{Linking, Tcl, made_host, run_hosted};
pub use transcript::assert_same_transcript;

/// A path below the root of the project.
pub fn project_path(relative: impl AsRef<Path>) -> PathBuf {
    // The package in `tests/header` uses this module too.
    let mut folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    folders.find(|folder| folder.join("Makefile").exists()).unwrap().join(relative)
}

fn target_dir() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap()
}

/// A path below `target/tmp`, whose folder exists. What a test builds stays there for debugging.
pub fn scratch_path(relative: impl AsRef<Path>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(relative);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    path
}

/// The files directly in `dir` that have the given extension, sorted.
pub fn files_in(dir: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = dir.read_dir().unwrap_or_else(|error| panic!("{}: {error}", dir.display()));
    let mut files: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect();
    files.sort();
    files
}
