//! What bindgen finds in a C header, in a form in which two headers can be compared.

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

use quote::ToTokens;
use syn::{Field, ForeignItem, GenericArgument, Item, PathArguments, ReturnType, Type};

use crate::support::system;

/// Each name's meaning as text, with typedefs and nested structures written out. Equal text means
/// equal layout and calling convention.
#[derive(Default)]
pub struct Declarations {
    pub constants: BTreeMap<String, String>,
    pub types: BTreeMap<String, String>,
    pub functions: BTreeMap<String, String>,
}

/// bindgen's Rust for the names in `source` that match `pattern`.
pub fn bindgen(source: &str, include_dirs: &[PathBuf], pattern: &str) -> String {
    system::require("/usr/lib/llvm-14/lib/libclang-14.so.1", "libclang1-14");
    bindgen::builder()
        .header_contents("source.h", source)
        .clang_args(include_dirs.iter().map(|dir| format!("-I{}", dir.display())))
        .clang_args(system::TCL_DEFINES.iter().map(|name| format!("-D{name}=1")))
        .allowlist_item(pattern)
        .generate_comments(false)
        .formatter(bindgen::Formatter::None)
        .generate()
        .unwrap()
        .to_string()
}

impl Declarations {
    pub fn new(bindings: &str) -> Self {
        Self::of_items(&syn::parse_file(bindings).unwrap().items)
    }

    pub fn of_items(items: &[Item]) -> Self {
        let types = Types::new(items);
        let mut found = Self::default();
        for item in items {
            match item {
                Item::Const(constant) if constant.ident != "_" => {
                    found.constants.insert(constant.ident.to_string(), text(&constant.expr));
                }
                Item::ForeignMod(block) => {
                    for item in &block.items {
                        let ForeignItem::Fn(syn::ForeignItemFn { sig, .. }) = item else {
                            continue;
                        };
                        let inputs = sig.inputs.iter().filter_map(|input| match input {
                            syn::FnArg::Typed(parameter) => Some(&*parameter.ty),
                            syn::FnArg::Receiver(_) => None,
                        });
                        let meaning = types.function(inputs, sig.variadic.is_some(), &sig.output);
                        found.functions.insert(sig.ident.to_string(), meaning);
                    }
                }
                _ => {}
            }
        }
        let names = types.aliases.keys().chain(types.records.keys());
        found.types = names.map(|name| (name.clone(), types.named(name, true))).collect();
        found
    }
}

/// The signature in each slot of the stub tables in `bindings`, by the name of its function.
pub fn stub_slots(bindings: &str) -> BTreeMap<String, String> {
    let items = syn::parse_file(bindings).unwrap().items;
    let types = Types::new(&items);
    let tables = types.records.iter().filter(|(name, _)| name.ends_with("Stubs"));
    let slots = tables.flat_map(|(_, (_, fields))| fields).map(|field| {
        let mut name = text(&field.ident);
        name[..1].make_ascii_uppercase();
        (name, types.describe(&field.ty, true))
    });
    slots.collect()
}

/// What [`Declarations`] says of a structure whose fields the header hides.
pub const OPAQUE: &str = "opaque";

#[derive(Default)]
struct Types<'a> {
    aliases: HashMap<String, &'a Type>,
    records: HashMap<String, (&'static str, Vec<&'a Field>)>,
}

impl<'a> Types<'a> {
    fn new(items: &'a [Item]) -> Self {
        let mut types = Self::default();
        for item in items {
            let (name, record) = match item {
                Item::Struct(item) => (&item.ident, ("struct", item.fields.iter().collect())),
                Item::Union(item) => (&item.ident, ("union", item.fields.named.iter().collect())),
                Item::Type(alias) => {
                    types.aliases.insert(alias.ident.to_string(), &alias.ty);
                    continue;
                }
                _ => continue,
            };
            types.records.insert(name.to_string(), record);
        }
        types
    }

    /// A structure that is held `by_value` is written out; behind a pointer it is only named.
    fn describe(&self, ty: &Type, by_value: bool) -> String {
        match ty {
            Type::Ptr(pointer) => {
                format!("*{} {}", text(&pointer.const_token), self.describe(&pointer.elem, false))
            }
            Type::Array(array) => {
                format!("[{}; {}]", self.describe(&array.elem, by_value), text(&array.len))
            }
            Type::BareFn(function) => {
                let inputs = function.inputs.iter().map(|input| &input.ty);
                self.function(inputs, function.variadic.is_some(), &function.output)
            }
            Type::Path(path) => {
                let last = path.path.segments.last().unwrap();
                if let PathArguments::AngleBracketed(inside) = &last.arguments
                    && let GenericArgument::Type(inner) = &inside.args[0]
                {
                    return self.describe(inner, by_value);
                }
                self.named(&last.ident.to_string(), by_value)
            }
            other => text(other),
        }
    }

    fn named(&self, name: &str, by_value: bool) -> String {
        if let Some(ty) = self.aliases.get(name) {
            return self.describe(ty, by_value);
        }
        match self.records.get(name) {
            Some((kind, fields)) if by_value => {
                let field =
                    |f: &&Field| format!("{}: {}", text(&f.ident), self.describe(&f.ty, true));
                match fields.iter().map(field).collect::<Vec<_>>().join(", ") {
                    fields if fields.starts_with("_unused:") => OPAQUE.to_owned(),
                    fields => format!("{kind} {{ {fields} }}"),
                }
            }
            _ => name.to_owned(),
        }
    }

    fn function<'t>(
        &self,
        inputs: impl Iterator<Item = &'t Type>,
        variadic: bool,
        output: &ReturnType,
    ) -> String {
        let mut inputs: Vec<_> = inputs.map(|ty| self.describe(ty, true)).collect();
        inputs.extend(variadic.then(|| "...".to_owned()));
        match output {
            ReturnType::Type(_, ty) if !matches!(**ty, Type::Never(_)) => {
                format!("fn({}) -> {}", inputs.join(", "), self.describe(ty, true))
            }
            _ => format!("fn({})", inputs.join(", ")),
        }
    }
}

fn text(tokens: &impl ToTokens) -> String {
    tokens.to_token_stream().to_string()
}
