//! Which groups of functions tclval takes over on which hosts.
//!
//! This is the only place that says so. Dispatch follows it, and `make generate` writes the docs
//! from it. A host or a probe that no row foresees keeps its own code.

use std::ops::RangeInclusive;

/// Patch levels of one version of Tcl.
pub type Patches = Option<RangeInclusive<i32>>;

/// The end of a range that takes in the patch levels yet to come.
pub const LATEST: i32 = i32::MAX;

const NEVER: Patches = None;

const fn from(first: i32) -> Patches {
    between(first, LATEST)
}

const fn between(first: i32, last: i32) -> Patches {
    Some(first..=last)
}

/// What a group asks of a host beside its version.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    /// Sample objects have the private layouts that tclval expects.
    Layouts,
    /// The host's calls to itself reach tclval, and have done so since it was loaded.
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
    pub tcl90: Patches,
    /// What must hold too.
    pub needs: &'static [Need],
}

macro_rules! table {
    ($($(#[$doc:meta])* $group:ident: $title:literal, $tcl86:expr, $tcl90:expr, $needs:expr;)*) => {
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
                        Row { title: $title, tcl86: $tcl86, tcl90: $tcl90, needs: &$needs }
                    })*
                }
            }
        }
    };
}

table! {
    /// tclval's code for these runs only standalone.
    Host:           "the rest of Tcl",        NEVER,          NEVER,   [];
    /// Like `Host`. Standalone, each call looks for a libtcl that has arrived since the last. None
    /// gets far without calling one of these.
    Sentry:         "starting Tcl",           NEVER,          NEVER,   [];
    /// No host has these.
    Own:            "tclval's own functions", from(0),        from(0), [Layouts];

    /// Reading a plain list and making the string of a list or a dict, which every one of these
    /// hosts does alike. The host still gives each answer.
    PlainLists:     "plain lists",            between(6, 12), NEVER,   [Layouts];
    Lists:          "list objects",           from(13),       from(0), [Layouts];
    ListSyntax:     "list syntax",            from(13),       from(0), [Layouts];
    Strings:        "string objects",         from(13),       from(0), [Layouts];
    DynamicStrings: "dynamic strings",        from(13),       from(0), [Layouts];
    Characters:     "characters",             from(13),       from(0), [Layouts];
    Case:           "case",                   from(13),       from(0), [Layouts];
    Matching:       "glob matching",          from(13),       from(0), [Layouts];
    Scripts:        "parsing scripts",        from(13),       from(0), [Layouts];
    Utf8:           "UTF-8 conversion",       between(13, 16), between(1, 1), [Layouts, Preload];

    /// The host's free lists, which each thread probes before it uses them.
    Memory:         "memory",                 between(11, 16), between(1, 1), [Layouts, Preload, FastPaths];
    HashTables:     "hash tables",            between(13, 16), between(1, 1), [Layouts, Preload, FastPaths];
    Integers:       "printing integers",      between(13, 16), between(1, 1), [Layouts, Preload, FastPaths];
    Commands:       "commands",               between(11, 16), between(1, 1), [Layouts, Preload, FastPaths];
    Regexps:        "regular expressions",    between(11, 16), between(1, 1), [Layouts, Preload, FastPaths];
}
