//! Which groups of functions tclval takes over on which hosts.
//!
//! The exports' groups are here, and each fast path is a group that its descriptor describes. Nothing
//! else says who gets what. A host or a probe that no row foresees keeps its own code.

use crate::hosted::{FAST_PATHS, LAST_9, LAST_86, Replacement};
use std::ops::RangeInclusive;

pub use crate::hosted::{FastPath, Need, Patches};
use Need::*;

/// The end of a range that takes in the patch levels yet to come.
pub const LATEST: i32 = i32::MAX;

/// The patch levels that somebody has tried, or that lie between two such. Any other is given a group
/// only if its row says so, or if `TCLVAL_FAST_PATHS` is 1 and the nearest of these has it.
pub const TRIED: RangeInclusive<i32> = if cfg!(tcl9) { 1..=LAST_9 } else { 6..=LAST_86 };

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
            FastPath(&'static FastPath),
        }

        impl Group {
            /// In the order of the table.
            pub fn all() -> impl Iterator<Item = Self> + Clone {
                [$(Self::$group),*].into_iter().chain(FAST_PATHS.iter().copied().map(Self::FastPath))
            }

            /// When tclval takes this group.
            pub const fn row(self) -> Row {
                match self {
                    $(Self::$group => {
                        Row { title: $title, tcl86: &$tcl86, tcl9: &$tcl9, needs: &$needs }
                    })*
                    Self::FastPath(&FastPath { name, tcl86, tcl9, needs, .. }) => {
                        Row { title: name, tcl86, tcl9, needs }
                    }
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

    Lists:          "list objects",           [13..=LATEST],      [0..=LATEST], [Layouts];
    ListSyntax:     "list syntax",            [13..=LATEST],      [0..=LATEST], [Layouts];
    Strings:        "string objects",         [13..=LATEST],      [0..=LATEST], [Layouts];
    DynamicStrings: "dynamic strings",        [13..=LATEST],      [0..=LATEST], [Layouts];
    Characters:     "characters",             [13..=LATEST],      [0..=LATEST], [Layouts];
    Case:           "case",                   [13..=LATEST],      [0..=LATEST], [Layouts];
    Matching:       "glob matching",          [13..=LATEST],      [0..=LATEST], [Layouts];
    Scripts:        "parsing scripts",        [13..=LATEST],      [0..=LATEST], [Layouts];
}

impl Group {
    /// The descriptor, unless this is a group of exports.
    pub fn fast_path(self) -> Option<&'static FastPath> {
        if let Self::FastPath(path) = self { Some(path) } else { None }
    }
}

/// Every replacement of every fast path, with its group.
pub(super) fn replacements() -> impl Iterator<Item = (Group, &'static Replacement)> {
    FAST_PATHS
        .iter()
        .flat_map(|&path| path.replacements().map(move |one| (Group::FastPath(path), one)))
}
