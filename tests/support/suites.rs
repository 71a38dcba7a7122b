//! The programs and scripts under `ctests/`, which are found by their folders.

use std::path::PathBuf;

use super::{Abi, Headers, files_in, project_path};

/// How a program shows that all is well.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Proof {
    /// It exits with 0, on libtcl as on tclval.
    Assertions,
    /// It prints what it prints on libtcl.
    Transcript,
    /// It exits with 0 on tclval, and cannot run on libtcl.
    OwnAssertions,
}

/// A folder of C programs, which run in the project's root with `TCLLIB_DIR` set.
pub struct Suite {
    pub folder: &'static str,
    pub headers: Headers,
    pub proof: Proof,
}

pub static SUITES: [Suite; 3] = [
    Suite { folder: "", headers: Headers::Tcl, proof: Proof::Assertions },
    Suite { folder: "differential", headers: Headers::Tcl, proof: Proof::Transcript },
    Suite { folder: "tclval", headers: Headers::Tclval, proof: Proof::OwnAssertions },
];

impl Suite {
    pub fn sources(&self, abi: Abi) -> Vec<PathBuf> {
        files_for(abi, self.folder, "c")
    }
}

/// The scripts that must print the same with and without the preload, on every host of `abi`.
pub fn differential_scripts(abi: Abi) -> Vec<PathBuf> {
    files_for(abi, "scripts", "tcl")
}

/// The files in a folder of `ctests/`, and those in its subfolder for `abi` alone.
fn files_for(abi: Abi, folder: &str, extension: &str) -> Vec<PathBuf> {
    let shared = project_path("ctests").join(folder);
    let own = shared.join(abi.name());
    let folders = [shared].into_iter().chain(own.exists().then_some(own));
    folders.flat_map(|folder| files_in(&folder, extension)).collect()
}
