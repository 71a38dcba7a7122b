//! Reading what the processes of one run appended to `TCLVAL_LOG`. `src/hosting/log.rs` writes it.

use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A Tcl that tclval found, and what it did there.
#[derive(Default, PartialEq)]
pub struct Host {
    /// Such as `Tcl 8.6.13`.
    pub name: String,
    pub active: Vec<String>,
    /// The other groups, under their reasons.
    pub inactive: Vec<(Vec<String>, String)>,
}

/// The calls of one command that were left to the host for one reason.
pub struct Declined {
    pub command: String,
    pub reason: String,
    pub calls: u64,
}

#[derive(Default)]
pub struct Log {
    /// Processes that say the same count once.
    pub hosts: Vec<Host>,
    /// Summed over the processes, with the most calls first.
    pub declined: Vec<Declined>,
}

impl Log {
    pub fn parse(text: &str) -> Self {
        let mut processes = BTreeMap::<&str, Host>::new();
        let mut calls = BTreeMap::<_, u64>::new();
        let names = |list: &str| list.split(", ").map(String::from).collect();
        for (process, key, value) in text.lines().filter_map(fields) {
            match (key, processes.get_mut(process)) {
                // A process says it all again when the facts change.
                ("host", _) => {
                    processes.insert(process, Host { name: value.into(), ..Host::default() });
                }
                ("accelerated", Some(host)) => host.active = names(value),
                ("not accelerated", Some(host)) => {
                    let (groups, reason) = value.split_once(": ").unwrap_or_default();
                    host.inactive.push((names(groups), reason.into()));
                }
                ("left to Tcl", _) => {
                    if let Some((command, count, reason)) = declined(value) {
                        *calls.entry((command, reason)).or_default() += count;
                    }
                }
                _ => {}
            }
        }

        let mut log = Self::default();
        for host in processes.into_values() {
            if !log.hosts.contains(&host) {
                log.hosts.push(host);
            }
        }
        log.declined.extend(calls.into_iter().map(|((command, reason), calls)| Declined {
            command: command.into(),
            reason: reason.into(),
            calls,
        }));
        log.declined.sort_by_key(|declined| Reverse(declined.calls));
        log
    }
}

/// Of `1234 host: Tcl 8.6.13`.
fn fields(line: &str) -> Option<(&str, &str, &str)> {
    let (process, rest) = line.split_once(' ')?;
    let (key, value) = rest.split_once(": ")?;
    Some((process, key, value))
}

/// Of `lsort: 2,000 calls, -command`.
fn declined(value: &str) -> Option<(&str, u64, &str)> {
    let (command, rest) = value.split_once(": ")?;
    let (count, rest) = rest.split_once(' ')?;
    let (_, reason) = rest.split_once(", ")?;
    Some((command, count.replace(',', "").parse().ok()?, reason))
}
