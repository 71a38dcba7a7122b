//! Building copies of the source, as its users do.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::{TempDir, tempdir};

use crate::installation::{Installation, VERSION, dynamic_entries, output_of};
use crate::make;
use crate::support::{Abi, Run, command, project_path, scratch_path, system};

const CRATES: [&str; 4] = ["tclval-cli", "tclval-core", "tclval-export", "tclval"];

/// A folder to build in. Only one exists at a time, since all share their compiled dependencies.
struct Workshop {
    folder: TempDir,
    _lock: File,
}

impl Workshop {
    fn new() -> Self {
        let lock = File::create(scratch_path("install/lock")).unwrap();
        lock.lock().unwrap();
        Self { folder: tempdir().unwrap(), _lock: lock }
    }

    fn path(&self, relative: &str) -> PathBuf {
        self.folder.path().join(relative)
    }

    /// Makes Cargo build quickly, with GNU's `bfd` or `gold`. The main build has used Rust's lld.
    fn configure<'a>(command: &'a mut Command, linker: &str) -> &'a mut Command {
        let target = format!("{}_UNKNOWN_LINUX_GNU", std::env::consts::ARCH.to_uppercase());
        command
            .env_remove("CARGO_TARGET_DIR")
            .env("CARGO_BUILD_BUILD_DIR", scratch_path("install/build"))
            .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0")
            .env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "8")
            .env(format!("CARGO_TARGET_{target}_LINKER"), project_path("tests/install/linker"))
            .env("TCLVAL_TEST_LINKER", linker)
    }

    fn clone_repository(&self) -> PathBuf {
        // A repository of the work tree, so that changes count before they are committed.
        let origin = self.path("origin.git");
        let git = |arguments: &[&str]| {
            let mut git = command(system::program("git", "git"));
            git.env("GIT_DIR", &origin).env("GIT_WORK_TREE", project_path(""));
            git.env("GIT_CONFIG_GLOBAL", "/dev/null").env_remove("GIT_INDEX_FILE");
            output_of(git.current_dir(project_path("")).args(arguments));
        };
        git(&["init"]);
        git(&["add", "--all"]);
        git(&["-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "All"]);

        let url = format!("file://{}", origin.display());
        output_of(command("git").args(["clone", &url]).arg(self.path("tclval")));
        self.path("tclval")
    }

    fn unpack_crate(&self) -> PathBuf {
        let mut cargo = command(env!("CARGO"));
        cargo.args(["package", "--allow-dirty", "--no-verify"]);
        CRATES.iter().for_each(|name| _ = cargo.args(["--package", name]));
        output_of(cargo.arg("--target-dir").arg(self.path("")).current_dir(project_path("")));

        // With the dates of the archive, the files would seem to have been compiled already.
        let mut patches = String::from("[patch.crates-io]\n");
        for name in CRATES {
            let archive = format!("package/{name}-{VERSION}.crate");
            output_of(
                command("tar").args(["--touch", "-xzf", &archive]).current_dir(self.path("")),
            );
            fs::rename(self.path(&format!("{name}-{VERSION}")), self.path(name)).unwrap();
            if name != "tclval" {
                patches += &format!("{name}.path = '{name}'\n");
            }
        }
        // In place of the registry, where the crates are published together.
        fs::create_dir(self.path(".cargo")).unwrap();
        fs::write(self.path(".cargo/config.toml"), patches).unwrap();
        self.path("tclval")
    }

    /// Builds and installs `source`, deletes it, and uses what was installed.
    fn check_installing(&self, source: &Path, linker: &str) {
        let prefix = self.path("prefix");
        let mut make = make(source);
        make.arg("install").arg(format!("PREFIX={}", prefix.display()));
        output_of(Self::configure(&mut make, linker));

        // These files belong beside the libraries, and not in `build.build-dir`.
        let built = Installation::as_built(&source.join("target/release"));
        Abi::ALL.into_iter().for_each(|abi| built.check_pkg_config(abi));
        fs::remove_dir_all(source).unwrap();

        let mut readelf = command("readelf");
        let notes =
            output_of(readelf.args(["-n", "-p.comment"]).arg(prefix.join("lib/libtclval.so")));
        assert_eq!((notes.contains("gold"), notes.contains("LLD")), (linker == "gold", false));
        let installation = Installation::at(&prefix);
        installation.check_every_use();
        Abi::ALL.into_iter().for_each(|abi| installation.check_standalone(abi));
    }

    /// Writes a user's crate, with `manifest` after the name of its package.
    fn write_crate(&self, name: &str, manifest: &str, file: &str, source: &str) {
        fs::create_dir_all(self.path(name).join("src")).unwrap();
        let package = format!("[package]\nname = '{name}'\nedition = '2024'\n{manifest}");
        fs::write(self.path(name).join("Cargo.toml"), package).unwrap();
        fs::write(self.path(name).join("src").join(file), source).unwrap();
    }

    /// Cargo, in a user's workspace of tclval and `member`.
    fn cargo_in_workspace(&self, member: &str) -> Command {
        fs::copy(self.unpack_crate().join("Cargo.lock"), self.path("Cargo.lock")).unwrap();
        let manifest = format!(
            "[workspace]\nmembers = ['tclval', '{member}']\nresolver = '3'\n\
             [profile.release]\npanic = 'abort'"
        );
        fs::write(self.path("Cargo.toml"), manifest).unwrap();
        let mut cargo = command(env!("CARGO"));
        Self::configure(&mut cargo, "bfd").current_dir(self.path(""));
        cargo
    }
}

#[test]
#[ignore = "slow: `make test-dist` runs it"]
fn works_when_installed_from_a_git_clone() {
    let workshop = Workshop::new();
    workshop.check_installing(&workshop.clone_repository(), "bfd");
}

#[test]
#[ignore = "slow: `make test-dist` runs it"]
fn works_when_installed_from_the_packaged_crate() {
    let workshop = Workshop::new();
    workshop.check_installing(&workshop.unpack_crate(), "gold");
}

#[test]
#[ignore = "slow: `make test-dist` runs it"]
fn a_new_warning_of_the_c_compiler_does_not_stop_the_build() {
    let workshop = Workshop::new();
    let header = workshop.path("newer.h");
    fs::write(&header, "#warning a newer compiler finds fault with this\n").unwrap();
    let mut cargo = command(env!("CARGO"));
    Workshop::configure(&mut cargo, "bfd").env("CFLAGS", format!("-include {}", header.display()));
    cargo.args(["check", "--release", "--package", "tclval"]);
    let finished = cargo.current_dir(workshop.clone_repository()).run();
    assert!(finished.assert_success().stderr.contains("finds fault"), "{}", finished.report());
}

#[test]
#[ignore = "slow: `make test-dist` runs it"]
fn a_shared_library_in_the_same_workspace_keeps_its_own_link_and_panics() {
    let workshop = Workshop::new();
    let manifest = "[lib]\ncrate-type = ['cdylib']\n[dependencies]\ntclval.path = '../tclval'";
    let source = r#"
        #[unsafe(no_mangle)]
        extern "C" fn Plugin_Init() {
            panic!("{}", tclval::syntax::list::merge(["a b"]).escape_ascii());
        }"#;
    workshop.write_crate("plugin", manifest, "lib.rs", source);
    output_of(workshop.cargo_in_workspace("plugin").args(["build", "--release"]));

    let plugin = workshop.path("target/release/libplugin.so");
    assert_eq!(dynamic_entries(&plugin, "SONAME"), [""; 0]);
    assert_eq!(dynamic_entries(&plugin, "FLAGS_1"), ["NOW"]);

    fs::write(workshop.path("load.tcl"), format!("load {}", plugin.display())).unwrap();
    let stderr = command(system::tclsh()).arg(workshop.path("load.tcl")).run().stderr;
    assert!(stderr.contains("panicked at plugin/src/lib.rs:4:13:\n{a b}"), "{stderr}");
    assert!(!stderr.contains("tclval:"), "{stderr}");
}

#[test]
#[ignore = "slow: `make test-dist` runs it"]
fn the_documented_dependency_leaves_a_real_tcl_alone() {
    let workshop = Workshop::new();
    let readme = fs::read_to_string(project_path("README.md")).unwrap();
    let dependency = readme.lines().find(|line| line.starts_with("tclval = ")).unwrap();
    let source = r#"
        use std::ffi::{CStr, CString, c_char, c_void};
        #[link(name = "tcl8.6")]
        unsafe extern "C" {
            fn Tcl_CreateInterp() -> *mut c_void;
            fn Tcl_Eval(interp: *mut c_void, script: *const c_char) -> i32;
            fn Tcl_GetStringResult(interp: *mut c_void) -> *const c_char;
        }
        fn main() {
            let script = CString::new(tclval::syntax::list::merge(["expr", "6 * 7"])).unwrap();
            unsafe {
                let interp = Tcl_CreateInterp();
                Tcl_Eval(interp, script.as_ptr());
                print!("{}", CStr::from_ptr(Tcl_GetStringResult(interp)).to_string_lossy());
            }
        }"#;
    workshop.write_crate("beside", &format!("[dependencies]\n{dependency}"), "main.rs", source);
    let mut cargo = workshop.cargo_in_workspace("beside");
    assert_eq!(output_of(cargo.args(["run", "--release", "--package", "beside"])), "42");
}
