//! The stub tables, against Tcl's headers as bindgen reads them.

use crate::support::{Abi, CBuild, Headers, Link, Run, Tcl, command, system, test_each};

test_each!(abi: each_slot_leads_to_its_export_or_panics_with_its_name);

/// Each table's name, with the C names of the functions in its slots.
fn tables_in_headers(tcl: Tcl) -> Vec<(String, Vec<String>)> {
    let bindings = bindgen::builder()
        .header_contents(
            "source.h",
            "#define TCL_NO_TOMMATH_H\n#include <tclInt.h>\n#include <tclTomMath.h>",
        )
        .clang_args(tcl.include_dirs().map(|dir| format!("-I{}", dir.display())))
        .clang_args(system::TCL_DEFINES.iter().map(|name| format!("-D{name}=1")))
        .allowlist_type("Tcl(Int|TomMath)?(Plat)?Stubs")
        .allowlist_recursively(false)
        .formatter(bindgen::Formatter::None)
        .generate()
        .unwrap();
    let items = syn::parse_file(&bindings.to_string()).unwrap().items;
    let tables = items.iter().filter_map(|item| {
        let syn::Item::Struct(table) = item else { return None };
        let fields = table.fields.iter().map(|field| field.ident.as_ref().unwrap().to_string());
        let slots = fields.filter(|name| name != "magic" && name != "hooks");
        let names = slots.map(|name| name[..1].to_uppercase() + &name[1..]);
        Some((table.ident.to_string(), names.collect()))
    });
    tables.collect()
}

fn each_slot_leads_to_its_export_or_panics_with_its_name(abi: Abi) {
    let build = CBuild::for_abi(abi, "tests/header/stub_table.c", Headers::Tcl);
    let program = build.link(Link::Tclval).program("header/stub-table");
    let tables = tables_in_headers(if abi == Abi::Tcl9 { Tcl::Testing9 } else { Tcl::Testing86 });
    assert_eq!(tables.len(), 5);
    // What serves the latest patch level serves the earlier ones.
    for ((_, latest), (_, earlier)) in tables.iter().zip(tables_in_headers(abi.oracle())) {
        let is_free = |name: &str| name.starts_with("Reserved") || name == "TclUnusedStubEntry";
        assert!(
            earlier.iter().enumerate().all(|(slot, name)| is_free(name) || latest[slot] == *name)
        );
    }
    let mut exports = 0;
    for (table, names) in tables {
        let output =
            command(&program).arg(&table).args(&names).run().assert_success().stdout_text();
        assert_eq!(output.lines().count(), names.len());
        for (slot, (name, found)) in names.iter().zip(output.lines()).enumerate() {
            let panic = match name.starts_with("Reserved") {
                true => "a reserved slot of Tcl's stub table was called".to_owned(),
                false => format!("{name} is not available in tclval without a real Tcl"),
            };
            assert!(found == "export" || found == panic, "{table} {slot}, {name}: {found}");
            exports += usize::from(found == "export");
        }
    }
    assert!(exports > 200, "only {exports} exports were found");
}
