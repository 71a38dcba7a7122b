//! The digits of an integer, which the host finds one at a time and then reverses.

use crate::abi::Tcl_Size;
use crate::hosted::{FastPath, LAST_86, replacements};
use crate::scan::copy_bytes;
use std::ffi::c_char;

pub static FAST_PATH: FastPath = FastPath {
    name: "printing integers",
    takes: "those of up to 64 bits",
    leaves: "larger ones",
    // Earlier ones, built with a newer GCC, print -2^63 in a way of their own.
    tcl86: &[11..=LAST_86],
    scripts: &["tests/hosted/tcl/integers.tcl"],
    replaces: replacements![TclFormatInt => format],
    ..FastPath::usual()
};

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
