//! The tables of literals grow sooner.
//!
//! The host lets their chains reach three entries on average. An entry has no hash, so passing one
//! means reading its object and its text: three misses of the cache, in a long script.

use crate::abi::Tcl_Size;
use crate::hosted::host;
use crate::hosted::layouts::{Compilation, LiteralTable};
use std::ffi::{c_int, c_void};

/// In a smaller table, growing costs more than it saves.
const FEWEST_BUCKETS: Tcl_Size = 256;
/// A script whose table gets so large is taken to have literals throughout.
const MANY_BUCKETS: Tcl_Size = 16384;
const BYTES_FOR_A_LITERAL: Tcl_Size = 32;

/// Has `table` grow whenever it has as many entries as buckets.
pub fn keep_chains_short(table: &LiteralTable) {
    table.growth_len.set(table.bucket_count.get());
}

/// `TclRegisterLiteral`.
///
/// # Safety
/// As for the host's.
pub unsafe extern "C" fn register(
    compilation: *mut c_void,
    text: host::LiteralText,
    len: Tcl_Size,
    flags: c_int,
) -> c_int {
    // SAFETY: the compiler passes what it is working on.
    let Compilation { literals, script_len, .. } = unsafe { &*compilation.cast() };
    match literals.bucket_count.get() {
        ..FEWEST_BUCKETS => {}
        // Each growth reads every literal again, so it is best done while they are few.
        buckets @ MANY_BUCKETS.. if buckets < script_len / BYTES_FOR_A_LITERAL => {
            literals.growth_len.set(0)
        }
        _ => keep_chains_short(literals),
    }
    // SAFETY: the host's function takes whatever its replacement was given.
    unsafe { host::TclRegisterLiteral(compilation, text, len, flags) }
}
