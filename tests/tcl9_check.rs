//! The example `tcl9-check`, on files as people save them.

mod support;

use std::collections::HashSet;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use support::{CBuild, Finished, Headers, Link, Run, Tcl, command, files_in, project_path};

static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    let sources = files_in(&project_path("examples/tcl9-check"), "c");
    let build = sources[1..].iter().fold(CBuild::new(&sources[0], Headers::Tclval), CBuild::arg);
    build.link(Link::Tclval).program("tcl9-check")
});

const SAMPLE: &str = include_str!("../examples/tcl9-check/sample.tcl");
const SAMPLE_FINDINGS: &str = r#"a.tcl:7:19: Tcl 9 rejects $delay(clk(0\)): invalid character in array index
a.tcl:7:46: Tcl 9 rejects $delay("café"): invalid character in array index
a.tcl:12:6: Tcl 9 reads the variable "bus{0}_out" where 8.6 reads "bus{0"
"#;

const DOUBT: &str = "cannot tell whether this is code; if so, Tcl 9 ";

/// Runs `program` in a folder that holds only `a.tcl`.
fn run_beside(contents: impl AsRef<[u8]>, program: &mut Command) -> Finished {
    let dir = tempfile::tempdir().unwrap();
    std::fs::write(dir.path().join("a.tcl"), contents).unwrap();
    program.current_dir(&dir).run()
}

fn check_files(contents: impl AsRef<[u8]>, args: &[&str]) -> Finished {
    run_beside(contents, command(&*PROGRAM).args(args))
}

/// What the real `tcl` says to `source OPTIONS a.tcl`: `ok` or its message. The array `a` has
/// an element `"k"`, with the quotes.
fn sourced_by(tcl: Tcl, options: &str, contents: impl AsRef<[u8]>) -> String {
    let driver = tempfile::NamedTempFile::new().unwrap();
    let script = format!(
        r#"set a(\"k\") 1
        if {{[catch {{source {options} a.tcl}} why]}} {{puts -nonewline $why}} {{puts -nonewline ok}}"#
    );
    std::fs::write(&driver, script).unwrap();
    run_beside(contents, tcl.tclsh().arg(driver.path())).assert_success().stdout_text()
}

#[track_caller]
fn assert_reports(contents: impl AsRef<[u8]>, status: i32, findings: &str, trouble: &str) {
    let finished = check_files(contents, &["a.tcl"]);
    assert_eq!((&*finished.stdout_text(), &*finished.stderr), (findings, trouble));
    assert_eq!(finished.status.code(), Some(status));
}

/// The `line:column` of each line of a report.
fn places_in(report: &str) -> Vec<String> {
    report.lines().map(|line| line["a.tcl:".len()..line.find(": ").unwrap()].into()).collect()
}

/// The `line:column` of each finding in `script`.
fn places(script: &str) -> Vec<String> {
    places_in(&check_files(script, &["a.tcl"]).stdout_text())
}

#[test]
fn the_findings_are_the_same_however_the_file_is_saved() {
    let variants = [
        SAMPLE.into(),
        SAMPLE.replace('\n', "\r\n"),
        SAMPLE.replace('\n', "\r"),
        format!("\u{feff}{SAMPLE}"),
        format!("{SAMPLE}\x1a\0$data(()"),
    ];
    for contents in variants {
        assert_reports(contents, 1, SAMPLE_FINDINGS, "");
    }
}

#[test]
fn utf_16_and_utf_32_are_read_but_tcl_9_must_be_told_of_them() {
    type Encoder = fn(&str) -> Vec<u8>;
    let encoders: [(&str, Encoder); 4] = [
        ("utf-16le", |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("utf-16be", |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("utf-32le", |text| text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("utf-32be", |text| text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect()),
    ];
    for (name, encode) in encoders {
        let refusal = format!(
            "a.tcl:1:1: Tcl 9 refuses the file: plain `source` cannot read {name}; \
             save it as UTF-8, or use `source -encoding {name}`\n"
        );
        let (sample, sound) = (encode(&format!("\u{feff}{SAMPLE}")), encode("\u{feff}list\r\n"));
        assert_reports(sample, 1, &format!("{refusal}{SAMPLE_FINDINGS}"), "");
        assert_reports(&sound, 1, &refusal, "");
        assert!(sourced_by(Tcl::V9_0_1, "", &sound).starts_with("couldn't read file"));
        assert_eq!(sourced_by(Tcl::V9_0_1, &format!("-encoding {name}"), &sound), "ok");
        check_files(&sound, &["--encoding", name, "a.tcl"]).assert_success();
    }
}

#[test]
fn it_reports_just_the_bytes_that_tcl_9_refuses() {
    let long = [&[b'.'; 9000][..], b"\x80"].concat();
    let refused: [&[u8]; 9] = [
        b"\xa9 2020\nlist ok",
        b"\xc0\x80",
        b"\xe0\x80\x80",
        b"\xed\xa0\xbd",
        b"\xed\xa0\xbd\xed\xb8\x80",
        b"\xf4\x90\x80\x80",
        b"\xc3",
        b"\xc3\x1a",
        &long,
    ];
    let accepted: [&[u8]; 3] = ["é😀".as_bytes(), "\u{fffe}\u{10ffff}".as_bytes(), b"\x1a\xa9"];
    for comment in refused.into_iter().chain(accepted) {
        let contents = [b"# ", comment].concat();
        let is_refused = sourced_by(Tcl::V9_0_1, "", &contents).starts_with("couldn't read file");
        assert_eq!(is_refused, refused.contains(&comment));
        let finished = check_files(&contents, &["a.tcl"]);
        assert_eq!(finished.stdout_text().contains("Tcl 9 refuses the file"), is_refused);
        assert_eq!(finished.status.code(), Some(is_refused.into()), "{}", comment.escape_ascii());
    }
}

#[test]
fn a_file_that_is_not_utf_8_is_latin_1_unless_an_encoding_is_named() {
    let latin1: Vec<_> = SAMPLE.chars().map(|c| u8::try_from(c).unwrap()).collect();
    let refusal = "a.tcl:2:32: Tcl 9 refuses the file: byte E9 is not UTF-8; \
                   save it as UTF-8, or use `source -encoding`\n";
    let note = "a.tcl: note: not UTF-8, so read as Latin-1; --encoding names another\n";
    assert_reports(latin1, 1, &format!("{refusal}{SAMPLE_FINDINGS}"), note);

    // The second byte of the character is that of a backslash.
    let named = |encoding| check_files(b"x \x95\x5c$a({)", &["--encoding", encoding, "a.tcl"]);
    let finding = "a.tcl:1:4: Tcl 9 rejects $a({): invalid character in array index\n";
    assert_eq!(named("CP932").stdout_text(), finding);
    let note = "a.tcl: note: Tcl 9 needs `source -encoding` to read it as CP932\n";
    assert_eq!(named("CP932").stderr, note);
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

/// Checks that 8.6 runs each script and Tcl 9 does not, and that the program blames the one place
/// which `^` marks, either as a finding or as a doubt.
#[track_caller]
fn assert_blames(scripts: &[&str], is_sure: bool) {
    for marked in scripts {
        let (before, after) = marked.split_once('^').unwrap();
        let script = format!("{before}{after}");
        assert_eq!(sourced_by(Tcl::System, "", &script), "ok", "{script}");
        assert_ne!(sourced_by(Tcl::V9_0_1, "", &script), "ok", "{script}");

        let finished = check_files(&script, &["a.tcl"]);
        let (findings, doubts) = (finished.stdout_text(), finished.stderr);
        let (report, other) = if is_sure { (findings, doubts) } else { (doubts, findings) };
        let (line, last) = before.split('\n').enumerate().last().unwrap();
        assert_eq!(places_in(&report), [format!("{}:{}", line + 1, last.len() + 1)], "{script}");
        assert_eq!((report.contains(DOUBT), &*other), (!is_sure, ""), "{script}");
        assert_eq!(finished.status.code(), Some(if is_sure { 1 } else { 2 }));
    }
}

#[test]
fn it_looks_inside_expressions() {
    assert_blames(
        &[
            r#"if {(^$a("k") eq "1")} {list y}"#,
            r#"if 0 {} elseif {("1"eq[list ^$a("k")])} {}"#,
            r#"while {("0"eq"<^$a("k")>")} {}"#,
            r#"for {} {("0"eq[if 1 {list ^$a("k")}])} {} {}"#,
            r#"expr {"1"eq[expr {"1"eq^$a("k")}]}"#,
            r#"set test {"1"eq^$a("k")}; expr $test"#,
            r#"expr "1 + ^\$a(\"k\")""#,
            r#"proc tcl::mathfunc::lt {x y} {list 1}; expr {^lt(1, 2)}"#,
        ],
        true,
    );
}

#[test]
fn it_looks_inside_switch_arms() {
    assert_blames(
        &[
            "switch # {\n  # {list ^$a(\"k\")}\n}",
            "switch -glob -- 1 {\n  [a-z {}\n  default {list ^$a(\"k\")}\n}",
            "::switch -regexp -indexvar m # {# - x \\\n  {list ^$a(\"k\")}}",
            r#"switch # {# "list ^\$a(\"k\")"}"#,
            r#"switch x {x "list ^$a(\"k\")"}"#,
            r#"switch x {x list\ ^$a("k")}"#,
            r#"switch # # {list ^$a("k")}"#,
        ],
        true,
    );
}

#[test]
fn it_looks_inside_quoted_scripts_and_templates() {
    assert_blames(
        &[
            r#"set x 1; if 1 "list $x ^\$a(\"k\")""#,
            r#"eval "eval \"list ^\\\$a(\\\"k\\\")\"""#,
            r#"catch {} r; uplevel #0 "if 1 {list ^\x24a(\42k\42)}""#,
            r#"apply {{} {upvar a a; list ^$a("k")}}"#,
            r#"proc p {} {upvar a a; return ^$a("k"); "never"reached}; p"#,
            r#"subst {# ^$a("k")}"#,
            r#"subst -nocommands {"no"script [ ^$a("k")}"#,
        ],
        true,
    );
}

#[test]
fn it_says_so_where_it_cannot_tell_code_from_data() {
    assert_blames(
        &[
            r#"set data {"not"a script ^$a("k")}; subst $data"#,
            r#"set arms {# {list ^$a("k")}}; switch # $arms"#,
            r#"set code "list ^\$a(\"k\")"; eval $code"#,
            r#"eval list ^\$a(\"k\")"#,
            r#"eval list {# ^$a("k")}"#,
            r#"set name a; set code "list ^\$${name}(\"k\")"; eval $code"#,
            r#"eval [string cat {list ^$a("k} {")}]"#,
            r#"eval [subst {list ^\$a("k")}]"#,
        ],
        false,
    );
}

#[test]
fn what_tcl_9_reads_alike_is_not_reported() {
    let script = r#"set a(b(c)) $a(\(${d}[e (]$f(g)) ;# $a(")
        proc p {} {
            # $a(")
            switch $x {{$a(")} {# $a(")
            } default "list \$a(\\\")"}
            if {("a"eq$b(\")) && $c ne {$}} {# $a(")}
        }
        subst {"a"b $a(\"k\") $ ${x} $(}"#;
    assert_reports(script, 0, "", "");
    assert_reports("", 0, "", "");
}

#[test]
fn tcllib_is_clean_until_its_variables_are_spoiled_and_then_none_is_missed() {
    let modules = std::fs::read_dir(Tcl::System.tcllib_dir()).unwrap().map(|it| it.unwrap().path());
    let files: Vec<_> =
        modules.filter(|it| it.is_dir()).flat_map(|it| files_in(&it, "tcl")).collect();
    assert!(files.len() > 500);
    let finished = command(&*PROGRAM).args(&files).run();
    assert_eq!((&*finished.assert_success().stdout_text(), &*finished.stderr), ("", ""));

    // Braces in pairs leave the scripts around them whole.
    let spoiled: String =
        files.iter().map(|file| std::fs::read_to_string(file).unwrap() + "\n").collect();
    let spoiled = spoiled.replace("$name ", "$a({}) ").replace("$i ", "$a({}) ").replace('\r', "");
    let finished = check_files(&spoiled, &["a.tcl"]);
    let reported: HashSet<_> = places_in(&(finished.stdout_text() + &finished.stderr))
        .iter()
        .map(|place| place.split_once(':').unwrap().0.parse::<usize>().unwrap())
        .collect();
    assert!(reported.len() > 1000);
    for (line, number) in spoiled.lines().zip(1..) {
        let is_code = line.split_once("$a({})").is_some_and(|(before, _)| !before.contains('#'));
        assert!(!is_code || reported.contains(&number), "{number}: {line}");
    }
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
    let unclosed = format!("subst {{{}}}", "$a(".repeat(5000));
    assert_reports(unclosed, 2, "", "a.tcl:1:3008: not checked: over 1000 unclosed variables\n");
    let escaped = format!("list \\{}", "x5c".repeat(5000));
    assert_reports(escaped, 2, "", "a.tcl:1:6: not checked: quoted over 32 times\n");
    let unmarked: Vec<_> = SAMPLE.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(check_files(unmarked, &["a.tcl"]).stderr.contains("UTF-16 with no byte-order mark"));
}

#[test]
fn a_file_that_cannot_be_read_does_not_stop_the_others() {
    let finished = check_files(SAMPLE, &["absent.tcl", ".", "a.tcl"]);
    assert_eq!(finished.stderr, "absent.tcl: No such file or directory\n.: Is a directory\n");
    assert_eq!((&*finished.stdout_text(), finished.status.code()), (SAMPLE_FINDINGS, Some(2)));
}

#[test]
fn full_tier_it_keeps_within_its_memory() {
    let script =
        format!(r#"{SAMPLE}switch x {{x "\$a(\"" y \\}}; list "\$a(\\" {{$a(\}}}}; list ${{"#);
    let finished = run_beside(script, support::valgrind(&*PROGRAM).arg("a.tcl"));
    assert_eq!(finished.status.code(), Some(2), "{}", finished.report());
    assert!(
        finished.stderr.lines().all(|line| line.starts_with("a.tcl:")),
        "{}",
        finished.report()
    );
}
