//! Makes `docs/functions.md`.

use crate::host_table::{fast_paths, is_ever_taken};
use crate::missing;
use crate::sources::{self, Export};
use crate::support::Abi;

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

`make generate` writes this page from the library's source.
",
        tcl86.len(),
        tcl9.len()
    );
    page += &missing::generate();
    let mut sections: Vec<(String, String)> = Vec::new();
    for abi in Abi::ALL {
        for topic in sources::topics(abi) {
            let is_new = |export: &&Export| abi == Abi::Tcl86 || !tcl86.contains(&export.name);
            let rows = topic.exports.iter().filter(is_new).map(|export| {
                let is_in_both = tcl86.contains(&export.name) && tcl9.contains(&export.name);
                row(export, if is_in_both { "" } else { abi.version() })
            });
            match sections.iter_mut().find(|(title, _)| *title == topic.title) {
                Some((_, earlier)) => earlier.extend(rows),
                None => sections.push((topic.title.clone(), rows.collect())),
            }
        }
    }
    for (title, rows) in sections.iter().filter(|(_, rows)| !rows.is_empty()) {
        page += &format!("\n## {title}\n\n| function | only | what it does | beside libtcl |\n");
        page += &format!("| --- | --- | --- | --- |\n{rows}");
    }
    page + &replaced_in_hosts(&[tcl86, tcl9].concat())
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
