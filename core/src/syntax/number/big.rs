//! Integers beyond 64 bits.

use super::read::long_decimal;
use dashu_int::UBig;
use dashu_int::ops::BitTest;
use std::borrow::Cow;
use std::f64::consts::LOG2_10;

/// An integer outside the range of `i64`. It borrows its digits, so reading one takes linear time.
///
/// Two are equal when they have the same sign, radix and significant digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BigInt<'a> {
    negative: bool,
    magnitude: Magnitude<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Magnitude<'a> {
    Spelled(Spelling<'a>),
    Binary(&'a UBig),
}
use Magnitude::*;

impl<'a> BigInt<'a> {
    /// The most digits that [`Self::digits_in`] converts to or from decimal. So many take seconds.
    pub const MAX_CONVERTED_DIGITS: usize = 10_000_000;

    pub(super) fn new(negative: bool, radix: u32, digits: &'a [u8]) -> Self {
        let zeros = digits.iter().take_while(|&&digit| digit == b'0' || digit == b'_').count();
        Self { negative, magnitude: Spelled(Spelling { radix, text: &digits[zeros..] }) }
    }

    #[doc(hidden)]
    pub fn from_binary(negative: bool, magnitude: &'a UBig) -> Self {
        Self { negative, magnitude: Binary(magnitude) }
    }

    /// Whether the integer is below zero.
    pub fn is_negative(self) -> bool {
        self.negative
    }

    /// The absolute value, if it is below 2^64.
    pub fn magnitude(self) -> Option<u64> {
        match self.magnitude {
            Spelled(spelling) => spelling.values().try_fold(0u64, |sum, digit| {
                sum.checked_mul(spelling.radix.into())?.checked_add(digit.into())
            }),
            Binary(binary) => binary.try_into().ok(),
        }
    }

    /// The integer modulo 2^64, in two's complement.
    pub fn low_bits(self) -> i64 {
        let low = match self.magnitude {
            Spelled(spelling) => spelling.values().fold(0u64, |sum, digit| {
                sum.wrapping_mul(spelling.radix.into()).wrapping_add(digit.into())
            }),
            Binary(binary) => binary & u64::MAX,
        };
        if self.negative { low.wrapping_neg() } else { low }.cast_signed()
    }

    /// The nearest double, which may be an infinity.
    pub fn to_double(self) -> f64 {
        let magnitude = match self.magnitude {
            Spelled(Spelling { radix: 10, text }) => long_decimal(text, 0),
            Spelled(spelling) => spelling.to_binary().to_f64().value(),
            Binary(binary) => binary.to_f64().value(),
        };
        if self.negative { -magnitude } else { magnitude }
    }

    /// The digits of the absolute value in a radix of 2, 8, 10 or 16, in lower case.
    ///
    /// Gives `None` for any other radix, and for a conversion to or from decimal of more than
    /// [`Self::MAX_CONVERTED_DIGITS`] digits.
    ///
    /// ```
    /// # use tclval::syntax::{Dialect::Tcl9, number::{Number, parse}};
    /// let Some(Number::Big(big)) = parse(b"0x10000000000000000", Tcl9) else { panic!() };
    /// assert_eq!(big.digits_in(10).unwrap(), b"18446744073709551616");
    /// ```
    pub fn digits_in(self, radix: u32) -> Option<Vec<u8>> {
        match (self.magnitude, radix) {
            (Spelled(spelling), _) if spelling.radix == radix => {
                Some(spelling.digits().map(|digit| digit.to_ascii_lowercase()).collect())
            }
            (_, 2 | 8 | 10 | 16) => {
                let binary = self.to_binary()?;
                can_print(&binary, radix).then(|| binary.in_radix(radix as u8).to_string().into())
            }
            _ => None,
        }
    }

    /// The absolute value, unless it has too many decimal digits to convert.
    #[doc(hidden)]
    pub fn to_binary(self) -> Option<Cow<'a, UBig>> {
        match self.magnitude {
            Spelled(spelling) => can_read(spelling.digits().count(), spelling.radix)
                .then(|| Cow::Owned(spelling.to_binary())),
            Binary(binary) => Some(Cow::Borrowed(binary)),
        }
    }
}

/// Whether reading so many digits is within the limit. A power of two takes linear time, and has none.
pub(crate) fn can_read(digits: usize, radix: u32) -> bool {
    radix.is_power_of_two() || digits <= BigInt::MAX_CONVERTED_DIGITS
}

/// Like [`can_read`], for printing. It goes by the bits of the longest decimal number, in any radix.
pub(crate) fn can_print(value: &UBig, radix: u32) -> bool {
    const MAX_BITS: usize = (BigInt::MAX_CONVERTED_DIGITS as f64 * LOG2_10) as usize + 1;
    radix.is_power_of_two() || value.bit_len() <= MAX_BITS
}

#[derive(Clone, Copy, Debug, Eq)]
struct Spelling<'a> {
    radix: u32,
    /// Digits, of which the first is not zero. Underscores may stand between them.
    text: &'a [u8],
}

impl PartialEq for Spelling<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.radix == other.radix && self.digits().eq(other.digits())
    }
}

impl Spelling<'_> {
    fn digits(self) -> impl Iterator<Item = u8> {
        self.text.iter().copied().filter(|&digit| digit != b'_')
    }

    fn values(self) -> impl Iterator<Item = u8> {
        self.digits()
            .map(|digit| if digit <= b'9' { digit - b'0' } else { (digit | 0x20) - b'a' + 10 })
    }

    fn to_binary(self) -> UBig {
        // Most are unsigned 64-bit numbers, for which the crate would allocate.
        let radix = u128::from(self.radix);
        if let Some(value) = self
            .values()
            .try_fold(0u128, |sum, digit| sum.checked_mul(radix)?.checked_add(digit.into()))
        {
            return value.into();
        }
        let text = str::from_utf8(self.text).expect("digits are ASCII");
        UBig::from_str_radix(text, self.radix).expect("the grammar has checked the digits")
    }
}
