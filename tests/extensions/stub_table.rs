//! The stub tables, against Tcl's headers as bindgen reads them.

use crate::support::{Abi, Link, Run, command, system, test_each};
use crate::{HOST_ON_TCLVAL, c_fixture, scratch_file};

test_each!(abi:
    each_slot_leads_to_its_export_or_panics_with_its_name,
    an_extension_that_needs_tommath_fails_to_load
);

/// Each table's name, with the C names of the functions in its slots.
fn tables_in_headers(abi: Abi) -> Vec<(String, Vec<String>)> {
    let bindings = bindgen::builder()
        .header_contents("source.h", "#include <tclInt.h>")
        .clang_args(abi.oracle().include_dirs().map(|dir| format!("-I{}", dir.display())))
        .clang_args(system::TCL_DEFINES.iter().map(|name| format!("-D{name}=1")))
        .allowlist_type("Tcl(Int)?(Plat)?Stubs")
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
    let program =
        c_fixture(abi, "stub_table.c").link(Link::Tclval).program("extensions/stub-table");
    let tables = tables_in_headers(abi);
    assert_eq!(tables.len(), 4);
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

fn an_extension_that_needs_tommath_fails_to_load(abi: Abi) {
    let build = c_fixture(abi, "tommath.c").arg("-DUSE_TCL_STUBS").link(Link::TclStubs);
    let [public, ..] = abi.oracle().include_dirs();
    let build = build.arg("-isystem").arg(public.join("tcl-private/libtommath"));
    let library = build.shared_object("extensions/tommath.so");
    let mut host = command(HOST_ON_TCLVAL.get(abi));
    let finished = host
        .arg(scratch_file(abi.oracle(), "empty.tcl", ""))
        .arg(library)
        .arg("Tommath_Init")
        .run();
    let expected = (Some(1), format!("can't find package tcl::tommath {}\n", abi.version()));
    assert_eq!((finished.status.code(), finished.stderr), expected);
}
