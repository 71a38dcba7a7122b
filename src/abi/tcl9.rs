//! The ABI of Tcl 9.0: what libtclval9 is built for. `tcl86.rs` says what the names are for.

use super::{ClientData, Tcl_Interp, Tcl_Obj};
use crate::syntax::Dialect;
use std::ffi::{CStr, c_char, c_int, c_longlong, c_void};
use std::ops::RangeInclusive;

/// The version of Tcl whose ABI this is.
pub const TCL_MAJOR_VERSION: c_int = 9;
/// See TCL_MAJOR_VERSION.
pub const TCL_MINOR_VERSION: c_int = 0;
/// The patch level of the libtcl whose answers tclval gives.
pub const TCL_RELEASE_SERIAL: c_int = 1;

/// A length or an index.
pub type Tcl_Size = isize;
/// One character of a string.
pub type Tcl_UniChar = c_int;
/// The most bytes that one Tcl_UniChar takes as text.
pub const TCL_UTF_MAX: c_int = 4;

/// For Tcl_UniCharToUtf: join a surrogate pair, which takes two calls.
pub const TCL_COMBINE: c_int = 0x100_0000;
/// For Tcl_GetBool and Tcl_GetIndexFromObjStruct: empty text gives -1.
pub const TCL_NULL_OK: c_int = 32;
/// For Tcl_GetIndexFromObjStruct: the table will not last, so the object must not remember it.
pub const TCL_INDEX_TEMP_TABLE: c_int = 64;
/// For Tcl_HashKeyType: a key that is the entry's own pointer needs no comparing.
pub const TCL_HASH_KEY_DIRECT_COMPARE: c_int = 4;

/// What Tcl_GetNumber found: a Tcl_WideInt.
pub const TCL_NUMBER_INT: c_int = 2;
/// An integer beyond 64 bits.
pub const TCL_NUMBER_BIG: c_int = 3;
/// A double.
pub const TCL_NUMBER_DOUBLE: c_int = 4;
/// A double that is no number.
pub const TCL_NUMBER_NAN: c_int = 5;

/// Like Tcl_ObjCmdProc, with a count of any size.
pub type Tcl_ObjCmdProc2 = unsafe extern "C" fn(
    clientData: ClientData,
    interp: *mut Tcl_Interp,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
) -> c_int;

/// The function that an extension exports to set itself up in an interpreter.
pub type Tcl_LibraryInitProc = unsafe extern "C" fn(interp: *mut Tcl_Interp) -> c_int;

pub const DIALECT: Dialect = Dialect::Tcl9;
pub const STUB_MAGIC: usize = 0xFCA3_BAD3;
pub const PATCH_LEVEL: &CStr = c"9.0.1";
pub const CORE_PACKAGES: &[&str] = &["Tcl", "tcl"];
pub const TRACE_AFTER_DELETION: c_int = 0;
pub const PANIC_SIGNAL: c_int = libc::SIGILL;
pub const EPOCHS: RangeInclusive<Epoch> = 1..=Epoch::MAX;
pub const ENDED_SEARCH: Epoch = 0;
pub const NO_CHARACTER: CharCode = -1;
pub const APPENDS_ELEMENTS: &str = "TclListObjAppendElements";
pub const BOOLEAN_WORD_TYPE: &CStr = c"boolean";
pub const NO_ROOM_FOR_LIST: &str = "list construction failed";
pub const LIST_TOO_LONG: &str = "max length of a Tcl list exceeded";
pub const NEGATIVE_LENGTH: &str = "length requested is negative";

pub type BuildInfo = *const c_char;
pub const BUILD_INFO: BuildInfo = c"9.0.1+tclval".as_ptr();
pub type CharCode = c_int;
pub type CharCount = usize;
pub type Memory = c_void;
pub type MemorySize = usize;
pub type Hash = usize;
pub type StoredHash = usize;
pub type HashMask = usize;
pub type Epoch = usize;
pub type Seconds = c_longlong;
pub type Bignum = c_void;

/// One digit of an mp_int.
pub type mp_digit = u64;
/// How many bits of an mp_digit are used.
pub const MP_DIGIT_BIT: c_int = 60;

pub fn stored_hash(hash: Hash) -> StoredHash {
    hash
}

pub fn hash_from(stored: StoredHash) -> Hash {
    stored
}

pub const fn room_to_grow(needed: usize) -> usize {
    needed.saturating_add(needed / 2)
}

pub fn dynamic_string_size(_size: usize, len: usize, _is_appending: bool) -> usize {
    room_to_grow(len + 1)
}
