//! The Rust side of `variadic.c`.

use crate::runtime::c_str;
use std::ffi::{c_char, c_int, c_long, c_void};

/// The arguments of a variadic call that have not been read: a pointer to C's `va_list`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Arguments(*mut c_void);

unsafe extern "C" {
    /// The caller of these promises that the next argument is there and has that type.
    #[link_name = "tclval_next_pointer"]
    pub fn next_pointer(args: Arguments) -> *mut c_void;
    #[link_name = "tclval_next_int"]
    pub fn next_int(args: Arguments) -> c_int;
    #[link_name = "tclval_next_long"]
    pub fn next_long(args: Arguments) -> c_long;
    #[link_name = "tclval_next_long_long"]
    pub fn next_long_long(args: Arguments) -> i64;
    #[link_name = "tclval_next_double"]
    pub fn next_double(args: Arguments) -> f64;
    #[link_name = "tclval_next_long_double"]
    pub fn next_long_double(args: Arguments) -> f64;

    /// Prints a line on standard error, as `vfprintf` does.
    #[link_name = "tclval_print_line"]
    pub fn print_line(format: *const c_char, args: Arguments);
}

/// Reads C strings up to a NULL.
///
/// # Safety
/// That is what the arguments are, and the strings outlive `'a`.
pub unsafe fn strings<'a>(args: Arguments) -> impl Iterator<Item = &'a [u8]> {
    // SAFETY: nothing is read after the NULL.
    std::iter::from_fn(move || unsafe {
        let text = next_pointer(args);
        (!text.is_null()).then(|| c_str(text.cast()))
    })
    .fuse()
}

/// Lets `variadic.c` call `$function` as `tclval_$function`. With `no_mangle` instead, the shared
/// library would export it.
macro_rules! called_from_c {
    ($function:ident) => {
        std::arch::global_asm!(
            $crate::runtime::sys::hidden_function!(concat!("tclval_", stringify!($function))),
            $crate::runtime::jump_to!(),
            ".popsection",
            target = sym $function,
        );
    };
}
pub(super) use called_from_c;
