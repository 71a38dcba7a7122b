//! Other systems than this machine's, which `scripts/cross-tools` has unpacked.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{Abi, Finished, Run, Tcl, command, project_path, system};
use crate::{archive, below_target};

/// A Debian release for a processor, with the Tcl that came with it.
pub struct System {
    release: u8,
    pub processor: &'static str,
    pub tcl: Tcl,
    /// The libraries that are tested on it.
    pub abis: &'static [Abi],
    /// Whether its libtcl is linked as Ubuntu's is.
    is_relinked: bool,
}

const DEBIAN_11: System = System {
    release: 11,
    processor: "x86_64",
    tcl: Tcl::V8_6_11,
    abis: &Abi::ALL,
    is_relinked: false,
};
const DEBIAN_12: System = System {
    release: 12,
    processor: "aarch64",
    tcl: Tcl::System,
    abis: &[Abi::Tcl86],
    is_relinked: false,
};
const DEBIAN_13: System = System { release: 13, tcl: Tcl::V9_0_1, abis: &[Abi::Tcl9], ..DEBIAN_12 };

pub static SYSTEMS: [System; 3] = [DEBIAN_11, DEBIAN_12, DEBIAN_13];
pub static RELINKED: [System; 2] =
    [System { is_relinked: true, ..DEBIAN_12 }, System { is_relinked: true, ..DEBIAN_13 }];

impl System {
    pub fn name(&self) -> String {
        self.root_name() + if self.is_relinked { "-relinked" } else { "" }
    }

    fn root_name(&self) -> String {
        format!("debian{}-{}", self.release, self.processor)
    }

    fn is_emulated(&self) -> bool {
        self.processor != std::env::consts::ARCH
    }

    fn path(&self, relative: impl AsRef<Path>) -> PathBuf {
        below_target("cross").join(self.root_name()).join(relative)
    }

    fn library_dirs(&self) -> [PathBuf; 2] {
        ["usr/lib", "lib"].map(|dir| self.path(format!("{dir}/{}-linux-gnu", self.processor)))
    }

    /// A compiler of programs that run on it.
    pub fn compiler(&self) -> Command {
        let mut compiler = command(format!("{}-linux-gnu-gcc", self.processor));
        if !self.is_emulated() {
            compiler.arg(format!("--sysroot={}", self.path("").display()));
            compiler.arg("-B").arg(self.path("usr/lib/gcc/x86_64-linux-gnu/10"));
            compiler.arg("-B").arg(&self.library_dirs()[0]);
        }
        // A libtcl may be of a later release than the C library that is linked against.
        compiler.arg("-Wl,--allow-shlib-undefined");
        compiler
    }

    /// The libtcl to link against.
    pub fn libtcl(&self, abi: Abi) -> PathBuf {
        if self.is_emulated() {
            self.library_dirs()[0].join(format!("libtcl{}.so", abi.version()))
        } else {
            abi.oracle().library()
        }
    }

    pub fn tclsh(&self) -> PathBuf {
        self.path(format!("usr/bin/tclsh{}", self.tcl.abi().version()))
    }

    /// Runs a program and its arguments with the system's own loader and libraries.
    pub fn run(&self, program: &[&Path]) -> Finished {
        self.finish(self.loader().args(program))
    }

    /// [`System::run`] under the preload, which must find the system's Tcl.
    pub fn run_hosted(&self, program: &[&Path]) -> Finished {
        let library = format!("lib/lib{}.so", self.tcl.abi().package());
        let mut loader = self.loader();
        loader.arg("--preload").arg(archive(self.processor).join(library));
        let finished = self.finish(loader.args(program).verbose());
        finished.assert_hosted_by(self.tcl).assert_accelerates(self.tcl);
        finished
    }

    /// Runs a program on the Tcl whose answers the library gives standalone.
    pub fn run_on_oracle(&self, abi: Abi, program: &Path) -> Finished {
        if self.tcl == abi.oracle() {
            self.run(&[program])
        } else {
            self.finish(&mut abi.oracle().command(program))
        }
    }

    fn loader(&self) -> Command {
        let name =
            if self.is_emulated() { "ld-linux-aarch64.so.1" } else { "ld-linux-x86-64.so.2" };
        let dirs = self.library_dirs();
        let loader = dirs.iter().map(|dir| dir.join(name)).find(|path| path.exists());
        let loader =
            loader.unwrap_or_else(|| panic!("{} is missing: run `make test-dist`", self.name()));

        let mut command = if self.is_emulated() {
            let mut qemu = command(system::program("qemu-aarch64", "qemu-user"));
            // It ignores a program's own limit on address space, which some rely on to run out of memory.
            qemu.args(["-R", "1800M"]);
            // The first AArch64, which has no pointer authentication to emulate slowly.
            qemu.args(["-cpu", "cortex-a53"]).arg(loader);
            qemu
        } else {
            command(loader)
        };
        let relinked = self.is_relinked.then(|| below_target("cross").join(self.name()));
        if let Some(root) = &relinked {
            command.env("TCLLIBPATH", root.join("usr/lib/tcltk/aarch64-linux-gnu"));
        }
        let search = relinked.into_iter().chain(dirs).chain([archive(self.processor).join("lib")]);
        command
            .arg("--inhibit-cache")
            .arg("--library-path")
            .arg(std::env::join_paths(search).unwrap());
        let scripts = self.tcl.script_dir();
        let below_usr = scripts.strip_prefix(self.tcl.path("")).unwrap();
        command.env("TCL_LIBRARY", self.path("usr").join(below_usr));
        command
    }

    fn finish(&self, command: &mut Command) -> Finished {
        command.env("TCLVAL_TEST_SCALE", if self.is_emulated() { "0.1" } else { "0.25" });
        command.current_dir(project_path("")).env("TCLLIB_DIR", system::tcllib_dir()).run()
    }
}
