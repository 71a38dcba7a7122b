//! An `mp_int` and C's integers, and older conversions, in Tcl 8.6.

use super::bytes::TclBN_mp_to_ubin;
use super::text::TclBN_mp_to_radix;
use super::{init, set};
use crate::abi::tommath::{MP_BUF, MP_OKAY, MP_VAL, mp_err};
use crate::abi::{Tcl_WideInt, Tcl_WideUInt, mp_digit};
use crate::export::export;
use crate::runtime::{MaybeOut, Out};
use crate::value::number::{MAX_DIGIT, MpInt};
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_long, c_uchar, c_ulong};

/// Sets up a number from a signed integer.
#[export(Standalone)]
pub extern "C" fn TclBNInitBignumFromWideInt(bignum: Out<MpInt>, initVal: Tcl_WideInt) -> c_int {
    init(bignum, MpInt::from_words(initVal < 0, &[initVal.unsigned_abs()]))
}

/// Sets up a number from an unsigned integer.
#[export(Standalone)]
pub extern "C" fn TclBNInitBignumFromWideUInt(bignum: Out<MpInt>, initVal: Tcl_WideUInt) -> c_int {
    init(bignum, MpInt::from_words(false, &[initVal]))
}

/// Gives a number the value of a signed integer.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_set_ll(a: &mut MpInt, i: Tcl_WideInt) {
    set(a, i < 0, i.unsigned_abs())
}

/// Gives a number the value of an unsigned integer.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_set_ull(a: &mut MpInt, i: Tcl_WideUInt) {
    set(a, false, i)
}

/// Returns the low 64 bits of the absolute value.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_get_mag_ull(a: &MpInt) -> Tcl_WideUInt {
    a.bits_from(0)
}

/// Returns how many bytes mp_to_ubin writes.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_unsigned_bin_size(a: &MpInt) -> usize {
    a.bit_len().div_ceil(8)
}

/// Sets up a number from a long.
#[export(Standalone)]
pub extern "C" fn TclBNInitBignumFromLong(bignum: Out<MpInt>, initVal: c_long) -> c_int {
    TclBNInitBignumFromWideInt(bignum, initVal as i64)
}

/// Sets up a number from an unsigned long.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_init_set_int(a: Out<MpInt>, i: c_ulong) -> mp_err {
    TclBNInitBignumFromWideUInt(a, i as u64)
}

/// Gives a number the value of an unsigned long.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_set_int(a: &mut MpInt, i: c_ulong) -> mp_err {
    set(a, false, i as u64);
    MP_OKAY
}

/// Gives a number the value of one digit.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_set(a: &mut MpInt, b: mp_digit) {
    set(a, false, (b & MAX_DIGIT).into())
}

/// Like mp_to_ubin, with no check of the room.
///
/// # Safety
/// `b` has room for the number's bytes.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_to_unsigned_bin(a: &MpInt, b: *mut c_uchar) -> mp_err {
    // SAFETY: only the number's bytes are written, whatever the limit, and `b` has room for
    // those.
    unsafe { TclBN_mp_to_ubin(a, b, usize::MAX, MaybeOut::NULL) }
}

/// Like mp_to_ubin, with the room and then the count in `*outlen`. Too little room is MP_VAL.
///
/// # Safety
/// `b` has room for `*outlen` bytes.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_to_unsigned_bin_n(
    a: &MpInt,
    b: *mut c_uchar,
    outlen: &Cell<c_ulong>,
) -> mp_err {
    let mut len = outlen.get() as usize;
    // SAFETY: that is the room at `b`.
    let status = unsafe { TclBN_mp_to_ubin(a, b, len, Out::from(&mut len).into()) };
    outlen.set(len as c_ulong);
    if status == MP_BUF { MP_VAL } else { status }
}

/// Like mp_to_radix, with no count.
///
/// # Safety
/// `str` has room for `maxlen` bytes.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_toradix_n(
    a: &MpInt,
    str: *mut c_char,
    radix: c_int,
    maxlen: c_int,
) -> mp_err {
    let Ok(maxlen) = maxlen.try_into() else { return MP_VAL };
    // SAFETY: `str` has room for `maxlen` bytes.
    unsafe { TclBN_mp_to_radix(a, str, maxlen, MaybeOut::NULL, radix) }
}
