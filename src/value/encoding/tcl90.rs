//! The flags of Tcl 9.0.

use crate::abi::encoding::{
    TCL_ENCODING_INTERNAL_USE_MASK, TCL_ENCODING_PROFILE_REPLACE, TCL_ENCODING_PROFILE_TCL8,
};
use crate::syntax::encoding::Profile;
use std::ffi::c_int;

/// The flags that make a conversion go on, whatever it meets.
pub const LENIENT: c_int = TCL_ENCODING_PROFILE_TCL8;
/// The flags whose meaning only libtcl knows.
pub const PRIVATE_FLAGS: c_int = TCL_ENCODING_INTERNAL_USE_MASK;

#[inline]
pub fn profile(flags: c_int) -> Profile {
    match flags & !0xFF_FFFF {
        TCL_ENCODING_PROFILE_TCL8 => Profile::Tcl8,
        TCL_ENCODING_PROFILE_REPLACE => Profile::Replace,
        _ => Profile::Strict,
    }
}
