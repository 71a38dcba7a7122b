//! An `mp_int` as text.

use super::status;
use crate::abi::tommath::{MP_BUF, MP_OKAY, MP_VAL, mp_err, mp_int};
use crate::export::export;
use crate::runtime::{c_str, store};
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
///
/// # Safety
/// `a` has been set up, and `str` is a C string.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_read_radix(
    a: *mut mp_int,
    str: *const c_char,
    radix: c_int,
) -> mp_err {
    // SAFETY: the caller's promise.
    let (number, text) = unsafe { (MpInt::from_mut(a), c_str(str)) };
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
///
/// # Safety
/// `a` has been set up, and `size` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_radix_size(
    a: *const mp_int,
    radix: c_int,
    size: *mut c_int,
) -> mp_err {
    // SAFETY: the caller's promise.
    unsafe {
        let len = print(MpInt::from_ptr(a), radix).and_then(|text| text.len().try_into().ok());
        store(size, len.unwrap_or(0));
        len.map_or(MP_VAL, |_| MP_OKAY)
    }
}

/// Writes a number as a C string in a radix from 2 to 64, and stores its size with the NUL unless
/// `written` is NULL. If that is over `maxlen`, it returns MP_BUF.
///
/// # Safety
/// `a` has been set up, `str` has room for `maxlen` bytes, and `written` is NULL or writable.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_to_radix(
    a: *const mp_int,
    str: *mut c_char,
    maxlen: usize,
    written: *mut usize,
    radix: c_int,
) -> c_int {
    // SAFETY: the caller's promise, and the text is copied only if it fits.
    unsafe {
        match print(MpInt::from_ptr(a), radix) {
            _ if maxlen < 2 => MP_BUF,
            None => MP_VAL,
            Some(text) if text.len() > maxlen => MP_BUF,
            Some(text) => {
                str.copy_from_nonoverlapping(text.as_ptr().cast(), text.len());
                store(written, text.len());
                MP_OKAY
            }
        }
    }
}
