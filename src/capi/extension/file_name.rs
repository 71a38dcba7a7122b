//! File names.

use crate::abi::Tcl_DString;
use crate::export::export;
use crate::interp::process::translate_file_name;
use crate::runtime::{CStrArg, Out};
use crate::value::{DString, InterpArg};
use std::ffi::c_char;
use std::ptr;

/// Returns a file name with a leading `~` or `~user` expanded, or NULL with an error. The name is
/// in `*bufferPtr`, which this initialises; after success, call Tcl_DStringFree.
#[export(Standalone)]
pub extern "C" fn Tcl_TranslateFileName(
    interp: InterpArg,
    name: CStrArg,
    bufferPtr: Out<Tcl_DString>,
) -> *mut c_char {
    let Ok(path) = translate_file_name(name.bytes()).map_err(|error| interp.report(error)) else {
        return ptr::null_mut();
    };
    // SAFETY: the place is writable, and the caller keeps it where it is.
    let mut buffer = unsafe { DString::init(bufferPtr.as_ptr()) };
    buffer.append(&path);
    buffer.as_mut_ptr().cast()
}
