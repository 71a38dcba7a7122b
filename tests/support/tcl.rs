//! The real Tcls that the tests compare with, and preload tclval into.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use super::{
    Abi, Finished, Run, assert_same_transcript, command, project_path, system, target_dir,
};

/// The system's Tcl 8.6, or a release that `scripts/hosts` unpacks when it is first needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tcl {
    V8_6_11,
    /// Debian 12 has 8.6.13.
    System,
    V8_6_16,
    V9_0_1,
}

impl Tcl {
    pub const ALL: [Self; 4] = [Self::V8_6_11, Self::System, Self::V8_6_16, Self::V9_0_1];

    pub fn abi(self) -> Abi {
        if self == Self::V9_0_1 { Abi::Tcl9 } else { Abi::Tcl86 }
    }

    /// The full version, such as `8.6.11`.
    pub fn patch_level(self) -> &'static str {
        static SYSTEM: LazyLock<String> = LazyLock::new(system::tcl_patch_level);
        match self {
            Self::V8_6_11 => "8.6.11",
            Self::System => &SYSTEM,
            Self::V8_6_16 => "8.6.16",
            Self::V9_0_1 => "9.0.1",
        }
    }

    /// Its part of a test's name.
    pub fn name(self) -> &'static str {
        ["tcl86_11", "tcl86_13", "tcl86_16", "tcl9_0_1"][self as usize]
    }

    /// A path below its `/usr`.
    pub fn path(self, relative: impl AsRef<Path>) -> PathBuf {
        static UNPACKED: LazyLock<PathBuf> = LazyLock::new(|| {
            let folder = target_dir().join("hosts");
            command(project_path("scripts/hosts")).arg(&folder).run().assert_success();
            folder
        });
        let root = match self {
            Self::System => PathBuf::from("/"),
            _ => UNPACKED.join(self.patch_level()),
        };
        root.join("usr").join(relative)
    }

    pub fn library_dir(self) -> PathBuf {
        self.path("lib").join(multiarch())
    }

    /// Its libtcl.
    pub fn library(self) -> PathBuf {
        self.installed(self.library_dir().join(format!("libtcl{}.so", self.abi().version())))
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

    /// The folders of the public and private headers for programs that run on it.
    pub fn include_dirs(self) -> [PathBuf; 3] {
        let public = self.abi().oracle().path(format!("include/tcl{}", self.abi().version()));
        let dirs = ["", "tcl-private/generic", "tcl-private/unix"];
        dirs.map(|dir| self.installed(public.join(dir)))
    }

    fn installed(self, path: PathBuf) -> PathBuf {
        system::require(path, &format!("tcl{}-dev", self.abi().version()))
    }

    /// Makes this the Tcl that `command` gets, if it asks for one of this ABI.
    pub fn provide_to(self, command: &mut Command) -> &mut Command {
        if self != Self::System {
            let modules = format!("TCL{}_TM_PATH", self.abi().version().replace('.', "_"));
            let major = &self.patch_level()[..1];
            command.env("LD_LIBRARY_PATH", self.library_dir());
            command.env("TCL_LIBRARY", self.script_dir()).env("TCLLIBPATH", self.package_dir());
            command.env(modules, self.script_dir().join(format!("tcl{major}")));
        }
        command
    }

    /// A command that runs `program` with this Tcl.
    pub fn command(self, program: impl AsRef<OsStr>) -> Command {
        let mut command = command(program);
        self.provide_to(&mut command);
        command
    }

    /// The program alone, which needs the environment of [`Tcl::provide_to`].
    pub fn tclsh_path(self) -> PathBuf {
        self.installed(self.path(format!("bin/tclsh{}", self.abi().version())))
    }

    pub fn tclsh(self) -> Command {
        self.command(self.tclsh_path())
    }

    /// Runs `command` under the preload, and checks that tclval found this Tcl as its host.
    #[track_caller]
    pub fn run_hosted(self, command: &mut Command) -> Finished {
        let finished = command.preload_for(self.abi()).verbose().run();
        finished.assert_hosted_by(self);
        finished
    }

    /// Runs `command` as it is and then under the preload, which must change nothing that it prints.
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

fn multiarch() -> String {
    format!("{}-linux-gnu", std::env::consts::ARCH)
}
