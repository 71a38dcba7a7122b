//! Makes `include/tclval.h`, `include/tclval9.h` and each ABI's `tclTomMath.h`.
//!
//! cbindgen cannot see the exports that a macro makes, nor say that a declaration must give way to
//! Tcl's own. So it is handed one part of the header at a time, and `tclval.h.in` joins them.

use std::collections::{HashMap, HashSet};
use std::io::Write;

use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Field, GenericArgument, Item, PathArguments, Type, Visibility, parse_quote};

use crate::sources::{self, Export, Topic};
use crate::support::{Abi, project_path};

/// Where in the header a declaration belongs.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// Tcl's `tcl.h` has it too.
    Tcl,
    /// Tcl exports it, but may declare it only in a private header.
    Internal,
    /// It is tclval's own, and involves none of Tcl's types.
    Foreign,
    /// It is tclval's own, and does involve them.
    Own,
    /// It is libtommath's, and so belongs in the other header.
    TomMath,
}

impl Part {
    fn of(export: &Export) -> Self {
        let own = export.name.starts_with("TclVal_") || export.name.starts_with("Tclval_");
        let uses_tcl = export.signature.to_token_stream().to_string().contains(" Tcl_");
        match (own, uses_tcl) {
            (true, true) => Self::Own,
            (true, false) => Self::Foreign,
            _ if export.name.starts_with("TclBN") => Self::TomMath,
            _ if export.name.starts_with("Tcl_") => Self::Tcl,
            _ => Self::Internal,
        }
    }
}

/// The header for 8.6 gives way to the other after Tcl 9's `tcl.h`. The two have one guard.
const FOR_TCL9: &str =
    "#if defined(TCL_MAJOR_VERSION) && TCL_MAJOR_VERSION >= 9\n#include \"tclval9.h\"\n#endif\n\n";

/// The declarations of what only a real Tcl has.
pub const ABSENT: &str = include_str!("absent.h.in");

/// Many extensions have a function of their own by this name, since Tcl's public header has none.
pub const UNDECLARED: &str = "TclGetIntForIndex";

pub fn generate(abi: Abi) -> String {
    let (items, topics) = (sources::abi_items(abi), sources::topics(abi));
    let writer = Writer::new(&items, abi);
    let (foreign, tcl): (Vec<_>, Vec<_>) = items
        .into_iter()
        .filter(|item| name_of(item).is_some_and(|name| is_for_c(&name, abi)))
        .partition(|item| name_of(item).unwrap().to_uppercase().starts_with("TCLVAL_"));
    let parts = [
        ("@VERSION@", abi.version().to_owned()),
        ("@TCL_TYPES@", writer.types(tcl)),
        ("@TCL_FUNCTIONS@", writer.functions(&topics, Part::Tcl)),
        ("@ABSENT@", ABSENT.replace("@SIZE@", if abi == Abi::Tcl9 { "Tcl_Size" } else { "int" })),
        ("@INTERNAL_FUNCTIONS@", writer.functions(&topics, Part::Internal)),
        ("@FOREIGN_TYPES@", writer.types(foreign)),
        ("@FOREIGN_FUNCTIONS@", writer.functions(&topics, Part::Foreign)),
        ("@OWN_FUNCTIONS@", writer.functions(&topics, Part::Own)),
    ];
    let frame = include_str!("tclval.h.in")
        .replace("@FOR_TCL9@", if abi == Abi::Tcl86 { FOR_TCL9 } else { "" });
    let rename = |header: String, name| {
        let respell = |header: String, end| {
            header.replace(&format!("Tcl_{name}{end}"), &format!("TclVal_{name}{end}"))
        };
        [' ', ';'].into_iter().fold(header, respell)
    };
    unnamed_by_tcl(abi).fold(fill(&frame, &parts), rename)
}

/// The parts of structures that Tcl's header gives no name, and whose names extensions may so use.
fn unnamed_by_tcl(abi: Abi) -> impl Iterator<Item = &'static str> {
    let in_both = ["TwoPtrValue", "PtrAndLongRep", "PtrAndSize", "HashKey"];
    in_both.into_iter().chain((abi == Abi::Tcl86).then_some("ObjInternalRep"))
}

pub fn generate_tommath(abi: Abi) -> String {
    let (mut items, topics) = (sources::abi_items(abi), sources::topics(abi));
    let writer = Writer::new(&items, abi);
    items.retain(|item| name_of(item).is_some_and(|name| is_of_tommath(&name)));
    let short_names = topics.iter().flat_map(|topic| &topic.exports).filter_map(|export| {
        Some(format!("#define mp_{} {}\n", export.name.strip_prefix("TclBN_mp_")?, export.name))
    });
    let aliases = match abi {
        Abi::Tcl86 => include_str!("tommath_tcl86.h.in"),
        Abi::Tcl9 => include_str!("tommath_tcl9.h.in"),
    };
    let parts = [
        ("@VERSION@", abi.version().to_owned()),
        // tcl.h may have named it already.
        ("@TYPES@", writer.types(items).replace("typedef struct mp_int mp_int;\n", "")),
        ("@FUNCTIONS@", writer.functions(&topics, Part::TomMath)),
        ("@SHORT_NAMES@", short_names.collect()),
        ("@ALIASES@", aliases.to_owned()),
    ];
    fill(include_str!("tommath.h.in"), &parts)
}

fn fill(frame: &str, parts: &[(&str, String)]) -> String {
    parts
        .iter()
        .fold(frame.to_owned(), |header, (marker, text)| header.replace(marker, text.trim()))
}

fn is_of_tommath(name: &str) -> bool {
    ["mp_", "MP_", "TCLTOMMATH_"].iter().any(|start| name.starts_with(start))
}

/// Whether the header has a type or a constant of this name.
fn is_for_c(name: &str, abi: Abi) -> bool {
    let is_tcls =
        ["Tcl", "TCL", "ClientData", "NUM_STATIC"].iter().any(|start| name.starts_with(start));
    // Programs for 8.6 may define this one themselves, so no declaration there depends on it.
    is_tcls && !is_of_tommath(name) && (name != "Tcl_Size" || abi == Abi::Tcl9)
}

/// The name of a public type or constant.
fn name_of(item: &Item) -> Option<String> {
    let (visibility, name) = match item {
        Item::Const(item) => (&item.vis, &item.ident),
        Item::Struct(item) => (&item.vis, &item.ident),
        Item::Type(item) => (&item.vis, &item.ident),
        Item::Union(item) => (&item.vis, &item.ident),
        _ => return None,
    };
    is_public(visibility).then(|| name.to_string())
}

fn fields_of(item: &Item) -> Option<Vec<&Field>> {
    match item {
        Item::Struct(item) => Some(item.fields.iter().collect()),
        Item::Union(item) => Some(item.fields.named.iter().collect()),
        _ => None,
    }
}

/// The structures that are not opaque, each after those that it holds by value.
fn definitions(mut records: Vec<Item>) -> Vec<Item> {
    fn is_named(ty: &Type, name: &str) -> bool {
        match ty {
            Type::Array(array) => is_named(&array.elem, name),
            Type::Path(path) => path.path.is_ident(name),
            _ => false,
        }
    }
    let holds = |outer: &Item, inner: &Item| {
        fields_of(outer).unwrap().iter().any(|field| is_named(&field.ty, &name_of(inner).unwrap()))
    };
    records.retain(|record| fields_of(record).unwrap().iter().any(|field| is_public(&field.vis)));
    let mut ordered = Vec::new();
    while let Some(next) = records.iter().position(|a| !records.iter().any(|b| holds(a, b))) {
        ordered.push(records.remove(next));
    }
    ordered
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

/// Runs cbindgen, with types spelled as Tcl spells them.
///
/// In C, `Tcl_FreeProc` is a function and a parameter is a `Tcl_FreeProc *`. Rust can name only the
/// pointer.
#[derive(Clone)]
struct Writer {
    callbacks: HashSet<String>,
    /// The types that only Rust has a name for.
    stand_ins: HashMap<String, Type>,
}

impl Writer {
    fn new(items: &[Item], abi: Abi) -> Self {
        let is_callback = |item: &&Item| matches!(item, Item::Type(alias) if matches!(*alias.ty, Type::BareFn(_)));
        let stand_ins = items.iter().filter_map(|item| match item {
            Item::Type(alias) => Some((alias.ident.to_string(), (*alias.ty).clone())),
            _ => None,
        });
        Self {
            callbacks: items.iter().filter(is_callback).filter_map(name_of).collect(),
            stand_ins: stand_ins
                .filter(|(name, _)| {
                    !is_for_c(name, abi) && !is_of_tommath(name) && name != "va_list"
                })
                .collect(),
        }
    }

    /// Structures and callbacks refer to each other in circles, which cbindgen may put in an order
    /// that C rejects. So all structures are named first and defined last.
    fn types(&self, items: Vec<Item>) -> String {
        let (records, others): (Vec<_>, Vec<_>) =
            items.into_iter().partition(|item| fields_of(item).is_some());
        let mut text = String::new();
        for record in &records {
            let tag = if matches!(record, Item::Union(_)) { "union" } else { "struct" };
            text += &format!("typedef {tag} {0} {0};\n", name_of(record).unwrap());
        }
        for items in [others].into_iter().chain(definitions(records).into_iter().map(|r| vec![r])) {
            let names = items.iter().filter_map(name_of).collect();
            text += &format!("\n{}\n", self.cbindgen(parse_quote!(#(#items)*), names).trim());
        }
        let text = text.replace("\n\n#define", "\n#define");
        self.callbacks
            .iter()
            .fold(text, |text, name| text.replace(&format!("(*{name})"), &format!("({name})")))
    }

    fn functions(&self, topics: &[Topic], part: Part) -> String {
        let mut text = String::new();
        for topic in topics {
            let exports: Vec<_> = topic
                .exports
                .iter()
                .filter(|e| Part::of(e) == part && e.name != UNDECLARED)
                .collect();
            if !exports.is_empty() && part != Part::Internal {
                text += &format!("/* ---- {} ---- */\n\n", topic.title.replace('`', ""));
            }
            for Export { name, signature, summary, .. } in exports {
                let signature = syn::Signature { unsafety: None, abi: None, ..signature.clone() };
                let lines = summary.iter().map(|line| format!(" {line}"));
                let prototype = quote!(#(#[doc = #lines])* pub #signature;);
                let declaration =
                    self.cbindgen(parse_quote!(extern "C" { #prototype }), Vec::new());
                // A foreign function interface knows no macros, and Windows links without this one too.
                let declaration = match part {
                    Part::Foreign => declaration.trim().to_owned(),
                    _ => imported(declaration.trim()),
                };
                text += &match part {
                    // With USE_TCL_STUBS, Tcl's headers make the name a macro.
                    Part::Internal => format!("#ifndef {name}\n{declaration}\n#endif\n\n"),
                    _ => format!("{declaration}\n\n"),
                };
            }
        }
        text
    }

    fn cbindgen(&self, mut source: syn::File, wanted: Vec<String>) -> String {
        self.clone().visit_file_mut(&mut source);
        let mut file = tempfile::NamedTempFile::with_suffix(".rs").unwrap();
        write!(file, "{}", source.to_token_stream()).unwrap();
        let mut config = cbindgen::Config::from_file(project_path("cbindgen.toml")).unwrap();
        config.export.include = wanted;
        let builder = cbindgen::Builder::new().with_config(config).with_src(file.path());
        let mut text = Vec::new();
        builder.generate().unwrap().write(&mut text);
        block_comments(&String::from_utf8(text).unwrap())
    }
}

impl VisitMut for Writer {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let Type::Path(path) = ty else { return };
        let last = path.path.segments.last().unwrap().clone();
        match (last.ident.to_string().as_str(), &last.arguments) {
            (name, _) if self.stand_ins.contains_key(name) => {
                *ty = self.stand_ins[name].clone();
            }
            ("Option", PathArguments::AngleBracketed(inside)) => {
                let GenericArgument::Type(pointer) = &inside.args[0] else { return };
                *ty = pointer.clone();
            }
            (name, _) if self.callbacks.contains(name) => *ty = parse_quote!(*mut #last),
            _ => {}
        }
    }
}

/// The declaration with `TCLVAL_API` for its `extern`, and its parameters still aligned.
fn imported(declaration: &str) -> String {
    let (comment, prototype) = declaration.rsplit_once("extern ").unwrap();
    format!("{comment}TCLVAL_API {}", prototype.replace("\n ", "\n     "))
}

/// Turns each run of `//` lines into one comment that a compiler for C89 accepts too.
fn block_comments(text: &str) -> String {
    let is_comment = |line: &str| line.trim_start().starts_with("//");
    let lines: Vec<_> = text.lines().collect();
    let mut result = String::new();
    for run in lines.chunk_by(|a, b| is_comment(a) && is_comment(b)) {
        if let Some((indent, _)) = run[0].split_once("//").filter(|_| is_comment(run[0])) {
            let words = run.iter().map(|line| line.trim_start()[2..].replace('`', ""));
            let words = words.collect::<Vec<_>>().join(&format!("\n{indent} *"));
            result +=
                &format!("{indent}/*{} */\n", words.replace("*/", "* /").replace("/*", "/ *"));
        } else {
            result += &format!("{}\n", run[0]);
        }
    }
    result
}
