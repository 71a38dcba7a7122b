//! How tclval settles its mode, and what it says about it.

use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use crate::support::{Finished, Link, Run, assert_same_transcript, command, run_hosted, system};
use crate::{c_fixture, tclsh};

const SIGABRT: i32 = 6;

/// A program linked to tclval alone, which takes the given steps; `c/steps.c` lists them.
fn steps(steps: &str) -> Command {
    static PROGRAM: LazyLock<PathBuf> =
        LazyLock::new(|| c_fixture("steps.c").link(Link::Tclval).program("preload/steps"));
    let mut program = command(&*PROGRAM);
    program.args(steps.split(' '));
    program
}

#[track_caller]
fn assert_only_says(finished: &Finished, words: &[&str]) {
    finished.assert_mode(words);
    assert_eq!(finished.stderr.lines().count(), 1, "{}", finished.report());
}

#[test]
fn verbose_prints_one_line() {
    let hosted = run_hosted(&mut tclsh("deep_list.tcl"));
    assert_only_says(hosted.assert_success(), &["hosted", &system::tcl_patch_level()]);
    let standalone = steps("count keep show").verbose().run();
    assert_only_says(standalone.assert_success(), &["standalone"]);
}

#[test]
fn otherwise_nothing_is_printed() {
    assert_eq!(tclsh("deep_list.tcl").preload().run().assert_success().stderr, "");
    assert_eq!(steps("count keep show").run().assert_success().stderr, "");
    assert_eq!(steps("keep").env("TCLVAL_VERBOSE", "0").run().assert_success().stderr, "");
}

#[test]
fn a_process_with_no_tcl_is_unaffected() {
    let mut shell = command("sh");
    shell.args(["-c", "echo b a | tr ' ' '\\n' | sort"]).env("LD_BIND_NOW", "1");
    let finished = shell.preload().verbose().run();
    assert_eq!(finished.assert_success().stdout_text(), "a\nb\n");
    assert_eq!(finished.stderr, "");
}

fn assert_steps_aside(major: u32, minor: u32) {
    let version = format!("{major}.{minor}");
    let name = |file: &str| format!("preload/{version}/{file}");
    let stand_in = c_fixture("other_tcl.c")
        .arg(format!("-DMAJOR={major}"))
        .arg(format!("-DMINOR={minor}"))
        .shared_object(&name("libother.so"));
    let user = || c_fixture("other_tcl_user.c").arg(&stand_in);
    let linked = user().program(&name("user"));
    let plugin = user().shared_object(&name("user.so"));
    let stock = command(&linked).run();

    let mut loaded_late = steps("plugin");
    loaded_late.arg(plugin);
    for mut program in [command(linked), loaded_late] {
        let finished = program.preload().verbose().run();
        assert_same_transcript(&stock, &finished);
        assert_only_says(&finished, &["stepping aside", &version]);
    }
}

#[test]
fn steps_aside_for_tcl_8_5() {
    assert_steps_aside(8, 5);
}

#[test]
fn steps_aside_for_a_tcl_8_6_with_wider_characters() {
    assert_steps_aside(8, 6);
}

#[test]
fn steps_aside_for_tcl_9() {
    assert_steps_aside(9, 0);
}

#[test]
fn a_libtcl_that_arrives_after_standalone_values_stops_the_process() {
    for arrival in [
        "keep open-local start eval",
        "keep open-global start eval",
        "keep open-local eval",
        "alloc open-local start eval",
    ] {
        let finished = steps(arrival).run();
        assert_eq!(finished.status.signal(), Some(SIGABRT), "{}", finished.report());
        assert_only_says(&finished, &["standalone values", &system::tcl_patch_level()]);
        assert_eq!(finished.stdout_text(), "");
    }
}

#[test]
fn a_libtcl_that_arrives_before_any_allocation_becomes_the_host() {
    for open in ["open-local", "open-global"] {
        let finished = steps(&format!("count {open} start eval keep pass count")).verbose().run();
        let expected = "count: 3 5\neval: {b c} a\npass: x {y z} w\ncount: 3 5\n";
        assert_eq!(finished.assert_success().stdout_text(), expected);
        let last_mode = finished.tclval_lines().pop().unwrap_or_default();
        assert!(last_mode.contains("hosted"), "{}", finished.report());
    }
}

#[test]
fn a_libtcl_that_binds_to_itself_leaves_tclval_standalone() {
    let finished = steps("keep open-deep start eval show alloc keep show eval").verbose().run();
    let expected = "eval: {b c} a\nshow: x {y z}\nshow: x {y z}\neval: {b c} a\n";
    assert_eq!(finished.assert_success().stdout_text(), expected);
    assert_only_says(&finished, &["standalone"]);
}
