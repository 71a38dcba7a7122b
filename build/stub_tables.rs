//! Turns the names in Tcl's stub tables into the tables of `src/capi/extension/stubs.rs`.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs, io};

const TABLES: [&str; 5] = ["TCL", "PLATFORM", "INTERNAL", "INTERNAL_PLATFORM", "TOMMATH"];

/// `version` is `tcl86` or `tcl9`. A file for it on `system` has the tables that differ there.
pub fn write(folder: &Path, version: &str, system: &str) -> io::Result<()> {
    let read = |name: String| {
        println!("cargo::rerun-if-changed={}", folder.join(&name).display());
        fs::read_to_string(folder.join(name))
    };
    let (tcl, tommath) = (read(format!("{version}.txt"))?, read(format!("tommath_{version}.txt"))?);
    let own = format!("{system}_{version}.txt");
    let own = if folder.join(&own).exists() { read(own)? } else { String::new() };
    let heading = |table: &str| table.split_ascii_whitespace().next().map(String::from);
    let on_system =
        |table| own.split("\n\n").find(|it| heading(it) == heading(table)).unwrap_or(table);
    let tcl = tcl.split("\n\n").map(on_system).collect::<Vec<_>>().join("\n\n");
    let after_heading = |table| str::split_once(table, ':').expect("a table has a heading").1;
    let lists = tcl.split("\n\n").map(after_heading).chain([&*tommath]);

    let (mut code, mut traps, mut numbers) = (String::new(), BTreeMap::new(), 0..);
    for (table, list) in TABLES.into_iter().zip(lists) {
        let names = list.split_ascii_whitespace().zip(&mut numbers);
        let slots: Vec<_> = names
            .map(|(name, number)| match name {
                "_" => "Address(reserved as _)".into(),
                _ => {
                    traps.insert(name, number);
                    format!("Exports::{name}")
                }
            })
            .collect();
        let hooks = if table == "TCL" { "Some(&HOOKS)" } else { "None" };
        let (len, slots) = (slots.len(), slots.join(", "));
        code += &format!("static {table}: Table<{len}> = Table::new({hooks}, [{slots}]);\n");
    }
    code += "#[allow(dead_code, non_upper_case_globals)]\ntrait Missing {\n";
    for (name, number) in traps {
        code += &format!("    const {name}: Address = Address(trap::<{number}> as _);\n");
    }
    let out_dir = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&out_dir).join("stub_names.txt"), &tcl)?;
    fs::write(Path::new(&out_dir).join("stub_tables.rs"), code + "}\n")
}
