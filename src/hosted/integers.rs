//! The digits of an integer, which the host finds one at a time and then reverses.

use crate::abi::Tcl_Size;
use crate::hosted::{FastPath, LAST_86, host, replacements};
use crate::scan::copy_bytes;
use std::ffi::c_char;

pub static FAST_PATH: FastPath = FastPath {
    name: "printing integers",
    takes: "those of up to 64 bits",
    leaves: "larger ones",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/integers.tcl"],
    replaces: replacements![TclFormatInt => format],
    ..FastPath::usual()
};

unsafe extern "C" fn format(buffer: *mut c_char, value: i64) -> Tcl_Size {
    // Up to 8.6.10, built with a newer GCC, the host prints this one in a way of its own.
    if value == i64::MIN {
        // SAFETY: the host's function takes whatever its replacement was given.
        return unsafe { host::TclFormatInt(buffer, value) };
    }
    let mut digits = itoa::Buffer::new();
    let text = digits.format(value).as_bytes();
    // SAFETY: the caller has room for the digits and a NUL.
    unsafe {
        copy_bytes(text, buffer.cast());
        buffer.add(text.len()).write(0);
    }
    text.len() as Tcl_Size
}
