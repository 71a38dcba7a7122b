//! The functions on encodings that only Tcl 9 has.

use crate::abi::{Tcl_DString, Tcl_Size};
use crate::export::export;
use crate::runtime::MaybeOut;
use crate::syntax::encoding::Direction;
use crate::value::InterpArg;
use crate::value::encoding::{Encoding, EncodingArg, StringCall};
use std::ffi::{c_char, c_int};

/// Like Tcl_ExternalToUtfDString with the profile in `flags`. Returns TCL_OK, or a TCL_CONVERT_ code
/// with the text before the fault in `dsPtr`. The fault's offset in `src`, or -1, goes to
/// `*errorLocationPtr`; if that is NULL, a fault leaves an error in `interp`.
///
/// # Safety
/// As for Tcl_ExternalToUtfDString.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ExternalToUtfDStringEx(
    interp: InterpArg,
    encoding: EncodingArg,
    src: *const c_char,
    srcLen: Tcl_Size,
    flags: c_int,
    dsPtr: *mut Tcl_DString,
    errorLocationPtr: MaybeOut<Tcl_Size>,
) -> c_int {
    let call = StringCall { interp, src, srcLen, flags, dsPtr, errorLocationPtr };
    // SAFETY: `src` is as `srcLen` says, and is no part of the writable `dsPtr`.
    encoding.with(|encoding| unsafe { call.answer(encoding, Direction::ToTcl) })
}

/// Like Tcl_ExternalToUtfDStringEx, the other way.
///
/// # Safety
/// As for Tcl_ExternalToUtfDStringEx; with a negative `srcLen`, `src` is a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_UtfToExternalDStringEx(
    interp: InterpArg,
    encoding: EncodingArg,
    src: *const c_char,
    srcLen: Tcl_Size,
    flags: c_int,
    dsPtr: *mut Tcl_DString,
    errorLocationPtr: MaybeOut<Tcl_Size>,
) -> c_int {
    let call = StringCall { interp, src, srcLen, flags, dsPtr, errorLocationPtr };
    // SAFETY: `src` is as `srcLen` says, and is no part of the writable `dsPtr`.
    encoding.with(|encoding| unsafe { call.answer(encoding, Direction::FromTcl) })
}

/// Returns the number of zero bytes that end a string in an encoding.
#[export(Standalone)]
pub extern "C" fn Tcl_GetEncodingNulLength(encoding: EncodingArg) -> Tcl_Size {
    encoding.with(Encoding::nul_len) as Tcl_Size
}
