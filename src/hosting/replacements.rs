//! Which code of `hosted/` belongs to which group.

use super::Group;
use crate::hosted::commands::{self, Command};
use crate::hosted::{self, Replacement};
use std::ffi::CStr;

/// Every replacement, with its group.
pub fn all() -> impl Iterator<Item = (Group, &'static Replacement)> {
    let lists: &[(Group, &[Replacement])] = const {
        &[
            (Group::PlainLists, hosted::plain_lists::REPLACEMENTS),
            (Group::Utf8, hosted::encoding::REPLACEMENTS),
            #[cfg(tcl9)]
            (Group::Utf8, hosted::encoding::tcl9::REPLACEMENTS),
            (Group::Memory, hosted::attach::REPLACEMENTS),
            (Group::Memory, hosted::memory::REPLACEMENTS),
            (Group::Surplus, hosted::surplus::REPLACEMENTS),
            (Group::HashTables, hosted::object_keys::REPLACEMENTS),
            (Group::Integers, hosted::integers::REPLACEMENTS),
            (Group::Commands, hosted::commands::REPLACEMENTS),
            (Group::Regexps, hosted::regexp::REPLACEMENTS),
            (Group::Source, hosted::source::REPLACEMENTS),
        ]
    };
    lists.iter().flat_map(|&(group, list)| list.iter().map(move |one| (group, one)))
}

/// Every command that has a fast path, with its group. None is installed without `Group::Commands`.
static COMMANDS: &[(Group, &Command)] = &[
    (Group::Fields, &commands::FORMAT),
    (Group::Fields, &commands::JOIN),
    (Group::Fields, &commands::SCAN),
    (Group::Commands, &commands::LSORT),
    (Group::Commands, &commands::SPLIT),
    (Group::Commands, &commands::STRING_MAP),
    (Group::Searches, &commands::LSEARCH),
    (Group::Literals, &commands::REGSUB),
];

/// Enables the commands whose group is taken. This must come before any is installed.
pub fn enable_commands(is_taken: impl Fn(Group) -> bool) {
    COMMANDS.iter().filter(|(group, _)| is_taken(*group)).for_each(|(_, command)| command.enable());
    if is_taken(Group::Literals) {
        hosted::regexp::enable_landmarks();
    }
}

/// The functions that a group cannot do without. Any other may stay the host's by itself.
pub fn essential_to(group: Group) -> &'static [&'static CStr] {
    match group {
        Group::Utf8 => &[c"Tcl_CreateEncoding"],
        _ => &[],
    }
}

/// What the group's own probe has found, on the running thread.
pub fn finding(group: Group) -> Result<(), &'static str> {
    match group {
        Group::Utf8 => hosted::encoding::finding(),
        Group::Memory => hosted::attach::finding(),
        Group::Surplus => hosted::surplus::finding(),
        Group::HashTables => hosted::object_keys::finding(),
        Group::Commands | Group::Fields => hosted::commands::finding(),
        _ => Ok(()),
    }
}
