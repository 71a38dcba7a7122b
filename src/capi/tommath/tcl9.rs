//! An `mp_int` and C's integers, in Tcl 9.

use super::{init, set};
use crate::abi::tommath::mp_int;
use crate::export::export;
use crate::value::number::MpInt;
use std::ffi::c_int;

/// Sets up a number from a signed integer.
///
/// # Safety
/// `bignum` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_init_i64(bignum: *mut mp_int, initVal: i64) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { init(bignum, MpInt::from_words(initVal < 0, &[initVal.unsigned_abs()])) }
}

/// Sets up a number from an unsigned integer.
///
/// # Safety
/// `bignum` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_init_u64(bignum: *mut mp_int, initVal: u64) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { init(bignum, MpInt::from_words(false, &[initVal])) }
}

/// Gives a number the value of a signed integer.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_set_i64(a: *mut mp_int, i: i64) {
    // SAFETY: the caller's promise.
    unsafe { set(a, i < 0, i.unsigned_abs()) }
}

/// Gives a number the value of an unsigned integer.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_set_u64(a: *mut mp_int, i: u64) {
    // SAFETY: the caller's promise.
    unsafe { set(a, false, i) }
}

/// Returns the low 64 bits of the absolute value.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_get_mag_u64(a: *const mp_int) -> u64 {
    // SAFETY: the caller's promise.
    unsafe { MpInt::from_ptr(a).bits_from(0) }
}

/// Returns how many bytes mp_to_ubin writes.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_ubin_size(a: *const mp_int) -> usize {
    // SAFETY: the caller's promise.
    unsafe { MpInt::from_ptr(a).bit_len().div_ceil(8) }
}
