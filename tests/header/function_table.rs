//! Makes `docs/functions.md`.

use std::collections::{BTreeMap, BTreeSet};

use crate::host_table::{fast_paths, is_ever_taken};
use crate::sources::{self, Export};
use crate::support::Abi;
use crate::{defined_symbols, topics};

pub fn generate() -> String {
    let [tcl86, tcl9] =
        Abi::ALL.map(|abi| sources::exports(abi).map(|e| e.name).collect::<Vec<_>>());
    let mut page = format!(
        "# Supported functions

libtclval exports {} functions, which [tclval.h](../include/tclval.h) declares, and libtclval9 exports {},
which [tclval9.h](../include/tclval9.h) declares. The `TclBN` functions are in each one's `tclTomMath.h` instead.
*Only* marks those that one of the two lacks.

The last column says whose code runs beside a real libtcl. It may name groups, which tclval takes on the hosts
that [preloading.md](preloading.md#which-hosts-get-what) lists. With no libtcl, the code is always tclval's.

Each topic ends with the functions of libtcl that tclval lacks. Under the preload they are all there, since the host has them.
[extensions.md](extensions.md#what-is-missing) says what a call of one does otherwise. Of libtommath, tclval lacks the arithmetic.

`make generate` writes this page from the library's source.
",
        tcl86.len(),
        tcl9.len()
    );
    let mut sections: BTreeMap<_, Section> = BTreeMap::new();
    for (abi, ours) in Abi::ALL.into_iter().zip([&tcl86, &tcl9]) {
        for export in sources::exports(abi) {
            let is_in_both = tcl86.contains(&export.name) && tcl9.contains(&export.name);
            let rows = &mut sections.entry(topics::of(&export.name)).or_default().rows;
            let only = if is_in_both { "" } else { abi.version() };
            rows.entry(export.name.clone()).or_insert_with(|| row(&export, only));
        }
        let in_libtcl = defined_symbols(&abi.oracle().library());
        let is_missing =
            |name: &&str| name.starts_with("Tcl_") && !ours.iter().any(|it| it == name);
        for name in in_libtcl.lines().filter(is_missing) {
            sections.entry(topics::of(name)).or_default().missing.insert(format!("`{name}`"));
        }
    }
    page.extend(sections.iter().map(|(title, section)| section.text(title)));
    page + &replaced_in_hosts(&[tcl86, tcl9].concat())
}

/// The functions of one topic.
#[derive(Default)]
struct Section {
    /// By the function's name.
    rows: BTreeMap<String, String>,
    missing: BTreeSet<String>,
}

impl Section {
    fn text(&self, title: &str) -> String {
        let mut text = format!("\n## {title}\n");
        if !self.rows.is_empty() {
            text +=
                "\n| function | only | what it does | beside libtcl |\n| --- | --- | --- | --- |\n";
            text.extend(self.rows.values().map(String::as_str));
        }
        if !self.missing.is_empty() {
            let names: Vec<_> = self.missing.iter().map(String::as_str).collect();
            text += &format!("\nMissing: {}.\n", names.join(", "));
        }
        text
    }
}

fn row(export: &Export, only: &str) -> String {
    let summary = export.summary.join(" ").replace('|', r"\|");
    let own = export.group.filter(|&group| is_ever_taken(group)).map(|group| group.row().title);
    let replacing = fast_paths().filter(|path| path.replaces.names.contains(&&*export.name));
    let groups: Vec<_> = own.into_iter().chain(replacing.map(|path| path.name)).collect();
    let code = match (export.group, &groups[..]) {
        (None, _) => "tclval".into(),
        (_, []) => "libtcl".into(),
        _ => groups.join("; "),
    };
    format!("| `{}` | {only} | {summary} | {code} |\n", export.name)
}

/// The functions that a fast path replaces, and that are not among `exported`.
fn replaced_in_hosts(exported: &[String]) -> String {
    let rows = fast_paths().filter_map(|path| {
        let names =
            path.replaces.names.iter().filter(|name| !exported.iter().any(|it| it == *name));
        let names = names.map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
        (!names.is_empty()).then(|| format!("| {} | {names} |\n", path.name))
    });
    let heading = "| fast path | functions of the host that it replaces too |\n| --- | --- |";
    format!("\n## Only inside a real Tcl\n\n{heading}\n{}", rows.collect::<String>())
}
