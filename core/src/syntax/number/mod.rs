//! Numbers and booleans, as Tcl reads and prints them.
//!
//! [`parse`] tells what kind of number a text spells. The other `parse_` functions ask for one
//! kind, with the ranges and errors of the matching C function. Every one takes linear time.
//!
//! ```
//! use tclval::syntax::Dialect::Tcl86;
//! use tclval::syntax::number::{self, DoubleText, Number};
//!
//! assert_eq!(number::parse(b" 0x1F ", Tcl86), Some(Number::Int(31)));
//! assert_eq!(number::parse_int(b"010", Tcl86), Ok(8));
//! assert_eq!(number::parse_boolean(b"Yes", Tcl86), Ok(true));
//! assert_eq!(DoubleText::new().print(1e17), b"1e+17");
//! ```

pub(crate) mod big;
#[doc(hidden)]
pub mod error;
mod index;
mod print;
#[doc(hidden)]
pub mod radix;
mod read;

pub use big::BigInt;
pub use index::Index;
pub use print::DoubleText;
pub(crate) use read::prefix;
#[doc(hidden)]
pub use read::signed;
pub use read::{boolean_word, parse};

use super::{Dialect, TclError};
use error::Expected;

/// The value that a text spells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number<'a> {
    /// An integer that fits in 64 bits, sign included.
    Int(i64),
    /// Any other integer.
    Big(BigInt<'a>),
    /// A number with a point or an exponent, an infinity, or a NaN.
    Double(f64),
}

impl<'a> Number<'a> {
    /// The value as `Tcl_GetIntFromObj` gives it, wrapped. Tcl 8.6 takes a magnitude below 2^32, and
    /// Tcl 9 [a `long`](Integer::to_long) from -2^31 to 2^32-1.
    #[inline]
    pub fn to_int(self, dialect: Dialect) -> Option<i32> {
        let most = i64::from(u32::MAX);
        let (value, least) = match (dialect, self) {
            (Dialect::Tcl86, Self::Int(value)) => (value, -most),
            (Dialect::Tcl86, _) => return None,
            (Dialect::Tcl9, _) => (self.to_integer()?.to_long(dialect)?, i32::MIN.into()),
        };
        (least..=most).contains(&value).then_some(value as i32)
    }

    /// The integer, unless the number is a double.
    #[inline]
    pub fn to_integer(self) -> Option<Integer<'a>> {
        match self {
            Self::Int(value) => Some(Integer::Small(value)),
            Self::Big(big) => Some(Integer::Big(big)),
            Self::Double(_) => None,
        }
    }

    /// The nearest double, unless the number is a NaN.
    #[inline]
    pub fn to_double(self) -> Option<f64> {
        match self {
            Self::Int(value) => Some(value as f64),
            Self::Big(big) => Some(big.to_double()),
            Self::Double(value) => (!value.is_nan()).then_some(value),
        }
    }

    /// Whether the number differs from zero, unless it is a NaN.
    #[inline]
    pub fn to_boolean(self) -> Option<bool> {
        match self {
            Self::Int(value) => Some(value != 0),
            Self::Big(_) => Some(true),
            Self::Double(value) => (!value.is_nan()).then_some(value != 0.0),
        }
    }

    /// Whether Tcl 8.6 blames the number's size, and not its kind, when [`Self::to_int`] refuses it.
    #[doc(hidden)]
    pub fn overflows_int(self) -> bool {
        !matches!(self, Self::Double(value) if !value.is_nan())
    }
}

/// An integer of any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Integer<'a> {
    /// One that fits in 64 bits, sign included.
    Small(i64),
    /// Any other.
    Big(BigInt<'a>),
}

impl<'a> From<Integer<'a>> for Number<'a> {
    #[inline]
    fn from(integer: Integer<'a>) -> Self {
        match integer {
            Integer::Small(value) => Self::Int(value),
            Integer::Big(big) => Self::Big(big),
        }
    }
}

impl Integer<'_> {
    /// The integer modulo 2^64, in two's complement.
    #[inline]
    pub fn low_bits(self) -> i64 {
        match self {
            Self::Small(value) => value,
            Self::Big(big) => big.low_bits(),
        }
    }

    /// The value as `Tcl_GetWideIntFromObj` gives it. Tcl 8.6 wraps a magnitude below 2^64, and Tcl 9
    /// wraps nothing.
    #[inline]
    pub fn to_wide(self, dialect: Dialect) -> Option<i64> {
        match (dialect, self) {
            (_, Self::Small(value)) => Some(value),
            (Dialect::Tcl86, Self::Big(big)) => big.magnitude().map(|_| big.low_bits()),
            (Dialect::Tcl9, Self::Big(_)) => None,
        }
    }

    /// The value as `Tcl_GetLongFromObj` gives it. Tcl 9 wraps only what is not negative.
    #[inline]
    pub fn to_long(self, dialect: Dialect) -> Option<i64> {
        match (dialect, self) {
            (Dialect::Tcl9, Self::Big(big)) if big.is_negative() => None,
            _ => self.to_wide(Dialect::Tcl86),
        }
    }

    /// Whether the integer is below zero.
    #[inline]
    pub fn is_negative(self) -> bool {
        match self {
            Self::Small(value) => value < 0,
            Self::Big(big) => big.is_negative(),
        }
    }
}

/// Reads an integer of any size.
pub fn parse_integer(text: &[u8], dialect: Dialect) -> Result<Integer<'_>, TclError> {
    let integer = parse(text, dialect).and_then(Number::to_integer);
    integer.ok_or_else(|| error::unreadable(Expected::Integer, text, dialect))
}

/// Reads a 32-bit integer as `Tcl_GetInt` does.
///
/// ```
/// # use tclval::syntax::{Dialect::Tcl86, number::parse_int};
/// assert_eq!(parse_int(b"0xFFFFFFFF", Tcl86), Ok(-1));
/// let error = parse_int(b"1.5", Tcl86).unwrap_err();
/// assert_eq!(error.message, br#"expected integer but got "1.5""#);
/// ```
#[inline]
pub fn parse_int(text: &[u8], dialect: Dialect) -> Result<i32, TclError> {
    let number = parse(text, dialect);
    number.and_then(|number| number.to_int(dialect)).ok_or_else(|| match (dialect, number) {
        (Dialect::Tcl9, None | Some(Number::Double(_))) => {
            error::unreadable(Expected::Integer, text, dialect)
        }
        (_, Some(number)) if number.overflows_int() => error::too_large(),
        _ => error::wrong_kind(Expected::Integer, text, dialect),
    })
}

/// Reads a 64-bit integer as `Tcl_GetWideIntFromObj` does.
///
/// ```
/// # use tclval::syntax::{Dialect::Tcl86, number::parse_wide};
/// assert_eq!(parse_wide(b"0xFFFFFFFFFFFFFFFF", Tcl86), Ok(-1));
/// let too_large = parse_wide(b"0x10000000000000000", Tcl86).unwrap_err();
/// assert_eq!(too_large.message, b"integer value too large to represent");
/// ```
pub fn parse_wide(text: &[u8], dialect: Dialect) -> Result<i64, TclError> {
    parse_integer(text, dialect)?.to_wide(dialect).ok_or_else(error::too_large)
}

/// Reads any number but a NaN as `Tcl_GetDouble` does.
#[inline]
pub fn parse_double(text: &[u8], dialect: Dialect) -> Result<f64, TclError> {
    let number =
        parse(text, dialect).ok_or_else(|| error::unreadable(Expected::Double, text, dialect))?;
    number.to_double().ok_or_else(error::not_a_number)
}

/// Reads `0`, `1` or a [`boolean_word`], and no other number, as `Tcl_GetBoolean` does.
pub fn parse_boolean(text: &[u8], dialect: Dialect) -> Result<bool, TclError> {
    match text {
        b"0" => Ok(false),
        b"1" => Ok(true),
        b"" if dialect == Dialect::Tcl9 => Err(error::unreadable(Expected::Boolean, text, dialect)),
        _ => boolean_word(text).ok_or_else(|| error::not_a_boolean(text, dialect)),
    }
}
