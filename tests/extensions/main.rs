//! Extensions on tclval with no Tcl in the process, and tclval as an extension of Tcl.

#[path = "../support/mod.rs"]
mod support;

mod example;
mod expand;
mod nesting;
mod package;
mod real;
mod stub_table;

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use support::{CBuild, Headers, Link, command, project_path, scratch_path, system};

static HOST_ON_LIBTCL: LazyLock<PathBuf> =
    LazyLock::new(|| c_fixture("host.c").link(Link::Libtcl).program("extensions/host-libtcl"));
static HOST_ON_TCLVAL: LazyLock<PathBuf> =
    LazyLock::new(|| c_fixture("host.c").link(Link::Tclval).program("extensions/host-tclval"));

/// A file beside this one.
fn fixture(relative: &str) -> PathBuf {
    project_path("tests/extensions").join(relative)
}

fn c_fixture(name: &str) -> CBuild {
    CBuild::new(fixture(&format!("c/{name}")), Headers::Tcl)
}

/// Writes a file under a name that no other test uses.
fn scratch_file(name: &str, text: &str) -> PathBuf {
    let path = scratch_path(format!("extensions/{name}"));
    std::fs::write(&path, text).unwrap();
    path
}

/// Stock tclsh, running `script`.
fn tclsh(name: &str, script: &str) -> Command {
    let mut tclsh = command(system::tclsh());
    tclsh.arg(scratch_file(name, script));
    tclsh
}
