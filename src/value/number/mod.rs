//! Numbers and booleans as objects.
//!
//! Reading an object gives it the type of what its text spells, whatever was asked for, and never
//! changes the text. Only standalone code comes here, so these types are never the host's.

mod error;
mod types;

pub use error::NumberError;
pub use types::{BOOLEAN_TYPE, DOUBLE_TYPE, INT_TYPE, plain_number_in};

use super::{Obj, Owned};
use crate::syntax::number::error::Expected;
use crate::syntax::number::{self, Integer, Number};
use error::Fault;
use types::{number_in, remember, remember_word, word_in};

/// A new integer.
#[inline(always)]
pub fn from_wide(value: i64) -> Owned {
    // SAFETY: the representation is that of the type.
    unsafe { Obj::from_rep(&INT_TYPE, types::int_rep(value)) }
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
    // SAFETY: the caller's promise.
    unsafe { object.invalidate_text() }
}

/// Makes `object` a double.
///
/// # Safety
/// The object [may change](Obj#changing).
#[inline(always)]
pub unsafe fn set_double(object: &Obj, value: f64) {
    remember(object, Number::Double(value));
    // SAFETY: the caller's promise.
    unsafe { object.invalidate_text() }
}

/// The number that the object holds or spells.
#[inline(always)]
fn read(object: &Obj) -> Option<Number<'_>> {
    number_in(object).or_else(|| read_text(object))
}

#[inline(always)]
fn read_text(object: &Obj) -> Option<Number<'_>> {
    number::parse(object.text()).inspect(|&number| remember(object, number))
}

/// The value as a 32-bit integer, wrapped.
#[inline(always)]
pub fn int(object: &Obj) -> Result<i32, NumberError<'_>> {
    let number = read(object).ok_or(Fault::NotAnInteger.of(object))?;
    let fault = || if number.overflows_int() { Fault::TooLarge } else { Fault::NotAnInteger };
    number.to_int().ok_or_else(|| fault().of(object))
}

/// The value as an integer of any size. Text that spells a double keeps its type.
#[inline(always)]
pub fn integer(object: &Obj) -> Result<Integer<'_>, NumberError<'_>> {
    if let Some(number) = number_in(object) {
        return number.to_integer().ok_or(Fault::NotAnInteger.of(object));
    }
    let read = number::parse(object.text())
        .and_then(|number| number.to_integer().inspect(|_| remember(object, number)));
    read.ok_or(Fault::Unreadable(Expected::Integer).of(object))
}

/// The value as a 64-bit integer, wrapped.
#[inline(always)]
pub fn wide(object: &Obj) -> Result<i64, NumberError<'_>> {
    integer(object)?.to_wide().ok_or(Fault::TooLarge.of(object))
}

/// The value as a double that is not a NaN.
#[inline(always)]
pub fn double(object: &Obj) -> Result<f64, NumberError<'_>> {
    let number = read(object).ok_or(Fault::Unreadable(Expected::Double).of(object))?;
    number.to_double().ok_or(Fault::NotANumber.of(object))
}

/// The value as a boolean word, or as any number but a NaN.
#[inline(always)]
pub fn boolean(object: &Obj) -> Result<bool, NumberError<'_>> {
    let number = match number_in(object) {
        Some(number) => number,
        None => match word_in(object).or_else(|| read_word(object)) {
            Some(value) => return Ok(value),
            None => read_text(object).ok_or(Fault::Unreadable(Expected::Boolean).of(object))?,
        },
    };
    number.to_boolean().ok_or(Fault::NotANumber.of(object))
}

fn read_word(object: &Obj) -> Option<bool> {
    number::boolean_word(object.text()).inspect(|&value| remember_word(object, value))
}

fn convert_to_double(object: &Obj) -> Result<(), NumberError<'_>> {
    read_text(object).map(drop).ok_or(Fault::Unreadable(Expected::Double).of(object))
}

/// Of the numbers, this takes only `0` and `1`, spelled just so.
fn convert_to_boolean(object: &Obj) -> Result<(), NumberError<'_>> {
    let converted = match (object.cached_text(), number_in(object)) {
        (None, Some(Number::Int(0 | 1))) => true,
        _ if matches!(object.text(), b"0" | b"1") => read_text(object).is_some(),
        _ => read_word(object).is_some(),
    };
    if converted { Ok(()) } else { Err(Fault::NotABoolean.of(object)) }
}
