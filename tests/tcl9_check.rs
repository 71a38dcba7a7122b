//! The example `tcl9-check`, on files as people save them.

mod support;

use std::path::PathBuf;
use std::sync::LazyLock;

use support::{CBuild, Finished, Headers, Link, Run, command, project_path};

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    CBuild::new("examples/tcl9-check/main.c", Headers::Tclval)
        .arg(project_path("examples/tcl9-check/source.c"))
        .link(Link::Tclval)
        .program("tcl9-check")
});

const SAMPLE: &str = include_str!("../examples/tcl9-check/sample.tcl");
const SAMPLE_FINDINGS: &str = r#"a.tcl:7:19: Tcl 9 rejects $delay(clk(0\)): invalid character in array index
a.tcl:7:46: Tcl 9 rejects $delay("café"): invalid character in array index
a.tcl:12:6: Tcl 9 reads the variable "bus{0}_out" where 8.6 reads "bus{0"
"#;

/// Runs the program in a folder that holds only `a.tcl`.
fn check_files(contents: impl AsRef<[u8]>, args: &[&str]) -> Finished {
    let dir = tempfile::tempdir().unwrap();
    std::fs::write(dir.path().join("a.tcl"), contents).unwrap();
    command(&*PROGRAM).args(args).current_dir(&dir).run()
}

#[track_caller]
fn assert_reports(contents: impl AsRef<[u8]>, status: i32, findings: &str, trouble: &str) {
    let finished = check_files(contents, &["a.tcl"]);
    assert_eq!((&*finished.stdout_text(), &*finished.stderr), (findings, trouble));
    assert_eq!(finished.status.code(), Some(status));
}

/// The `line:column` of each finding in `script`.
fn places(script: &str) -> Vec<String> {
    let findings = check_files(script, &["a.tcl"]).stdout_text();
    findings.lines().map(|line| line["a.tcl:".len()..line.find(": ").unwrap()].into()).collect()
}

#[test]
fn the_findings_are_the_same_however_the_file_is_saved() {
    let marked = format!("\u{feff}{SAMPLE}");
    let variants: [Vec<u8>; 8] = [
        SAMPLE.into(),
        SAMPLE.replace('\n', "\r\n").into(),
        SAMPLE.replace('\n', "\r").into(),
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        format!("{SAMPLE}\x1a\0$data(()").into(),
    ];
    for contents in variants {
        assert_reports(contents, 1, SAMPLE_FINDINGS, "");
    }
}

#[test]
fn a_file_that_is_not_utf_8_is_latin_1_unless_an_encoding_is_named() {
    let latin1: Vec<_> = SAMPLE.chars().map(|c| u8::try_from(c).unwrap()).collect();
    let note = "a.tcl: note: not UTF-8, so read as Latin-1; --encoding names another\n";
    assert_reports(latin1, 1, SAMPLE_FINDINGS, note);

    // The second byte of the character is that of a backslash.
    let named = |encoding| check_files(b"x \x95\x5c$a({)", &["--encoding", encoding, "a.tcl"]);
    let finding = "a.tcl:1:4: Tcl 9 rejects $a({): invalid character in array index\n";
    assert_eq!(named("CP932").stdout_text(), finding);
    assert!(named("ASCII").stderr.starts_with("a.tcl: not valid in the encoding"));
    assert!(named("no-such").stderr.starts_with("a.tcl: unknown encoding"));
}

#[test]
fn each_variable_is_reported_once_at_its_dollar() {
    assert_eq!(places("x $a($b(\")) $c($d(\")\")"), ["1:6", "1:13", "1:16"]);
    assert_eq!(places("\u{feff}😀\t$a(\") $a({)"), ["1:3", "1:9"]);
    assert_eq!(
        places("x {*}{a\\ b {$c(\")}} {*}{{$d(\")}} \"[y {$e(\")}]\""),
        ["1:13", "1:26", "1:39"]
    );
}

#[test]
fn what_tcl_9_reads_alike_is_not_reported() {
    let script =
        "set a(b(c)) $a(\\(${d}[e (]$f(g)) \\$a(\") ;# $a(\")\nset data {\"not\"a script $a(\")}";
    assert_reports(script, 0, "", "");
    assert_reports("", 0, "", "");
}

#[test]
fn a_name_that_tcl_9_never_closes_is_rejected() {
    let finding = "a.tcl:1:6: Tcl 9 rejects ${a\\}: missing close-brace for variable name\n";
    assert_reports("puts ${a\\}", 1, finding, "");
}

#[test]
fn it_says_what_it_cannot_check() {
    assert_reports(
        "x $a(\")\nif 1 {\n",
        2,
        "a.tcl:1:3: Tcl 9 rejects $a(\"): invalid character in array index\n",
        "a.tcl:2:6: missing close-brace; not checked from this command on\n",
    );
    let deep = "{".repeat(5000) + &"}".repeat(5000);
    assert_reports(deep, 2, "", "a.tcl:1:1002: not checked: nested over 1000 deep\n");
    let unmarked: Vec<_> = SAMPLE.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(check_files(unmarked, &["a.tcl"]).stderr.contains("UTF-16 with no byte-order mark"));
}

#[test]
fn a_file_that_cannot_be_read_does_not_stop_the_others() {
    let finished = check_files(SAMPLE, &["absent.tcl", ".", "a.tcl"]);
    assert_eq!(finished.stderr, "absent.tcl: No such file or directory\n.: Is a directory\n");
    assert_eq!((&*finished.stdout_text(), finished.status.code()), (SAMPLE_FINDINGS, Some(2)));
}
