//! Fast paths inside a host. With them switched off, every answer is the same.

mod attach;
mod commands;
mod integers;
mod memory;
mod object_keys;
mod regexp;

use crate::runtime::host::Replacement;

/// The host's functions that the fast paths stand in for.
pub fn replacements() -> impl Iterator<Item = &'static [Replacement]> {
    [
        attach::REPLACEMENTS,
        commands::REPLACEMENTS,
        integers::REPLACEMENTS,
        memory::REPLACEMENTS,
        object_keys::REPLACEMENTS,
        regexp::REPLACEMENTS,
    ]
    .into_iter()
}
