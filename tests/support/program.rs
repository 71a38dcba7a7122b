//! C programs that run on every host, whether its Tcl is a library or part of the program.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use super::{Abi, CBuild, Headers, Link, Linking, Tcl};

/// One C file, linked for each kind of host by the first test that needs it so.
pub struct TclProgram {
    source: &'static str,
    objects: [OnceLock<PathBuf>; Abi::ALL.len()],
    programs: [OnceLock<PathBuf>; Tcl::ALL.len()],
}

impl TclProgram {
    /// `source` starts at the project's root, and belongs to no other `TclProgram`.
    pub const fn new(source: &'static str) -> Self {
        Self {
            source,
            objects: [const { OnceLock::new() }; _],
            programs: [const { OnceLock::new() }; _],
        }
    }

    pub fn command(&self, tcl: Tcl) -> Command {
        match tcl.linking() {
            Linking::Shared | Linking::Symbolic => tcl.command(self.path(tcl)),
            Linking::Static | Linking::Stripped => tcl.own_program(self.path(tcl)),
        }
    }

    /// The program alone, which needs the environment of [`TclProgram::command`].
    pub fn path(&self, tcl: Tcl) -> &Path {
        let abi = tcl.abi();
        let tcl = match tcl.linking() {
            Linking::Shared | Linking::Symbolic => abi.oracle(),
            Linking::Static | Linking::Stripped => tcl,
        };
        self.programs[tcl as usize].get_or_init(|| {
            let name = self.source.trim_start_matches("tests/").trim_end_matches(".c");
            let object = self.objects[abi as usize].get_or_init(|| {
                CBuild::for_abi(abi, self.source, Headers::Tcl).object(&format!("{name}.o"))
            });
            let build = CBuild::for_abi(abi, object, Headers::Tcl);
            let build = match tcl.linking() {
                Linking::Shared | Linking::Symbolic => build.link(Link::Libtcl),
                Linking::Static => build.arg("-rdynamic").link(Link::LibtclStatic),
                Linking::Stripped => {
                    let startup = super::project_path("tests/support/startup.c");
                    build.arg(startup).arg("-s").link(Link::LibtclStatic)
                }
            };
            build.program(&format!("{name}-{}", tcl.name()))
        })
    }
}
