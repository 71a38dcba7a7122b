//! Integers of any size.

use super::number::deliver;
use crate::abi::Tcl_Obj;
use crate::export::export;
use crate::runtime::MaybeOut;
use crate::syntax::number::error::too_large;
use crate::value::number::{MpInt, big};
use crate::value::{InterpArg, Obj};
use dashu_int::UBig;
use std::ffi::c_int;

/// What C passes as a [`Bignum`](crate::abi::Bignum), which Tcl 9's header leaves untyped.
pub(super) type BignumValue = MpInt;

/// The sign and the magnitude of a number, which is cleared.
fn consume(value: &mut MpInt) -> (bool, UBig) {
    let number = std::mem::replace(value, MpInt::CLEARED);
    (number.is_negative(), number.magnitude())
}

/// Returns a new object, with no references, that holds the value of an mp_int. That is cleared.
#[export(Standalone)]
pub extern "C" fn Tcl_NewBignumObj(value: &mut BignumValue) -> *mut Tcl_Obj {
    let (negative, magnitude) = consume(value);
    big::new(negative, magnitude).into_raw()
}

/// Gives an unshared object the value of an mp_int. That is cleared.
///
/// # Safety
/// `obj` [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_SetBignumObj(obj: &Obj, value: &mut BignumValue) {
    obj.expect_unshared("Tcl_SetBignumObj");
    let (negative, magnitude) = consume(value);
    // SAFETY: the object is unshared, and the magnitude is a copy.
    unsafe { big::set(obj, negative, magnitude) }
}

/// Reads an object as an integer of any size, and sets up an mp_int with it. The caller clears that.
#[export(Standalone)]
pub extern "C" fn Tcl_GetBignumFromObj(
    interp: InterpArg,
    obj: &Obj,
    value: MaybeOut<BignumValue>,
) -> c_int {
    deliver(interp, big::copy(obj), value)
}

/// Like Tcl_GetBignumFromObj, but an unshared object may lose its value.
///
/// # Safety
/// `obj` [may change](Obj#changing) unless it is shared.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_TakeBignumFromObj(
    interp: InterpArg,
    obj: &Obj,
    value: MaybeOut<BignumValue>,
) -> c_int {
    // SAFETY: C gives up the value of an unshared object, and nothing is borrowed from it here.
    deliver(interp, unsafe { big::take(obj) }, value)
}

/// Sets up an mp_int with the whole part of a double. An infinity is an error, and a NaN gives 0.
#[export(Standalone)]
pub extern "C" fn Tcl_InitBignumFromDouble(
    interp: InterpArg,
    initval: f64,
    toInit: MaybeOut<BignumValue>,
) -> c_int {
    let number = if initval.is_infinite() {
        Err(too_large())
    } else {
        let magnitude = UBig::try_from(initval.abs().trunc()).unwrap_or_default();
        Ok(MpInt::from_words(initval < 0.0, magnitude.as_words())
            .unwrap_or_else(|failure| failure.panic()))
    };
    deliver(interp, number, toInit)
}
