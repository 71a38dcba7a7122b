//! Extensions on tclval with no Tcl in the process, and tclval as an extension of Tcl.

#[path = "../support/mod.rs"]
mod support;

mod bignum;
mod example;
mod expand;
mod nesting;
mod package;
mod real;

use std::path::PathBuf;
use std::process::Command;

use support::{Abi, CBuild, Headers, Link, PerAbi, Tcl, project_path, scratch_path};

static HOST_ON_LIBTCL: PerAbi<PathBuf> = PerAbi::new(|abi| {
    c_fixture(abi, "host.c").link(Link::Libtcl).program("extensions/host-libtcl")
});
static HOST_ON_TCLVAL: PerAbi<PathBuf> = PerAbi::new(|abi| {
    c_fixture(abi, "host.c").link(Link::Tclval).program("extensions/host-tclval")
});

/// A file beside this one.
fn fixture(relative: &str) -> PathBuf {
    project_path("tests/extensions").join(relative)
}

fn c_fixture(abi: Abi, name: &str) -> CBuild {
    CBuild::for_abi(abi, fixture(&format!("c/{name}")), Headers::Tcl)
}

/// Writes a file under a name that no other test for `tcl` uses.
fn scratch_file(tcl: Tcl, name: &str, text: &str) -> PathBuf {
    let path = scratch_path(format!("extensions/{}/{name}", tcl.name()));
    std::fs::write(&path, text).unwrap();
    path
}

/// Stock tclsh, running `script`.
fn tclsh(tcl: Tcl, name: &str, script: &str) -> Command {
    let mut tclsh = tcl.tclsh();
    tclsh.arg(scratch_file(tcl, name, script));
    tclsh
}
