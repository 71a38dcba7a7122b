//! The digits of an integer, which the host finds one at a time and then reverses.

use crate::abi::Tcl_Size;
use crate::runtime::host::{Replacement, replacements};
use crate::scan::copy_bytes;

pub static REPLACEMENTS: &[Replacement] = replacements![Integers: c"TclFormatInt" => format];

unsafe extern "C" fn format(buffer: *mut u8, value: i64) -> Tcl_Size {
    let mut digits = itoa::Buffer::new();
    let text = digits.format(value).as_bytes();
    // SAFETY: the caller has room for the digits and a NUL.
    unsafe {
        copy_bytes(text, buffer);
        buffer.add(text.len()).write(0);
    }
    text.len() as Tcl_Size
}
