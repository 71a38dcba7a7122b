//! Compares each private offset, size and number in [`table`] with the headers of every host.
//!
//! No layout is worked out here. rustc compiles the library's own declarations into a program that
//! prints its figures as C assertions, and the C compiler holds those against Tcl's headers.

mod excerpt;
mod table;

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use crate::sources::rust_files;
use crate::support::{
    Abi, Finished, PerAbi, Run, Tcl, command, project_path, scratch_path, system, test_each,
};
use excerpt::Source;
use table::{FACTS, HEADERS};

/// Each names something of tclval's first, and then of Tcl's.
enum Fact {
    /// Two structures of the same size, and their fields as `ours=theirs`, or as one name for both.
    Whole(&'static str, &'static str, &'static str),
    /// The same, where tclval leaves out the end.
    Start(&'static str, &'static str, &'static str),
    /// Two constant expressions.
    Number(&'static str, &'static str),
    /// A structure that no header shows: tclval's own, or one that it probes when it runs.
    Unpublished(&'static str),
    Only(Abi, &'static Fact),
}

impl Fact {
    fn on(&self, abi: Abi) -> Option<&Self> {
        match *self {
            Self::Only(only, fact) => (only == abi).then_some(fact),
            _ => Some(self),
        }
    }
}

test_each!(headers: layouts_agree_with_the_headers);
test_each!(abi: every_layout_is_listed, the_other_abis_layouts_are_refused);

fn layouts_agree_with_the_headers(tcl: Tcl) {
    compile(ASSERTIONS.get(tcl.abi()), tcl).assert_success();
}

fn the_other_abis_layouts_are_refused(abi: Abi) {
    let finished = compile(ASSERTIONS.get(abi.other()), abi.oracle());
    for fact in ["CACHE_OFFSET", "Nfa.first", "Handle.program"] {
        assert!(finished.stderr.contains(&format!("failed: \"{fact} is")), "{}", finished.report());
    }
}

fn every_layout_is_listed(abi: Abi) {
    let homes = ["src/hosted", "src/runtime/host", "src/value/layouts.rs"];
    let mut unlisted = Vec::new();
    for path in homes.iter().flat_map(|home| rust_files(&project_path(home))) {
        let facts = FACTS.iter().filter(|(file, _)| path.ends_with(file)).flat_map(|row| row.1);
        let mut names = Source::read(&path, abi).c_structures();
        for fact in facts.filter_map(|fact| fact.on(abi)) {
            if let Fact::Whole(ours, ..) | Fact::Start(ours, ..) | Fact::Unpublished(ours) = fact {
                names.retain(|name| name != ours);
            }
        }
        unlisted.extend(names.iter().map(|name| format!("{name} in {}", path.display())));
    }
    assert!(unlisted.is_empty(), "add these to tests/header/private/table.rs: {unlisted:#?}");
}

fn compile(assertions: &PathBuf, tcl: Tcl) -> Finished {
    let mut compiler = command("cc");
    compiler.args(system::TCL_DEFINES.iter().map(|name| format!("-D{name}=1")));
    compiler.args(["-fsyntax-only", "-DUSE_THREAD_ALLOC=1"]);
    for dir in tcl.include_dirs() {
        compiler.arg("-isystem").arg(dir);
    }
    compiler.args(HEADERS.iter().flat_map(|header| ["-include", header])).arg(assertions).run()
}

/// A C file with the figures of the build for an ABI.
static ASSERTIONS: PerAbi<PathBuf> = PerAbi::new(|abi| {
    let path = |file: &str| scratch_path(format!("{}/header/{file}", abi.name()));
    fs::write(path("layouts.rs"), printer(abi)).unwrap();
    let mut rustc = command(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2024", "-Awarnings", "-o"]).args([path("layouts"), path("layouts.rs")]);
    rustc.run().assert_success();
    fs::write(path("layouts.c"), &command(path("layouts")).run().assert_success().stdout).unwrap();
    path("layouts.c")
});

const PRINTER_SUPPORT: &str = r#"
    use std::{cell::*, ffi::*, mem::offset_of};
    mod libc { pub type pthread_t = std::ffi::c_ulong; }

    fn check(what: &str, ours: i128, relation: &str, theirs: &str) {
        println!("_Static_assert({ours} {relation} ({theirs}), \"{what} is {ours}\");");
    }
    fn check_size<S, F>(what: &str, _: fn(&S) -> *const F, theirs: &str) {
        match size_of::<F>() {
            // An array that runs on past the structure.
            0 => {}
            size @ ..=8 => check(what, size as i128, "==", theirs),
            // A structure, whose own row says how much of it tclval needs.
            size => check(what, size as i128, "<=", theirs),
        }
    }
"#;

/// The source of the program that prints the assertions, with a block for each file of the table.
fn printer(abi: Abi) -> String {
    let shared = Source::of_abi(abi);
    let mut blocks = String::new();
    for (file, facts) in FACTS {
        let source = Source::read(&project_path(file), abi);
        let facts = facts.iter().filter_map(|fact| fact.on(abi));
        let (names, checks): (Vec<_>, String) = facts.filter_map(|it| checks(it, &source)).unzip();
        let items = source.excerpt(&names.join(" "), &shared);
        writeln!(blocks, "{{\n{items}\n{checks}}}").unwrap();
    }
    format!("{PRINTER_SUPPORT}\nfn main() {{\n{blocks}}}")
}

/// What the fact is about, and the statements that print its assertions.
fn checks(fact: &Fact, source: &Source) -> Option<(&'static str, String)> {
    let equal = |what: &str, ours: &str, theirs: &str| {
        format!("check({what:?}, ({ours}) as i128, \"==\", {theirs:?});\n")
    };
    let (ours, theirs, fields) = match *fact {
        Fact::Whole(ours, theirs, fields) | Fact::Start(ours, theirs, fields) => {
            (ours, theirs, fields)
        }
        Fact::Number(ours, theirs) => return Some((ours, equal(ours, ours, theirs))),
        Fact::Unpublished(_) | Fact::Only(..) => return None,
    };
    let pairs = fields.split_whitespace().map(|pair| pair.split_once('=').unwrap_or((pair, pair)));
    let mut unlisted = source.fields_of(ours);
    unlisted.retain(|name| !name.starts_with('_') && pairs.clone().all(|pair| pair.0 != name));
    assert!(unlisted.is_empty(), "the table lacks these fields of {ours}: {unlisted:?}");

    let mut statements = String::new();
    if matches!(fact, Fact::Whole(..)) {
        let sizes = (format!("size_of::<{ours}>()"), format!("sizeof({theirs})"));
        statements += &equal(&format!("the size of {ours}"), &sizes.0, &sizes.1);
    }
    for (field, partner) in pairs.filter(|pair| pair.1 != "?") {
        let what = format!("{ours}.{field}");
        let offsets =
            (format!("offset_of!({ours}, {field})"), format!("offsetof({theirs}, {partner})"));
        statements += &equal(&what, &offsets.0, &offsets.1);
        statements += &format!(
            "check_size(\"the size of {what}\", |it: &{ours}| &raw const it.{field}, \
             \"sizeof((({theirs} *) 0)->{partner})\");\n"
        );
    }
    Some((ours, statements))
}
