//! Compiling and linking C.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Run, command, library_dir, project_path, scratch_path, static_library, system};

/// Whose `tcl.h` a program includes.
#[derive(Clone, Copy)]
pub enum Headers {
    /// Tcl's own, with its private headers.
    Tcl,
    /// Those in `include/`.
    Tclval,
}

/// A library that provides Tcl's functions.
#[derive(Clone, Copy)]
pub enum Link {
    Libtcl,
    /// Tcl's stub library, for code compiled with `-DUSE_TCL_STUBS`.
    TclStubs,
    Tclval,
    TclvalStatic,
}

/// One run of the C compiler, with warnings as errors and `ctests/support` on the include path.
///
/// Each of the final methods takes a name below `target/tmp`, which no other test may use.
pub struct CBuild {
    compiler: Command,
    libraries: Vec<OsString>,
}

impl CBuild {
    /// Starts from one C source or object file; a relative path starts at the project's root.
    pub fn new(input: impl AsRef<Path>, headers: Headers) -> Self {
        let mut compiler = compiler();
        compiler.arg("-I").arg(project_path("ctests/support"));
        match headers {
            Headers::Tcl => {
                for dir in system::tcl_include_dirs() {
                    compiler.arg("-isystem").arg(dir);
                }
                compiler.args(system::TCL_DEFINES.iter().map(|name| format!("-D{name}=1")));
            }
            Headers::Tclval => {
                compiler.arg("-I").arg(project_path("include"));
            }
        }
        compiler.arg(project_path(input));
        Self { compiler, libraries: Vec::new() }
    }

    /// Adds a flag or another input file.
    pub fn arg(mut self, arg: impl AsRef<OsStr>) -> Self {
        self.compiler.arg(arg);
        self
    }

    pub fn link(mut self, library: Link) -> Self {
        match library {
            Link::Libtcl => self.libraries.push("-ltcl8.6".into()),
            Link::TclStubs => self.libraries.push("-ltclstub8.6".into()),
            Link::Tclval => {
                let dir = library_dir().display();
                let flags = [format!("-L{dir}"), format!("-Wl,-rpath,{dir}"), "-ltclval".into()];
                self.libraries.extend(flags.map(OsString::from));
            }
            Link::TclvalStatic => self.libraries.push(static_library().into()),
        }
        self
    }

    pub fn object(self, name: &str) -> PathBuf {
        self.arg("-c").produce(name)
    }

    pub fn program(mut self, name: &str) -> PathBuf {
        self.compiler.args(&self.libraries).args(["-ldl", "-lm"]);
        self.produce(name)
    }

    pub fn shared_object(self, name: &str) -> PathBuf {
        self.arg("-shared").program(name)
    }

    fn produce(mut self, name: &str) -> PathBuf {
        let output = scratch_path(name);
        self.compiler.arg("-o").arg(&output).run().assert_success();
        output
    }
}

fn compiler() -> Command {
    // Cargo tells only build scripts the target.
    let target = format!("{}-unknown-linux-gnu", std::env::consts::ARCH);
    let tool = cc::Build::new()
        .cargo_metadata(false)
        .emit_rerun_if_env_changed(false)
        .target(&target)
        .host(&target)
        .opt_level(0)
        .debug(true)
        .pic(true)
        .warnings(true)
        .extra_warnings(true)
        .warnings_into_errors(true)
        .get_compiler();
    let mut compiler = command(tool.path());
    compiler.args(tool.args()).arg("-pthread");
    compiler
}
