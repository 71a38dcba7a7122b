//! Fast paths inside a host. With them switched off, every answer is the same.

mod commands;
mod regexp;

use crate::runtime::host::Replacement;

/// The host's functions that the fast paths stand in for.
pub fn replacements() -> impl Iterator<Item = &'static [Replacement]> {
    [commands::REPLACEMENTS, regexp::REPLACEMENTS].into_iter()
}
