//! Makes `docs/functions.md`.

use crate::host_table::is_ever_taken;
use crate::sources::{self, Topic};
use crate::support::Abi;

pub fn generate() -> String {
    let topics = sources::topics(Abi::Tcl86);
    let count: usize = topics.iter().map(|topic| topic.exports.len()).sum();
    let introduction = format!(
        "# Supported functions

The library exports these {count} functions, and [tclval.h](../include/tclval.h) declares them. The last
column says whose code runs beside a real libtcl: it names a group, which tclval takes on the hosts that
[preloading.md](preloading.md#which-hosts-get-what) lists. With no libtcl, the code is always tclval's.

`make generate` writes this page from the library's source.
"
    );
    topics.iter().fold(introduction, |page, topic| page + &table(topic))
}

fn table(topic: &Topic) -> String {
    let mut text = format!("\n## {}\n\n", topic.title);
    text += "| function | what it does | beside libtcl |\n| --- | --- | --- |\n";
    for export in &topic.exports {
        let summary = export.summary.join(" ").replace('|', r"\|");
        let code = match export.group {
            None => "tclval",
            Some(group) if is_ever_taken(group) => group.row().title,
            Some(_) => "libtcl",
        };
        text += &format!("| `{}` | {summary} | {code} |\n", export.name);
    }
    text
}
