//! The types `int`, `double`, `bignum`, `booleanString` and `boolean`, and their representations.

use crate::abi::{DIALECT, Tcl_Interp, Tcl_Obj, Tcl_ObjInternalRep, Tcl_ObjType};
use crate::syntax::Dialect;
use crate::syntax::number::{self, DoubleText, Number};
use crate::value::{Obj, status};
use std::ffi::{c_int, c_long};

// With a narrower `long`, Tcl has a type `wideInt` beside `int`.
const _: () = assert!(size_of::<c_long>() == size_of::<i64>());

/// What the types of single words have in common.
#[cfg(not(tcl9))]
const SCALAR: Tcl_ObjType = Tcl_ObjType::BLANK;
#[cfg(tcl9)]
use super::tcl9::SCALAR;

pub static INT_TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"int".as_ptr(),
    updateStringProc: Some(print_int),
    setFromAnyProc: Some(set_int_from_any),
    ..SCALAR
};

pub static DOUBLE_TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"double".as_ptr(),
    updateStringProc: Some(print_double),
    setFromAnyProc: Some(set_double_from_any),
    ..SCALAR
};

/// An integer beyond 64 bits. It keeps an object of its own with the text that spelled it.
pub(super) static BIG_TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"bignum".as_ptr(),
    freeIntRepProc: Some(free_big),
    dupIntRepProc: Some(duplicate_big),
    updateStringProc: Some(print_big),
    ..SCALAR
};

/// A word such as `yes`.
static WORD_TYPE: Tcl_ObjType = Tcl_ObjType {
    name: match DIALECT {
        Dialect::Tcl86 => c"booleanString",
        Dialect::Tcl9 => c"boolean",
    }
    .as_ptr(),
    ..BOOLEAN_TYPE
};

/// The type that Tcl 8.6 finds by name. No object has it: converting to it gives `booleanString` or `int`.
pub static BOOLEAN_TYPE: Tcl_ObjType =
    Tcl_ObjType { name: c"boolean".as_ptr(), setFromAnyProc: Some(set_boolean_from_any), ..SCALAR };

#[inline(always)]
pub(super) fn int_rep(value: i64) -> Tcl_ObjInternalRep {
    Tcl_ObjInternalRep { longValue: value }
}

#[inline(always)]
pub(super) fn double_rep(value: f64) -> Tcl_ObjInternalRep {
    Tcl_ObjInternalRep { doubleValue: value }
}

pub(super) fn big_rep(spelling: &[u8]) -> Tcl_ObjInternalRep {
    Obj::from_text(spelling).leak().into()
}

/// # Safety
/// `object` is a `bignum`, and this is a [view](Obj#viewing).
unsafe fn spelling_of(object: &Obj) -> &Obj {
    // SAFETY: the caller's promise.
    unsafe { Obj::from_ptr(object.rep().otherValuePtr.cast()) }
}

/// The number in the object's representation, if that is an `int` or a `double`.
#[inline(always)]
pub fn plain_number_in(object: &Obj) -> Option<Number<'static>> {
    // SAFETY: each field is read for the type that sets it.
    unsafe {
        if object.has_kind(&INT_TYPE) {
            Some(Number::Int(object.rep().longValue))
        } else {
            object.has_kind(&DOUBLE_TYPE).then(|| Number::Double(object.rep().doubleValue))
        }
    }
}

/// The number in the object's representation, if it has one.
#[inline(always)]
pub(super) fn number_in(object: &Obj) -> Option<Number<'_>> {
    if object.has_kind(&BIG_TYPE) { read_again(object) } else { plain_number_in(object) }
}

#[cold]
fn read_again(object: &Obj) -> Option<Number<'_>> {
    number::parse_in(object.text(), DIALECT)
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
        Number::Int(value) => (&INT_TYPE, int_rep(value)),
        Number::Double(value) => (&DOUBLE_TYPE, double_rep(value)),
        Number::Big(_) => (&BIG_TYPE, big_rep(object.text())),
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
        Obj::from_ptr(object).set_text(digits.format((*object).internalRep.longValue).as_bytes())
    }
}

unsafe extern "C" fn print_double(object: *mut Tcl_Obj) {
    let mut digits = DoubleText::new();
    // SAFETY: this callback gets an object of its type that has no text.
    unsafe { Obj::from_ptr(object).set_text(digits.print((*object).internalRep.doubleValue)) }
}

/// Prints in decimal, or as it was spelled if it is too long to convert.
unsafe extern "C" fn print_big(object: *mut Tcl_Obj) {
    // SAFETY: this callback gets an object of its type that has no text.
    unsafe {
        let object = Obj::from_ptr(object);
        let spelling = spelling_of(object).text();
        if let Some(Number::Big(big)) = number::parse_in(spelling, DIALECT)
            && let Some(mut decimal) = big.digits_in(10)
        {
            if big.is_negative() {
                decimal.insert(0, b'-');
            }
            return object.set_text(&*decimal);
        }
        object.set_text(spelling);
    }
}

unsafe extern "C" fn free_big(object: *mut Tcl_Obj) {
    // SAFETY: a type's callback gets a live object of that type, which owns this reference.
    unsafe { spelling_of(Obj::from_ptr(object)).release() }
}

unsafe extern "C" fn duplicate_big(source: *mut Tcl_Obj, copy: *mut Tcl_Obj) {
    // SAFETY: both are live, the source is of this type, and the copy has no representation yet.
    unsafe {
        let spelling = spelling_of(Obj::from_ptr(source));
        Obj::from_ptr(copy).overwrite_rep(&BIG_TYPE, big_rep(spelling.text()));
    }
}

unsafe extern "C" fn set_int_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: this callback gets a live object, and an interpreter or NULL.
    unsafe { status(interp, super::wide(Obj::from_ptr(object))) }
}

unsafe extern "C" fn set_double_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: this callback gets a live object, and an interpreter or NULL.
    unsafe { status(interp, super::convert_to_double(Obj::from_ptr(object))) }
}

unsafe extern "C" fn set_boolean_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: this callback gets a live object, and an interpreter or NULL.
    unsafe { status(interp, super::convert_to_boolean(Obj::from_ptr(object))) }
}
