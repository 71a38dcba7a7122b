//! `tclval compare`.

use std::fs::{self, File};
use std::io::{Seek, SeekFrom, Write, pipe};
use std::process::Command;

use serde_json::{Value, json};
use tempfile::tempdir;

use crate::support::{Finished, Run, Tcl, command, system, tclval_program, test_each};
use crate::{DECLINED_CALLS, folder_with, tclval, tclval_for};

test_each!(release: equal_runs_give_the_gain_and_its_reasons);

/// Lets a shell script ask which side it is on, and which run this is, from 1.
const PRELUDE: &str = r#"
    with() { case $LD_PRELOAD in *libtclval*) true ;; *) false ;; esac; }
    echo >>runs; run=$(wc -l <runs)
"#;

/// Both forms of the report on one program.
struct Reports {
    text: Finished,
    json: Value,
}

impl Reports {
    /// Each form has a folder of its own, with `script.tcl` in it.
    fn of(tclval: impl Fn() -> Command, program: &[&str], script: &str) -> Self {
        let [text, json] = [&[][..], &["--json"]].map(|form| {
            let (folder, mut compare) = (folder_with(script), tclval());
            compare.args(["compare", "--runs=2"]).args(form).arg("--").args(program);
            compare.current_dir(&folder).run()
        });
        assert_eq!(text.status, json.status);
        let parsed = serde_json::from_slice(&json.stdout);
        Self { text, json: parsed.unwrap_or_else(|_| panic!("{}", json.report())) }
    }

    fn of_shell(script: &str) -> Self {
        Self::of(tclval, &["sh", "script.tcl"], &format!("{PRELUDE}{script}"))
    }

    #[track_caller]
    fn assert_says(&self, status: i32, verdict: &str, passages: &[&str]) {
        let text = self.text.stdout_text();
        let has_passages = passages.iter().all(|passage| text.contains(passage));
        assert!(self.text.status.code() == Some(status) && has_passages, "{}", self.text.report());
        assert_eq!(self.json["verdict"], verdict, "{:#}", self.json);
    }
}

fn equal_runs_give_the_gain_and_its_reasons(tcl: Tcl) {
    let (tclsh, host) = (tcl.tclsh_path(), format!("Tcl {}", tcl.patch_level()));
    let script = format!("{DECLINED_CALLS}; puts [string length [string repeat x 30000000]]");
    let reports =
        Reports::of(|| tclval_for(tcl), &[tclsh.to_str().unwrap(), "script.tcl"], &script);
    let passages = [
        "Same: ",
        " times as fast",
        "\npeak memory ",
        &format!("Accelerated in {host}: "),
        "Most often left to Tcl:\n  lsort: 2,000 calls, -command\n",
    ];
    reports.assert_says(0, "same", &passages);
    let warning = "The program will run 4 times: 2 without tclval and 2 with it.\n";
    assert_eq!(reports.text.stderr, warning);

    let json = &reports.json;
    assert_eq!(json["hosts"][0]["host"], host);
    assert!(json["hosts"][0]["active"].as_array().unwrap().contains(&"lsort".into()));
    let declined = json!({ "command": "lsort", "calls": 2000, "reason": "-command" });
    assert_eq!(json["left_to_tcl"][0], declined);
    let figure = |measure: &str, side: &str, key: &str| json[measure][side][key].as_f64().unwrap();
    for side in ["without", "with"] {
        assert!((30e6..100e6).contains(&figure("peak_bytes", side, "median")), "{json:#}");
        for measure in ["seconds", "processor_seconds", "peak_bytes"] {
            let figures = ["min", "median", "max"].map(|key| figure(measure, side, key));
            assert!(figures[0] > 0.0 && figures.is_sorted(), "{json:#}");
        }
    }
    let ratio = figure("seconds", "without", "median") / figure("seconds", "with", "median");
    assert!((json["gain"]["ratio"].as_f64().unwrap() / ratio - 1.0).abs() < 1e-9, "{json:#}");
}

#[test]
fn the_first_difference_is_shown() {
    let reports = Reports::of_shell("seq 100000; with && echo 'a = 2' || echo 'a = 1'; echo $$");
    let shown = "The standard output differs in 2 of 2 runs with tclval, first at line 100,001:\n  \
                 without tclval: a = 1\n  with tclval:    a = 2\n";
    reports.assert_says(1, "different", &["Different: ", shown]);
    let expected = json!({
        "verdict": "different", "runs": 2, "line": 100_001, "offset": 588_899,
        "expected": "a = 1\n", "found": "a = 2\n",
    });
    assert_eq!(reports.json["stdout"], expected);
    assert_eq!(reports.json["gain"], Value::Null);
}

#[test]
fn a_difference_that_is_hard_to_see_is_made_visible() {
    let zeros = "0".repeat(49);
    for (without, with, shown) in [
        (r"a\n", "", "a\n  with tclval:    <the output ends>\n"),
        (r"a\n", "a", "a\n  with tclval:    a<the output ends>\n"),
        ("", r"\n", "<the output ends>\n  with tclval:    <an empty line>\n"),
        (r"é \n", r"é\r\n", "é\\x20\n  with tclval:    é\\r\n"),
        (r"\033[2J\n", r"\377\000\n", "\\u{1b}[2J\n  with tclval:    \\xff\\0\n"),
        ("%0200da%0200d", "%0200db%0200d", &format!("...0{zeros}a{zeros}...\n")),
    ] {
        let script = format!("if with; then printf '{with}'; else printf '{without}'; fi >&2");
        let passages = ["The standard error differs", &format!("without tclval: {shown}")];
        Reports::of_shell(&script).assert_says(1, "different", &passages);
    }
}

#[test]
fn one_odd_run_with_tclval_is_a_difference() {
    let reports = Reports::of_shell("test $run != 3");
    let shown = "The exit status differs in 1 of 2 runs with tclval:\n  \
                 without tclval: exit status 0\n  with tclval:    exit status 1\n";
    reports.assert_says(1, "different", &[shown]);
}

#[test]
fn a_program_that_differs_from_itself_is_not_blamed_on_tclval() {
    for (script, what) in [
        ("echo same; echo run $run", "standard output"),
        // As a clock does that moves on after the first run, or just before the last with tclval.
        ("echo $((run > 1)) >&2", "standard error"),
        ("exit $((run > 2))", "exit status"),
        // Only one run with tclval differs sooner than the stock runs do.
        ("echo $((run == 2)); echo $run", "standard output"),
    ] {
        let passages =
            ["Cannot tell: ", &format!("The {what} differs between runs without tclval")];
        Reports::of_shell(script).assert_says(3, "unrepeatable", &passages);
    }
}

#[test]
fn output_that_varies_does_not_hide_a_crash() {
    let reports = Reports::of_shell("echo $run; if with; then kill -KILL $$; fi");
    reports.assert_says(1, "different", &["with tclval:    killed by signal 9 (SIGKILL)\n"]);
    assert_eq!(reports.json["exit"]["found"], json!({ "status": null, "signal": 9 }));
    assert_eq!(reports.json["stdout"]["verdict"], "unrepeatable");
}

#[test]
fn a_program_that_fails_on_both_sides_is_pointed_out() {
    let killed = Reports::of_shell("kill -TERM $$");
    killed.assert_says(0, "same", &["failed on both sides (killed by signal 15 (SIGTERM))"]);
    let failed = Reports::of(tclval, &["tclsh8.6", "missing.tcl"], "");
    let passages = ["(exit status 1)", "Its last message: couldn't read file \"missing.tcl\""];
    failed.assert_says(0, "same", &passages);
}

#[test]
fn a_program_with_no_tcl_has_no_gain() {
    let reports = Reports::of(tclval, &["true"], "");
    reports.assert_says(0, "same", &["tclval found no Tcl in this program"]);
    assert!(!reports.text.stdout_text().contains("as fast"));
    assert_eq!((&reports.json["hosts"], &reports.json["gain"]), (&json!([]), &Value::Null));
}

#[test]
fn the_processes_of_a_flow_add_up() {
    let script = format!("for i in 1 2 3; do tclsh8.6 <<'END'\n{DECLINED_CALLS}\nEND\ndone");
    let reports = Reports::of_shell(&script);
    reports.assert_says(0, "same", &["lsort: 6,000 calls, -command\n"]);
    assert_eq!(reports.json["hosts"].as_array().unwrap().len(), 1);
}

#[test]
fn the_users_settings_reach_the_program_but_not_their_preload() {
    let configured = || {
        let mut tclval = tclval();
        tclval.preload().verbose().env("TCLVAL_FAST_PATHS", "0");
        tclval
    };
    let reports = Reports::of(configured, &["tclsh8.6", "script.tcl"], "");
    reports.assert_says(0, "same", &["Not accelerated: ", "(TCLVAL_FAST_PATHS is 0)"]);
    assert_eq!(reports.json["hosts"][0]["inactive"]["lsort"], "TCLVAL_FAST_PATHS is 0");
    assert_eq!(reports.json["loads_tclval_itself"], false);
}

#[test]
fn a_program_that_loads_tclval_itself_is_pointed_out() {
    let program = [tclval_program().to_str().unwrap(), "run", "tclsh8.6", "script.tcl"];
    Reports::of(tclval, &program, "").assert_says(0, "same", &["loads tclval by itself"]);
}

/// What the four runs of `script` printed. `input` gives tclval its standard input.
fn printed_by_each_run(script: &str, input: impl FnOnce(&mut Command) -> &mut Command) -> String {
    let (folder, mut compare) = (tempdir().unwrap(), tclval());
    compare.args(["compare", "--runs=2", "sh", "-c", &format!("{script} >>printed")]);
    input(&mut compare).current_dir(&folder).run().assert_success();
    fs::read_to_string(folder.path().join("printed")).unwrap()
}

#[test]
fn every_run_reads_the_same_file_from_the_same_place() {
    let mut file: File = tempfile::tempfile().unwrap();
    file.write_all(b"skipped\nread\n").unwrap();
    file.seek(SeekFrom::Start(8)).unwrap();
    assert_eq!(printed_by_each_run("cat", |it| it.stdin(file)), "read\n".repeat(4));
}

#[test]
fn every_run_reads_the_same_from_a_pipe() {
    let (reader, writer) = pipe().unwrap();
    let mut source = command("seq").arg("200000").stdout(writer).spawn().unwrap();
    assert_eq!(printed_by_each_run("wc -l", |it| it.stdin(reader)), "200000\n".repeat(4));
    assert!(source.wait().unwrap().success());
}

#[test]
fn input_that_never_ends_does_not_hold_it_up() {
    let (reader, mut silent_writer) = pipe().unwrap();
    silent_writer.write_all(b"a\n").unwrap();
    assert_eq!(printed_by_each_run("head -1", |it| it.stdin(reader)), "a\n".repeat(4));
    let zeros = File::open("/dev/zero").unwrap();
    assert_eq!(printed_by_each_run("head -c 3", |it| it.stdin(zeros)), "\0".repeat(12));
}

#[test]
fn on_a_terminal_it_shows_progress_and_gives_no_input() {
    let mut python = command(system::python_with("pty", "python3"));
    python.args(["-c", "import pty, sys; pty.spawn(sys.argv[1:])"]).arg(tclval_program());
    let (unused_input, _writer) = pipe().unwrap();
    let shown = python.args(["compare", "--runs=2", "cat"]).stdin(unused_input).run().stdout_text();
    for words in ["4 times, with no input", "\rrun 2 of 4, with tclval: 0 s", " \rSame: "] {
        assert!(shown.contains(words), "{shown:?}");
    }
}

#[test]
fn it_leaves_no_files_and_says_if_it_cannot_make_them() {
    let folder = tempdir().unwrap();
    let compare = |scratch| tclval().args(["compare", "echo"]).env("TMPDIR", scratch).run();
    compare(folder.path().to_owned()).assert_success();
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    let failed = compare(folder.path().join("missing"));
    assert!(failed.status.code() == Some(125) && failed.stderr.contains("TMPDIR"));
}

#[test]
fn a_child_that_keeps_the_output_open_does_not_hold_it_up_full_tier() {
    // Only the closing of the pipe ends the loop.
    let script = "(sleep 0.2; echo late; while sleep 0.1; do echo >&2; done) & echo early";
    let reports = Reports::of_shell(&format!("with || exec >/dev/null\n{script}"));
    assert_eq!(reports.json["stdout"]["found"], "early\n");
    let late = Reports::of_shell("(sleep 0.2; with && echo late) &");
    assert_eq!(late.json["stdout"]["found"], "late\n");
}

test_each!([megabytes: 40_000_000] full_tier [gigabytes: 4_400_000_000] much_output_takes_little_memory);

fn much_output_takes_little_memory(bytes: u64) {
    let script = format!("{PRELUDE}head -c {bytes} /dev/zero; with && echo; true");
    let (folder, mut limited) = (tempdir().unwrap(), command("sh"));
    limited.args(["-c", r#"ulimit -d 30000; exec "$@""#, "sh"]).arg(tclval_program());
    limited.args(["compare", "--runs=2", "--json", "sh", "-c", &script]);
    let finished = limited.current_dir(&folder).run();
    assert_eq!(finished.status.code(), Some(1), "{}", finished.report());
    let json: Value = serde_json::from_slice(&finished.stdout).unwrap();
    assert_eq!(json["stdout"]["offset"], bytes);
}
