//! Integers of any size.

use super::number::{deliver, unshared};
use crate::abi::{Bignum, Tcl_Interp, Tcl_Obj};
use crate::export::export;
use crate::syntax::number::error::too_large;
use crate::value::Obj;
use crate::value::number::{MpInt, big};
use dashu_int::UBig;
use std::ffi::c_int;

/// The sign and the magnitude of an `mp_int`, which is cleared.
///
/// # Safety
/// It has been set up.
unsafe fn consume(value: *mut Bignum) -> (bool, UBig) {
    // SAFETY: the caller's promise.
    let number = std::mem::replace(unsafe { MpInt::from_mut(value.cast()) }, MpInt::CLEARED);
    (number.is_negative(), number.magnitude())
}

/// Returns a new object, with no references, that holds the value of an mp_int. That is cleared.
///
/// # Safety
/// `value` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_NewBignumObj(value: *mut Bignum) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    let (negative, magnitude) = unsafe { consume(value) };
    big::new(negative, magnitude).into_raw()
}

/// Gives an unshared object the value of an mp_int. That is cleared.
///
/// # Safety
/// `obj` is a live object, and `value` has been set up.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetBignumObj(obj: *mut Tcl_Obj, value: *mut Bignum) {
    // SAFETY: the caller's promise.
    unsafe {
        let object = unshared(obj, "Tcl_SetBignumObj");
        let (negative, magnitude) = consume(value);
        big::set(object, negative, magnitude);
    }
}

/// Reads an object as an integer of any size, and sets up an mp_int with it. The caller clears that.
///
/// # Safety
/// `interp` is NULL or live, `obj` is a live object, and `value` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_GetBignumFromObj(
    interp: *mut Tcl_Interp,
    obj: *mut Tcl_Obj,
    value: *mut Bignum,
) -> c_int {
    // SAFETY: the caller's promise, and an `MpInt` is an `mp_int`.
    unsafe { deliver(interp, big::copy(Obj::from_ptr(obj)), value.cast()) }
}

/// Like Tcl_GetBignumFromObj, but an unshared object may lose its value.
///
/// # Safety
/// As for Tcl_GetBignumFromObj.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_TakeBignumFromObj(
    interp: *mut Tcl_Interp,
    obj: *mut Tcl_Obj,
    value: *mut Bignum,
) -> c_int {
    // SAFETY: the caller's promise, and an `MpInt` is an `mp_int`.
    unsafe { deliver(interp, big::take(Obj::from_ptr(obj)), value.cast()) }
}

/// Sets up an mp_int with the whole part of a double. An infinity is an error, and a NaN gives 0.
///
/// # Safety
/// `interp` is NULL or live, and `toInit` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_InitBignumFromDouble(
    interp: *mut Tcl_Interp,
    initval: f64,
    toInit: *mut Bignum,
) -> c_int {
    let number = if initval.is_infinite() {
        Err(too_large())
    } else {
        let magnitude = UBig::try_from(initval.abs().trunc()).unwrap_or_default();
        Ok(MpInt::from_words(initval < 0.0, magnitude.as_words())
            .unwrap_or_else(|failure| failure.panic()))
    };
    // SAFETY: the caller's promise, and an `MpInt` is an `mp_int`.
    unsafe { deliver(interp, number, toInit.cast()) }
}
