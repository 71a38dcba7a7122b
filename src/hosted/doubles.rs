//! The shortest digits of a double. The host divides for each, and with big integers unless the
//! exponent is small.

use crate::hosted::{FastPath, LAST_86, host, replacements};
use crate::runtime::Buffer;
use crate::scan::Sink;
use crate::syntax::number::DoubleText;
use std::ffi::{c_char, c_int};

pub static FAST_PATH: FastPath = FastPath {
    name: "printing doubles",
    takes: "the shortest digits that read back the same",
    leaves: "powers of two, subnormal numbers, and any `tcl_precision` but 0",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/doubles.tcl"],
    replaces: replacements![TclDoubleDigits => digits],
    ..FastPath::usual()
};

const SHORTEST: c_int = 0x4;
const FRACTION: u64 = (1 << (f64::MANTISSA_DIGITS - 1)) - 1;

/// `TclDoubleDigits`.
///
/// # Safety
/// As for the host's.
unsafe extern "C" fn digits(
    value: f64,
    count: c_int,
    flags: c_int,
    exponent: *mut c_int,
    is_negative: *mut c_int,
    end: *mut *mut c_char,
) -> *mut c_char {
    // For a power of two the host has digits of its own, which may even be another number's.
    let is_usual = flags == SHORTEST && value.is_normal() && value.to_bits() & FRACTION != 0;
    if !is_usual || end.is_null() || !host::process_state::computes_as_usual() {
        // SAFETY: the host's function takes whatever its replacement was given.
        return unsafe { host::TclDoubleDigits(value, count, flags, exponent, is_negative, end) };
    }
    let (digits, power) = shortest(value.abs());
    let (start, len) = digits.finish();
    // SAFETY: the caller has a place for each, and the block has so many digits and a NUL.
    unsafe {
        (*exponent, *is_negative) = (power, value.is_sign_negative().into());
        *end = start.add(len).as_ptr().cast();
    }
    start.as_ptr().cast()
}

/// The digits from the first to the last that is not 0, and the power of ten of the first.
fn shortest(magnitude: f64) -> (Buffer, c_int) {
    let mut printer = DoubleText::new();
    // Such as `120.0`, `0.0012`, `1e+30` or `1.2e-12`.
    let text = printer.print(magnitude);
    let (mantissa, power) = match text.iter().rev().take(5).position(|&byte| byte == b'e') {
        Some(len) => (&text[..text.len() - len - 1], signed(&text[text.len() - len..])),
        None => (text, 0),
    };
    let point = mantissa.iter().position(|&byte| byte == b'.').unwrap_or(mantissa.len());
    let is_significant = |&byte: &u8| byte > b'0';
    let first = mantissa.iter().position(is_significant).unwrap_or(0);
    let end = mantissa.iter().rposition(is_significant).map_or(0, |last| last + 1);

    let mut digits = Buffer::with_capacity(end - first);
    if (first..end).contains(&point) {
        digits.extend_from(&mantissa[first..point]);
        digits.extend_from(&mantissa[point + 1..end]);
    } else {
        digits.extend_from(&mantissa[first..end]);
    }
    (digits, power + point as c_int - first as c_int - c_int::from(first < point))
}

/// The value of a sign and digits.
fn signed(text: &[u8]) -> c_int {
    let magnitude = text[1..].iter().fold(0, |value, digit| value * 10 + c_int::from(digit - b'0'));
    if text[0] == b'-' { -magnitude } else { magnitude }
}
