//! The two builds of tclval, as users get them: from `cargo build --release`.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

use super::{Run, Tcl, command, project_path, target_dir};

const BUILD_TIMEOUT: Duration = Duration::from_secs(900);

/// A binary interface of Tcl, and so the tclval library and headers that have it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abi {
    Tcl86,
    Tcl9,
}

impl Abi {
    pub const ALL: [Self; 2] = [Self::Tcl86, Self::Tcl9];

    fn choose<T>(self, tcl86: T, tcl9: T) -> T {
        match self {
            Self::Tcl86 => tcl86,
            Self::Tcl9 => tcl9,
        }
    }

    /// Its part of a test's name, with which the names of its hosts begin too.
    pub fn name(self) -> &'static str {
        self.choose("tcl86", "tcl9")
    }

    /// As in `tclsh8.6` and `libtcl9.0.so`.
    pub fn version(self) -> &'static str {
        self.choose("8.6", "9.0")
    }

    pub fn other(self) -> Self {
        self.choose(Self::Tcl9, Self::Tcl86)
    }

    /// The real Tcl whose answers tclval gives standalone, and whose headers tests are built with.
    pub fn oracle(self) -> Tcl {
        self.choose(Tcl::System, Tcl::V9_0_1)
    }

    pub fn hosts(self) -> impl Iterator<Item = Tcl> {
        Tcl::ALL.into_iter().filter(move |tcl| tcl.abi() == self)
    }

    /// The name of tclval's package and of its library.
    pub fn package(self) -> &'static str {
        self.choose("tclval", "tclval9")
    }

    /// The folders of tclval's `tcl.h` and of the headers that it includes.
    pub fn include_dirs(self) -> Vec<PathBuf> {
        let dirs: &[&str] = self.choose(&["include"], &["include/tcl9", "include"]);
        dirs.iter().map(project_path).collect()
    }

    /// The folder of the release build, which the first call brings up to date.
    ///
    /// `TCLVAL_TEST_LIBDIR` names a folder of libraries to test instead.
    pub fn library_dir(self) -> &'static Path {
        static BUILT: [OnceLock<Result<PathBuf, String>>; 2] = [const { OnceLock::new() }; 2];
        let built = BUILT[self as usize].get_or_init(|| {
            std::env::var_os("TCLVAL_TEST_LIBDIR")
                .map_or_else(|| self.build(), |dir| Ok(dir.into()))
        });
        built.as_ref().unwrap_or_else(|failure| panic!("{failure}"))
    }

    pub fn shared_library(self) -> PathBuf {
        self.library_dir().join(format!("lib{}.so", self.package()))
    }

    pub fn static_library(self) -> PathBuf {
        self.library_dir().join(format!("lib{}.a", self.package()))
    }

    pub fn standalone_library(self) -> PathBuf {
        standalone_dir().join(format!("lib{}-standalone.a", self.package()))
    }

    fn build(self) -> Result<PathBuf, String> {
        let folder = build_release(&["--lib", "--package", self.package()])?;
        let mut install = command(project_path("scripts/install"));
        install.env("VERSION", env!("CARGO_PKG_VERSION")).env("LIBRARIES", self.package());
        install.arg("in-place").arg(&folder).run().assert_success();
        Ok(folder)
    }
}

/// Gives the folder of the build.
fn build_release(selection: &[&str]) -> Result<PathBuf, String> {
    let mut cargo = command(env!("CARGO"));
    cargo.args(["build", "--release"]).args(selection).arg("--target-dir").arg(target_dir());
    let finished = cargo.current_dir(project_path("")).run_within(BUILD_TIMEOUT);
    if finished.status.success() {
        Ok(target_dir().join("release"))
    } else {
        Err(finished.report())
    }
}

/// The `tclval` program of the release build, which the first call brings up to date with its libraries.
pub fn tclval_program() -> &'static Path {
    static BUILT: OnceLock<Result<PathBuf, String>> = OnceLock::new();
    let built = BUILT.get_or_init(|| {
        _ = Abi::ALL.map(Abi::library_dir);
        Ok(build_release(&["--package", "tclval-cli"])?.join("tclval"))
    });
    built.as_ref().unwrap_or_else(|failure| panic!("{failure}"))
}

/// The folder of the standalone libraries, which the first call brings up to date.
pub fn standalone_dir() -> &'static Path {
    static BUILT: OnceLock<Result<PathBuf, String>> = OnceLock::new();
    let built = BUILT.get_or_init(|| {
        let mut make = command("make");
        make.env_remove("MAKEFLAGS").env("CARGO_TARGET_DIR", target_dir());
        let finished =
            make.arg("standalone").current_dir(project_path("")).run_within(BUILD_TIMEOUT);
        match finished.status.success() {
            true => Ok(target_dir().join("standalone")),
            false => Err(finished.report()),
        }
    });
    built.as_ref().unwrap_or_else(|failure| panic!("{failure}"))
}

/// [`Abi::library_dir`] for Tcl 8.6.
pub fn library_dir() -> &'static Path {
    Abi::Tcl86.library_dir()
}

/// [`Abi::shared_library`] for Tcl 8.6.
pub fn shared_library() -> PathBuf {
    Abi::Tcl86.shared_library()
}

/// [`Abi::static_library`] for Tcl 8.6.
pub fn static_library() -> PathBuf {
    Abi::Tcl86.static_library()
}

/// Something that tests share, made for each ABI by the first test that needs it.
pub struct PerAbi<T> {
    make: fn(Abi) -> T,
    made: [OnceLock<T>; 2],
}

impl<T> PerAbi<T> {
    pub const fn new(make: fn(Abi) -> T) -> Self {
        Self { make, made: [const { OnceLock::new() }; 2] }
    }

    pub fn get(&self, abi: Abi) -> &T {
        self.made[abi as usize].get_or_init(|| (self.make)(abi))
    }
}
