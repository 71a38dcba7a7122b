//! Finds the C programs under `ctests/`, and makes a test of each way of running each one.
//!
//! | folder | a program there | ways |
//! | --- | --- | --- |
//! | `ctests` | asserts what Tcl's API does | libtcl, tclval, preload, valgrind |
//! | `ctests/differential` | prints a transcript, which must be libtcl's | tclval, preload |
//! | `ctests/tclval` | asserts what only tclval does | tclval, valgrind |
//!
//! `TCLVAL_TEST_SEED` changes the random inputs, and `TCLVAL_TEST_SCALE` multiplies their number.

mod support;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use libtest_mimic::{Arguments, Trial};
use support::{CBuild, Finished, Headers, Link, Run, command, project_path, system};

#[derive(Clone, Copy, Debug)]
enum Way {
    Libtcl,
    Tclval,
    /// Linked against libtcl, with tclval in `LD_PRELOAD`.
    Preload,
    /// Linked against tclval, under memcheck.
    Valgrind,
}

struct Suite {
    folder: &'static str,
    headers: Headers,
    ways: &'static [Way],
    judge: fn(&Program, Way),
}

static SUITES: [Suite; 3] = [
    Suite {
        folder: "",
        headers: Headers::Tcl,
        ways: &[Way::Libtcl, Way::Tclval, Way::Preload, Way::Valgrind],
        judge: Program::assert_passes,
    },
    Suite {
        folder: "differential",
        headers: Headers::Tcl,
        ways: &[Way::Tclval, Way::Preload],
        judge: Program::assert_prints_as_with_libtcl,
    },
    Suite {
        folder: "tclval",
        headers: Headers::Tclval,
        ways: &[Way::Tclval, Way::Valgrind],
        judge: Program::assert_passes,
    },
];

/// One C file, and what its tests share; each part is made by the first test that needs it.
struct Program {
    name: String,
    source: PathBuf,
    headers: Headers,
    object: OnceLock<PathBuf>,
    with_libtcl: OnceLock<PathBuf>,
    with_tclval: OnceLock<PathBuf>,
    libtcl_run: OnceLock<Finished>,
}

impl Program {
    fn new(suite: &Suite, source: PathBuf) -> Self {
        Self {
            name: Path::new(suite.folder).join(source.file_stem().unwrap()).display().to_string(),
            source,
            headers: suite.headers,
            object: OnceLock::new(),
            with_libtcl: OnceLock::new(),
            with_tclval: OnceLock::new(),
            libtcl_run: OnceLock::new(),
        }
    }

    fn link(&self, library: Link, suffix: &str) -> PathBuf {
        let object = self.object.get_or_init(|| {
            CBuild::new(&self.source, self.headers).object(&format!("ctests/{}.o", self.name))
        });
        let name = format!("ctests/{}-{suffix}", self.name);
        CBuild::new(object, self.headers).link(library).program(&name)
    }

    fn run(&self, way: Way) -> Finished {
        let with_libtcl = || self.with_libtcl.get_or_init(|| self.link(Link::Libtcl, "libtcl"));
        let with_tclval = || self.with_tclval.get_or_init(|| self.link(Link::Tclval, "tclval"));
        let mut command = match way {
            Way::Libtcl | Way::Preload => command(with_libtcl()),
            Way::Tclval => command(with_tclval()),
            Way::Valgrind => support::valgrind(with_tclval()),
        };
        command.current_dir(project_path("")).env("TCLLIB_DIR", system::tcllib_dir());
        match way {
            Way::Preload => support::run_hosted(&mut command),
            _ => command.run(),
        }
    }

    fn assert_passes(&self, way: Way) {
        self.run(way).assert_success();
    }

    fn assert_prints_as_with_libtcl(&self, way: Way) {
        let expected = self.libtcl_run.get_or_init(|| self.run(Way::Libtcl));
        support::assert_same_transcript(expected.assert_success(), &self.run(way));
    }
}

fn trials(suite: &'static Suite) -> Vec<Trial> {
    let folder = project_path("ctests").join(suite.folder);
    let mut trials = Vec::new();
    for source in support::files_in(&folder, "c") {
        let program = Arc::new(Program::new(suite, source));
        for &way in suite.ways {
            let name = format!("{}::{}", program.name, format!("{way:?}").to_lowercase());
            let program = Arc::clone(&program);
            trials.push(Trial::test(name, move || {
                (suite.judge)(&program, way);
                Ok(())
            }));
        }
    }
    trials
}

fn main() {
    let trials = SUITES.iter().flat_map(trials).collect();
    // The runner prints the message of each failed test, which the default hook would repeat.
    std::panic::set_hook(Box::new(|_| {}));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
