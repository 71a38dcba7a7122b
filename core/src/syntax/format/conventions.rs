//! A dialect on a certain system.

use super::spec::Size;
use crate::syntax::Dialect;

/// The rules to format by. A [`Dialect`] converts to its rules where C's `long` has 64 bits.
///
/// ```
/// # use tclval::syntax::{Dialect, format::{Conventions, Value, format}};
/// let on_windows = Conventions { dialect: Dialect::Tcl86, has_narrow_long: true };
/// assert_eq!(format(b"%x", &[Value::Int(-1)], 99, on_windows).unwrap(), b"ffffffff");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Conventions {
    /// The version of Tcl.
    pub dialect: Dialect,
    /// Whether `long` has 32 bits, as on Windows.
    pub has_narrow_long: bool,
}

impl Conventions {
    /// What an integer conversion with no modifier keeps.
    #[inline]
    pub(super) fn plain_size(self) -> Size {
        if self.dialect == Dialect::Tcl9 || self.has_narrow_long { Size::Int } else { Size::Long }
    }
}

impl From<Dialect> for Conventions {
    fn from(dialect: Dialect) -> Self {
        Self { dialect, has_narrow_long: false }
    }
}
