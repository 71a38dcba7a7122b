//! No fast path and no export stays out of the benchmark's sweep, which `benches/sweep` holds.

use std::collections::HashSet;
use std::fs;

use crate::host_table::fast_paths;
use crate::sources;
use crate::support::{Abi, project_path, test_each};

/// The files and folders of `src/capi` whose exports need no rows.
const UNSWEPT_FILES: &[&str] = &[
    // libtcl has nothing to compare these with, or not in every build.
    "dialect.rs foreign tommath",
    // These manage a process or an interpreter.
    "errno.rs extension panic.rs process.rs signal.rs tcl9/command.rs tcl9/process.rs",
    // These only call a function that has rows.
    "debug.rs tcl86/result.rs tcl86/short_forms.rs tcl86/va_list.rs tcl9/int_counts.rs",
];

/// The same of single exports.
const UNSWEPT: &[&str] = &[
    // Their work does not depend on a text or a list.
    "Tcl_CreateEncoding Tcl_FreeEncoding Tcl_GetEncodingFromObj Tcl_GetEncodingName",
    "Tcl_GetEncodingNameFromEnvironment Tcl_GetEncodingNames Tcl_GetEncodingNulLength",
    "Tcl_SetSystemEncoding Tcl_AppendAllObjTypes Tcl_RegisterObjType Tcl_InitCustomHashTable",
    "Tcl_DeleteInterp Tcl_SetObjResult Tcl_SetObjErrorCode Tcl_FetchInternalRep Tcl_StoreInternalRep",
    "Tcl_FreeInternalRep Tcl_HasStringRep Tcl_IsShared Tcl_DbIsShared Tcl_DbIncrRefCount Tcl_DbDecrRefCount",
    "Tcl_NewBooleanObj Tcl_NewIntObj Tcl_NewLongObj Tcl_NewWideUIntObj Tcl_DbNewBooleanObj Tcl_DbNewLongObj",
    "Tcl_SetBooleanObj Tcl_SetDoubleObj Tcl_SetIntObj Tcl_SetLongObj Tcl_SetWideIntObj Tcl_SetWideUIntObj",
    // Each is another form of a function that has rows, or is what a macro there calls.
    "Tcl_AttemptAlloc Tcl_AttemptRealloc Tcl_Backslash Tcl_GetBool Tcl_GetBoolFromObj Tcl_GetUnicode",
    "Tcl_StringMatch TclFreeObj TclVal_ParseExpr",
];

fn cases(extension: &str) -> String {
    let files = fs::read_dir(project_path("benches/sweep")).unwrap().map(|it| it.unwrap().path());
    let files = files.filter(|path| path.extension().is_some_and(|found| found == extension));
    files.map(|path| fs::read_to_string(path).unwrap()).collect()
}

fn words(lines: &[&'static str]) -> impl Iterator<Item = &'static str> {
    lines.iter().flat_map(|line| line.split(' '))
}

#[test]
fn every_fast_path_has_rows() {
    let cases = cases("tcl");
    let has_rows = |name: &str| {
        let name = name.to_lowercase().replace(' ', "-");
        ["sweep", "sizes"].iter().any(|kind| cases.contains(&format!("\n{kind} {name}/")))
    };
    let bare: Vec<_> = fast_paths().filter(|path| !has_rows(path.name)).collect();
    assert!(bare.is_empty(), "{bare:?} have no case in benches/sweep");
}

fn every_export_has_rows(abi: Abi) {
    let cases = cases("c") + &cases("h");
    let called: HashSet<_> = cases.split(|it: char| !it.is_alphanumeric() && it != '_').collect();
    let unswept: HashSet<_> = words(UNSWEPT_FILES)
        .flat_map(|file| sources::exports_in(&format!("src/capi/{file}"), abi))
        .map(|export| export.name)
        .chain(words(UNSWEPT).map(String::from))
        .collect();
    let names = sources::exports(abi).map(|export| export.name);
    let bare: Vec<_> =
        names.filter(|it| !called.contains(&**it) && !unswept.contains(it)).collect();
    assert!(bare.is_empty(), "no case in benches/sweep calls {bare:?}");
}

test_each!(abi: every_export_has_rows);
