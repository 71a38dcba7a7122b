//! The conversions that only Tcl 9 has.

use super::{direction, own_utf8};
use crate::abi::encoding::Tcl_Encoding;
use crate::abi::{Tcl_DString, Tcl_Interp, Tcl_Size};
use crate::hosted::host;
use crate::runtime::MaybeOut;
use crate::value::InterpArg;
use crate::value::encoding::StringCall;
use std::ffi::{c_char, c_int};

pub unsafe extern "C" fn convert_in_host<const IS_TO_TCL: bool>(
    interp: *mut Tcl_Interp,
    encoding: Tcl_Encoding,
    src: *const c_char,
    srcLen: Tcl_Size,
    flags: c_int,
    dsPtr: *mut Tcl_DString,
    errorLocationPtr: *mut Tcl_Size,
) -> c_int {
    // SAFETY: the arguments are valid for the host's function, and this asks no more of them.
    unsafe {
        if let Some(utf8) = own_utf8(encoding, flags) {
            let (interp, errorLocationPtr) =
                (InterpArg::from_ptr(interp), MaybeOut::from_ptr(errorLocationPtr));
            let call = StringCall { interp, src, srcLen, flags, dsPtr, errorLocationPtr };
            return call.answer(&utf8, direction(IS_TO_TCL));
        }
    }
    let hosts =
        if IS_TO_TCL { host::Tcl_ExternalToUtfDStringEx } else { host::Tcl_UtfToExternalDStringEx };
    // SAFETY: this is the function that was called, with its own arguments.
    unsafe { hosts(interp, encoding, src, srcLen, flags, dsPtr, errorLocationPtr) }
}
