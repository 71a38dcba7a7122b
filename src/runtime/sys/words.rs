//! Tables of the C library's constants, with Tcl's words for them.

use std::ffi::CStr;

/// Defines a function from one of the system's constants to its name and message.
///
/// A name that the system lacks matches no number, and of two names for one number the first counts.
macro_rules! words {
    ($function:ident: $($name:ident $message:literal,)+) => {
        #[allow(dead_code, reason = "the system's constants hide those that it has")]
        fn $function(code: c_int) -> Option<(&'static CStr, &'static CStr)> {
            $(const $name: i64 = i64::MAX;)+
            {
                use $crate::runtime::sys::codes::*;
                $(if i64::from(code) == $name as i64 {
                    return Some((const { $crate::runtime::sys::words::c_name(concat!(stringify!($name), "\0")) }, $message));
                })+
            }
            None
        }
    };
}
pub(super) use words;

pub const fn c_name(name: &str) -> &CStr {
    let Ok(name) = CStr::from_bytes_with_nul(name.as_bytes()) else { panic!("not a C string") };
    name
}
