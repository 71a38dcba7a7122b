//! The ABI of Tcl 8.6: what libtclval is built for.
//!
//! A type whose name is not Tcl's stands for one that differs between the ABIs. The header has the
//! plain C type in its place.

use super::tommath::mp_int;
use crate::syntax::Dialect;
use std::ffi::{CStr, c_char, c_int, c_long, c_uint, c_ulong, c_ushort, c_void};
use std::ops::RangeInclusive;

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

/// The patch level as text.
pub const PATCH_LEVEL: &CStr = c"8.6.13";
/// The names under which an interpreter provides Tcl itself.
pub const CORE_PACKAGES: &[&str] = &["Tcl"];
/// What an unset trace is told when its interpreter has been deleted.
pub const TRACE_AFTER_DELETION: c_int = TCL_INTERP_DESTROYED;
/// The signal by which `Tcl_Panic` ends the process.
pub const PANIC_SIGNAL: c_int = libc::SIGABRT;
/// The epochs of a dictionary, and that of a search which has ended.
pub const EPOCHS: RangeInclusive<Epoch> = 0..=Epoch::MAX;
pub const ENDED_SEARCH: Epoch = -1;
/// What `Tcl_GetUniChar` gives outside the string.
pub const NO_CHARACTER: CharCode = 0xFFFD;
/// Whose name a panic gives for appending an element to a shared list.
pub const APPENDS_ELEMENTS: &str = "Tcl_ListObjAppendElement";
/// The name of the type of a word such as `yes`.
pub const BOOLEAN_WORD_TYPE: &CStr = c"booleanString";
/// How the error starts, though not the panic.
pub const NO_ROOM_FOR_LIST: &str = "list creation failed";

/// The words of two of libtcl's panics.
pub const LIST_TOO_LONG: &str = "max length of a Tcl list (536870909 elements) exceeded";
pub const NEGATIVE_LENGTH: &str = "negative length requested";

/// What the functions that start Tcl return: nothing.
pub type BuildInfo = ();
pub const BUILD_INFO: BuildInfo = ();
/// A character as a function's result.
pub type CharCode = Tcl_UniChar;
/// How many characters to compare.
pub type CharCount = c_ulong;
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
/// What Tcl's functions call an `mp_int`.
pub type Bignum = mp_int;

/// One digit of an mp_int.
pub type mp_digit = c_uint;
/// How many bits of an mp_digit are used.
pub const MP_DIGIT_BIT: c_int = 28;

/// A hash as an entry holds it, and back.
pub fn stored_hash(hash: Hash) -> StoredHash {
    std::ptr::without_provenance_mut(hash as usize)
}

pub fn hash_from(stored: StoredHash) -> Hash {
    stored.addr() as Hash
}

/// The room that a string or a list gets when it outgrows what it has.
pub const fn room_to_grow(needed: usize) -> usize {
    needed.saturating_mul(2)
}

/// The size that a dynamic string gets when it outgrows `size`, on the way to `len` bytes.
pub fn dynamic_string_size(size: usize, len: usize, is_appending: bool) -> usize {
    room_to_grow(if is_appending { len } else { size }).max(len + 1)
}
