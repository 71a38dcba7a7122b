//! Making, copying and comparing an `mp_int`.
//!
//! These are libtommath's functions, under the names that Tcl gives them. Its own names are not
//! exported: under the preload they would stand in front of a real libtommath.

mod bytes;
#[cfg(not(tcl9))]
mod tcl86;
#[cfg(tcl9)]
mod tcl9;
mod text;

use super::variadic::{Arguments, called_from_c, next_pointer};
use crate::abi::mp_digit;
use crate::abi::tommath::*;
use crate::export::export;
use crate::value::number::{MAX_DIGIT, MpInt, NoMemory};
use std::ffi::c_int;
use std::ptr;

fn status(result: Result<(), NoMemory>) -> mp_err {
    result.map_or(MP_MEM, |()| MP_OKAY)
}

/// Stores a new number, or after a failure a cleared one.
///
/// # Safety
/// `target` is writable.
unsafe fn init(target: *mut mp_int, number: Result<MpInt, NoMemory>) -> mp_err {
    let (number, status) = number.map_or((MpInt::CLEARED, MP_MEM), |number| (number, MP_OKAY));
    // SAFETY: the caller's promise, and an `MpInt` is an `mp_int`.
    unsafe { target.cast::<MpInt>().write(number) };
    status
}

/// # Safety
/// `target` has been set up.
unsafe fn set(target: *mut mp_int, negative: bool, magnitude: u64) {
    // SAFETY: the caller's promise.
    let result = unsafe { MpInt::from_mut(target) }.set_words(negative, &[magnitude]);
    result.unwrap_or_else(|failure| failure.panic());
}

/// `first`, and the pointers that follow it up to a NULL.
///
/// # Safety
/// That is what the arguments are.
unsafe fn listed(first: *mut mp_int, rest: Arguments) -> impl Iterator<Item = *mut mp_int> {
    // SAFETY: the caller's promise; nothing is read after the NULL.
    let rest = std::iter::repeat_with(move || unsafe { next_pointer(rest) }.cast());
    std::iter::once(first).chain(rest).take_while(|number| !number.is_null())
}

/// Returns TCLTOMMATH_EPOCH, which the stub library checks.
#[export(Standalone)]
pub extern "C" fn TclBN_epoch() -> c_int {
    TCLTOMMATH_EPOCH
}

/// Returns TCLTOMMATH_REVISION, which the stub library checks.
#[export(Standalone)]
pub extern "C" fn TclBN_revision() -> c_int {
    TCLTOMMATH_REVISION
}

/// Sets up a number as 0.
///
/// # Safety
/// `a` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_init(a: *mut mp_int) -> mp_err {
    // SAFETY: the caller's promise.
    unsafe { init(a, MpInt::with_room(0)) }
}

/// Sets up a number as 0, with room for `size` digits.
///
/// # Safety
/// `a` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_init_size(a: *mut mp_int, size: c_int) -> mp_err {
    let Ok(size) = size.try_into() else { return MP_VAL };
    // SAFETY: the caller's promise.
    unsafe { init(a, MpInt::with_room(size)) }
}

/// Sets up a number of one digit.
///
/// # Safety
/// `a` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_init_set(a: *mut mp_int, b: mp_digit) -> mp_err {
    // SAFETY: the caller's promise.
    unsafe { init(a, MpInt::from_words(false, &[(b & MAX_DIGIT) as u64])) }
}

/// Sets up `a` as a copy of `b`.
///
/// # Safety
/// `a` is writable, and `b` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_init_copy(a: *mut mp_int, b: *const mp_int) -> mp_err {
    let mut copy = MpInt::CLEARED;
    // SAFETY: the caller's promise.
    unsafe { init(a, copy.assign(MpInt::from_ptr(b)).map(|()| copy)) }
}

/// Frees the digits of a number. Doing so again does nothing.
///
/// # Safety
/// `a` has been set up or cleared.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_clear(a: *mut mp_int) {
    // SAFETY: the caller's promise.
    unsafe { *MpInt::from_mut(a) = MpInt::CLEARED }
}

#[export(Standalone)]
unsafe extern "C" {
    /// mp_init for each number up to a NULL. After a failure, none is left to clear.
    #[link_name = "tclval_TclBN_mp_init_multi"]
    pub fn TclBN_mp_init_multi(a: *mut mp_int, ...) -> mp_err;
    /// mp_clear for each number up to a NULL.
    #[link_name = "tclval_TclBN_mp_clear_multi"]
    pub fn TclBN_mp_clear_multi(a: *mut mp_int, ...);
}

unsafe extern "C" fn init_numbers(first: *mut mp_int, rest: Arguments) -> mp_err {
    // SAFETY: the C caller passes writable numbers up to a NULL. A failure leaves a cleared one.
    unsafe {
        let numbers: Vec<_> = listed(first, rest).collect();
        let Some(failed) = numbers.iter().position(|&a| TclBN_mp_init(a) != MP_OKAY) else {
            return MP_OKAY;
        };
        numbers[..failed].iter().for_each(|&a| TclBN_mp_clear(a));
    }
    MP_MEM
}
called_from_c!(init_numbers);

unsafe extern "C" fn clear_numbers(first: *mut mp_int, rest: Arguments) {
    // SAFETY: the C caller passes numbers that have been set up, and then a NULL.
    unsafe { listed(first, rest).for_each(|a| TclBN_mp_clear(a)) }
}
called_from_c!(clear_numbers);

/// Gives `b` the value of `a`.
///
/// # Safety
/// Both have been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_copy(a: *const mp_int, b: *mut mp_int) -> mp_err {
    if ptr::eq(a, b) {
        return MP_OKAY;
    }
    // SAFETY: the caller's promise, and the two are apart.
    unsafe { status(MpInt::from_mut(b).assign(MpInt::from_ptr(a))) }
}

/// Gives `b` the value of `a` with the other sign. They may be the same number.
///
/// # Safety
/// Both have been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_neg(a: *const mp_int, b: *mut mp_int) -> mp_err {
    // SAFETY: the caller's promise.
    unsafe {
        let status = TclBN_mp_copy(a, b);
        if status == MP_OKAY {
            let b = MpInt::from_mut(b);
            b.set_negative(!b.is_negative());
        }
        status
    }
}

/// Swaps two numbers.
///
/// # Safety
/// Both have been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_exch(a: *mut mp_int, b: *mut mp_int) {
    // SAFETY: the caller's promise.
    unsafe { ptr::swap(a, b) }
}

/// Makes a number 0.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_zero(a: *mut mp_int) {
    // SAFETY: the caller's promise.
    unsafe { MpInt::from_mut(a).set_zero() }
}

/// Makes room for at least `size` digits.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_grow(a: *mut mp_int, size: c_int) -> mp_err {
    let Ok(size) = size.try_into() else { return MP_VAL };
    // SAFETY: the caller's promise.
    status(unsafe { MpInt::from_mut(a) }.grow(size))
}

/// Gives up the room that a number does not use.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_shrink(a: *mut mp_int) -> mp_err {
    // SAFETY: the caller's promise.
    unsafe { status(MpInt::from_mut(a).shrink()) }
}

/// Drops the leading zeros of a number whose digits the caller has written.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_clamp(a: *mut mp_int) {
    // SAFETY: the caller's promise.
    unsafe { MpInt::from_mut(a).clamp() }
}

/// Compares two numbers.
///
/// # Safety
/// Both have been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_cmp(a: *const mp_int, b: *const mp_int) -> mp_ord {
    // SAFETY: the caller's promise.
    unsafe { MpInt::from_ptr(a).compare(MpInt::from_ptr(b)) as mp_ord }
}

/// Compares the absolute values of two numbers.
///
/// # Safety
/// Both have been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_cmp_mag(a: *const mp_int, b: *const mp_int) -> mp_ord {
    // SAFETY: the caller's promise.
    unsafe { MpInt::from_ptr(a).compare_magnitudes(MpInt::from_ptr(b)) as mp_ord }
}

/// Compares a number with one digit.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_cmp_d(a: *const mp_int, b: mp_digit) -> mp_ord {
    // SAFETY: the caller's promise.
    let a = unsafe { MpInt::from_ptr(a) };
    match a.digits() {
        _ if a.is_negative() => MP_LT,
        [_, _, ..] => MP_GT,
        digits => digits.first().unwrap_or(&0).cmp(&b) as mp_ord,
    }
}

/// Returns how many bits the absolute value has.
///
/// # Safety
/// `a` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_count_bits(a: *const mp_int) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { MpInt::from_ptr(a).bit_len() as c_int }
}
