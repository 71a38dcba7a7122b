//! A prefix that tclval was installed into, and the ways to use it.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use tempfile::{TempDir, tempdir};

use crate::support::{Run, command, project_path, system};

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

/// Runs a command that must succeed.
#[track_caller]
pub fn output_of(command: &mut Command) -> String {
    command.run_within(BUILD_TIMEOUT).assert_success().stdout_text()
}

/// `make` in `source`, with cargo building into `target`.
pub fn make(source: &Path, target: &Path) -> Command {
    let mut make = command(system::program("make", "make"));
    make.current_dir(source).env("CARGO_TARGET_DIR", target);
    // Under `make test`, these would carry its variables over.
    make.env_remove("MAKEFLAGS").env_remove("DESTDIR");
    make
}

pub struct Installation {
    work: TempDir,
    libdir: PathBuf,
}

impl Installation {
    /// Builds and installs `source`, and then deletes it.
    pub fn consuming(source: &Path) -> Self {
        let work = tempdir().unwrap();
        let prefix = work.path().join("prefix");
        let mut make = make(source, &source.join("target"));
        output_of(make.arg("install").arg(format!("PREFIX={}", prefix.display())));
        fs::remove_dir_all(source).unwrap();
        Self { work, libdir: prefix.join("lib") }
    }

    pub fn check_every_use(&self) {
        check_demo_shared(&self.libdir.join("pkgconfig"), &self.libdir, self.work.path());
        self.check_demo_static();
        self.check_tcl_package();
        self.check_cpp();
        self.check_node();
    }

    fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = command(program);
        command.env("PKG_CONFIG_PATH", self.libdir.join("pkgconfig")).current_dir(self.work.path());
        command
    }

    fn check_demo_static(&self) {
        let libraries = "$(pkg-config --static --libs tclval | sed s/-ltclval/-l:libtclval.a/)";
        let program = build_demo(&self.libdir.join("pkgconfig"), libraries, self.work.path());
        assert_eq!(output_of(&mut command(program)), DEMO_OUTPUT);
    }

    fn check_tcl_package(&self) {
        let script = self.work.path().join("package.tcl");
        fs::write(&script, "puts [package require tclval]; puts [expand {list a `[list b c]}]")
            .unwrap();
        let output =
            output_of(command(system::tclsh()).arg(script).env("TCLLIBPATH", &self.libdir));
        assert_eq!(output, format!("{VERSION}\na b c\n"));
    }

    fn check_cpp(&self) {
        let cmake = || self.command(system::program("cmake", "cmake"));
        let warnings = "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror";
        output_of(cmake().args(["-B", "cpp", warnings, "-S"]).arg(project_path("examples/cpp")));
        output_of(cmake().args(["--build", "cpp"]));
        let output = output_of(&mut command(self.work.path().join("cpp/lists")));
        let expected = ["get_nets {clk$1} {}", "/t/a b.txt", "/t/d{ e.txt", LIST_ERROR];
        assert_eq!(output.lines().collect::<Vec<_>>(), expected);
    }

    fn check_node(&self) {
        let mut node = self.command(system::program("node", "nodejs"));
        node.env("NODE_PATH", language_packages().join("node/node_modules"));
        let output = output_of(node.arg(project_path("examples/node/tclval.js")));
        let expected = [PIN_COMMAND, r#"["a b","","\u0000","😀","é😀"]"#, LIST_ERROR];
        assert_eq!(output.lines().collect::<Vec<_>>(), expected);
    }
}

/// The folder with koffi, which is installed there if need be.
fn language_packages() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tools");
    output_of(command(project_path("scripts/language-packages")).arg(&folder));
    folder
}

pub fn check_demo_shared(pkg_config_path: &Path, libdir: &Path, work: &Path) {
    let program = build_demo(pkg_config_path, "$(pkg-config --libs tclval)", work);
    assert_eq!(output_of(command(program).env("LD_LIBRARY_PATH", libdir)), DEMO_OUTPUT);
}

/// Compiles the C example as a user's shell would, where `libraries` is expanded.
fn build_demo(pkg_config_path: &Path, libraries: &str, work: &Path) -> PathBuf {
    system::program("pkg-config", "pkg-config");
    let compile = format!(
        r#"cc -std=c99 -Wall -Wextra -Werror -o demo "$0" $(pkg-config --cflags tclval) {libraries}"#
    );
    let mut shell = command("sh");
    shell.args(["-c", &compile]).arg(project_path("examples/demo/demo.c"));
    output_of(shell.env("PKG_CONFIG_PATH", pkg_config_path).current_dir(work));
    work.join("demo")
}
