//! The ABI of Tcl 8.6: what libtclval is built for.
//!
//! A type whose name is not Tcl's stands for one that differs between the ABIs. The header has the
//! plain C type in its place.

use crate::syntax::Dialect;
use std::ffi::{c_char, c_int, c_long, c_uint, c_ushort, c_void};

/// The version of Tcl whose ABI this is.
pub const TCL_MAJOR_VERSION: c_int = 8;
/// See TCL_MAJOR_VERSION.
pub const TCL_MINOR_VERSION: c_int = 6;
/// The patch level of the libtcl whose answers tclval gives.
pub const TCL_RELEASE_SERIAL: c_int = 13;

/// A length or an index.
pub type Tcl_Size = c_int;
/// One 16-bit unit of a string. A character above U+FFFF takes two.
pub type Tcl_UniChar = c_ushort;
/// The most bytes that one Tcl_UniChar takes as text.
pub const TCL_UTF_MAX: c_int = 3;

/// Tells a trace that the interpreter has been deleted.
pub const TCL_INTERP_DESTROYED: c_int = 0x100;

/// The grammars that the `Tcl_` functions follow.
pub const DIALECT: Dialect = Dialect::Tcl86;
/// The first word of a stub table.
pub const STUB_MAGIC: usize = 0xFCA3_BACF;

/// A character as a function's result.
pub type CharCode = Tcl_UniChar;
/// The memory that `Tcl_Alloc` gives, and the number of bytes that it is asked for.
pub type Memory = c_char;
pub type MemorySize = c_uint;
/// A hash, and how an entry and a table hold a hash and its mask.
pub type Hash = c_uint;
pub type StoredHash = *mut c_void;
pub type HashMask = c_int;
/// The count of a dictionary's changes.
pub type Epoch = c_int;
pub type Seconds = c_long;

/// The room that a string or a list gets when it outgrows what it has.
pub const fn room_to_grow(needed: usize) -> usize {
    needed.saturating_mul(2)
}
