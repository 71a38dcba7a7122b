//! Numbers and booleans as objects.
//!
//! Reading an object gives it the type of what its text spells, whatever was asked for, and never
//! changes the text. Only standalone code comes here, so these types are never the host's.

pub mod big;
mod error;
mod mp_int;
#[cfg(tcl9)]
pub mod tcl9;
mod types;

pub use error::NumberError;
pub use mp_int::{MAX_DIGIT, MpInt, NoMemory};
pub use types::{BOOLEAN_TYPE, DOUBLE_TYPE, INT_TYPE, WIDE_INT_TYPE, plain_number_in};

use super::list;
use super::{Obj, Owned, dict};
use crate::abi::DIALECT;
use crate::abi::rules::{
    HAS_WIDE_INT_TYPE, INTS_ARE_READ_AS_WIDE, LISTS_ARE_NOT_READ_AS_NUMBERS, LONG_IS_NARROW,
};
use crate::syntax::TclError;
use crate::syntax::number::error::Expected;
use crate::syntax::number::{self, Integer, Number};
use error::Fault;
use std::ffi::c_long;
use types::{is_number, number_in, remember, remember_word, word_in};

/// A new integer.
#[inline(always)]
pub fn from_wide(value: i64) -> Owned {
    // SAFETY: the representation is that of the type.
    unsafe { Obj::from_rep(types::int_type(value), types::int_rep(value)) }
}

/// A new double.
#[inline(always)]
pub fn from_double(value: f64) -> Owned {
    // SAFETY: the representation is that of the type.
    unsafe { Obj::from_rep(&DOUBLE_TYPE, types::double_rep(value)) }
}

/// Makes `object` an integer.
///
/// # Safety
/// The object [may change](Obj#changing).
#[inline(always)]
pub unsafe fn set_wide(object: &Obj, value: i64) {
    remember(object, Number::Int(value));
    // SAFETY: the representation holds the new value.
    unsafe { object.invalidate_text() }
}

/// Makes `object` a double.
///
/// # Safety
/// The object [may change](Obj#changing).
#[inline(always)]
pub unsafe fn set_double(object: &Obj, value: f64) {
    remember(object, Number::Double(value));
    // SAFETY: the representation holds the new value.
    unsafe { object.invalidate_text() }
}

/// The number that the object holds or spells.
///
/// # Safety
/// A big one is a [view](Obj#viewing).
#[inline(always)]
unsafe fn read(object: &Obj, expected: Expected) -> Result<Number<'_>, NumberError<'_>> {
    // SAFETY: the view is returned at once, before any conversion.
    if let Some(number) = unsafe { number_in(object) } {
        return Ok(number);
    }
    refuse_list(object, expected)?;
    read_text(object).ok_or(Fault::Unreadable(expected).of(object))
}

#[inline(always)]
fn read_text(object: &Obj) -> Option<Number<'_>> {
    number::parse(object.text(), DIALECT).inspect(|&number| remember(object, number))
}

#[inline(always)]
fn refuse_list(object: &Obj, expected: Expected) -> Result<(), NumberError<'_>> {
    let is_refused =
        LISTS_ARE_NOT_READ_AS_NUMBERS && object.kind().is_some() && is_no_scalar(object);
    if is_refused { Err(Fault::AList(expected).of(object)) } else { Ok(()) }
}

/// Whether the object's type knows that it is not a single word.
fn is_no_scalar(object: &Obj) -> bool {
    if object.has_kind(&dict::TYPE) {
        return dict::len(object).is_ok_and(|len| len > 0);
    }
    let computed = || list::computed::len(object).map(|len| len as usize);
    list::known_len(object).or_else(computed).is_some_and(|len| len != 1)
}

/// The value as a 32-bit integer, wrapped.
#[inline(always)]
pub fn int(object: &Obj) -> Result<i32, NumberError<'_>> {
    let not_an_integer = Fault::WrongKind(Expected::Integer).of(object);
    let number = if INTS_ARE_READ_AS_WIDE {
        // SAFETY: the view ends here.
        unsafe { scalar_integer(object) }?.into()
    } else {
        // SAFETY: the view ends here.
        let number = unsafe { read(object, Expected::Integer) }.ok();
        number.filter(|number| number.overflows_int()).ok_or(not_an_integer)?
    };
    to_int(number).ok_or(Fault::TooLarge.of(object))
}

/// Text as a 32-bit integer, wrapped.
#[inline(always)]
pub fn int_from_text(text: &[u8]) -> Result<i32, TclError> {
    if !LONG_IS_NARROW {
        return number::parse_int(text, DIALECT);
    }
    to_int(number::parse_integer(text, DIALECT)?.into()).ok_or_else(number::error::too_large)
}

/// Tcl 9 wraps a bignum into a `long` first, which takes one of 64 bits.
#[inline(always)]
fn to_int(number: Number) -> Option<i32> {
    number.to_int(DIALECT).filter(|_| !(LONG_IS_NARROW && matches!(number, Number::Big(_))))
}

/// The value as an integer of any size. Text that spells a double keeps its type.
///
/// # Safety
/// A big one is a [view](Obj#viewing).
#[inline(always)]
pub unsafe fn integer(object: &Obj) -> Result<Integer<'_>, NumberError<'_>> {
    // SAFETY: the view is returned at once, before any conversion.
    if let Some(number) = unsafe { number_in(object) } {
        return number.to_integer().ok_or(Fault::WrongKind(Expected::Integer).of(object));
    }
    let read = number::parse(object.text(), DIALECT)
        .and_then(|number| number.to_integer().inspect(|_| remember(object, number)));
    read.ok_or(Fault::Unreadable(Expected::Integer).of(object))
}

/// # Safety
/// As for [`integer`].
#[inline(always)]
unsafe fn scalar_integer(object: &Obj) -> Result<Integer<'_>, NumberError<'_>> {
    refuse_list(object, Expected::Integer)?;
    // SAFETY: the view is returned as one.
    unsafe { integer(object) }
}

/// The value as a `long`, wrapped.
#[inline(always)]
pub fn long(object: &Obj) -> Result<c_long, NumberError<'_>> {
    // SAFETY: the view ends here.
    to_long(unsafe { scalar_integer(object) }?.into()).ok_or(Fault::TooLarge.of(object))
}

/// The number as a `long`, wrapped.
#[inline(always)]
pub fn to_long(number: Number) -> Option<c_long> {
    match LONG_IS_NARROW {
        true => to_int(number).map(|value| value as c_long),
        false => number.to_integer()?.to_long(DIALECT).map(|value| value as c_long),
    }
}

/// The value as a 64-bit integer, which Tcl 8.6 wraps.
#[inline(always)]
pub fn wide(object: &Obj) -> Result<i64, NumberError<'_>> {
    // SAFETY: the view ends here.
    unsafe { scalar_integer(object) }?.to_wide(DIALECT).ok_or(Fault::TooLarge.of(object))
}

/// The value as a double that is not a NaN.
#[inline(always)]
pub fn double(object: &Obj) -> Result<f64, NumberError<'_>> {
    // SAFETY: the view ends here.
    unsafe { read(object, Expected::Double) }?.to_double().ok_or(Fault::NotANumber.of(object))
}

/// The value as a boolean word, or as any number but a NaN.
#[inline(always)]
pub fn boolean(object: &Obj) -> Result<bool, NumberError<'_>> {
    boolean_as(object, Expected::Boolean)
}

#[inline(always)]
fn boolean_as(object: &Obj, expected: Expected) -> Result<bool, NumberError<'_>> {
    refuse_list(object, expected)?;
    if !is_number(object)
        && let Some(value) = word_in(object).or_else(|| read_word(object))
    {
        return Ok(value);
    }
    // SAFETY: the view ends here.
    unsafe { read(object, expected) }?.to_boolean().ok_or(Fault::NotANumber.of(object))
}

fn read_word(object: &Obj) -> Option<bool> {
    number::boolean_word(object.text()).inspect(|&value| remember_word(object, value))
}

fn convert_to_int(object: &Obj) -> Result<(), NumberError<'_>> {
    if HAS_WIDE_INT_TYPE { long(object).map(drop) } else { wide(object).map(drop) }
}

fn convert_to_double(object: &Obj) -> Result<(), NumberError<'_>> {
    // SAFETY: the view ends here.
    unsafe { read(object, Expected::Double) }.map(drop)
}

/// Of the numbers, this takes only `0` and `1`, spelled just so.
fn convert_to_boolean(object: &Obj) -> Result<(), NumberError<'_>> {
    let converted = match (object.cached_text(), plain_number_in(object)) {
        (None, Some(Number::Int(0 | 1))) => true,
        _ if matches!(object.text(), b"0" | b"1") => read_text(object).is_some(),
        _ => read_word(object).is_some(),
    };
    if converted { Ok(()) } else { Err(Fault::NotABoolean.of(object)) }
}
