//! Fatal errors.

use super::variadic::{Arguments, called_from_c, next_pointer, print_line};
use crate::abi::{BUILD_INFO, BuildInfo, PANIC_SIGNAL, Tcl_PanicProc};
use crate::export::export;
use crate::runtime::{Lock, memory};
use std::ffi::c_char;

static HANDLER: Lock<Option<Tcl_PanicProc>> = Lock::new(None);

/// Makes `panicProc` report fatal errors, in place of a line on stderr. NULL restores that.
///
/// # Safety
/// `panicProc` stays callable, with a format and eight pointer-sized arguments.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetPanicProc(panicProc: Option<Tcl_PanicProc>) -> BuildInfo {
    memory::report_exhaustion();
    HANDLER.with(|handler| *handler = panicProc);
    BUILD_INFO
}

#[export(Standalone)]
unsafe extern "C" {
    /// Reports a fatal error, given as to printf, and aborts.
    #[link_name = "tclval_Tcl_Panic"]
    pub fn Tcl_Panic(format: *const c_char, ...) -> !;

}

unsafe extern "C" fn panic(format: *const c_char, args: Arguments) -> ! {
    let handler = HANDLER.with(|handler| *handler);
    match handler {
        // SAFETY: the arguments suit the format.
        None => unsafe { print_line(format, args) },
        // SAFETY: C cannot pass on "the rest", so Tcl's convention is to pass eight words; those
        // beyond the real ones come from the caller's frame and go unused.
        Some(handler) => unsafe {
            let [a, b, c, d, e, f, g, h] = [(); 8].map(|()| next_pointer(args));
            handler(format, a, b, c, d, e, f, g, h);
        },
    }
    // SAFETY: this takes any signal.
    unsafe { libc::raise(PANIC_SIGNAL) };
    std::process::abort()
}
called_from_c!(panic);
