//! Reads the public types and the exports from the library's source.

use std::fs;
use std::path::{Path, PathBuf};

use syn::visit_mut::{self, VisitMut};
use syn::{
    Attribute, Expr, ExprLit, FieldsNamed, ForeignItem, Ident, Item, ItemConst, ItemFn, ItemMacro,
    ItemStruct, ItemType, Lit, Meta, Signature, parse_quote,
};

use tclval::host_table::Group;

use crate::c_types;
use crate::support::{Abi, project_path};

/// The exports of one file of `src/capi`.
pub struct Topic {
    /// The first sentence of the file's own documentation.
    pub title: String,
    pub exports: Vec<Export>,
}

pub struct Export {
    pub name: String,
    pub signature: Signature,
    /// The lines of its documentation that are meant for C readers.
    pub summary: Vec<String>,
    /// Its row in the table of hosts, unless it is tclval's in any process.
    pub group: Option<Group>,
}

/// Everything in `src/abi`.
pub fn abi_items(abi: Abi) -> Vec<Item> {
    parse_folder("src/abi", abi).flat_map(|file| file.items).collect()
}

pub fn topics(abi: Abi) -> Vec<Topic> {
    parse_folder("src/capi", abi).map(topic).filter(|topic| !topic.exports.is_empty()).collect()
}

pub fn exports(abi: Abi) -> impl Iterator<Item = Export> {
    exports_in("src/capi", abi)
}

/// Those of one file or folder.
pub fn exports_in(path: &str, abi: Abi) -> impl Iterator<Item = Export> + use<> {
    parse_folder(path, abi).flat_map(|file| topic(file).exports)
}

/// The files as the build for `abi` sees them. A file or a folder that only one ABI has is named for it.
fn parse_folder(folder: &str, abi: Abi) -> impl Iterator<Item = syn::File> + use<> {
    let others = if abi == Abi::Tcl9 { "tcl86" } else { "tcl9" };
    let root = project_path(folder);
    let mut paths = rust_files(&root);
    paths.retain(|path| !path.strip_prefix(&root).unwrap().to_string_lossy().contains(others));
    // include/tclval_macros.h declares what only Windows has.
    paths.retain(|path| !path.ends_with("windows.rs"));
    paths.sort();
    paths.into_iter().map(move |path| parse_file(&path, abi))
}

pub fn parse_file(path: &Path, abi: Abi) -> syn::File {
    let text = fs::read_to_string(path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
    let mut file = syn::parse_file(&text).unwrap();
    Configure(abi).visit_file_mut(&mut file);
    file
}

/// Drops the functions that are not for `abi`.
pub fn configure_block(block: &mut syn::ItemForeignMod, abi: Abi) {
    block.items.retain_mut(|item| match item {
        ForeignItem::Fn(function) => Configure(abi).keeps(&mut function.attrs),
        _ => true,
    });
}

/// Does what the compiler does with `cfg(tcl9)` on items and fields.
struct Configure(Abi);

impl Configure {
    fn keeps(&self, attributes: &mut Vec<Attribute>) -> bool {
        let mut conditions = [parse_quote!(#[cfg(tcl9)]), parse_quote!(#[cfg(not(tcl9))])];
        conditions.rotate_left(usize::from(self.0 != Abi::Tcl9));
        let [holds, fails]: [Attribute; 2] = conditions;
        attributes.retain(|attribute| *attribute != holds);
        !attributes.contains(&fails)
    }
}

impl VisitMut for Configure {
    fn visit_file_mut(&mut self, file: &mut syn::File) {
        file.items.retain_mut(|item| match item {
            Item::Const(ItemConst { attrs, .. })
            | Item::Fn(ItemFn { attrs, .. })
            | Item::Macro(ItemMacro { attrs, .. })
            | Item::Struct(ItemStruct { attrs, .. })
            | Item::Type(ItemType { attrs, .. }) => self.keeps(attrs),
            _ => true,
        });
        visit_mut::visit_file_mut(self, file);
    }

    fn visit_fields_named_mut(&mut self, fields: &mut FieldsNamed) {
        let all = std::mem::take(&mut fields.named).into_iter();
        fields.named =
            all.filter_map(|mut field| self.keeps(&mut field.attrs).then_some(field)).collect();
    }
}

pub fn rust_files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|found| found == "rs") => vec![path.to_owned()],
        Err(_) => Vec::new(),
    }
}

fn topic(file: syn::File) -> Topic {
    let mut exports = Vec::new();
    let mut add = |group, attributes: &[Attribute], signature: Signature| {
        let name = signature.ident.to_string();
        let signature = c_types::lower(signature);
        exports.push(Export { name, signature, summary: summary(attributes), group });
    };
    for item in file.items {
        match item {
            Item::Fn(function) => {
                let group = exported_group(&function.attrs);
                if group.is_some() || function.attrs.contains(&parse_quote!(#[unsafe(no_mangle)])) {
                    add(group, &function.attrs, function.sig);
                }
            }
            Item::ForeignMod(block) => {
                let Some(group) = exported_group(&block.attrs) else { continue };
                for item in block.items {
                    if let ForeignItem::Fn(prototype) = item {
                        add(Some(group), &prototype.attrs, prototype.sig);
                    }
                }
            }
            _ => {}
        }
    }
    let text = summary(&file.attrs).join(" ") + " ";
    Topic { title: text.split(". ").next().unwrap().to_owned(), exports }
}

/// The group in `#[export(Group)]`.
fn exported_group(attributes: &[Attribute]) -> Option<Group> {
    let mark = attributes.iter().find(|attribute| attribute.path().is_ident("export"))?;
    let named: Ident = mark.parse_args().unwrap();
    Some(Group::all().find(|group| named == format!("{group:?}")).unwrap())
}

/// The documentation before `# Safety`, without Rust's markup.
pub fn summary(attributes: &[Attribute]) -> Vec<String> {
    let lines = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(ExprLit { lit: Lit::Str(line), .. }) => Some(line.value()),
            _ => None,
        },
        _ => None,
    });
    lines
        .take_while(|line| line.trim() != "# Safety")
        .map(|line| line.trim().replace("[`", "`").replace("`]", "`"))
        .filter(|line| !line.is_empty())
        .collect()
}
