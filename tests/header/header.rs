//! The header and the table of functions: up to date, true to the library, and true to Tcl.
//!
//! With `TCLVAL_GENERATE` set, as by `make generate`, stale files are rewritten.

mod against_tcl;
mod c_header;
mod c_types;
mod declarations;
mod function_table;
mod host_functions;
mod host_table;
mod private;
mod sources;
mod stub_table;
#[path = "../support/mod.rs"]
mod support;
mod sweep;
mod topics;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use declarations::{Declarations, bindgen};
use support::{Abi, Run, command, project_path, system};

fn assert_up_to_date(file: &str, text: &str) {
    let path = project_path(file);
    if std::env::var_os("TCLVAL_GENERATE").is_some() {
        fs::write(&path, text).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == text, "{file} is stale: run `make generate`");
}

support::test_each!(abi:
    the_header_is_up_to_date,
    the_library_the_header_and_the_table_have_the_same_functions,
    every_function_is_described,
);

fn the_header_is_up_to_date(abi: Abi) {
    assert_up_to_date(&format!("include/{}.h", abi.package()), &c_header::generate(abi));
    let folder = if abi == Abi::Tcl9 { "include/tcl9" } else { "include" };
    assert_up_to_date(&format!("{folder}/tclTomMath.h"), &c_header::generate_tommath(abi));
}

#[test]
fn the_table_is_up_to_date() {
    assert_up_to_date("docs/functions.md", &function_table::generate());
}

#[test]
fn the_table_of_hosts_is_up_to_date() {
    let page = fs::read_to_string(project_path("docs/preloading.md")).unwrap();
    assert_up_to_date("docs/preloading.md", &host_table::put_into(&page));
}

/// The names that a shared library exports, one a line.
fn defined_symbols(library: &Path) -> String {
    let mut nm = command(system::program("nm", "binutils"));
    nm.args(["--dynamic", "--defined-only", "-j"]).arg(library).run().assert_success().stdout_text()
}

fn the_library_the_header_and_the_table_have_the_same_functions(abi: Abi) {
    let symbols = defined_symbols(&abi.shared_library());
    let exported: BTreeSet<_> = symbols.lines().collect();
    assert!(exported.contains("Tcl_SplitList"));
    assert_eq!(exported.iter().find(|name| !name.starts_with("Tcl")), None);

    let bindings = bindgen("#include <tclTomMath.h>", &abi.include_dirs(), "Tcl.*");
    let header = Declarations::new(&bindings);
    let is_absent = |name: &&str| {
        [' ', '*'].iter().any(|start| c_header::ABSENT.contains(&format!("{start}{name}(")))
    };
    let (absent, declared): (BTreeSet<_>, BTreeSet<_>) =
        header.functions.keys().map(String::as_str).partition(is_absent);
    assert!(absent.contains("Tcl_GetChannel") && absent.is_disjoint(&exported));
    let undeclared = BTreeSet::from_iter(exported.get(c_header::UNDECLARED).copied());
    assert_eq!(&exported ^ &declared, undeclared, "in the library or the header alone");

    let table = fs::read_to_string(project_path("docs/functions.md")).unwrap();
    let elsewhere = format!("| {} |", abi.other().version());
    let listed = table
        .lines()
        .filter(|line| !line.contains(&elsewhere))
        .filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    assert_eq!(&exported ^ &listed.collect(), BTreeSet::new(), "in the library or the table alone");
}

fn every_function_is_described(abi: Abi) {
    let bare: Vec<_> =
        sources::exports(abi).filter(|e| e.summary.is_empty()).map(|e| e.name).collect();
    assert!(bare.is_empty(), "{bare:?} have no documentation before `# Safety`");
}
