//! How tclval settles its mode, and what it says about it.

use std::os::unix::process::ExitStatusExt;

use crate::support::{Abi, Run, Tcl, command, test_each};
use crate::{assert_only_says, both_orders, steps, tclsh};

test_each!(abi:
    a_process_with_no_tcl_is_unaffected,
    with_both_preloaded_a_standalone_program_gets_its_own
);
test_each!(release:
    verbose_prints_one_line,
    otherwise_nothing_is_printed,
    a_libtcl_that_arrives_after_standalone_values_stops_the_process,
    a_libtcl_that_arrives_before_any_allocation_becomes_the_host,
    a_libtcl_that_binds_to_itself_leaves_tclval_standalone,
    the_host_outlives_dlclose,
);

fn verbose_prints_one_line(tcl: Tcl) {
    let hosted = tcl.run_hosted(&mut tclsh(tcl, "sampler.tcl"));
    assert_only_says(hosted.assert_success(), &["hosted", tcl.patch_level()]);
    let standalone = steps(tcl, "count keep show").verbose().run();
    assert_only_says(standalone.assert_success(), &["standalone"]);
}

fn otherwise_nothing_is_printed(tcl: Tcl) {
    assert_eq!(tclsh(tcl, "sampler.tcl").preload_for(tcl.abi()).run().assert_success().stderr, "");
    assert_eq!(steps(tcl, "count keep show").run().assert_success().stderr, "");
    assert_eq!(steps(tcl, "keep").env("TCLVAL_VERBOSE", "0").run().assert_success().stderr, "");
}

fn a_process_with_no_tcl_is_unaffected(abi: Abi) {
    let mut shell = command("sh");
    shell.args(["-c", "echo b a | tr ' ' '\\n' | sort"]).env("LD_BIND_NOW", "1");
    let finished = shell.preload_for(abi).verbose().run();
    assert_eq!(finished.assert_success().stdout_text(), "a\nb\n");
    assert_eq!(finished.stderr, "");
}

fn a_libtcl_that_arrives_after_standalone_values_stops_the_process(tcl: Tcl) {
    for arrival in [
        "keep open-local start eval",
        "keep open-global start eval",
        "keep open-local eval",
        "alloc open-local start eval",
    ] {
        let finished = steps(tcl, arrival).run();
        assert_eq!(finished.status.signal(), Some(libc::SIGABRT), "{}", finished.report());
        assert_only_says(&finished, &["standalone values", tcl.patch_level()]);
        assert_eq!(finished.stdout_text(), "");
    }
}

fn a_libtcl_that_arrives_before_any_allocation_becomes_the_host(tcl: Tcl) {
    for open in ["open-local", "open-global"] {
        let finished =
            steps(tcl, &format!("count {open} start eval keep pass count")).verbose().run();
        let expected = "count: 3 5\neval: {b c} a\npass: x {y z} w\ncount: 3 5\n";
        assert_eq!(finished.assert_success().stdout_text(), expected);
        let last_mode = finished.tclval_lines().pop().unwrap_or_default();
        assert!(last_mode.contains("hosted"), "{}", finished.report());
    }
}

fn a_libtcl_that_binds_to_itself_leaves_tclval_standalone(tcl: Tcl) {
    let finished =
        steps(tcl, "keep open-deep start eval show alloc keep show eval").verbose().run();
    let expected = "eval: {b c} a\nshow: x {y z}\nshow: x {y z}\neval: {b c} a\n";
    assert_eq!(finished.assert_success().stdout_text(), expected);
    assert_only_says(&finished, &["standalone"]);
}

fn the_host_outlives_dlclose(tcl: Tcl) {
    let finished = steps(tcl, "open-local start keep close show keep show").verbose().run();
    assert_eq!(finished.assert_success().stdout_text(), "show: x {y z}\n".repeat(2));
    finished.assert_hosted_by(tcl);
}

fn with_both_preloaded_a_standalone_program_gets_its_own(abi: Abi) {
    let identity = if abi == Abi::Tcl9 { "9 1" } else { "8 2" };
    for both in both_orders() {
        let finished = steps(abi.oracle(), "identify keep show").env("LD_PRELOAD", both).run();
        let expected = format!("identify: {identity}\nshow: x {{y z}}\n");
        assert_eq!(finished.assert_success().stdout_text(), expected);
    }
}
