//! Which groups of functions tclval takes over on which hosts.
//!
//! This is the only place that says so. Dispatch follows it, and `make generate` writes the docs
//! from it. A host or a probe that no row foresees keeps its own code.

use std::ops::RangeInclusive;

/// Patch levels of one version of Tcl.
pub type Patches = &'static [RangeInclusive<i32>];

/// The end of a range that takes in the patch levels yet to come.
pub const LATEST: i32 = i32::MAX;

/// The patch levels that somebody has tried, or that lie between two such. Any other is given a group
/// only if its row says so, or if `TCLVAL_FAST_PATHS` is 1 and the nearest of these has it.
pub const TRIED: RangeInclusive<i32> = if cfg!(tcl9) { 1..=4 } else { 6..=18 };

/// What a group asks of a host beside its version.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    /// Sample objects have the private layouts that tclval expects.
    Layouts,
    /// The host's calls to itself reach tclval.
    Preload,
    /// `TCLVAL_FAST_PATHS` is not 0.
    FastPaths,
}
use Need::*;

/// When tclval takes a group.
pub struct Row {
    /// The group in a user's words.
    pub title: &'static str,
    /// The patch levels of Tcl 8.6, for libtclval.
    pub tcl86: Patches,
    /// The patch levels of Tcl 9.0, for libtclval9.
    pub tcl9: Patches,
    /// What must hold too.
    pub needs: &'static [Need],
}

macro_rules! table {
    ($($(#[$doc:meta])* $group:ident: $title:literal, $tcl86:expr, $tcl9:expr, $needs:expr;)*) => {
        /// Functions that are taken or left together.
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[allow(missing_docs)]
        pub enum Group {
            $($(#[$doc])* $group,)*
        }

        impl Group {
            /// In the order of the table.
            pub const ALL: &[Self] = &[$(Self::$group),*];

            /// When tclval takes this group.
            pub const fn row(self) -> Row {
                match self {
                    $(Self::$group => {
                        Row { title: $title, tcl86: &$tcl86, tcl9: &$tcl9, needs: &$needs }
                    })*
                }
            }
        }
    };
}

table! {
    /// tclval's code for these runs only standalone.
    Standalone:     "the rest of Tcl",        [],                 [],           [];
    /// Like `Standalone`. With no host, a call from a new place looks for a libtcl that has arrived. None
    /// gets far without calling one of these.
    Sentry:         "starting Tcl",           [],                 [],           [];
    /// Learning of each new interpreter.
    Watch:          "watching interpreters",  [0..=LATEST],       [0..=LATEST], [Preload];
    /// No host has these.
    Own:            "tclval's own functions", [0..=LATEST],       [0..=LATEST], [Layouts];

    /// Reading a plain list and making the string of a list or a dict, which every one of these
    /// hosts does alike. The host still gives each answer.
    PlainLists:     "plain lists",            [6..=12],           [],           [Layouts];
    Lists:          "list objects",           [13..=LATEST],      [0..=LATEST], [Layouts];
    ListSyntax:     "list syntax",            [13..=LATEST],      [0..=LATEST], [Layouts];
    Strings:        "string objects",         [13..=LATEST],      [0..=LATEST], [Layouts];
    DynamicStrings: "dynamic strings",        [13..=LATEST],      [0..=LATEST], [Layouts];
    Characters:     "characters",             [13..=LATEST],      [0..=LATEST], [Layouts];
    Case:           "case",                   [13..=LATEST],      [0..=LATEST], [Layouts];
    Matching:       "glob matching",          [13..=LATEST],      [0..=LATEST], [Layouts];
    Scripts:        "parsing scripts",        [13..=LATEST],      [0..=LATEST], [Layouts];
    Utf8:           "UTF-8 conversion",       [13..=18],          [1..=4],      [Layouts, Preload];

    // The fast paths rest on private layouts, so they stay within the releases that have been tried.
    /// The host's free lists, which each thread probes before it uses them.
    Memory:         "memory",                 [6..=18],           [1..=4],      [Layouts, Preload, FastPaths];
    /// What the free lists have no room for. It is in force only where `Memory` is.
    Surplus:        "reusing memory",         [11..=18],          [1..=4],      [Layouts, Preload, FastPaths];
    HashTables:     "hash tables",            [6..=18],           [1..=4],      [Layouts, Preload, FastPaths];
    /// Earlier ones, built with a newer GCC, print -2^63 in a way of their own.
    Integers:       "printing integers",      [11..=18],          [1..=4],      [Layouts, Preload, FastPaths];
    Commands:       "commands",               [6..=18],           [1..=4],      [Layouts, Preload, FastPaths];
    Fields:         "formatting and scanning", [13..=18],          [1..=4],      [Layouts, Preload, FastPaths];
    Regexps:        "regular expressions",    [6..=18],           [1..=4],      [Layouts, Preload, FastPaths];
    /// Older hosts, which decode stray bytes in their own ways, have not been tried.
    Searches:       "searching lists",        [11..=18],          [1..=4],      [Layouts, Preload, FastPaths];
    /// This reads more of a compiled pattern than `Regexps` does. Older hosts have not been tried.
    Literals:       "literals in patterns",   [11..=18],          [1..=4],      [Layouts, Preload, FastPaths];
    /// This rests on how the host compiles and runs scripts. Older hosts have not been tried.
    Source:         "sourcing long files",    [11..=18],          [1..=4],      [Layouts, Preload, FastPaths];
}
