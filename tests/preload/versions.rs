//! What tclval takes, and leaves, on each version of Tcl.

use std::path::PathBuf;
use std::process::Command;

use crate::relabelled::Relabelled;
use crate::support::{
    Abi, CBuild, Finished, Headers, Run, Tcl, assert_same_transcript, command, made_host,
    project_path, scratch_path, test_each,
};
use crate::{assert_only_says, both_orders, c_fixture, fixture, steps, tclsh};

test_each!(release:
    an_empty_match_is_empty,
    a_precision_of_zero_leaves_nothing,
    concat_quotes_a_hash_as_the_host_does
);
test_each!(release: the_library_for_the_other_abi_steps_aside, both_libraries_may_be_preloaded);
test_each!(abi: steps_aside_for_unknown_signatures);
test_each!([tcl86: Abi::Tcl86] steps_aside_for_wider_characters);
test_each!([
    tcl9_as_9_0_2: (Tcl::V9_0_1, "9.0.2", "hosted"),
    tcl9_as_9_0b2: (Tcl::V9_0_1, "9.0b2", "stepping aside"),
    tcl9_as_9_1_0: (Tcl::V9_0_1, "9.1.0", "stepping aside"),
    tcl9_as_10_0_1: (Tcl::V9_0_1, "10.0.1", "stepping aside"),
] full_tier [
    tcl86_as_8_6_5: (Tcl::V8_6_11, "8.6.5", "stepping aside"),
    tcl86_as_8_6_6: (Tcl::V8_6_11, "8.6.6", "hosted"),
    tcl86_as_8_6_17: (Tcl::V8_6_16, "8.6.17", "hosted"),
    tcl86_as_8_6a7: (Tcl::V8_6_16, "8.6a7", "stepping aside"),
    tcl86_as_8_7_0: (Tcl::V8_6_16, "8.7.0", "stepping aside"),
] the_version_decides_the_mode);

#[track_caller]
fn assert_prints(tcl: Tcl, script: &str, expected: &str) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script).unwrap();
    let hosted = tcl.assert_preload_changes_nothing(tcl.tclsh().arg(file.path()));
    assert_eq!(hosted.stdout_text().trim_end(), expected);
}

fn an_empty_match_is_empty(tcl: Tcl) {
    let script = r"regexp {^(\s*)(.*)} hello -> indent rest; puts <$indent|$rest>";
    assert_prints(tcl, script, "<|hello>");
}

fn a_precision_of_zero_leaves_nothing(tcl: Tcl) {
    assert_prints(tcl, "puts [format <%.0s> abc]", "<>");
}

fn concat_quotes_a_hash_as_the_host_does(tcl: Tcl) {
    let expected = if tcl == Tcl::V8_6_11 { "a #b" } else { "a {#b}" };
    assert_prints(tcl, "puts [concat [list a] [list #b]]", expected);
}

#[test]
fn full_tier_verbose_names_what_is_left_to_tcl86_11() {
    let tcl = Tcl::V8_6_11;
    let finished = tcl.run_hosted(&mut tclsh(tcl, "sampler.tcl"));
    assert_only_says(
        finished.assert_success(),
        &["accelerating plain lists", "not list objects", "(this release differs)"],
    );
}

/// The line that tclval prints on a host that claims to be `version`.
fn announcement((tcl, version): (Tcl, &str), fast_paths: &str) -> String {
    let mut tclsh = Relabelled::new(&format!("table-{fast_paths}"), tcl, version).tclsh();
    let finished =
        tclsh.preload_for(tcl.abi()).env("TCLVAL_FAST_PATHS", fast_paths).verbose().run();
    assert_only_says(&finished, &["hosted", version]);
    finished.stderr
}

fn is_accelerating(line: &str, title: &str) -> bool {
    line.split(';').next().unwrap().contains(title)
}

test_each!([tcl86_as_8_6_19: (Tcl::System, "8.6.19"), tcl9_as_9_0_5: (Tcl::V9_0_1, "9.0.5")]
    an_untried_release_gets_fast_paths_only_on_request);
test_each!(full_tier [tcl86_as_8_6_6: (Tcl::V8_6_11, "8.6.6"), tcl86_as_8_6_10: (Tcl::V8_6_11, "8.6.10")]
    an_old_release_keeps_its_strings_whatever_is_asked);

fn an_untried_release_gets_fast_paths_only_on_request(release: (Tcl, &str)) {
    let [cautious, asked, off] = ["", "1", "0"].map(|setting| announcement(release, setting));
    assert!(
        cautious.contains("TCLVAL_FAST_PATHS=1 opts in") && off.contains("TCLVAL_FAST_PATHS is 0")
    );
    for title in ["memory", "lsort", "regular expressions", "UTF-8 conversion"] {
        let taken = [&cautious, &asked, &off].map(|line| is_accelerating(line, title));
        assert_eq!(taken, [false, true, false], "{title}");
    }
    assert!(is_accelerating(&cautious, "list objects"));
}

fn an_old_release_keeps_its_strings_whatever_is_asked(release: (Tcl, &str)) {
    // The oldest real release that the tests run is 8.6.8.
    let gets_integers = release.1 != "8.6.6";
    for line in ["", "1"].map(|setting| announcement(release, setting)) {
        let titles =
            ["memory", "hash tables", "lsort", "regular expressions", "integers", "string objects"];
        assert_eq!(
            titles.map(|title| is_accelerating(&line, title)),
            [true, true, true, true, gets_integers, false]
        );
    }
}

/// The differential of regular expressions, which fails where a version is taken for another.
fn with_matching_script(mut tclsh: Command) -> Command {
    tclsh.arg(project_path("ctests/scripts/matching.tcl")).env("TCLVAL_TEST_SCALE", "0.05");
    tclsh
}

fn the_version_decides_the_mode((tcl, version, mode): (Tcl, &str, &str)) {
    let mut tclsh = with_matching_script(Relabelled::new("mode", tcl, version).tclsh());
    let stock = tclsh.run();
    let preloaded = tclsh.preload_for(tcl.abi()).verbose().run();
    assert_same_transcript(&stock, &preloaded);
    assert_only_says(&preloaded, &[mode, version]);
}

test_each!(full_tier abi: steps_aside_for_tcl85);

fn steps_aside_for_tcl85(abi: Abi) {
    let mut tclsh = command(made_host("8.5.19").join("usr/bin/tclsh8.5"));
    let stock = tclsh.arg(fixture("tcl/tcl85.tcl")).run();
    let preloaded = tclsh.preload_for(abi).verbose().run();
    assert_same_transcript(stock.assert_success(), &preloaded);
    assert_only_says(&preloaded, &["stepping aside", "8.5.19"]);
}

/// tclval with one export, so that a host which is preloaded with it keeps every other function.
fn library_that_takes_only(function: &str) -> PathBuf {
    let exports = scratch_path(format!("preload/only-{function}.map"));
    std::fs::write(&exports, format!("{{ global: {function}; local: *; }};")).unwrap();
    CBuild::new(Abi::Tcl86.static_library(), Headers::Tclval)
        .arg(format!("-Wl,--gc-sections,-S,-u,{function},--version-script={}", exports.display()))
        .shared_object(&format!("preload/only-{function}.so"))
}

#[test]
fn full_tier_the_differential_fails_if_get_range_is_taken_on_tcl86_11() {
    let mut tclsh = with_matching_script(Relabelled::new("range", Tcl::V8_6_11, "8.6.13").tclsh());
    let stock = tclsh.run();
    let mut run_taking = |function| -> Finished {
        let finished = tclsh.env("LD_PRELOAD", library_that_takes_only(function)).verbose().run();
        finished.assert_success().assert_mode(&["hosted", "8.6.13"]);
        finished
    };
    assert_same_transcript(&stock, &run_taking("Tcl_GetCharLength"));
    assert!(stock.stdout != run_taking("Tcl_GetRange").stdout, "the differential saw nothing");
}

fn the_library_for_the_other_abi_steps_aside(tcl: Tcl) {
    let mut tclsh = tclsh(tcl, "sampler.tcl");
    let stock = tclsh.run();
    let preloaded = tclsh.preload_for(tcl.abi().other()).verbose().run();
    assert_same_transcript(&stock, &preloaded);
    assert_only_says(&preloaded, &["stepping aside", tcl.patch_level()]);
}

fn both_libraries_may_be_preloaded(tcl: Tcl) {
    let stock = tclsh(tcl, "sampler.tcl").run();
    for both in both_orders() {
        let finished = tclsh(tcl, "sampler.tcl").env("LD_PRELOAD", &both).verbose().run();
        assert_same_transcript(&stock, &finished);
        let hosted = |line: &&str| line.contains("hosted") && line.contains(tcl.patch_level());
        let hosted_lines = finished.tclval_lines().into_iter().filter(hosted).count();
        assert_eq!(hosted_lines, 1, "{}", finished.report());
        // Only tclval's code gets through this one.
        tclsh(tcl, "deep_list.tcl").env("LD_PRELOAD", both).run().assert_success();
    }
}

/// Every argument must reach a stand-in whose functions have signatures of their own.
fn assert_steps_aside(abi: Abi, version: &str, why: &str) {
    let name = |file: &str| format!("preload/{version}/{file}");
    let stand_in = c_fixture(abi, "other_tcl.c")
        .arg(format!("-DVERSION={}", version.replace('.', ",")))
        .shared_object(&name("libother.so"));
    let user = || c_fixture(abi, "other_tcl_user.c").arg(&stand_in);
    let linked = user().program(&name("user"));
    let plugin = user().shared_object(&name("user.so"));
    let stock = command(&linked).run();

    let mut loaded_late = steps(abi.oracle(), "plugin");
    loaded_late.arg(plugin);
    for mut program in [command(linked), loaded_late] {
        let finished = program.preload_for(abi).verbose().run();
        assert_same_transcript(&stock, &finished);
        assert_only_says(&finished, &["stepping aside", version, why]);
    }
}

fn steps_aside_for_unknown_signatures(abi: Abi) {
    for version in ["8.5.19", "8.6.5", abi.other().oracle().patch_level(), "9.1.0"] {
        assert_steps_aside(abi, version, "");
    }
}

fn steps_aside_for_wider_characters(abi: Abi) {
    assert_steps_aside(abi, "8.6.13", "TCL_UTF_MAX");
}
