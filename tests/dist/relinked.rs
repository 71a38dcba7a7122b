//! A libtcl that calls itself directly, on AArch64, where tclval writes that processor's jumps.

use std::path::Path;

use libtest_mimic::Trial;

use crate::support::{CBuild, Headers, assert_same_transcript, project_path};
use crate::systems::System;
use crate::{programs, trial};

/// In `tests/hosted/tcl`.
const FAST_PATH_SCRIPTS: [&str; 9] = [
    "command_table",
    "continuations",
    "integers",
    "lsort",
    "regexp",
    "regexp_groups",
    "split",
    "string_map",
    "tables",
];

/// Each prints a transcript.
const FAST_PATH_PROGRAMS: [&str; 2] = ["tests/hosted/c/memory.c", "tests/hosted/c/regexp.c"];

/// Each starts threads or forks, and asserts. The arguments follow.
const PROCESSES: [(&str, &[&str]); 3] = [
    ("ctests/threads.c", &[]),
    ("ctests/memory.c", &[]),
    ("tests/hosted/c/threads.c", &["2", "1"]),
];

pub fn trials(system: &'static System) -> Vec<Trial> {
    let name = |test: &str| format!("{}::{}::{test}", system.name(), system.tcl.abi().name());
    let build = move |source: &str| {
        let abi = system.tcl.abi();
        let build = CBuild::with_compiler(system.compiler(), abi, source, Headers::Tcl);
        build.arg(system.libtcl(abi)).program(&format!("dist/{}/{source}.out", system.name()))
    };

    let mut trials = programs::script_trials(system);
    trials.push(trial(name("way"), move || {
        let script = project_path("tests/preload/tcl/sampler.tcl");
        let finished = system.run_hosted(&[&system.tclsh(), &script]);
        finished.assert_success().assert_mode(&["entries"]);
    }));
    for script in FAST_PATH_SCRIPTS.map(|script| format!("tests/hosted/tcl/{script}.tcl")) {
        trials.push(trial(name(&script), move || {
            let tclsh = [&*system.tclsh(), Path::new(&script)];
            assert_same_transcript(&system.run(&tclsh), &system.run_hosted(&tclsh));
        }));
    }
    for source in FAST_PATH_PROGRAMS {
        trials.push(trial(name(source), move || {
            let program = [&*build(source)];
            assert_same_transcript(&system.run(&program), &system.run_hosted(&program));
        }));
    }
    for (source, arguments) in PROCESSES {
        trials.push(trial(name(source), move || {
            let program = build(source);
            let words: Vec<_> =
                [&*program].into_iter().chain(arguments.iter().map(Path::new)).collect();
            system.run_hosted(&words).assert_success();
        }));
    }
    trials
}
