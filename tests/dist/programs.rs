//! The programs and scripts of `ctests/`, on another system with an archive's library.

use std::path::{Path, PathBuf};

use libtest_mimic::Trial;

use crate::support::suites::{Proof, SUITES, Suite, differential_scripts};
use crate::support::{Abi, CBuild, assert_same_transcript, project_path};
use crate::systems::System;
use crate::{archive, trial};

fn name(system: &System, abi: Abi, folder: &str, file: &Path) -> String {
    let file = Path::new(folder).join(file.file_stem().unwrap());
    format!("{}::{}::{}", system.name(), abi.name(), file.display())
}

pub fn trials(system: &'static System, abi: Abi) -> Vec<Trial> {
    let mut trials = Vec::new();
    for suite in &SUITES {
        for source in suite.sources(abi) {
            let name = name(system, abi, suite.folder, &source);
            let program = Program { system, abi, suite, source, name: name.replace("::", "/") };
            trials.push(trial(name, move || program.test()));
        }
    }
    if system.tcl.abi() == abi {
        trials.extend(script_trials(system));
    }
    trials
}

pub fn script_trials(system: &'static System) -> Vec<Trial> {
    let (abi, mut trials) = (system.tcl.abi(), Vec::new());
    for script in differential_scripts(abi) {
        trials.push(trial(name(system, abi, "scripts", &script), move || {
            let tclsh = [&*system.tclsh(), &script];
            assert_same_transcript(&system.run(&tclsh), &system.run_hosted(&tclsh));
        }));
    }
    let script = project_path("tests/preload/tcl/deep_list.tcl");
    trials.push(trial(name(system, abi, "preload", &script), move || {
        let finished = system.run_hosted(&[&system.tclsh(), &script]);
        assert_eq!(finished.assert_success().stdout_text(), "800003 a {a {a { }}}\n");
    }));
    trials
}

struct Program {
    system: &'static System,
    abi: Abi,
    suite: &'static Suite,
    source: PathBuf,
    name: String,
}

impl Program {
    /// Runs it standalone, and under the preload if the system has a Tcl for it.
    fn test(&self) {
        let Self { system, abi, suite, .. } = *self;
        let build = |input| CBuild::with_compiler(system.compiler(), abi, input, suite.headers);
        let object = build(&self.source).object(&format!("dist/{}.o", self.name));
        let link = |library: PathBuf| {
            let name = format!("dist/{}-{}", self.name, library.file_name().unwrap().display());
            build(&object).arg(&library).program(&name)
        };
        let ours =
            |kind| archive(system.processor).join(format!("lib/lib{}.{kind}", abi.package()));

        // What cannot run on libtcl tests the static library.
        let kind = if suite.proof == Proof::OwnAssertions { "a" } else { "so" };
        let standalone = system.run(&[&link(ours(kind))]);
        standalone.assert_success();

        if suite.proof == Proof::Assertions && system.tcl == abi.oracle() {
            system.run_hosted(&[&link(system.libtcl(abi))]).assert_success();
        } else if suite.proof == Proof::Transcript {
            let on_libtcl = link(system.libtcl(abi));
            let mut expected = system.run_on_oracle(abi, &on_libtcl);
            assert_same_transcript(&expected, &standalone);
            if system.tcl.abi() == abi {
                if system.tcl != abi.oracle() {
                    expected = system.run(&[&on_libtcl]);
                }
                assert_same_transcript(&expected, &system.run_hosted(&[&on_libtcl]));
            }
        }
    }
}
