//! The types `int`, `wideInt`, `double`, `booleanString` and `boolean`, and their representations.

use super::big;
use crate::abi::rules::HAS_WIDE_INT_TYPE;
use crate::abi::{BOOLEAN_WORD_TYPE, Tcl_Interp, Tcl_Obj, Tcl_ObjInternalRep, Tcl_ObjType};
use crate::syntax::number::{DoubleText, Number};
use crate::value::{InterpArg, Obj};
use std::ffi::c_int;

/// What the types of single words have in common.
#[cfg(not(tcl9))]
pub(super) const SCALAR: Tcl_ObjType = Tcl_ObjType::BLANK;
#[cfg(tcl9)]
pub(super) use super::tcl9::SCALAR;

pub static INT_TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"int".as_ptr(),
    updateStringProc: Some(print_int),
    setFromAnyProc: Some(set_int_from_any),
    ..SCALAR
};

/// See [`HAS_WIDE_INT_TYPE`].
pub static WIDE_INT_TYPE: Tcl_ObjType =
    Tcl_ObjType { name: c"wideInt".as_ptr(), setFromAnyProc: Some(set_wide_from_any), ..INT_TYPE };

pub static DOUBLE_TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"double".as_ptr(),
    updateStringProc: Some(print_double),
    setFromAnyProc: Some(set_double_from_any),
    ..SCALAR
};

/// A word such as `yes`.
static WORD_TYPE: Tcl_ObjType = Tcl_ObjType { name: BOOLEAN_WORD_TYPE.as_ptr(), ..BOOLEAN_TYPE };

/// The type that Tcl 8.6 finds by name. No object has it: converting to it gives `booleanString` or `int`.
pub static BOOLEAN_TYPE: Tcl_ObjType =
    Tcl_ObjType { name: c"boolean".as_ptr(), setFromAnyProc: Some(set_boolean_from_any), ..SCALAR };

#[inline(always)]
pub(super) fn int_rep(value: i64) -> Tcl_ObjInternalRep {
    // A narrower `longValue` is the low half of this.
    Tcl_ObjInternalRep { wideValue: value }
}

#[inline(always)]
pub(super) fn int_type(value: i64) -> &'static Tcl_ObjType {
    if HAS_WIDE_INT_TYPE && i32::try_from(value).is_err() { &WIDE_INT_TYPE } else { &INT_TYPE }
}

/// The integer in the object's representation, if that is an `int` or a `wideInt`.
#[inline(always)]
fn int_in(object: &Obj) -> Option<i64> {
    let is_wide_int = HAS_WIDE_INT_TYPE && object.has_kind(&WIDE_INT_TYPE);
    // SAFETY: both types set this field.
    let bits =
        (object.has_kind(&INT_TYPE) || is_wide_int).then(|| unsafe { object.rep().wideValue })?;
    // C code that makes an `int` by hand sets only the `long`.
    Some(if HAS_WIDE_INT_TYPE && !is_wide_int { (bits as i32).into() } else { bits })
}

#[inline(always)]
pub(super) fn double_rep(value: f64) -> Tcl_ObjInternalRep {
    Tcl_ObjInternalRep { doubleValue: value }
}

/// The number in the object's representation, unless that is a bignum.
#[inline(always)]
pub fn plain_number_in(object: &Obj) -> Option<Number<'static>> {
    // SAFETY: that type sets this field.
    let double = || object.has_kind(&DOUBLE_TYPE).then(|| unsafe { object.rep().doubleValue });
    int_in(object).map(Number::Int).or_else(|| double().map(Number::Double))
}

/// The number in the object's representation, if it has one.
///
/// # Safety
/// A big one is a [view](Obj#viewing).
#[inline(always)]
pub(super) unsafe fn number_in(object: &Obj) -> Option<Number<'_>> {
    // SAFETY: the type is checked first.
    let big = || object.has_kind(&big::TYPE).then(|| Number::Big(unsafe { big::value_of(object) }));
    plain_number_in(object).or_else(big)
}

/// Whether the object's representation is a number.
#[inline(always)]
pub(super) fn is_number(object: &Obj) -> bool {
    plain_number_in(object).is_some() || object.has_kind(&big::TYPE)
}

/// The boolean word in the object's representation, if it has one.
#[inline(always)]
pub(super) fn word_in(object: &Obj) -> Option<bool> {
    // SAFETY: that type sets this field.
    object.has_kind(&WORD_TYPE).then(|| unsafe { object.rep().longValue } != 0)
}

/// Makes `number` the object's representation. A big one must have been read from its text.
#[inline(always)]
pub(super) fn remember(object: &Obj, number: Number) {
    let (kind, rep) = match number {
        Number::Int(value) => (int_type(value), int_rep(value)),
        Number::Double(value) => (&DOUBLE_TYPE, double_rep(value)),
        Number::Big(value) => (&big::TYPE, big::rep_of(value, object.text())),
    };
    // SAFETY: each representation is that of its type.
    unsafe { object.set_rep(kind, rep) }
}

pub(super) fn remember_word(object: &Obj, value: bool) {
    // SAFETY: the representation is that of the type.
    unsafe { object.set_rep(&WORD_TYPE, int_rep(value.into())) }
}

unsafe extern "C" fn print_int(object: *mut Tcl_Obj) {
    let mut digits = itoa::Buffer::new();
    // SAFETY: this callback gets an object of its type that has no text.
    unsafe {
        let object = Obj::from_ptr(object);
        object.set_text(digits.format(int_in(object).unwrap_or_default()).as_bytes())
    }
}

unsafe extern "C" fn print_double(object: *mut Tcl_Obj) {
    let mut digits = DoubleText::new();
    // SAFETY: this callback gets an object of its type that has no text.
    unsafe { Obj::from_ptr(object).set_text(digits.print((*object).internalRep.doubleValue)) }
}

unsafe extern "C" fn set_int_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: this callback gets a live object, and an interpreter or NULL.
    unsafe { InterpArg::from_ptr(interp).status(super::convert_to_int(Obj::from_ptr(object))) }
}

unsafe extern "C" fn set_wide_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: this callback gets a live object, and an interpreter or NULL.
    unsafe { InterpArg::from_ptr(interp).status(super::wide(Obj::from_ptr(object))) }
}

unsafe extern "C" fn set_double_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: this callback gets a live object, and an interpreter or NULL.
    unsafe { InterpArg::from_ptr(interp).status(super::convert_to_double(Obj::from_ptr(object))) }
}

unsafe extern "C" fn set_boolean_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: this callback gets a live object, and an interpreter or NULL.
    unsafe { InterpArg::from_ptr(interp).status(super::convert_to_boolean(Obj::from_ptr(object))) }
}
