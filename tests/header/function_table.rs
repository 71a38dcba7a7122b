//! Makes `docs/functions.md`.

use crate::sources::{self, Topic};

pub fn generate() -> String {
    let topics = sources::topics();
    let count: usize = topics.iter().map(|topic| topic.exports.len()).sum();
    let introduction = format!(
        "# Supported functions

The library exports these {count} functions, and [tclval.h](../include/tclval.h) declares them. The last
column says whose code runs when a real libtcl 8.6 is in the process; with none, it is always tclval's.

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
        let code = if export.goes_to_host { "libtcl" } else { "tclval" };
        text += &format!("| `{}` | {summary} | {code} |\n", export.name);
    }
    text
}
