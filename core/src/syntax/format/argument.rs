//! What a conversion needs from the value that it converts.

use std::borrow::Cow;

use crate::syntax::number::error::Expected;
use crate::syntax::number::{self, DoubleText, Integer, Number};
use crate::syntax::{Dialect, TclError, utf};

/// A value that can be read as text or as a number.
pub trait Argument {
    /// The text, for `%s`.
    fn text(&self) -> Cow<'_, [u8]>;

    /// The number of characters in the text, for a width or a precision.
    fn count(&self, dialect: Dialect) -> usize {
        utf::count(&self.text(), dialect)
    }

    /// A 32-bit integer, for `%c`.
    fn to_int(&self, dialect: Dialect) -> Result<i32, TclError>;

    /// A width or a precision, for `*`.
    fn to_count(&self, dialect: Dialect) -> Result<i64, TclError> {
        self.to_int(dialect).map(i64::from)
    }

    /// An integer of any size, for `%d` and its kin.
    fn to_integer(&self, dialect: Dialect) -> Result<Integer<'_>, TclError>;

    /// A double that is not a NaN, for `%e`, `%f` and `%g`.
    fn to_double(&self, dialect: Dialect) -> Result<f64, TclError>;
}

/// A plain [`Argument`]. As in Tcl, text serves as a number, and a number as text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    /// Any bytes.
    Text(&'a [u8]),
    /// An integer.
    Int(i64),
    /// A double.
    Double(f64),
}

impl Argument for Value<'_> {
    fn text(&self) -> Cow<'_, [u8]> {
        match *self {
            Self::Text(text) => text.into(),
            Self::Int(value) => Vec::from(itoa::Buffer::new().format(value)).into(),
            Self::Double(value) => DoubleText::new().print(value).to_vec().into(),
        }
    }

    fn to_int(&self, dialect: Dialect) -> Result<i32, TclError> {
        match *self {
            Self::Int(value) => {
                Number::Int(value).to_int(dialect).ok_or_else(number::error::too_large)
            }
            _ => number::parse_int(&self.text(), dialect),
        }
    }

    fn to_integer(&self, dialect: Dialect) -> Result<Integer<'_>, TclError> {
        match *self {
            Self::Text(text) => number::parse_integer(text, dialect),
            Self::Int(value) => Ok(Integer::Small(value)),
            Self::Double(_) => {
                Err(number::error::wrong_kind(Expected::Integer, &self.text(), dialect))
            }
        }
    }

    fn to_double(&self, dialect: Dialect) -> Result<f64, TclError> {
        match *self {
            Self::Text(text) => number::parse_double(text, dialect),
            Self::Int(value) => Ok(value as f64),
            Self::Double(value) => {
                Number::Double(value).to_double().ok_or_else(number::error::not_a_number)
            }
        }
    }
}
