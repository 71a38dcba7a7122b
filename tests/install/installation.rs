//! A prefix that tclval was installed or unpacked into, and the ways to use it.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use tempfile::{TempDir, tempdir};

use crate::support::{Abi, Run, Tcl, command, files_in, project_path, system};

pub const VERSION: &str = env!("CARGO_PKG_VERSION");
const BUILD_TIMEOUT: Duration = Duration::from_secs(900);

const DEMO_OUTPUT: &str = r"merged: program {my chip} {d[7]} C:\\tmp\\
element 0: program
element 1: my chip
element 2: d[7]
element 3: C:\tmp\
element 4: 0.1
not a list: unmatched open brace in list
";
const PIN_COMMAND: &str = "place_pin {d[7]} {{clk$1} {my net}}";
const LIST_ERROR: &str = "unmatched open brace in list, at byte 2";
const WORDS: &str = "tests/install/words.c";

/// Runs a command that must succeed.
#[track_caller]
pub fn output_of(command: &mut Command) -> String {
    command.run_within(BUILD_TIMEOUT).assert_success().stdout_text()
}

/// What a shared library or a program tells the loader under `tag`, such as `NEEDED`.
pub fn dynamic_entries(file: &Path, tag: &str) -> Vec<String> {
    let headers = output_of(command(system::program("readelf", "binutils")).arg("-d").arg(file));
    let entries = headers.lines().filter(|line| line.contains(&format!("({tag})")));
    entries.map(|line| line.rsplit(": ").next().unwrap().trim_matches(['[', ']']).into()).collect()
}

/// Checks what the build script asks of the linker.
pub fn check_link(libdir: &Path, abi: Abi) {
    let library = libdir.join(format!("lib{}.so", abi.package()));
    assert_eq!(dynamic_entries(&library, "SONAME"), [format!("lib{}.so.0", abi.package())]);
    assert!(dynamic_entries(&library, "FLAGS_1").concat().contains("NODELETE"));
    assert_eq!(dynamic_entries(&library, "RELR"), [""; 0], "old loaders cannot unpack relocations");

    let runtime = ["libc.so", "libm.so", "libdl.so", "libpthread.so", "libgcc_s.so", "ld-linux"];
    let needed = dynamic_entries(&library, "NEEDED");
    let is_runtime = |name: &String| runtime.iter().any(|start| name.starts_with(start));
    assert!(needed.contains(&"libm.so.6".into()) && needed.iter().all(is_runtime), "{needed:?}");
}

pub struct Installation {
    work: TempDir,
    libdir: PathBuf,
    pkg_config_path: PathBuf,
}

impl Installation {
    pub fn at(prefix: &Path) -> Self {
        Self {
            pkg_config_path: prefix.join("lib/pkgconfig"),
            ..Self::as_built(&prefix.join("lib"))
        }
    }

    /// The folder of a release build, which serves pkg-config alone.
    pub fn as_built(folder: &Path) -> Self {
        Self { work: tempdir().unwrap(), libdir: folder.into(), pkg_config_path: folder.into() }
    }

    pub fn check_every_use(&self) {
        for abi in Abi::ALL {
            check_link(&self.libdir, abi);
            self.check_pkg_config(abi);
        }
        Tcl::RELEASES.into_iter().for_each(|tcl| self.check_tcl_package(tcl));
        self.check_program();
        self.check_cpp();
        self.check_node();
    }

    fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = command(program);
        command.env("PKG_CONFIG_PATH", &self.pkg_config_path).current_dir(self.work.path());
        command.env("CMAKE_PREFIX_PATH", self.prefix());
        command
    }

    /// Runs lines of shell in the working folder, as a user who has set the documented variables.
    pub fn shell(&self, script: &str) -> String {
        let mut shell = self.command("sh");
        shell.env("LD_LIBRARY_PATH", &self.libdir).env_remove("MAKEFLAGS");
        output_of(shell.args(["-ec", script]))
    }

    fn prefix(&self) -> &Path {
        self.libdir.parent().unwrap()
    }

    /// Compiles and runs a program as a user's shell would, with each kind of library.
    pub fn check_pkg_config(&self, abi: Abi) {
        system::program("pkg-config", "pkg-config");
        let (source, expected) = match abi {
            Abi::Tcl86 => ("examples/demo/demo.c", DEMO_OUTPUT.into()),
            Abi::Tcl9 => (WORDS, words_output(abi)),
        };
        for build_and_run in [
            r#"$cc $(pkg-config --libs $1) && LD_LIBRARY_PATH="$2" ./a.out"#,
            "$cc $(pkg-config --static --libs $1 | sed s/-l$1/-l:lib$1.a/) && ./a.out",
        ] {
            let compile = "cc -std=c99 -Wall -Wextra -Werror $0 $(pkg-config --cflags $1)";
            let mut shell = self.command("sh");
            shell.arg("-c").arg(build_and_run.replace("$cc", compile));
            shell.arg(project_path(source)).arg(abi.package()).arg(&self.libdir);
            assert_eq!(output_of(&mut shell), expected);
        }
    }

    /// Builds a program on the standalone library, with pkg-config and with CMake.
    pub fn check_standalone(&self, abi: Abi) {
        let (source, name) = (project_path(WORDS), abi.package());
        let flags = format!("$(pkg-config --cflags --libs {name}-standalone)");
        let output = self.shell(&format!("cc '{}' {flags} && ./a.out", source.display()));
        assert_eq!(output, words_output(abi));

        let build = self.build_with_cmake("tests/install/standalone", &[format!("LIBRARY={name}")]);
        assert_eq!(output_of(&mut command(build.join("words"))), words_output(abi));
    }

    fn run_script(&self, tcl: Tcl, script: &str) -> String {
        let file = self.work.path().join("script.tcl");
        fs::write(&file, script).unwrap();
        let mut tclsh = tcl.tclsh();
        output_of(tclsh.arg(file).env("TCLLIBPATH", &self.libdir).current_dir(self.work.path()))
    }

    fn check_tcl_package(&self, tcl: Tcl) {
        let script = "puts [package require tclval]; puts [expand {list a `[list b c]}]";
        assert_eq!(self.run_script(tcl, script), format!("{VERSION}\na b c\n"));
    }

    pub fn check_program(&self) {
        let script = self.work.path().join("status.tcl");
        fs::write(&script, "package require tclval; puts [dict get [tclval::status] way]").unwrap();
        for tcl in Abi::ALL.map(Abi::oracle) {
            let mut tclval = tcl.command(self.prefix().join("bin/tclval"));
            let output = output_of(tclval.arg("run").arg(tcl.tclsh_path()).arg(&script));
            assert_eq!(output, "relocations\n");
        }
    }

    /// Builds a CMake project, and gives the folder of its programs.
    fn build_with_cmake(&self, project: &str, definitions: &[String]) -> PathBuf {
        let cmake = || self.command(system::program("cmake", "cmake"));
        let build = self.work.path().join(project);
        let mut configure = cmake();
        configure.arg("-S").arg(project_path(project)).arg("-B").arg(&build);
        output_of(configure.args(definitions.iter().map(|definition| format!("-D{definition}"))));
        output_of(cmake().arg("--build").arg(&build));
        build
    }

    fn check_cpp(&self) {
        let warnings = "CMAKE_CXX_FLAGS=-Wall -Wextra -Werror".into();
        let build = self.build_with_cmake("examples/cpp", &[warnings]);
        let output = output_of(&mut command(build.join("lists")));
        let expected = ["get_nets {clk$1} {}", "/t/a b.txt", "/t/d{ e.txt", LIST_ERROR];
        assert_eq!(output.lines().collect::<Vec<_>>(), expected);
    }

    pub fn check_cmake(&self, abi: Abi) {
        let (prefix, name) = (self.prefix().display(), abi.package());
        let definitions = [
            format!("LIBRARY={name}"),
            format!("TCL_INCLUDE_PATH={prefix}/include/{name}"),
            format!("TCL_LIBRARY={prefix}/lib/lib{name}.so"),
        ];
        let build = self.build_with_cmake("tests/install/cmake", &definitions);
        for (program, is_shared) in [("shared", true), ("static", false), ("as_tcl", true)] {
            assert_eq!(output_of(&mut command(build.join(program))), words_output(abi));
            let needed = dynamic_entries(&build.join(program), "NEEDED");
            assert_eq!(needed.contains(&format!("lib{name}.so.0")), is_shared, "{needed:?}");
        }
    }

    /// Builds an extension with the real macros of TEA, and loads it into tclsh.
    pub fn check_tea(&self, abi: Abi) {
        let tea = system::require("/usr/share/tcltk/critcl-app3.1.18/tea/tclconfig", "critcl");
        let project = project_path("tests/install/tea");
        let sources = [files_in(&project, "ac"), files_in(&project, "in")].concat();
        let mut copy = self.command("cp");
        copy.args(sources).arg(project_path(WORDS));
        output_of(copy.args([tea.join("tcl.m4"), tea.join("install-sh")]).arg("."));

        output_of(&mut self.command(system::program("autoconf", "autoconf")));
        let with_tcl = format!("--with-tcl={}", self.libdir.join(abi.package()).display());
        output_of(self.command("sh").args(["configure", &with_tcl]));
        output_of(self.command("make").env_remove("MAKEFLAGS"));
        let script = "load ./libwords.so Words; puts [words {a {b c} d}]";
        assert_eq!(self.run_script(abi.oracle(), script), words_output(abi));
    }

    fn check_node(&self) {
        let tools = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tools");
        output_of(command(project_path("scripts/language-packages")).arg(&tools));

        let mut node = self.command(system::program("node", "nodejs"));
        node.env("NODE_PATH", tools.join("node/node_modules"));
        let output = output_of(node.arg(project_path("examples/node/tclval.js")));
        let expected = [PIN_COMMAND, r#"["a b","","\u0000","😀","é😀"]"#, LIST_ERROR];
        assert_eq!(output.lines().collect::<Vec<_>>(), expected);
    }
}

fn words_output(abi: Abi) -> String {
    format!("3 words in Tcl {}\n", abi.version())
}
