//! Each function that a `host_functions!` declares is in the stub tables of every host, with that signature.

use std::collections::BTreeMap;

use quote::ToTokens;
use syn::{Item, parse_quote};

use crate::declarations::{Declarations, bindgen, stub_slots};
use crate::sources::{abi_items, parse_file, rust_files};
use crate::support::{Abi, Tcl, project_path, test_each};

test_each!(headers: they_agree_with_the_stub_tables);

fn they_agree_with_the_stub_tables(tcl: Tcl) {
    let bindings = bindgen("#include <tclInt.h>", &tcl.include_dirs(), "Tcl(Int)?(Plat)?Stubs");
    let slots = stub_slots(&bindings);
    let declared = declared_functions(tcl.abi());
    assert!(declared.contains_key("TclFreeObj") && declared.contains_key("Tcl_RegExpExecObj"));

    let mut differences = String::new();
    for (name, ours) in declared {
        let theirs = slots.get(&name).map_or("no slot", String::as_str);
        if !is_called_alike(&ours, theirs) {
            differences += &format!("{name}\n    tclval: {ours}\n    Tcl:    {theirs}\n");
        }
    }
    assert!(differences.is_empty(), "Tcl {}:\n{differences}", tcl.patch_level());
}

/// The signatures by name, from every file of the source.
fn declared_functions(abi: Abi) -> BTreeMap<String, String> {
    let mut files = rust_files(&project_path("src"));
    files.retain(|path| std::fs::read_to_string(path).unwrap().contains("\nhost_functions!"));
    let (mut items, mut names) = (abi_items(abi), Vec::new());
    for item in files.iter().flat_map(|path| parse_file(path, abi).items) {
        match item {
            Item::Macro(call) if call.mac.path.is_ident("host_functions") => {
                let declarations = call.mac.tokens;
                let mut block: syn::ItemForeignMod = parse_quote!(extern "C" { #declarations });
                crate::sources::configure_block(&mut block, abi);
                names.extend(block.items.iter().map(|item| match item {
                    syn::ForeignItem::Fn(function) => function.sig.ident.to_string(),
                    other => panic!("not a function: {}", other.to_token_stream()),
                }));
                items.push(block.into());
            }
            Item::Type(_) => items.push(item),
            _ => {}
        }
    }
    let mut functions = Declarations::of_items(&items).functions;
    functions.retain(|name, _| names.contains(name));
    functions
}

/// Integers must agree in width and sign. Where tclval has `void`, Tcl may name what is pointed to.
fn is_called_alike(ours: &str, theirs: &str) -> bool {
    fn words(signature: &str) -> Vec<&str> {
        let pieces = signature.split_inclusive([' ', ',', '(', ')']);
        let pieces = pieces.flat_map(|piece| {
            let (word, mark) = piece.split_at(piece.trim_end_matches([' ', ',', '(', ')']).len());
            [word, mark]
        });
        pieces
            .map(|word| match word {
                "c_long" | "c_longlong" | "isize" => "i64",
                "c_ulong" | "c_ulonglong" | "usize" => "u64",
                "c_uchar" => "u8",
                _ => word,
            })
            .collect()
    }
    let (ours, theirs) = (words(ours), words(theirs));
    ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(&a, b)| a == b || a == "c_void")
}

#[test]
fn another_width_or_count_is_noticed() {
    let ours = "fn(* c_void, isize) -> c_int";
    assert!(is_called_alike(ours, "fn(* Tcl_RegExp_, c_long) -> c_int"));
    for theirs in [
        "fn(* c_void, c_int) -> c_int",
        "fn(* c_void, c_ulong) -> c_int",
        "fn(* c_void) -> c_int",
        "fn(* c_void, isize)",
        "fn(c_long, isize) -> c_int",
        "no slot",
    ] {
        assert!(!is_called_alike(ours, theirs), "{theirs}");
    }
}
