//! Emoji under the preload: in channels, commands and Tk's widgets.

#[path = "../support/mod.rs"]
mod support;

use std::process::Command;

use support::{Abi, CBuild, Headers, Run, Tcl, project_path, scratch_path, system, test_each};

test_each!([tcl86_13: Tcl::System, tcl9_0_1: Tcl::V9_0_1] full_tier [tcl86_16: Tcl::V8_6_16]
    characters_cross_a_channels_buffer
);
test_each!([tcl86_13: Tcl::System] full_tier [tcl86_16: Tcl::V8_6_16] widgets_keep_characters_whole);
test_each!(full_tier [tcl86_13: Tcl::System] widgets_stay_within_their_memory);
test_each!(full_tier [tcl86_13: Tcl::System, tcl86_16: Tcl::V8_6_16]
    commands_stay_within_their_memory
);

test_each!(release: an_index_reaches_past_a_raw_nul);

fn an_index_reaches_past_a_raw_nul(tcl: Tcl) {
    tcl.assert_preload_changes_nothing(
        tcl.tclsh().arg(project_path("tests/hosted/tcl/raw_nul.tcl")),
    );
}

fn characters_cross_a_channels_buffer(tcl: Tcl) {
    let file = scratch_path(format!("text/channel-{}", tcl.name()));
    let finished =
        tcl.run_hosted(tcl.tclsh().arg(project_path("tests/text/channels.tcl")).arg(file));
    let cases = if tcl.abi() == Abi::Tcl86 { 4355 } else { 4347 };
    assert_eq!(finished.assert_success().stdout_text(), format!("{cases} cases\n"));
}

/// A command that runs what is added to it on a display of its own.
fn with_display(tcl: Tcl, first_display: usize) -> Command {
    // The X server's scripts need the program, and say so less clearly.
    system::program("xauth", "xauth");
    let mut command = tcl.command(system::program("xvfb-run", "xvfb"));
    command.arg(format!("--server-num={first_display}")).arg("--auto-servernum");
    command
}

fn edit_widgets(command: &mut Command) -> &mut Command {
    let python = system::python_with("tkinter", "python3-tk");
    command.arg(python).arg(project_path("tests/text/widgets.py"))
}

fn widgets_keep_characters_whole(tcl: Tcl) {
    tcl.run_hosted(edit_widgets(&mut with_display(tcl, 600 + 100 * tcl as usize))).assert_success();
}

/// Makes `command` go on to memcheck, under the preload and with the host's blocks in plain view.
fn under_memcheck<'a>(command: &'a mut Command, name: &str) -> &'a mut Command {
    let exact_blocks = CBuild::new("tests/text/exact_blocks.c", Headers::Tcl);
    let libraries =
        [exact_blocks.shared_object(&format!("text/{name}.so")), Abi::Tcl86.shared_library()];
    command.env("LD_PRELOAD", std::env::join_paths(libraries).unwrap());
    command.env("TCLVAL_FAST_PATHS", "0").verbose().arg(system::program("valgrind", "valgrind"));
    command.args([
        "--quiet",
        "--error-exitcode=97",
        "--undef-value-errors=no",
        "--read-inline-info=no",
        // After a cut character Tk decodes a byte that it never set, and may then read on.
        "--malloc-fill=0",
    ])
}

fn widgets_stay_within_their_memory(tcl: Tcl) {
    let mut command = with_display(tcl, 1000);
    under_memcheck(&mut command, "widgets").env("TCLVAL_TEST_SCALE", "0.1");
    edit_widgets(&mut command).run().assert_success().assert_hosted_by(tcl);
}

fn commands_stay_within_their_memory(tcl: Tcl) {
    let mut command = tcl.command("env");
    under_memcheck(&mut command, tcl.name()).arg(tcl.tclsh_path());
    let finished = command.arg(project_path("tests/text/commands.tcl")).run();
    finished.assert_success().assert_hosted_by(tcl);
    assert_eq!(finished.stdout_text(), "2936 commands\n");
}
