//! An `mp_int` and C's integers, in Tcl 9.

use super::{init, set};
use crate::export::export;
use crate::runtime::Out;
use crate::value::number::MpInt;
use std::ffi::c_int;

/// Sets up a number from a signed integer.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_init_i64(bignum: Out<MpInt>, initVal: i64) -> c_int {
    init(bignum, MpInt::from_words(initVal < 0, &[initVal.unsigned_abs()]))
}

/// Sets up a number from an unsigned integer.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_init_u64(bignum: Out<MpInt>, initVal: u64) -> c_int {
    init(bignum, MpInt::from_words(false, &[initVal]))
}

/// Gives a number the value of a signed integer.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_set_i64(a: &mut MpInt, i: i64) {
    set(a, i < 0, i.unsigned_abs())
}

/// Gives a number the value of an unsigned integer.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_set_u64(a: &mut MpInt, i: u64) {
    set(a, false, i)
}

/// Returns the low 64 bits of the absolute value.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_get_mag_u64(a: &MpInt) -> u64 {
    a.bits_from(0)
}

/// Returns how many bytes mp_to_ubin writes.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_ubin_size(a: &MpInt) -> usize {
    a.bit_len().div_ceil(8)
}
