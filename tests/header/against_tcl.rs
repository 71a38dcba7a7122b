//! Checks every layout, constant and signature against Tcl's own headers, as bindgen reads them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::mem::offset_of;

use tclval::layouts;

use crate::declarations::{Declarations, OPAQUE, bindgen};
use crate::support::{self, Abi, project_path};

const TCL_HEADERS: &str = "#include <tclInt.h>\n#include <tclStringRep.h>\n";

/// These follow the installed Tcl's patch level, which is no part of the ABI.
const PATCH_LEVEL: [&str; 2] = ["TCL_PATCH_LEVEL", "TCL_RELEASE_SERIAL"];

/// Tcl's header for libtommath, and what later patch levels of 8.6 add to it.
const TOMMATH_HEADER: &str = "#include <tclTomMath.h>
    #if TCL_MAJOR_VERSION < 9
    mp_err TclBN_mp_unpack(mp_int *, size_t, mp_order, size_t, mp_endian, size_t, const void *);
    mp_err TclBN_mp_pack(void *, size_t, size_t *, mp_order, size_t, mp_endian, size_t, const mp_int *);
    size_t TclBN_mp_pack_count(const mp_int *, size_t, size_t);
    #endif
";

/// What later patch levels of 8.6 add for source that is written for Tcl 9 too.
const LATER_NAMES: &str = "#ifndef TCL_SIZE_MAX
    typedef int Tcl_Size;
    #define TCL_SIZE_MODIFIER \"\"
    #define TCL_SIZE_MAX INT_MAX
    #endif
    #ifndef TCL_INDEX_NONE
    #define TCL_INDEX_NONE (-1)
    #endif
";

/// These are in Tcl 9 as they were in 8.6, but the header of 9.0.1 has only macros of their names.
const UNDECLARED: [&str; 4] =
    ["Tcl_CreateHashEntry", "Tcl_PkgPresent", "Tcl_PkgProvide", "Tcl_PkgRequire"];

support::test_each!(abi: the_header_agrees_with_tcl);

fn the_header_agrees_with_tcl(abi: Abi) {
    let probes = constant_probes(abi);
    let read = |includes: &str, dirs: &[_]| {
        Declarations::new(&bindgen(
            &format!("{includes}{probes}"),
            dirs,
            "(?i-u:tcl|mp_).*|VALUE_.*|ClientData",
        ))
    };
    let ours = read("#include <tclTomMath.h>\n", &abi.include_dirs());
    let mut tcl_dirs = abi.oracle().include_dirs().to_vec();
    tcl_dirs.push(tcl_dirs[0].join("tcl-private/libtommath"));
    let tcl = read(&[TCL_HEADERS, TOMMATH_HEADER, LATER_NAMES].concat(), &tcl_dirs);
    assert!(ours.functions.contains_key("Tcl_SplitList") && ours.types.contains_key("Tcl_Obj"));
    assert_eq!(ours.constants["VALUE_TCL_DYNAMIC"], "3");

    // Tcl leaves nested structures unnamed; those are compared as part of what holds them.
    let is_nested =
        |meaning: &str| ours.types.values().any(|t| t != meaning && t.contains(meaning));
    let mut types = ours.types.clone();
    types.retain(|name, meaning| {
        let is_record = meaning.starts_with("struct") || meaning.starts_with("union");
        let unnamed = is_record && !tcl.types.contains_key(name) && is_nested(meaning);
        meaning != OPAQUE && !unnamed && name.starts_with(['T', 'C', 'm'])
    });
    // The probes stand in for the numeric macros, some of which bindgen cannot evaluate.
    let mut constants = ours.constants.clone();
    constants.retain(|name, _| !ours.constants.contains_key(&format!("VALUE_{name}")));

    let mut functions = ours.functions.clone();
    functions.retain(|name, _| abi == Abi::Tcl86 || !UNDECLARED.contains(&name.as_str()));

    let differences = [
        differences(&constants, &tcl.constants),
        differences(&types, &tcl.types),
        differences(&functions, &tcl.functions),
    ];
    assert!(differences.concat().is_empty(), "\n{}", differences.concat());
}

/// C that has the compiler evaluate each of our numeric macros, casts and all.
fn constant_probes(abi: Abi) -> String {
    let headers = [
        project_path(format!("include/{}.h", abi.package())),
        project_path("include/tclval_macros.h"),
        abi.include_dirs()[0].join("tclTomMath.h"),
    ];
    let text = headers.map(|path| fs::read_to_string(path).unwrap()).concat();
    let macros = text.lines().filter_map(|line| line.strip_prefix("#define ")?.split_once(' '));
    let is_numeric =
        |value: &str| value.starts_with(|c: char| c.is_ascii_digit() || "(-~".contains(c));
    macros
        .filter(|(name, value)| !name.contains('(') && !is_our_own(name) && is_numeric(value))
        .filter(|(_, value)| !value.contains(','))
        .map(|(name, _)| {
            format!("#ifdef {name}\nenum {{ VALUE_{name} = (long) {name} }};\n#endif\n")
        })
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}

fn is_our_own(name: &str) -> bool {
    name.to_uppercase().starts_with("TCLVAL_")
}

fn differences(ours: &BTreeMap<String, String>, tcl: &BTreeMap<String, String>) -> String {
    let is_shared =
        |name: &str| !is_our_own(name) && !PATCH_LEVEL.iter().any(|p| name.ends_with(p));
    ours.iter()
        .filter(|&(name, meaning)| is_shared(name) && tcl.get(name) != Some(meaning))
        .map(|(name, meaning)| {
            let theirs = tcl.get(name).map_or("nothing", String::as_str);
            format!("{name}\n    tclval: {meaning}\n    Tcl:    {theirs}\n")
        })
        .collect()
}

#[test]
fn the_private_representations_have_tcls_layouts() {
    use layouts::{List, String};
    let offsets = [
        ("List, refCount", offset_of!(List, ref_count)),
        ("List, maxElemCount", offset_of!(List, capacity)),
        ("List, elemCount", offset_of!(List, len)),
        ("List, canonicalFlag", offset_of!(List, canonical)),
        ("List, elements", offset_of!(List, elements)),
        ("String, numChars", offset_of!(String, count)),
        ("String, allocated", offset_of!(String, text_capacity)),
        ("String, maxChars", offset_of!(String, unit_capacity)),
        ("String, hasUnicode", offset_of!(String, has_units)),
        ("String, unicode", offset_of!(String, units)),
    ];
    // bindgen states each offset as an assertion.
    let bindings =
        bindgen(TCL_HEADERS, &Abi::Tcl86.oracle().include_dirs(), "List|String").replace(' ', "");
    for (field, offset) in offsets {
        let assertion = format!("offset_of!({field})-{offset}usize").replace(' ', "");
        assert!(bindings.contains(&assertion), "Tcl does not have {field} at {offset}");
    }
    let fields =
        ["List", "String"].map(|name| bindings.matches(&format!("offset_of!({name},")).count());
    assert_eq!(fields.iter().sum::<usize>(), offsets.len(), "Tcl has further fields");
}
