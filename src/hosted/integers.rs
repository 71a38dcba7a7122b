//! The digits of an integer, which the host finds one at a time and then reverses.

use crate::abi::Tcl_Size;
use crate::hosted::{Replacement, replacements};
use crate::scan::copy_bytes;
use std::ffi::c_char;

pub const REPLACEMENTS: &[Replacement] = replacements![TclFormatInt => format];

unsafe extern "C" fn format(buffer: *mut c_char, value: i64) -> Tcl_Size {
    let mut digits = itoa::Buffer::new();
    let text = digits.format(value).as_bytes();
    // SAFETY: the caller has room for the digits and a NUL.
    unsafe {
        copy_bytes(text, buffer.cast());
        buffer.add(text.len()).write(0);
    }
    text.len() as Tcl_Size
}
