//! Tables of the C library's constants, with Tcl's words for them.

use std::ffi::CStr;

/// Defines a function from one of the C library's constants to its name and message.
macro_rules! words {
    ($function:ident: $($name:ident $message:literal,)+) => {
        fn $function(code: c_int) -> Option<(&'static CStr, &'static CStr)> {
            match code {
                $(libc::$name => Some((const { $crate::runtime::sys::words::c_name(concat!(stringify!($name), "\0")) }, $message)),)+
                _ => None,
            }
        }
    };
}
pub(super) use words;

pub const fn c_name(name: &str) -> &CStr {
    let Ok(name) = CStr::from_bytes_with_nul(name.as_bytes()) else { panic!("not a C string") };
    name
}
