//! Speaking up, and stopping the process when it cannot go on.

use super::exported::Tcl_Panic;
use super::sys::write_to_stderr;
use crate::abi::Tcl_Size;
use std::fmt;
use std::io::Write;

/// The most bytes that a value's string can have.
pub const MAX_TEXT: usize = Tcl_Size::MAX as usize;

/// Stops through `Tcl_Panic`, with a message given as to `format!`.
macro_rules! tcl_panic {
    ($($message:tt)*) => { $crate::runtime::panic(format_args!($($message)*)) };
}
pub(crate) use tcl_panic;

/// See [`tcl_panic!`].
#[cold]
pub fn panic(message: fmt::Arguments) -> ! {
    // On the stack, since the cause may be that memory ran out. A longer message is cut.
    let mut text = [0; 512];
    let _ = (&mut text[..511]).write_fmt(message);
    // SAFETY: the last byte of `text` is still NUL.
    unsafe { Tcl_Panic(c"%s".as_ptr(), text.as_ptr()) }
}

/// Stops with one line on standard error, for when no Tcl function can be trusted to run.
#[cold]
pub fn stop(message: fmt::Arguments) -> ! {
    say(message);
    std::process::abort()
}

pub fn is_verbose() -> bool {
    std::env::var_os("TCLVAL_VERBOSE").is_some_and(|value| !value.is_empty() && value != "0")
}

/// Prints one line on standard error, if `TCLVAL_VERBOSE` asks for it.
pub fn announce(message: fmt::Arguments) {
    if is_verbose() {
        say(message);
    }
}

fn say(message: fmt::Arguments) {
    write_to_stderr(format!("tclval: {message}\n").as_bytes());
}

/// `len` as the length of a string, or Tcl's panic if none can be so long.
#[inline(always)]
pub fn checked_text_len(len: usize) -> Tcl_Size {
    #[cold]
    fn too_long() -> ! {
        tcl_panic!("max size for a Tcl value ({MAX_TEXT} bytes) exceeded")
    }
    Tcl_Size::try_from(len).unwrap_or_else(|_| too_long())
}
