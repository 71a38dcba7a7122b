//! Windows, with the Universal C Runtime that Tcl uses there.

mod keys;
mod locks;
mod paths;

pub use keys::Key;
#[cfg(not(target_arch = "x86_64"))]
pub use libc::strlen as string_len;
pub use locks::{Condition, Mutex, Once, ProgramMutex};
pub use paths::{SEPARATORS, home, home_of, tidy_path};

use std::ffi::c_int;
use std::io::Write;
use windows_sys::Win32::Globalization::{CP_UTF8, GetACP};

/// The C library's errors and signals, and those that Tcl numbers itself.
pub(super) mod codes {
    pub use libc::*;

    pub const EREMOTE: c_int = 66;
    pub const EPFNOSUPPORT: c_int = 96;
    pub const EOTHER: c_int = 131;
    pub const ESOCKTNOSUPPORT: c_int = 240;
    pub const ESHUTDOWN: c_int = 241;
    pub const ETOOMANYREFS: c_int = 242;
    pub const EHOSTDOWN: c_int = 243;
    pub const EUSERS: c_int = 244;
    pub const EDQUOT: c_int = 245;
    pub const ESTALE: c_int = 246;
    pub const SIGTRAP: c_int = 5;
    pub const SIGBUS: c_int = 10;
}

pub(super) fn errno_place() -> *mut c_int {
    unsafe extern "C" {
        safe fn _errno() -> *mut c_int;
    }
    _errno()
}

/// A number other than 0 that no two running threads share.
#[inline(always)]
pub fn this_thread() -> usize {
    cfg_select! {
        target_arch = "x86_64" => {
            let block;
            // SAFETY: the thread's environment block has its own address at this offset.
            unsafe {
                std::arch::asm!("mov {}, gs:[0x30]", out(reg) block, options(pure, nomem, nostack, preserves_flags));
            }
            block
        }
        // SAFETY: this has no preconditions.
        _ => unsafe { windows_sys::Win32::System::Threading::GetCurrentThreadId() as usize },
    }
}

/// The length of a C string. Under Wine the C library's own would take half of the time of `Tcl_Merge`.
///
/// # Safety
/// `text` is a C string.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub unsafe fn string_len(text: *const std::ffi::c_char) -> usize {
    let len;
    // SAFETY: each load is aligned and has a byte of the string, so it stays within that byte's page.
    unsafe {
        std::arch::asm!(
            "movdqa {bytes}, [{at}]", "pcmpeqb {bytes}, {zeros}", "pmovmskb {len:e}, {bytes}",
            "shr {len:e}, cl", "bsf {len:e}, {len:e}", "jnz 3f",
            "2:", "add {at}, 16",
            "movdqa {bytes}, [{at}]", "pcmpeqb {bytes}, {zeros}", "pmovmskb {len:e}, {bytes}",
            "bsf {len:e}, {len:e}", "jz 2b",
            "add {len}, {at}", "sub {len}, {text}",
            "3:",
            text = in(reg) text, at = inout(reg) text.map_addr(|it| it & !15) => _, in("rcx") text.addr() & 15,
            zeros = in(xmm_reg) std::arch::x86_64::_mm_setzero_si128(), bytes = out(xmm_reg) _, len = out(reg) len,
            options(pure, readonly, nostack),
        );
    }
    len
}

/// There is no `fork`.
pub fn around_fork(_: extern "C" fn(), _: extern "C" fn(), _: extern "C" fn()) {}

pub fn write_to_stderr(text: &[u8]) {
    _ = std::io::stderr().write_all(text);
}

/// The name of the ANSI code page.
pub fn codeset() -> Option<Vec<u8>> {
    // SAFETY: this has no preconditions.
    let page = unsafe { GetACP() };
    Some(if page == CP_UTF8 { "utf-8".into() } else { format!("cp{page}").into() })
}

/// Assembly that starts a function which the library does not export. `.popsection` ends it.
macro_rules! hidden_function {
    ($name:expr) => {
        concat!(".pushsection .text\n.balign 4\n.globl ", $name, "\n", $name, ":")
    };
}
pub(crate) use hidden_function;
