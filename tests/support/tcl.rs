//! The real Tcls that the tests compare with, and run tclval in.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use super::{
    Abi, Finished, Run, assert_same_transcript, command, project_path, system, target_dir,
};

/// The system's Tcl 8.6, or one that `scripts/hosts` makes when it is first needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tcl {
    /// RHEL 8's version.
    V8_6_8,
    V8_6_9,
    /// RHEL 9's version.
    V8_6_10,
    V8_6_11,
    /// Ubuntu 22.04's version.
    V8_6_12,
    /// Debian 12 has 8.6.13.
    System,
    V8_6_16,
    V9_0_1,
    Testing86,
    Testing9,
    Relinked86,
    Relinked9,
    Static86,
    Static9,
    Stripped86,
    Stripped9,
}

/// How a Tcl is linked, which decides how tclval gets into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linking {
    /// A libtcl that calls its own functions through the loader.
    Shared,
    /// A libtcl that calls them directly, as Ubuntu's does.
    Symbolic,
    /// Part of the program, which exports its functions.
    Static,
    /// Part of a program with no symbols. Only `tclval::accelerate` gets in.
    Stripped,
}

struct Description {
    name: &'static str,
    /// Its name for `scripts/hosts`.
    folder: Option<&'static str>,
    abi: Abi,
    linking: Linking,
}

impl Tcl {
    pub const ALL: [Self; 16] = [
        Self::V8_6_8,
        Self::V8_6_9,
        Self::V8_6_10,
        Self::V8_6_11,
        Self::V8_6_12,
        Self::System,
        Self::V8_6_16,
        Self::V9_0_1,
        Self::Testing86,
        Self::Testing9,
        Self::Relinked86,
        Self::Relinked9,
        Self::Static86,
        Self::Static9,
        Self::Stripped86,
        Self::Stripped9,
    ];

    /// Debian's packages that any program of this system can load.
    pub const RELEASES: [Self; 4] = [Self::V8_6_11, Self::System, Self::V8_6_16, Self::V9_0_1];

    fn description(self) -> Description {
        use {Abi::*, Linking::*};
        let (name, folder, abi, linking) = match self {
            Self::V8_6_8 => ("tcl86_8", Some("8.6.8"), Tcl86, Shared),
            Self::V8_6_9 => ("tcl86_9", Some("8.6.9"), Tcl86, Shared),
            Self::V8_6_10 => ("tcl86_10", Some("8.6.10"), Tcl86, Shared),
            Self::V8_6_11 => ("tcl86_11", Some("8.6.11"), Tcl86, Shared),
            Self::V8_6_12 => ("tcl86_12", Some("8.6.12"), Tcl86, Shared),
            Self::System => ("tcl86_13", None, Tcl86, Shared),
            Self::V8_6_16 => ("tcl86_16", Some("8.6.16"), Tcl86, Shared),
            Self::V9_0_1 => ("tcl9_0_1", Some("9.0.1"), Tcl9, Shared),
            Self::Testing86 => ("tcl86_testing", Some("testing"), Tcl86, Shared),
            Self::Testing9 => ("tcl9_testing", Some("testing"), Tcl9, Shared),
            Self::Relinked86 => ("tcl86_relinked", Some("relinked-8.6"), Tcl86, Symbolic),
            Self::Relinked9 => ("tcl9_relinked", Some("relinked-9.0"), Tcl9, Symbolic),
            Self::Static86 => ("tcl86_static", Some("static-8.6"), Tcl86, Static),
            Self::Static9 => ("tcl9_static", Some("static-9.0"), Tcl9, Static),
            Self::Stripped86 => ("tcl86_stripped", Some("stripped-8.6"), Tcl86, Stripped),
            Self::Stripped9 => ("tcl9_stripped", Some("stripped-9.0"), Tcl9, Stripped),
        };
        Description { name, folder, abi, linking }
    }

    /// Its part of a test's name.
    pub fn name(self) -> &'static str {
        self.description().name
    }

    pub fn abi(self) -> Abi {
        self.description().abi
    }

    pub fn linking(self) -> Linking {
        self.description().linking
    }

    /// Whether tclval gives its answers standalone.
    pub fn is_oracle(self) -> bool {
        self == self.abi().oracle()
    }

    /// Whether it is a release before 8.6.13, which keeps some groups of functions for itself.
    pub fn is_old(self) -> bool {
        matches!(self, Self::V8_6_8 | Self::V8_6_9 | Self::V8_6_10 | Self::V8_6_11 | Self::V8_6_12)
    }

    /// Whether it comes with a C library that this system's loader cannot load.
    fn has_own_loader(self) -> bool {
        matches!(self, Self::Testing86 | Self::Testing9)
    }

    /// The full version, such as `8.6.11`, as its header gives it.
    pub fn patch_level(self) -> &'static str {
        static READ: [OnceLock<String>; Tcl::ALL.len()] = [const { OnceLock::new() }; _];
        READ[self as usize].get_or_init(|| {
            let header = std::fs::read_to_string(self.public_headers().join("tcl.h")).unwrap();
            let is_it = |line: &&str| line.contains("define TCL_PATCH_LEVEL");
            header.lines().find(is_it).unwrap().split('"').nth(1).unwrap().to_owned()
        })
    }

    /// A path below its `/usr`.
    pub fn path(self, relative: impl AsRef<Path>) -> PathBuf {
        static ROOTS: [OnceLock<PathBuf>; Tcl::ALL.len()] = [const { OnceLock::new() }; _];
        let root = ROOTS[self as usize].get_or_init(|| {
            self.description().folder.map_or_else(|| PathBuf::from("/"), made_host)
        });
        root.join("usr").join(relative)
    }

    pub fn library_dir(self) -> PathBuf {
        self.path("lib").join(multiarch())
    }

    /// Its libtcl, or the program that holds its code.
    pub fn library(self) -> PathBuf {
        match self.linking() {
            Linking::Static | Linking::Stripped => self.tclsh_path(),
            Linking::Shared | Linking::Symbolic => self
                .installed(self.library_dir().join(format!("libtcl{}.so", self.abi().version()))),
        }
    }

    /// The folder with its `init.tcl`.
    pub fn script_dir(self) -> PathBuf {
        self.path(match self.abi() {
            Abi::Tcl86 => "share/tcltk/tcl8.6",
            Abi::Tcl9 => "lib/tcl9.0",
        })
    }

    /// The folder of the binary packages that came with it.
    pub fn package_dir(self) -> PathBuf {
        self.abi().oracle().path("lib/tcltk").join(multiarch())
    }

    /// The folder of a tcllib that it can run, whose name holds tcllib's version.
    pub fn tcllib_dir(self) -> PathBuf {
        let packages = system::require(self.abi().oracle().path("share/tcltk"), "tcllib");
        let mut folders = packages.read_dir().unwrap().map(|entry| entry.unwrap().path());
        folders
            .find(|path| path.file_name().unwrap().to_string_lossy().starts_with("tcllib"))
            .unwrap_or_else(|| system::missing("tcllib", "tcllib"))
    }

    /// The folders of its public and private headers.
    pub fn include_dirs(self) -> [PathBuf; 3] {
        let public = self.public_headers();
        let dirs = ["", "tcl-private/generic", "tcl-private/unix"];
        dirs.map(|dir| self.installed(public.join(dir)))
    }

    fn public_headers(self) -> PathBuf {
        self.installed(self.path(format!("include/tcl{}", self.abi().version())))
    }

    fn installed(self, path: PathBuf) -> PathBuf {
        system::require(path, &format!("tcl{}-dev", self.abi().version()))
    }

    /// Makes this the Tcl that `command` gets, if it asks for a libtcl of this ABI.
    pub fn provide_to(self, command: &mut Command) -> &mut Command {
        let is_shared = matches!(self.linking(), Linking::Shared | Linking::Symbolic);
        assert!(is_shared && !self.has_own_loader(), "not every program can load {self:?}");
        if self != Self::System {
            command.env("LD_LIBRARY_PATH", self.library_dir());
        }
        self.provide_scripts_to(command)
    }

    fn provide_scripts_to(self, command: &mut Command) -> &mut Command {
        if self != Self::System {
            let modules = format!("TCL{}_TM_PATH", self.abi().version().replace('.', "_"));
            let major = &self.patch_level()[..1];
            command.env("TCL_LIBRARY", self.script_dir()).env("TCLLIBPATH", self.package_dir());
            command.env(modules, self.script_dir().join(format!("tcl{major}")));
        }
        command
    }

    /// A command that runs `program`, which loads a libtcl, with this one. A static Tcl has none:
    /// a [`TclProgram`](super::TclProgram) runs on those too.
    pub fn command(self, program: impl AsRef<OsStr>) -> Command {
        if self.has_own_loader() {
            let mut files = self.library_dir().read_dir().unwrap().map(|entry| entry.unwrap());
            let loader =
                files.find(|file| file.file_name().to_string_lossy().starts_with("ld-linux"));
            let mut command = self.own_program(loader.expect("libc6 has a loader").path());
            command.arg("--library-path").arg(self.library_dir()).arg(program);
            return command;
        }
        let mut command = command(program);
        self.provide_to(&mut command);
        command
    }

    /// A command that runs a program which has this Tcl in it, or knows where to find it.
    pub(super) fn own_program(self, program: impl AsRef<OsStr>) -> Command {
        let mut command = command(program);
        self.provide_scripts_to(&mut command);
        command
    }

    /// The program alone, which needs the environment of [`Tcl::tclsh`].
    pub fn tclsh_path(self) -> PathBuf {
        self.installed(self.path(format!("bin/tclsh{}", self.abi().version())))
    }

    pub fn tclsh(self) -> Command {
        if self.linking() == Linking::Shared && !self.has_own_loader() {
            self.command(self.tclsh_path())
        } else {
            self.own_program(self.tclsh_path())
        }
    }

    /// Brings tclval into `command` as a user of this Tcl would: by the preload where that works.
    pub fn accelerate(self, command: &mut Command) -> &mut Command {
        // Debian testing moves on to releases that are not yet in the table, and is where they are tried.
        if self.has_own_loader()
            && !command
                .get_envs()
                .any(|(name, value)| name == "TCLVAL_FAST_PATHS" && value.is_some())
        {
            command.env("TCLVAL_FAST_PATHS", "1");
        }
        if self.linking() == Linking::Stripped {
            let library = self.abi().shared_library();
            let script = format!("load {{{}}} Tclval; tclval::accelerate", library.display());
            command.env("TCLSH_STARTUP", script)
        } else {
            command.preload_for(self.abi())
        }
    }

    /// Runs `command` with tclval in it, and checks only that tclval found this Tcl as its host.
    #[track_caller]
    pub fn run_with_tclval(self, command: &mut Command) -> Finished {
        let finished = self.accelerate(command).verbose().run();
        finished.assert_hosted_by(self);
        finished
    }

    /// [`Tcl::run_with_tclval`], which must also have had its full effect, or the test proves nothing.
    #[track_caller]
    pub fn run_hosted(self, command: &mut Command) -> Finished {
        let finished = self.run_with_tclval(command);
        let switched_off = (OsStr::new("TCLVAL_FAST_PATHS"), Some(OsStr::new("0")));
        if !command.get_envs().any(|variable| variable == switched_off) {
            finished.assert_accelerates(self);
        }
        finished
    }

    /// Runs `command` as it is and then with tclval, which must change nothing that it prints.
    #[track_caller]
    pub fn assert_preload_changes_nothing(self, command: &mut Command) -> Finished {
        let stock = command.run();
        let hosted = self.run_hosted(command);
        assert_same_transcript(&stock, &hosted);
        hosted
    }
}

/// [`Tcl::run_hosted`] on the system's Tcl.
#[track_caller]
pub fn run_hosted(command: &mut Command) -> Finished {
    Tcl::System.run_hosted(command)
}

/// The folder of the host that `scripts/hosts` makes under that name.
pub fn made_host(name: &str) -> PathBuf {
    let hosts = target_dir().join("hosts");
    command(project_path("scripts/hosts")).arg(&hosts).arg(name).run().assert_success();
    hosts.join(name)
}

fn multiarch() -> String {
    format!("{}-linux-gnu", std::env::consts::ARCH)
}
