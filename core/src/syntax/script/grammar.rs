//! A dialect as it is specified, or as libtcl reads it.

use crate::syntax::Dialect;

/// The rules to parse by. A [`Dialect`] converts to its rules as they are specified.
///
/// ```
/// use tclval::syntax::Dialect;
/// use tclval::syntax::script::Grammar;
///
/// let script = b"# A comment \\\n\nputs ok";
/// assert!(Grammar::from(Dialect::Tcl9).is_complete(script));
/// assert!(!Grammar::of_libtcl(Dialect::Tcl9).is_complete(script));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Grammar {
    pub(crate) dialect: Dialect,
    /// Whether a command is unfinished if the comments before it are.
    pub(super) comments_spill: bool,
}

impl Grammar {
    /// The rules of the real library, which has one quirk in Tcl 9.0. If a comment's last line is
    /// empty, the command after it is incomplete, and a `]` ends that command but closes nothing.
    #[must_use]
    pub const fn of_libtcl(dialect: Dialect) -> Self {
        Self { dialect, comments_spill: matches!(dialect, Dialect::Tcl9) }
    }

    /// [`is_complete`](super::is_complete) by these rules.
    #[must_use]
    pub fn is_complete(self, script: &[u8]) -> bool {
        super::skim::is_complete_by(script, self)
    }
}

impl From<Dialect> for Grammar {
    fn from(dialect: Dialect) -> Self {
        Self { dialect, comments_spill: false }
    }
}
