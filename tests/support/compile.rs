//! Compiling and linking C.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Abi, Run, command, project_path, scratch_path, system};

/// Whose `tcl.h` a program includes.
#[derive(Clone, Copy)]
pub enum Headers {
    /// Tcl's own, with its private headers.
    Tcl,
    /// Those in `include/`.
    Tclval,
}

/// A library that provides Tcl's functions. A program linked to libtcl runs through
/// [`Tcl::command`](super::Tcl::command), on any host of its ABI.
#[derive(Clone, Copy)]
pub enum Link {
    Libtcl,
    /// Tcl's stub library, for code compiled with `-DUSE_TCL_STUBS`.
    TclStubs,
    Tclval,
    TclvalStatic,
    /// The static library with no hosting code, of which only what is used is linked.
    Standalone,
    /// Tcl's static library.
    LibtclStatic,
}

/// One run of the C compiler, with warnings as errors and `ctests/support` on the include path.
///
/// Each of the final methods takes a name below the ABI's folder in `target/tmp`, which no other
/// test may use.
pub struct CBuild {
    abi: Abi,
    compiler: Command,
    libraries: Vec<String>,
}

impl CBuild {
    /// [`CBuild::for_abi`] Tcl 8.6.
    pub fn new(input: impl AsRef<Path>, headers: Headers) -> Self {
        Self::for_abi(Abi::Tcl86, input, headers)
    }

    /// Starts from one C source or object file; a relative path starts at the project's root.
    pub fn for_abi(abi: Abi, input: impl AsRef<Path>, headers: Headers) -> Self {
        Self::with_compiler(native_compiler(), abi, input, headers)
    }

    /// [`CBuild::for_abi`] with another compiler, such as one for another processor.
    pub fn with_compiler(
        mut compiler: Command,
        abi: Abi,
        input: impl AsRef<Path>,
        headers: Headers,
    ) -> Self {
        compiler.args(["-O0", "-g", "-fPIC", "-pthread", "-Wall", "-Wextra", "-Werror"]);
        compiler.arg("-I").arg(project_path("ctests/support"));
        match headers {
            Headers::Tcl => {
                for dir in abi.oracle().include_dirs() {
                    compiler.arg("-isystem").arg(dir);
                }
                compiler.args(system::TCL_DEFINES.iter().map(|name| format!("-D{name}=1")));
            }
            Headers::Tclval => {
                for dir in abi.include_dirs() {
                    compiler.arg("-I").arg(dir);
                }
            }
        }
        compiler.arg(project_path(input));
        Self { abi, compiler, libraries: Vec::new() }
    }

    /// Adds a flag or another input file.
    pub fn arg(mut self, arg: impl AsRef<OsStr>) -> Self {
        self.compiler.arg(arg);
        self
    }

    pub fn link(mut self, library: Link) -> Self {
        let abi = self.abi;
        let from_tcl = |name: &str| {
            let dir = abi.oracle().library_dir().display().to_string();
            let library = format!("-l{name}{}", abi.version());
            vec![format!("-L{dir}"), format!("-Wl,-rpath-link,{dir}"), library]
        };
        self.libraries.extend(match library {
            Link::Libtcl => from_tcl("tcl"),
            Link::LibtclStatic => {
                let dir = abi.oracle().library_dir().display().to_string();
                let archive = format!("{dir}/libtcl{}.a", abi.version());
                let mut libraries = vec![archive, "-l:libz.so.1".to_owned()];
                if abi == Abi::Tcl9 {
                    libraries
                        .extend([format!("{dir}/libtommath.so.1"), format!("-Wl,-rpath,{dir}")]);
                }
                libraries
            }
            Link::TclStubs => from_tcl("tclstub"),
            Link::Tclval => {
                let dir = abi.library_dir().display();
                vec![
                    format!("-L{dir}"),
                    format!("-Wl,-rpath,{dir}"),
                    format!("-l{}", abi.package()),
                ]
            }
            Link::TclvalStatic => vec![abi.static_library().display().to_string()],
            Link::Standalone => {
                vec![abi.standalone_library().display().to_string(), "-Wl,--gc-sections".into()]
            }
        });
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
        let output = scratch_path(Path::new(self.abi.name()).join(name));
        self.compiler.arg("-o").arg(&output).run().assert_success();
        output
    }
}

fn native_compiler() -> Command {
    // Cargo tells only build scripts the target.
    let target = format!("{}-unknown-linux-gnu", std::env::consts::ARCH);
    let tool = cc::Build::new()
        .cargo_metadata(false)
        .emit_rerun_if_env_changed(false)
        .target(&target)
        .host(&target)
        .opt_level(0)
        .debug(false)
        .get_compiler();
    let mut compiler = command(tool.path());
    compiler.args(tool.args());
    compiler
}
