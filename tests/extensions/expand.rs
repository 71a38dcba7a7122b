//! `expand`, by the examples and notes of TIP 103, standalone and in a real Tcl.

use std::process::Command;

use crate::support::{Abi, Memcheck, Run, Tcl, test_each};
use crate::{HOST_ON_LIBTCL, HOST_ON_TCLVAL, scratch_file, tclsh};

test_each!(memcheck: standalone);
test_each!(release: in_libtcl, in_tclsh, runs_in_the_frame_of_its_caller);

const SET_UP: &str = "set stdargs {-fg red -font {Sans 9}}; set mytext {a b}; set border 2; \
    set prog cc; set opts1 {-O2 {-I/a b}}; set file1 {x y.c}; set file2 {[z].c}; set none {}; \
    set temp {t u}; set var {v w}; set arg k; set arr(k) {p q}; set x 1; set y 2";

/// Scripts that succeed, and their results. `list` stands in for the TIP's commands.
const RESULTS: &[(&str, &str)] = &[
    // The examples.
    ("expand {list destroy `[list .a {.b c}]}", "destroy .a {.b c}"),
    (
        "expand {list button .b `$stdargs -text $mytext -bd $border}",
        "button .b -fg red -font {Sans 9} -text {a b} -bd 2",
    ),
    (
        "expand {list exec $prog `$opts1 `[list -g -c] $file1 $file2}",
        "exec cc -O2 {-I/a b} -g -c {x y.c} {[z].c}",
    ),
    // Note 1: a word must really start with the backquote.
    ("expand {list \"`$temp\" [list something]}", "{`t u} something"),
    ("expand {list {`$temp} \\`$temp a`$temp}", "{`$temp} {`t u} {a`t u}"),
    ("expand {list {*}{`a {b} `c} {*}`d {*}\"`e\" {*}`$temp `$var}", "`a b `c `d `e `t u v w"),
    // Note 2.
    ("expand {list `$var `[list $arg $temp] `$arr([set arg])}", "v w k {t u} p q"),
    ("expand {list `${var} `$none `[]}", "v w"),
    // One command, with any comments.
    ("expand \"# first\\n\\n list `\\$var ;# last\\n\"", "v w"),
    ("set x 1; expand {# nothing}", ""),
    ("set x 1; expand {`$none}", ""),
    ("expand {`[list set y] 3}", "3"),
    ("expand {list `[expand {list `$var}] {*}$temp}", "v w t u"),
    // Values keep their types.
    ("expand {types [list a] `[list [list b] c]}", "list list none"),
    // A later substitution does not change an earlier value.
    ("set changing {1 2}; expand {list `$changing [set changing 3]}", "1 2 3"),
];

/// Scripts that fail, and their messages.
const ERRORS: &[(&str, &str)] = &[
    ("expand", "wrong # args: should be \"expand script\""),
    ("expand list `$var", "wrong # args: should be \"expand script\""),
    ("expand {list a; list b}", "expand takes a script of only one command"),
    ("expand {list \"a}", "missing \""),
    ("expand {list `$missing}", "can't read \"missing\": no such variable"),
    ("expand {list `[set bad \\{] [fail first]}", "first"),
    ("expand {list `$bad}", "unmatched open brace in list"),
    ("expand {nothing `$var}", "invalid command name \"nothing\""),
    ("expand {status `[list 3]}", "invoked \"break\" outside of a loop"),
    ("set again {expand $again}; expand $again", "too many nested evaluations (infinite loop?)"),
];

/// Note 2's syntax errors, and their like.
const BAD_WORDS: &[&str] =
    &["`word`", "`$x,$y", "`[foo]xy[apa]", "`", "`$", "``$x", "`$x$y", "`{a}", "`\"$x\"", "`\\n"];

/// Runs all the cases through the C host, whose command `host` makes from the file of scripts.
fn assert_follows_the_tip(tcl: Tcl, name: &str, host: impl FnOnce(&std::path::Path) -> Command) {
    let rule = "a backquote must be followed by one variable or command substitution";
    let own = |status| {
        move |&(script, result): &(&str, &str)| (script.to_owned(), status, result.to_owned())
    };
    let bad_words = BAD_WORDS.iter().map(|word| {
        (format!("expand {{list [fail early] {word}}}"), 1, format!("bad word \"{word}\": {rule}"))
    });
    let cases: Vec<_> =
        RESULTS.iter().map(own(0)).chain(ERRORS.iter().map(own(1))).chain(bad_words).collect();

    let scripts = cases.iter().fold(SET_UP.to_owned(), |text, (script, ..)| text + "\n" + script);
    let output = host(&scratch_file(tcl, name, &scripts)).run().assert_success().stdout_text();
    // The host prints each script, and then a line on how it ended.
    let outcomes: Vec<_> = output.lines().skip(3).step_by(2).collect();
    assert_eq!(outcomes.len(), cases.len());
    for ((script, status, result), outcome) in cases.iter().zip(outcomes) {
        assert!(
            outcome.contains(&format!(" status={status} result=<{result}> ")),
            "{script}\n{outcome}"
        );
    }
}

fn standalone((abi, memcheck): (Abi, Memcheck)) {
    assert_follows_the_tip(abi.oracle(), &format!("expand-memcheck-{memcheck:?}.tcl"), |scripts| {
        let mut host = memcheck.command(HOST_ON_TCLVAL.get(abi));
        host.arg(scripts);
        host
    });
}

fn in_libtcl(tcl: Tcl) {
    assert_follows_the_tip(tcl, "expand-libtcl.tcl", |scripts| {
        let mut host = tcl.command(HOST_ON_LIBTCL.get(tcl.abi()));
        host.arg(scripts).arg(tcl.abi().shared_library()).arg("Tclval_Init");
        host
    });
}

fn in_tclsh(tcl: Tcl) {
    // The C host's commands, and its way of printing.
    const HOST: &str = r#"
        load [lindex $argv 1] Tclval
        proc fail {message} {error $message}
        proc status {code} {return -code $code}
        proc types {args} {
            lmap word $args {string map {pure none} [lindex [tcl::unsupported::representation $word] 3]}
        }
        proc outermost {script} {uplevel #0 $script}
        foreach script [split [read [open [lindex $argv 0]]] \n] {
            set status [catch {outermost $script} result]
            puts "$script\n status=$status result=<$result> "
        }"#;
    assert_follows_the_tip(tcl, "expand-tclsh.tcl", |scripts| {
        let mut tclsh = tclsh(tcl, "expand-host.tcl", HOST);
        tclsh.arg(scripts).arg(tcl.abi().shared_library());
        tclsh
    });
}

fn runs_in_the_frame_of_its_caller(tcl: Tcl) {
    let script = "
        load [lindex $argv 0] Tclval
        proc locals {args} {expand {set own `[list $args]}; expand {return `[list $own]}; error never}
        puts [locals a b]
        namespace eval space {variable here {c d}; puts [expand {list `$here [namespace current]}]}
        foreach round {1 2} {expand {`[list break]}; puts never}
        puts [coroutine resumed apply {{} {expand {yield `[list e]}}}][resumed f]
        puts [dict get [expand {dict merge `[list [dict create g 1] [dict create g 2]]}] g]";
    let finished = tclsh(tcl, "expand-frames.tcl", script).arg(tcl.abi().shared_library()).run();
    assert_eq!(finished.assert_success().stdout_text(), "a b\nc d ::space\nef\n2\n");
}
