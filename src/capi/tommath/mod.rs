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
use crate::runtime::{MaybeOut, Out};
use crate::value::number::{MAX_DIGIT, MpInt, NoMemory};
use std::cell::Cell;
use std::ffi::c_int;
use std::ptr;

fn status(result: Result<(), NoMemory>) -> mp_err {
    result.map_or(MP_MEM, |()| MP_OKAY)
}

/// Stores a new number, or after a failure a cleared one.
fn init(target: Out<MpInt>, number: Result<MpInt, NoMemory>) -> mp_err {
    let (number, status) = number.map_or((MpInt::CLEARED, MP_MEM), |number| (number, MP_OKAY));
    target.set(number);
    status
}

fn set(target: &mut MpInt, negative: bool, magnitude: u64) {
    target.set_words(negative, &[magnitude]).unwrap_or_else(|failure| failure.panic());
}

/// `first`, and the numbers that follow it up to a NULL.
///
/// # Safety
/// That is what the arguments are, and each is writable for `'a`.
unsafe fn listed<'a>(
    first: MaybeOut<'a, MpInt>,
    rest: Arguments,
) -> impl Iterator<Item = Out<'a, MpInt>> {
    // SAFETY: nothing is read after the NULL.
    let rest =
        std::iter::repeat_with(move || unsafe { MaybeOut::from_ptr(next_pointer(rest).cast()) });
    std::iter::once(first).chain(rest).map_while(MaybeOut::get)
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
#[export(Standalone)]
pub extern "C" fn TclBN_mp_init(a: Out<MpInt>) -> mp_err {
    init(a, MpInt::with_room(0))
}

/// Sets up a number as 0, with room for `size` digits.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_init_size(a: Out<MpInt>, size: c_int) -> mp_err {
    size.try_into().map_or(MP_VAL, |size| init(a, MpInt::with_room(size)))
}

/// Sets up a number of one digit.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_init_set(a: Out<MpInt>, b: mp_digit) -> mp_err {
    init(a, MpInt::from_words(false, &[(b & MAX_DIGIT) as u64]))
}

/// Sets up `a` as a copy of `b`.
///
/// # Safety
/// `b` has been set up. It may be `a`.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_init_copy(a: Out<MpInt>, b: *const MpInt) -> mp_err {
    let mut copy = MpInt::CLEARED;
    // SAFETY: `b` is done with before `a` is written.
    init(a, copy.assign(unsafe { &*b }).map(|()| copy))
}

/// Frees the digits of a number. Doing so again does nothing.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_clear(a: &mut MpInt) {
    *a = MpInt::CLEARED;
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

unsafe extern "C" fn init_numbers(first: MaybeOut<MpInt>, rest: Arguments) -> mp_err {
    // SAFETY: the C caller passes writable numbers up to a NULL.
    let numbers: Vec<_> = unsafe { listed(first, rest) }.collect();
    let Some(failed) = numbers.iter().position(|&a| TclBN_mp_init(a) != MP_OKAY) else {
        return MP_OKAY;
    };
    // SAFETY: those before the failure have just been set up.
    numbers[..failed].iter().for_each(|a| TclBN_mp_clear(unsafe { &mut *a.as_ptr() }));
    MP_MEM
}
called_from_c!(init_numbers);

unsafe extern "C" fn clear_numbers(first: MaybeOut<MpInt>, rest: Arguments) {
    // SAFETY: the C caller passes numbers that have been set up, and then a NULL.
    unsafe { listed(first, rest).for_each(|a| TclBN_mp_clear(&mut *a.as_ptr())) }
}
called_from_c!(clear_numbers);

/// Gives `b` the value of `a`.
///
/// # Safety
/// Both have been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_copy(a: *const MpInt, b: *mut MpInt) -> mp_err {
    if ptr::eq(a, b) {
        return MP_OKAY;
    }
    // SAFETY: the two are apart, as just checked.
    status(unsafe { (*b).assign(&*a) })
}

/// Gives `b` the value of `a` with the other sign. They may be the same number.
///
/// # Safety
/// Both have been set up.
#[export(Standalone)]
pub unsafe extern "C" fn TclBN_mp_neg(a: *const MpInt, b: *mut MpInt) -> mp_err {
    // SAFETY: both have been set up, and `b` is borrowed only once `a` is done with.
    let (status, b) = unsafe { (TclBN_mp_copy(a, b), &mut *b) };
    if status == MP_OKAY {
        b.set_negative(!b.is_negative());
    }
    status
}

/// Swaps two numbers.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_exch(a: &Cell<MpInt>, b: &Cell<MpInt>) {
    a.swap(b);
}

/// Makes a number 0.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_zero(a: &mut MpInt) {
    a.set_zero();
}

/// Makes room for at least `size` digits.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_grow(a: &mut MpInt, size: c_int) -> mp_err {
    size.try_into().map_or(MP_VAL, |size| status(a.grow(size)))
}

/// Gives up the room that a number does not use.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_shrink(a: &mut MpInt) -> mp_err {
    status(a.shrink())
}

/// Drops the leading zeros of a number whose digits the caller has written.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_clamp(a: &mut MpInt) {
    a.clamp();
}

/// Compares two numbers.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_cmp(a: &MpInt, b: &MpInt) -> mp_ord {
    a.compare(b) as mp_ord
}

/// Compares the absolute values of two numbers.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_cmp_mag(a: &MpInt, b: &MpInt) -> mp_ord {
    a.compare_magnitudes(b) as mp_ord
}

/// Compares a number with one digit.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_cmp_d(a: &MpInt, b: mp_digit) -> mp_ord {
    match a.digits() {
        _ if a.is_negative() => MP_LT,
        [_, _, ..] => MP_GT,
        digits => digits.first().unwrap_or(&0).cmp(&b) as mp_ord,
    }
}

/// Returns how many bits the absolute value has.
#[export(Standalone)]
pub extern "C" fn TclBN_mp_count_bits(a: &MpInt) -> c_int {
    a.bit_len() as c_int
}
