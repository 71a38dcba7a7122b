//! File names.

use crate::abi::{Tcl_DString, Tcl_Interp};
use crate::export::export;
use crate::interp::process::translate_file_name;
use crate::runtime::c_str;
use crate::value::{DString, report};
use std::ffi::c_char;
use std::ptr;

/// Returns a file name with a leading `~` or `~user` expanded, or NULL with an error. The name is
/// in `*bufferPtr`, which this initialises; after success, call Tcl_DStringFree.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `name` is a C string, and `bufferPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_TranslateFileName(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    bufferPtr: *mut Tcl_DString,
) -> *mut c_char {
    // SAFETY: the caller's promise.
    unsafe {
        match translate_file_name(c_str(name)) {
            Ok(path) => {
                let mut buffer = DString::init(bufferPtr);
                buffer.append(&path);
                buffer.as_mut_ptr().cast()
            }
            Err(error) => {
                report(interp, error);
                ptr::null_mut()
            }
        }
    }
}
