//! What the tests need from the system. A missing piece fails the test and names its Debian package.

use std::path::{Path, PathBuf};

use super::{Run, Tcl, command};

pub fn missing(what: &str, package: &str) -> ! {
    panic!("{what} is missing: install the Debian package `{package}`")
}

/// The file or folder at `path`, which `package` installs.
pub fn require(path: impl AsRef<Path>, package: &str) -> PathBuf {
    let path = path.as_ref();
    if !path.exists() {
        missing(&path.display().to_string(), package);
    }
    path.to_owned()
}

/// The program `name` on the `PATH`, which `package` installs.
pub fn program(name: &str, package: &str) -> PathBuf {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path)
        .map(|dir| dir.join(name))
        .find(|candidate| candidate.is_file())
        .unwrap_or_else(|| missing(name, package))
}

/// The folders of Tcl's public and private headers.
pub fn tcl_include_dirs() -> [PathBuf; 3] {
    Tcl::System.include_dirs()
}

/// The macros from Tcl's own configuration that its headers depend on. Each is defined as 1.
pub const TCL_DEFINES: &[&str] = &[
    "HAVE_INTPTR_T",
    "HAVE_INTTYPES_H",
    "HAVE_STDINT_H",
    "HAVE_STRUCT_ADDRINFO",
    "HAVE_STRUCT_IN6_ADDR",
    "HAVE_STRUCT_SOCKADDR_IN6",
    "HAVE_STRUCT_SOCKADDR_STORAGE",
    "HAVE_SYS_TIME_H",
    "HAVE_UINTPTR_T",
    "HAVE_UNISTD_H",
    "NO_UNION_WAIT",
    "TCL_THREADS",
    "TIME_WITH_SYS_TIME",
];

pub fn tclsh() -> PathBuf {
    Tcl::System.tclsh_path()
}

/// The full version of the installed Tcl, such as `8.6.13`.
pub fn tcl_patch_level() -> String {
    Tcl::System.patch_level().to_owned()
}

/// [`Tcl::tcllib_dir`] of the system's Tcl.
pub fn tcllib_dir() -> PathBuf {
    Tcl::System.tcllib_dir()
}

/// Debian's Python, checked to have `module`, which `package` installs.
pub fn python_with(module: &str, package: &str) -> PathBuf {
    let python = require("/usr/bin/python3", "python3");
    if !command(&python).args(["-c", &format!("import {module}")]).run().status.success() {
        missing(&format!("Python's module {module}"), package);
    }
    python
}
