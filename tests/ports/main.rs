//! Tests what `make test-ports` has built for other systems than Linux with glibc.

mod headers;
mod macos;
mod musl;
#[path = "../support/mod.rs"]
mod support;
mod wasm;
mod windows;

use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::{Arguments, Trial};
use support::suites::{SUITES, Suite};
use support::{Abi, CBuild, Finished, Link, Run, project_path, system};

fn below_target(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name(path.as_ref())
}

/// The archive for a platform such as `x86_64-windows`, unpacked.
fn archive(platform: &str) -> PathBuf {
    below_target(format!("unpacked-ports/tclval-{}-{platform}", env!("CARGO_PKG_VERSION")))
}

/// A program of `ctests/`, for one ABI.
struct Program {
    /// Such as `differential/numbers`.
    name: String,
    abi: Abi,
    suite: &'static Suite,
    source: PathBuf,
}

impl Program {
    fn all() -> impl Iterator<Item = Self> {
        let pairs = Abi::ALL.into_iter().flat_map(|abi| SUITES.iter().map(move |it| (abi, it)));
        pairs.flat_map(|(abi, suite)| {
            suite.sources(abi).into_iter().map(move |source| {
                let name = Path::new(suite.folder).join(source.file_stem().unwrap());
                Self { name: name.display().to_string(), abi, suite, source }
            })
        })
    }

    /// Runs it with this system's libtcl. It is built in the scratch folder of the port that asks.
    fn run_on_linux(&self, port: &str) -> Finished {
        let build = CBuild::for_abi(self.abi, &self.source, self.suite.headers).link(Link::Libtcl);
        let program = build.program(&format!("{port}/{}-linux", self.name));
        run_seeded(&mut self.abi.oracle().command(program))
    }

    fn into_trial(self, system: &str, test: fn(&Self)) -> Trial {
        trial(format!("{system}::{}::{}", self.abi.name(), self.name), move || test(&self))
    }
}

/// Runs a program of `ctests/`, with a tenth of its rounds unless the environment says otherwise.
fn run_seeded(command: &mut Command) -> Finished {
    let scale = std::env::var_os("TCLVAL_TEST_SCALE").unwrap_or("0.1".into());
    command.env("TCLVAL_TEST_SCALE", scale).env("TCLLIB_DIR", system::tcllib_dir());
    command.current_dir(project_path("")).run()
}

fn trial(name: impl Into<String>, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, move || {
        test();
        Ok(())
    })
}

fn main() {
    let trials = [headers::trials, macos::trials, musl::trials, wasm::trials, windows::trials];
    let trials = trials.into_iter().flat_map(|make| make()).collect();
    // The runner prints the message of each failed test, which the default hook would repeat.
    std::panic::set_hook(Box::new(|_| {}));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
