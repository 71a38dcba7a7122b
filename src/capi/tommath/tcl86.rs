//! An `mp_int` and C's integers, and older conversions, in Tcl 8.6.

use super::bytes::TclBN_mp_to_ubin;
use super::text::TclBN_mp_to_radix;
use super::{init, set};
use crate::abi::tommath::{MP_BUF, MP_OKAY, MP_VAL, mp_err, mp_int};
use crate::abi::{Tcl_WideInt, Tcl_WideUInt, mp_digit};
use crate::export::export;
use crate::value::number::{MAX_DIGIT, MpInt};
use std::ffi::{c_char, c_int, c_long, c_uchar, c_ulong};
use std::ptr;

/// Sets up a number from a signed integer.
///
/// # Safety
/// `bignum` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn TclBNInitBignumFromWideInt(
    bignum: *mut mp_int,
    initVal: Tcl_WideInt,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { init(bignum, MpInt::from_words(initVal < 0, &[initVal.unsigned_abs()])) }
}

/// Sets up a number from an unsigned integer.
///
/// # Safety
/// `bignum` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn TclBNInitBignumFromWideUInt(
    bignum: *mut mp_int,
    initVal: Tcl_WideUInt,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { init(bignum, MpInt::from_words(false, &[initVal])) }
}

/// Gives a number the value of a signed integer.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_set_ll(a: *mut mp_int, i: Tcl_WideInt) {
    // SAFETY: the caller's promise.
    unsafe { set(a, i < 0, i.unsigned_abs()) }
}

/// Gives a number the value of an unsigned integer.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_set_ull(a: *mut mp_int, i: Tcl_WideUInt) {
    // SAFETY: the caller's promise.
    unsafe { set(a, false, i) }
}

/// Returns the low 64 bits of the absolute value.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_get_mag_ull(a: *const mp_int) -> Tcl_WideUInt {
    // SAFETY: the caller's promise.
    unsafe { MpInt::from_ptr(a).bits_from(0) }
}

/// Returns how many bytes mp_to_ubin writes.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_unsigned_bin_size(a: *const mp_int) -> usize {
    // SAFETY: the caller's promise.
    unsafe { MpInt::from_ptr(a).bit_len().div_ceil(8) }
}

/// Sets up a number from a long.
///
/// # Safety
/// `bignum` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn TclBNInitBignumFromLong(bignum: *mut mp_int, initVal: c_long) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { TclBNInitBignumFromWideInt(bignum, initVal) }
}

/// Sets up a number from an unsigned long.
///
/// # Safety
/// `a` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_init_set_int(a: *mut mp_int, i: c_ulong) -> mp_err {
    // SAFETY: the caller's promise.
    unsafe { TclBNInitBignumFromWideUInt(a, i) }
}

/// Gives a number the value of an unsigned long.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_set_int(a: *mut mp_int, i: c_ulong) -> mp_err {
    // SAFETY: the caller's promise.
    unsafe { set(a, false, i) };
    MP_OKAY
}

/// Gives a number the value of one digit.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_set(a: *mut mp_int, b: mp_digit) {
    // SAFETY: the caller's promise.
    unsafe { set(a, false, (b & MAX_DIGIT).into()) }
}

/// Like mp_to_ubin, with no check of the room.
///
/// # Safety
/// `a` has been set up, and `b` has room for its bytes.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_to_unsigned_bin(a: *const mp_int, b: *mut c_uchar) -> mp_err {
    // SAFETY: the caller's promise.
    unsafe { TclBN_mp_to_ubin(a, b, usize::MAX, ptr::null_mut()) }
}

/// Like mp_to_ubin, with the room and then the count in `*outlen`. Too little room is MP_VAL.
///
/// # Safety
/// `a` has been set up, and `b` has room for `*outlen` bytes.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_to_unsigned_bin_n(
    a: *const mp_int,
    b: *mut c_uchar,
    outlen: *mut c_ulong,
) -> mp_err {
    // SAFETY: the caller's promise, and an unsigned long is a `usize`.
    unsafe {
        match TclBN_mp_to_ubin(a, b, *outlen as usize, outlen.cast()) {
            MP_BUF => MP_VAL,
            status => status,
        }
    }
}

/// Like mp_to_radix, with no count.
///
/// # Safety
/// `a` has been set up, and `str` has room for `maxlen` bytes.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_toradix_n(
    a: *const mp_int,
    str: *mut c_char,
    radix: c_int,
    maxlen: c_int,
) -> mp_err {
    let Ok(maxlen) = maxlen.try_into() else { return MP_VAL };
    // SAFETY: the caller's promise.
    unsafe { TclBN_mp_to_radix(a, str, maxlen, ptr::null_mut(), radix) }
}
