//! All code that runs only inside a real Tcl: the fast paths, which stand in for its functions and
//! commands. `hosting/` leads the host's calls to those whose descriptors allow that.

pub mod attach;
mod commands;
mod compiling;
mod doubles;
mod encoding;
mod environment;
mod fast_path;
mod fresh;
pub mod host;
mod integers;
mod layouts;
mod locals;
mod memory;
mod namespaces;
mod object_keys;
mod plain_lists;
mod regexp;
mod replacement;
mod surplus;
mod switch;
mod unit_search;
mod views;

pub use fast_path::{FastPath, LAST_9, LAST_86, Need, Patches};
pub use fresh::enter;
pub(crate) use replacement::replacements;
pub use replacement::{Replacement, Replacements};

/// Every fast path, in the order of the docs.
pub static FAST_PATHS: &[&FastPath] = &[
    &plain_lists::FAST_PATH,
    &encoding::FAST_PATH,
    &encoding::head_start::FAST_PATH,
    &memory::FAST_PATH,
    &surplus::FAST_PATH,
    &object_keys::FAST_PATH,
    &compiling::FAST_PATH,
    &namespaces::FAST_PATH,
    &locals::FAST_PATH,
    &switch::FAST_PATH,
    &environment::FAST_PATH,
    &integers::FAST_PATH,
    &doubles::FAST_PATH,
    &regexp::FAST_PATH,
    &regexp::cache::FAST_PATH,
    &regexp::landmark::FAST_PATH,
    &commands::format::FAST_PATH,
    &commands::join::FAST_PATH,
    &commands::lsearch::FAST_PATH,
    &commands::lsort::FAST_PATH,
    &commands::regsub::FAST_PATH,
    &commands::scan::FAST_PATH,
    &commands::split::FAST_PATH,
    &commands::string_map::FAST_PATH,
];
