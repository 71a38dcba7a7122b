//! An `mp_int` as text.

use super::status;
use crate::abi::tommath::{MP_BUF, MP_OKAY, MP_VAL, mp_err};
use crate::export::export;
use crate::runtime::{CStrArg, MaybeOut};
use crate::syntax::number::radix;
use crate::value::number::MpInt;
use std::ffi::{c_char, c_int};

/// The text of a number, with a NUL.
fn print(number: &MpInt, radix: c_int) -> Option<Vec<u8>> {
    let sign: &[u8] = if number.is_negative() { b"-" } else { b"" };
    Some([sign, &radix::print(&number.magnitude(), radix.try_into().ok()?)?, b"\0"].concat())
}

/// Reads digits in a radix from 2 to 64, after an optional `-`, up to a NUL or the end of the line.
/// Any other text is MP_VAL, and makes the number 0.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_read_radix(a: &mut MpInt, str: CStrArg, radix: c_int) -> mp_err {
    let (number, text) = (a, str.bytes());
    let line = &text[..memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len())];
    let digits = line.strip_prefix(b"-").unwrap_or(line);
    number.set_zero();
    match radix.try_into().ok().and_then(|radix| radix::read(digits, radix)) {
        Some(magnitude) => {
            status(number.set_words(digits.len() < line.len(), magnitude.as_words()))
        }
        None => MP_VAL,
    }
}

/// Stores how many bytes mp_to_radix writes, with the sign and the NUL.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_radix_size(a: &MpInt, radix: c_int, size: MaybeOut<c_int>) -> mp_err {
    let len = print(a, radix).and_then(|text| text.len().try_into().ok());
    size.set(len.unwrap_or(0));
    len.map_or(MP_VAL, |_| MP_OKAY)
}

/// Writes a number as a C string in a radix from 2 to 64, and stores its size with the NUL unless
/// `written` is NULL. If that is over `maxlen`, it returns MP_BUF.
///
/// # Safety
/// `str` has room for `maxlen` bytes.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_to_radix(
    a: &MpInt,
    str: *mut c_char,
    maxlen: usize,
    written: MaybeOut<usize>,
    radix: c_int,
) -> c_int {
    match print(a, radix) {
        _ if maxlen < 2 => MP_BUF,
        None => MP_VAL,
        Some(text) if text.len() > maxlen => MP_BUF,
        Some(text) => {
            // SAFETY: the text fits, as just checked.
            unsafe { str.copy_from_nonoverlapping(text.as_ptr().cast(), text.len()) };
            written.set(text.len());
            MP_OKAY
        }
    }
}
