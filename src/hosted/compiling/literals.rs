//! The tables of literals grow sooner.
//!
//! The host lets their chains reach three entries on average. An entry has no hash, so passing one
//! means reading its object and its text: three misses of the cache, in a long script.

use crate::abi::Tcl_Size;
use crate::hosted::host;
use crate::hosted::layouts::{Compilation, Interp, LiteralTable};
use std::ffi::{c_int, c_void};

/// In a smaller table, growing costs more than it saves.
const FEWEST_BUCKETS: Tcl_Size = 256;
/// A script whose table gets so large is taken to have literals throughout.
const MANY_BUCKETS: Tcl_Size = 16384;
const BYTES_FOR_A_LITERAL: Tcl_Size = 64;

/// Has `table` grow whenever it has as many entries as buckets, and at once if more are `expected`.
/// Each growth reads every literal again, so it is best done while they are few.
pub fn make_room(table: &LiteralTable, expected: Tcl_Size) {
    let buckets = table.bucket_count.get();
    table.growth_len.set(if buckets < expected { 0 } else { buckets });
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
    let Compilation { interp, literals, script_len, .. } = unsafe { &*compilation.cast() };
    if literals.bucket_count.get() >= FEWEST_BUCKETS {
        // SAFETY: the interpreter outlasts its compilation.
        let interp = unsafe { Interp::new(*interp) };
        let is_long = literals.bucket_count.get() >= MANY_BUCKETS;
        let expected = if is_long { script_len / BYTES_FOR_A_LITERAL } else { 0 };
        make_room(literals, expected);
        make_room(interp.literals(), expected);
    }
    // SAFETY: the host's function takes whatever its replacement was given.
    unsafe { host::TclRegisterLiteral(compilation, text, len, flags) }
}
