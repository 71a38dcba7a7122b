//! The flags of Tcl 9.0.

use super::call::fill_string;
use super::{Conversion, Encoding};
use crate::abi::encoding::{
    TCL_ENCODING_INTERNAL_USE_MASK, TCL_ENCODING_PROFILE_REPLACE, TCL_ENCODING_PROFILE_TCL8,
};
use crate::abi::{TCL_OK, Tcl_DString, Tcl_Size};
use crate::runtime::MaybeOut;
use crate::syntax::encoding::Direction;
use crate::syntax::encoding::Profile;
use crate::value::InterpArg;
use std::ffi::{c_char, c_int};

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

/// The arguments that the two `Ex` functions share.
#[allow(non_snake_case)]
pub struct StringCall<'a> {
    pub interp: InterpArg<'a>,
    pub src: *const c_char,
    pub srcLen: Tcl_Size,
    pub flags: c_int,
    pub dsPtr: *mut Tcl_DString,
    pub errorLocationPtr: MaybeOut<'a, Tcl_Size>,
}

impl StringCall<'_> {
    /// # Safety
    /// As for Tcl_ExternalToUtfDStringEx.
    pub unsafe fn answer(self, encoding: &Encoding, direction: Direction) -> c_int {
        let conversion = Conversion { encoding, direction, flags: self.flags };
        // SAFETY: the source is as its length says, and is last read before an error can replace it.
        let (done, source) = unsafe { fill_string(conversion, self.src, self.srcLen, self.dsPtr) };
        let has_failed = done.status != TCL_OK;
        if let Some(location) = self.errorLocationPtr.get() {
            location.set(if has_failed { done.read as Tcl_Size } else { -1 });
        } else if has_failed {
            self.interp.report(direction.error(source, done.read));
        }
        done.status
    }
}
