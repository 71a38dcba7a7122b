//! Reads the public types and the exports from the library's source.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ExprLit, ForeignItem, Ident, Item, Lit, Meta, Signature, Token};

use crate::support::project_path;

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
    /// Whether a real libtcl in the process answers it.
    pub goes_to_host: bool,
}

/// Everything in `src/abi`.
pub fn abi_items() -> Vec<Item> {
    parse_folder("src/abi").flat_map(|file| file.items).collect()
}

pub fn topics() -> Vec<Topic> {
    parse_folder("src/capi").map(topic).filter(|topic| !topic.exports.is_empty()).collect()
}

pub fn exports() -> impl Iterator<Item = Export> {
    topics().into_iter().flat_map(|topic| topic.exports)
}

fn parse_folder(folder: &str) -> impl Iterator<Item = syn::File> {
    let mut paths = rust_files(&project_path(folder));
    paths.sort();
    paths.into_iter().map(|path| syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap())
}

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|found| found == "rs") => vec![path.to_owned()],
        Err(_) => Vec::new(),
    }
}

fn topic(file: syn::File) -> Topic {
    let mut goes_to_host = HashMap::new();
    let mut functions = Vec::new();
    for item in file.items {
        match item {
            Item::Macro(call) if call.mac.path.is_ident("exports") => {
                let (policy, names) = call.mac.parse_body_with(policy_and_names).unwrap();
                let is_hosts = policy == "Host" || policy == "Sentry";
                goes_to_host.extend(names.into_iter().map(|name| (name, is_hosts)));
            }
            Item::Fn(function) => {
                if function.attrs.contains(&syn::parse_quote!(#[unsafe(no_mangle)])) {
                    goes_to_host.insert(function.sig.ident.clone(), false);
                }
                functions.push((function.attrs, function.sig));
            }
            Item::ForeignMod(block) => {
                functions.extend(block.items.into_iter().filter_map(|item| match item {
                    ForeignItem::Fn(prototype) => Some((prototype.attrs, prototype.sig)),
                    _ => None,
                }));
            }
            _ => {}
        }
    }
    let exports = functions.into_iter().filter_map(|(attributes, signature)| {
        let goes_to_host = *goes_to_host.get(&signature.ident)?;
        let name = signature.ident.to_string();
        Some(Export { name, signature, summary: summary(&attributes), goes_to_host })
    });
    let text = summary(&file.attrs).join(" ") + " ";
    Topic { title: text.split(". ").next().unwrap().to_owned(), exports: exports.collect() }
}

fn policy_and_names(input: ParseStream) -> syn::Result<(Ident, Punctuated<Ident, Token![,]>)> {
    let policy = input.parse()?;
    input.parse::<Token![:]>()?;
    Ok((policy, Punctuated::parse_terminated(input)?))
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
