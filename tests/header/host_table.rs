//! Makes the table of hosts in `docs/preloading.md`.

use std::ops::RangeInclusive;

use tclval::host_table::{Group, LATEST, Need, Patches};

const HEADING: &str = "| group | Tcl 8.6 | Tcl 9.0 | only if |\n| --- | --- | --- | --- |\n";

/// `page` with its table up to date.
pub fn put_into(page: &str) -> String {
    let (before, rest) = page.split_once(HEADING).expect("the page has the table's heading");
    let after = rest.split_once("\n\n").map_or("", |(_, after)| after);
    let rows: String = Group::ALL.iter().filter(|group| is_ever_taken(**group)).map(row).collect();
    format!("{before}{HEADING}{rows}\n{after}")
}

pub fn is_ever_taken(group: Group) -> bool {
    !(group.row().tcl86.is_empty() && group.row().tcl9.is_empty())
}

fn row(group: &Group) -> String {
    let row = group.row();
    let conditions = row.needs.iter().filter_map(|need| match need {
        Need::Layouts => None,
        Need::Preload => Some("preloaded"),
        Need::FastPaths => Some("fast paths are on"),
    });
    let conditions = conditions.collect::<Vec<_>>().join(", ");
    let (tcl86, tcl9) = (versions("8.6", row.tcl86), versions("9.0", row.tcl9));
    format!("| {} | {tcl86} | {tcl9} | {conditions} |\n", row.title)
}

fn versions(series: &str, patches: Patches) -> String {
    let words = |range: &RangeInclusive<i32>| match (*range.start(), *range.end()) {
        (0, LATEST) => "all".into(),
        (first, LATEST) => format!("{series}.{first} and later"),
        (first, last) if first == last => format!("{series}.{first}"),
        (first, last) => format!("{series}.{first} to {series}.{last}"),
    };
    patches.iter().map(words).collect::<Vec<String>>().join(", ")
}
