//! Each fast path answers its plain cases, which `tcl/answers.tcl` lists, on the hosts of its group.

use crate::support::{Abi, CBuild, Finished, Headers, Link, PerAbi, Run, Tcl};
use crate::support::{project_path, test_each};
use std::path::PathBuf;
use tclval::host_table::{Group, Need};

static TRIPWIRE: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let build = CBuild::for_abi(abi, "tests/hosted/c/tripwire.c", Headers::Tcl);
    build.arg("-DUSE_TCL_STUBS").link(Link::TclStubs).shared_object("hosted/tripwire.so")
});

struct Case {
    group: Group,
    place: String,
    is_answered_by_tclval: bool,
    description: String,
}

fn cases_in(finished: &Finished) -> Vec<Case> {
    let read = |line: &str| {
        let [title, place, who, description] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not a case: {line}")
        };
        Case {
            group: Group::all().find(|group| group.row().title == title).expect(title),
            place: place.into(),
            is_answered_by_tclval: who == "tclval",
            description: description.into(),
        }
    };
    finished.assert_success().stdout_text().lines().map(read).collect()
}

#[track_caller]
fn assert_answered(cases: &[Case], is_taken: impl Fn(Group) -> bool) {
    let wrong = cases.iter().filter(|case| case.is_answered_by_tclval != is_taken(case.group));
    let who = |case: &Case| if case.is_answered_by_tclval { "tclval" } else { "the host" };
    let wrong: Vec<_> =
        wrong.map(|case| format!("{} answers {}", who(case), case.description)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

fn is_fast_path(group: Group) -> bool {
    group.row().needs.contains(&Need::FastPaths)
}

fn is_listed(group: Group, tcl: Tcl) -> bool {
    let patch = tcl.patch_level().rsplit('.').next().unwrap().parse().unwrap();
    let patches = if tcl.abi() == Abi::Tcl86 { group.row().tcl86 } else { group.row().tcl9 };
    patches.iter().any(|patches| patches.contains(&patch))
}

fn every_fast_path_answers_unless_switched_off(tcl: Tcl) {
    let mut tclsh = tcl.tclsh();
    tclsh.arg(project_path("tests/hosted/tcl/answers.tcl")).arg(TRIPWIRE.get(tcl.abi()));
    let stock = cases_in(&tclsh.run());
    assert_answered(&stock, |_| false);
    for group in Group::all().filter(|&group| is_fast_path(group)) {
        assert!(stock.iter().any(|case| case.group == group), "{group:?} has no case");
    }

    tclsh.args(stock.iter().map(|case| &case.place));
    assert_answered(&cases_in(&tcl.run_hosted(&mut tclsh)), |group| is_listed(group, tcl));
    let switched_off = cases_in(&tcl.run_hosted(tclsh.env("TCLVAL_FAST_PATHS", "0")));
    assert_answered(&switched_off, |group| is_listed(group, tcl) && !is_fast_path(group));
}

test_each!(host: every_fast_path_answers_unless_switched_off);
