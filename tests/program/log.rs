//! `TCLVAL_LOG`.

use std::fs;
use std::process::Command;

use crate::support::{Finished, Run, Tcl, command, system, test_each};
use crate::{DECLINED_CALLS, folder_with};

test_each!(host: names_the_host_and_counts_what_was_left_to_it);

/// Runs `script.tcl`, and gives the log's lines without the numbers of the processes.
fn logged(
    script: &str,
    run: impl FnOnce(&mut Command) -> Finished,
    mut tclsh: Command,
) -> Vec<String> {
    let folder = folder_with(script);
    fs::write(folder.path().join("log"), "1 earlier\n").unwrap();
    run(tclsh.arg("script.tcl").env("TCLVAL_LOG", "log").current_dir(&folder));
    let log = fs::read_to_string(folder.path().join("log")).unwrap();
    log.lines().map(|line| line.split_once(' ').unwrap().1.to_owned()).collect()
}

fn quietly(command: &mut Command) -> Finished {
    let finished = command.preload().run();
    assert_eq!(finished.stderr, "");
    finished
}

fn names_the_host_and_counts_what_was_left_to_it(tcl: Tcl) {
    let script = format!("cd /; {DECLINED_CALLS}");
    let lines = logged(&script, |it| tcl.run_with_tclval(it), tcl.tclsh());
    assert_eq!(lines[0], "earlier");
    assert!(lines.contains(&format!("host: Tcl {}", tcl.patch_level())), "{lines:#?}");
    assert!(lines.iter().any(|it| it.starts_with("accelerated: ") && it.contains("lsort")));
    let first = lines.iter().find(|it| it.starts_with("left to Tcl: ")).unwrap();
    assert_eq!(first, "left to Tcl: lsort: 2,000 calls, -command");
}

#[test]
fn a_process_that_is_killed_has_given_its_status() {
    let lines = logged("exec kill -KILL [pid]", quietly, Tcl::System.tclsh());
    assert!(lines.contains(&"host: Tcl 8.6.13".into()), "{lines:#?}");
}

#[test]
fn it_says_why_a_group_is_not_accelerated() {
    let lines = logged("", |it| quietly(it.env("TCLVAL_FAST_PATHS", "0")), Tcl::System.tclsh());
    let is_reason = |line: &String| {
        line.starts_with("not accelerated: ") && line.ends_with(": TCLVAL_FAST_PATHS is 0")
    };
    assert!(lines.iter().any(is_reason), "{lines:#?}");
}

#[test]
fn threads_add_up_and_a_forked_child_counts_only_its_own_calls() {
    let script = format!(
        "import os, threading, tkinter\n\
         work = lambda: tkinter.Tcl().eval('''{DECLINED_CALLS}''')\n\
         threads = [threading.Thread(target=work) for _ in range(3)]\n\
         [it.start() for it in threads], [it.join() for it in threads]\n\
         os.wait() if os.fork() else work()"
    );
    let lines = logged(&script, quietly, command(system::python_with("tkinter", "python3-tk")));
    let counts: Vec<_> =
        lines.iter().filter_map(|it| it.strip_suffix(" calls, -command")).collect();
    assert_eq!(counts, ["left to Tcl: lsort: 2,000", "left to Tcl: lsort: 6,000"]);
}

#[test]
fn a_log_that_cannot_be_written_changes_nothing() {
    let folder = folder_with("exit 7");
    for setting in [
        "TCLVAL_LOG=",
        "TCLVAL_LOG=no/such/folder",
        "TCLVAL_LOG=/dev/full",
        "mkfifo unread; TCLVAL_LOG=unread",
        "ulimit -f 0; TCLVAL_LOG=too-large",
    ] {
        let mut shell = command("sh");
        shell.arg("-c").arg(format!("{setting} tclsh8.6 script.tcl")).current_dir(&folder);
        assert_eq!(quietly(&mut shell).status.code(), Some(7), "{setting}");
    }
}
