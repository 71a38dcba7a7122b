//! The functions on encodings that only Tcl 9 has.

use super::convert::fill_string;
use super::hosted::{direction, own_utf8};
use crate::abi::encoding::Tcl_Encoding;
use crate::abi::{TCL_OK, Tcl_DString, Tcl_Interp, Tcl_Size};
use crate::capi::dispatch::exports;
use crate::runtime::host::{Replacement, host_functions, replacements};
use crate::syntax::encoding::Direction;
use crate::value::encoding::{Conversion, Encoding, registry};
use crate::value::report;
use std::ffi::{c_char, c_int};

/// The arguments that the two `Ex` functions share.
struct Call {
    interp: *mut Tcl_Interp,
    src: *const c_char,
    srcLen: Tcl_Size,
    flags: c_int,
    dsPtr: *mut Tcl_DString,
    errorLocationPtr: *mut Tcl_Size,
}

impl Call {
    /// # Safety
    /// As for Tcl_ExternalToUtfDStringEx.
    unsafe fn answer(self, encoding: &Encoding, direction: Direction) -> c_int {
        let conversion = Conversion { encoding, direction, flags: self.flags };
        // SAFETY: the caller's promise.
        unsafe {
            let (done, source) = fill_string(conversion, self.src, self.srcLen, self.dsPtr);
            let has_failed = done.status != TCL_OK;
            if !self.errorLocationPtr.is_null() {
                self.errorLocationPtr.write(if has_failed { done.read as Tcl_Size } else { -1 });
            } else if has_failed {
                report(self.interp, direction.error(source, done.read));
            }
            done.status
        }
    }
}

/// Like Tcl_ExternalToUtfDString with the profile in `flags`. Returns TCL_OK, or a TCL_CONVERT_ code
/// with the text before the fault in `dsPtr`. The fault's offset in `src`, or -1, goes to
/// `*errorLocationPtr`; if that is NULL, a fault leaves an error in `interp`.
///
/// # Safety
/// As for Tcl_ExternalToUtfDString; `interp` is NULL or live, and `errorLocationPtr` NULL or writable.
pub unsafe extern "C" fn Tcl_ExternalToUtfDStringEx(
    interp: *mut Tcl_Interp,
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    flags: c_int,
    dsPtr: *mut Tcl_DString,
    errorLocationPtr: *mut Tcl_Size,
) -> c_int {
    let call = Call { interp, src, srcLen, flags, dsPtr, errorLocationPtr };
    // SAFETY: the caller's promise.
    unsafe { registry::with(encoding, |encoding| call.answer(encoding, Direction::ToTcl)) }
}

/// Like Tcl_ExternalToUtfDStringEx, the other way.
///
/// # Safety
/// As for Tcl_ExternalToUtfDStringEx; with a negative `srcLen`, `src` is a C string.
pub unsafe extern "C" fn Tcl_UtfToExternalDStringEx(
    interp: *mut Tcl_Interp,
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    flags: c_int,
    dsPtr: *mut Tcl_DString,
    errorLocationPtr: *mut Tcl_Size,
) -> c_int {
    let call = Call { interp, src, srcLen, flags, dsPtr, errorLocationPtr };
    // SAFETY: the caller's promise.
    unsafe { registry::with(encoding, |encoding| call.answer(encoding, Direction::FromTcl)) }
}

/// Returns the number of zero bytes that end a string in an encoding.
///
/// # Safety
/// `encoding` is NULL or a live reference.
pub unsafe extern "C" fn Tcl_GetEncodingNulLength(encoding: Tcl_Encoding) -> Tcl_Size {
    // SAFETY: the caller's promise.
    unsafe { registry::with(encoding, Encoding::nul_len) as Tcl_Size }
}

exports!(Host: Tcl_ExternalToUtfDStringEx, Tcl_UtfToExternalDStringEx, Tcl_GetEncodingNulLength);

pub const REPLACEMENTS: &[Replacement] = replacements![Utf8:
    c"Tcl_ExternalToUtfDStringEx" => convert_in_host::<true>,
    c"Tcl_UtfToExternalDStringEx" => convert_in_host::<false>,
];

host_functions! {
    struct Hosts;

    to_tcl = c"Tcl_ExternalToUtfDStringEx" fn(
        *mut Tcl_Interp, Tcl_Encoding, *const c_char, Tcl_Size, c_int, *mut Tcl_DString, *mut Tcl_Size
    ) -> c_int;
    from_tcl = c"Tcl_UtfToExternalDStringEx" fn(
        *mut Tcl_Interp, Tcl_Encoding, *const c_char, Tcl_Size, c_int, *mut Tcl_DString, *mut Tcl_Size
    ) -> c_int;
}

unsafe extern "C" fn convert_in_host<const IS_TO_TCL: bool>(
    interp: *mut Tcl_Interp,
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    flags: c_int,
    dsPtr: *mut Tcl_DString,
    errorLocationPtr: *mut Tcl_Size,
) -> c_int {
    // SAFETY: these are the arguments of the function that is replaced.
    unsafe {
        if let Some(utf8) = own_utf8(encoding, flags) {
            let call = Call { interp, src, srcLen, flags, dsPtr, errorLocationPtr };
            return call.answer(&utf8, direction(IS_TO_TCL));
        }
        let hosts = if IS_TO_TCL { Hosts::get().to_tcl } else { Hosts::get().from_tcl };
        hosts(interp, encoding, src, srcLen, flags, dsPtr, errorLocationPtr)
    }
}
