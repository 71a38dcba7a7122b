//! Finds the programs under `ctests/`, and makes a test of each way of running each one.
//!
//! | folder | a program there | ways |
//! | --- | --- | --- |
//! | `ctests` | asserts what Tcl's API does | libtcl, tclval, standalone, preload, valgrind |
//! | `ctests/differential` | prints a transcript, which must be libtcl's | tclval, standalone, preload; a few valgrind |
//! | `ctests/tclval` | asserts what only tclval does | tclval, standalone, valgrind |
//! | `ctests/scripts` | is a script whose output the preload must not change | preload |
//!
//! Each is for both ABIs, unless it is in a subfolder named after one: `tcl86` or `tcl9`.
//! A test is named `program::host::way`, where the host is the Tcl that it runs on or answers as.
//! Transcripts are compared under the preload on every host, each with its own. The quick tier leaves
//! out valgrind, the standalone libraries and all hosts but the oracles, except that it runs a few scripts
//! on the relinked ones.
//!
//! `TCLVAL_TEST_SEED` changes the random inputs, and `TCLVAL_TEST_SCALE` multiplies their number.

mod support;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use libtest_mimic::{Arguments, Trial};
use support::suites::{Proof, SUITES, Suite, differential_scripts};
use support::{
    Abi, CBuild, FULL_TIER, Finished, Link, Linking, Run, Tcl, command, project_path, system,
};

const QUICK_WHEN_RELINKED: [&str; 3] = ["scripts/lists", "scripts/matching", "scripts/strings"];
/// Every differential would take valgrind too long.
const DIFFERENTIALS_UNDER_VALGRIND: [&str; 7] = [
    "differential/arguments",
    "differential/bignums",
    "differential/ensembles",
    "differential/environment",
    "differential/linked_variables",
    "differential/namespaces",
    "differential/subst",
];

#[derive(Clone, Copy, Debug)]
enum Way {
    Libtcl,
    Tclval,
    /// Linked against the library that has no hosting code.
    Standalone,
    /// Linked against libtcl, with tclval in `LD_PRELOAD`.
    Preload,
    /// Linked against tclval, under memcheck.
    Valgrind,
}

impl Way {
    fn all(program: &Program, tcl: Tcl) -> &'static [Self] {
        match (program.suite.proof, tcl.is_oracle()) {
            (Proof::Assertions, true) => {
                &[Self::Libtcl, Self::Tclval, Self::Standalone, Self::Preload, Self::Valgrind]
            }
            (Proof::Transcript, true) if DIFFERENTIALS_UNDER_VALGRIND.contains(&&*program.name) => {
                &[Self::Tclval, Self::Standalone, Self::Preload, Self::Valgrind]
            }
            (Proof::Transcript, true) => &[Self::Tclval, Self::Standalone, Self::Preload],
            (Proof::Transcript, false) if runs_c_differentials(tcl) => &[Self::Preload],
            (Proof::OwnAssertions, true) => &[Self::Tclval, Self::Standalone, Self::Valgrind],
            (_, false) => &[],
        }
    }
}

/// They need a libtcl. One before 8.6.11 crashes on some of them, or prints memory that was never set.
fn runs_c_differentials(tcl: Tcl) -> bool {
    matches!(tcl.linking(), Linking::Shared | Linking::Symbolic)
        && !matches!(tcl, Tcl::V8_6_8 | Tcl::V8_6_9 | Tcl::V8_6_10)
}

/// One C file for one ABI, and what its tests share; each part is made by the first that needs it.
struct Program {
    name: String,
    abi: Abi,
    source: PathBuf,
    suite: &'static Suite,
    object: OnceLock<PathBuf>,
    with_libtcl: OnceLock<PathBuf>,
    with_tclval: OnceLock<PathBuf>,
    libtcl_runs: [OnceLock<Finished>; Tcl::ALL.len()],
}

impl Program {
    fn new(suite: &'static Suite, abi: Abi, source: PathBuf) -> Self {
        Self {
            name: name_of(suite.folder, &source),
            abi,
            source,
            suite,
            object: OnceLock::new(),
            with_libtcl: OnceLock::new(),
            with_tclval: OnceLock::new(),
            libtcl_runs: Default::default(),
        }
    }

    fn link(&self, library: Link, suffix: &str) -> PathBuf {
        let build = |input| CBuild::for_abi(self.abi, input, self.suite.headers);
        let object = self
            .object
            .get_or_init(|| build(&self.source).object(&format!("ctests/{}.o", self.name)));
        build(object).link(library).program(&format!("ctests/{}-{suffix}", self.name))
    }

    fn run(&self, tcl: Tcl, way: Way, has_few_rounds: bool) -> Finished {
        let with_libtcl = || self.with_libtcl.get_or_init(|| self.link(Link::Libtcl, "libtcl"));
        let with_tclval = || self.with_tclval.get_or_init(|| self.link(Link::Tclval, "tclval"));
        let mut command = match way {
            Way::Libtcl | Way::Preload => tcl.command(with_libtcl()),
            Way::Tclval => command(with_tclval()),
            Way::Standalone => command(self.link(Link::Standalone, "standalone")),
            Way::Valgrind => support::valgrind(with_tclval()),
        };
        command.current_dir(project_path("")).env("TCLLIB_DIR", system::tcllib_dir());
        if has_few_rounds {
            command.few_rounds()
        } else {
            command.rounds_for(tcl)
        };
        match way {
            Way::Preload => tcl.run_hosted(&mut command),
            _ => command.run(),
        }
    }

    fn test(&self, tcl: Tcl, way: Way) {
        let has_few_rounds = matches!(way, Way::Standalone);
        let run = |way| self.run(tcl, way, has_few_rounds);
        if self.suite.proof == Proof::Transcript {
            let unshared = OnceLock::new();
            let kept = if has_few_rounds { &unshared } else { &self.libtcl_runs[tcl as usize] };
            let expected = kept.get_or_init(|| run(Way::Libtcl));
            support::assert_same_transcript(expected.assert_success(), &run(way));
        } else {
            run(way).assert_success();
        }
    }
}

fn name_of(folder: &str, file: &Path) -> String {
    Path::new(folder).join(file.file_stem().unwrap()).display().to_string()
}

fn trial(name: &str, tcl: Tcl, way: Way, test: impl FnOnce() + Send + 'static) -> Trial {
    let is_quick = match way {
        Way::Valgrind | Way::Standalone => false,
        _ if tcl.linking() == Linking::Symbolic => QUICK_WHEN_RELINKED.contains(&name),
        _ => tcl.is_oracle(),
    };
    let mut name = format!("{name}::{}::{way:?}", tcl.name()).to_lowercase();
    if !is_quick {
        name = format!("{name}::{FULL_TIER}");
    }
    Trial::test(name, move || {
        test();
        Ok(())
    })
}

fn trials(abi: Abi) -> Vec<Trial> {
    let mut trials = Vec::new();
    for suite in &SUITES {
        for source in suite.sources(abi) {
            let program = Arc::new(Program::new(suite, abi, source));
            for tcl in abi.hosts() {
                for &way in Way::all(&program, tcl) {
                    let shared = Arc::clone(&program);
                    trials.push(trial(&program.name, tcl, way, move || shared.test(tcl, way)));
                }
            }
        }
    }
    for script in differential_scripts(abi) {
        for tcl in abi.hosts() {
            let script = script.clone();
            trials.push(trial(&name_of("scripts", &script), tcl, Way::Preload, move || {
                tcl.assert_preload_changes_nothing(tcl.tclsh().arg(script).rounds_for(tcl));
            }));
        }
    }
    trials
}

fn main() {
    let trials = Abi::ALL.into_iter().flat_map(trials).collect();
    // The runner prints the message of each failed test, which the default hook would repeat.
    std::panic::set_hook(Box::new(|_| {}));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
