//! The flags of Tcl 8.6.

use crate::abi::encoding::TCL_ENCODING_STOPONERROR;
use crate::syntax::encoding::Profile;
use std::ffi::c_int;

/// The flags that make a conversion go on, whatever it meets.
pub const LENIENT: c_int = 0;
/// The flags whose meaning only libtcl knows.
pub const PRIVATE_FLAGS: c_int = !0x1F;

#[inline]
pub fn profile(flags: c_int) -> Profile {
    if flags & TCL_ENCODING_STOPONERROR != 0 { Profile::Strict } else { Profile::Tcl8 }
}
