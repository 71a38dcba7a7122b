//! The locale and the floating-point mode, where the host's answers turn on them.
//!
//! A program may change either at any time, and for one thread only. So each is read anew for every
//! call, and a call that finds an unusual one is left to the host.

use std::arch::asm;

/// Whether the locale lowers the letters of ASCII as the C locale does. A Turkish one keeps `I`.
///
/// Only `Tcl_StringCaseMatch` asks the locale about case. The rest of Tcl has its own tables.
#[inline]
pub fn lowers_as_ascii() -> bool {
    unsafe extern "C" {
        safe fn __ctype_tolower_loc() -> &'static *const [i32; 128];
    }
    // SAFETY: this is the table behind the macro `tolower`, which has an entry for every byte.
    let lowered = unsafe { &**__ctype_tolower_loc() };
    let differences = (b'A'..b'Z' + 1).map(|it| lowered[usize::from(it)] ^ i32::from(it | 0x20));
    differences.fold(0, |any, difference| any | difference) == 0
}

/// Whether `sprintf` writes a double as in the C locale, rounded to the nearest.
#[inline]
pub fn prints_doubles_as_usual() -> bool {
    let point = || {
        // SAFETY: this gives a C string, so a byte follows any that is not NUL.
        unsafe {
            let point = libc::nl_langinfo(libc::RADIXCHAR).cast::<u8>();
            *point == b'.' && *point.add(1) == 0
        }
    };
    computes_as_usual() && point()
}

/// Whether doubles are rounded to the nearest, tiny ones are not taken for zero, and nothing traps.
#[cfg(target_arch = "x86_64")]
#[inline]
pub fn computes_as_usual() -> bool {
    const SSE_AT_START: u32 = 0x1F80;
    const SSE_FINDINGS: u32 = 0x3F;
    const X87_ROUNDING: u16 = 0xC00;
    // The C library asks the x87 unit how to round, and arithmetic follows the SSE unit.
    let (mut sse, mut x87) = (0u32, 0u16);
    // SAFETY: each instruction stores a control word in a variable of its size.
    unsafe {
        asm!("stmxcsr [{}]", "fnstcw [{}]", in(reg) &mut sse, in(reg) &mut x87, options(nostack))
    };
    sse & !SSE_FINDINGS == SSE_AT_START && x87 & X87_ROUNDING == 0
}

/// Whether doubles are rounded to the nearest, tiny ones are not taken for zero, and nothing traps.
#[cfg(target_arch = "aarch64")]
#[inline]
pub fn computes_as_usual() -> bool {
    let control: u64;
    // SAFETY: any program may read this register.
    unsafe { asm!("mrs {}, fpcr", out(reg) control, options(nomem, nostack)) };
    control == 0
}
