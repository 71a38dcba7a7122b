//! Makes the tables of hosts and of fast paths in `docs/preloading.md`.

use std::ops::RangeInclusive;

use tclval::host_table::{FastPath, Group, LATEST, Need, Patches};

const HOSTS: &str = "| groups | Tcl 8.6 | Tcl 9.0 | only if |\n| --- | --- | --- | --- |\n";
const CASES: &str = "| fast path | takes | leaves to the host |\n| --- | --- | --- |\n";

/// `page` with its tables up to date.
pub fn put_into(page: &str) -> String {
    let cases =
        fast_paths().map(|path| format!("| {} | {} | {} |\n", path.name, path.takes, path.leaves));
    with_rows(&with_rows(page, HOSTS, host_rows()), CASES, cases.collect())
}

fn with_rows(page: &str, heading: &str, rows: String) -> String {
    let (before, rest) = page.split_once(heading).expect("the page has the table's heading");
    let after = rest.split_once("\n\n").map_or("", |(_, after)| after);
    format!("{before}{heading}{rows}\n{after}")
}

pub fn fast_paths() -> impl Iterator<Item = &'static FastPath> {
    Group::all().filter_map(Group::fast_path)
}

pub fn is_ever_taken(group: Group) -> bool {
    !(group.row().tcl86.is_empty() && group.row().tcl9.is_empty())
}

/// Groups that the same hosts get share a row.
fn host_rows() -> String {
    let mut rows = Vec::<(Vec<&str>, String)>::new();
    for group in Group::all().filter(|&group| is_ever_taken(group)) {
        let (title, hosts) = (group.row().title, hosts_of(group));
        match rows.iter_mut().find(|(_, other)| *other == hosts) {
            Some((titles, _)) => titles.push(title),
            None => rows.push((vec![title], hosts)),
        }
    }
    rows.iter().map(|(titles, hosts)| format!("| {} | {hosts} |\n", titles.join(", "))).collect()
}

fn hosts_of(group: Group) -> String {
    let row = group.row();
    let conditions = row.needs.iter().filter_map(|need| match need {
        Need::Layouts => None,
        Need::Preload => Some("preloaded"),
        Need::FastPaths => Some("fast paths are on"),
    });
    let conditions = conditions.collect::<Vec<_>>().join(", ");
    let (tcl86, tcl9) = (versions("8.6", row.tcl86), versions("9.0", row.tcl9));
    format!("{tcl86} | {tcl9} | {conditions}")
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
