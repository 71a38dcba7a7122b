//! Integers beyond 64 bits, kept as the digits that spell them.

use super::read::long_decimal;

/// An integer outside the range of `i64`. It borrows its digits, so reading one takes linear time.
///
/// Two are equal when they have the same sign, radix and significant digits.
#[derive(Clone, Copy, Debug, Eq)]
pub struct BigInt<'a> {
    negative: bool,
    radix: u32,
    /// The first is not zero. Underscores may stand between them.
    digits: &'a [u8],
}

impl PartialEq for BigInt<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.negative, self.radix) == (other.negative, other.radix)
            && self.digits().eq(other.digits())
    }
}

impl<'a> BigInt<'a> {
    /// The most digits that [`Self::digits_in`] converts to or from decimal, which is quadratic work.
    pub const MAX_CONVERTED_DIGITS: usize = 100_000;

    pub(super) fn new(negative: bool, radix: u32, digits: &'a [u8]) -> Self {
        let zeros = digits.iter().take_while(|&&digit| digit == b'0' || digit == b'_').count();
        Self { negative, radix, digits: &digits[zeros..] }
    }

    /// Whether the integer is below zero.
    pub fn is_negative(self) -> bool {
        self.negative
    }

    /// The absolute value, if it is below 2^64.
    pub fn magnitude(self) -> Option<u64> {
        self.values().try_fold(0u64, |sum, digit| {
            sum.checked_mul(self.radix.into())?.checked_add(digit.into())
        })
    }

    /// The integer modulo 2^64, in two's complement.
    pub fn low_bits(self) -> i64 {
        let low = self.values().fold(0i64, |sum, digit| {
            sum.wrapping_mul(self.radix.into()).wrapping_add(digit.into())
        });
        if self.negative { low.wrapping_neg() } else { low }
    }

    /// The nearest double, which may be an infinity.
    pub fn to_double(self) -> f64 {
        let magnitude = match self.radix {
            10 => long_decimal(self.digits, 0),
            _ => {
                // The lowest bit, far below a double's last, stands for all the digits left out.
                let bits = self.radix.trailing_zeros();
                let mut values = self.values();
                let head = values.by_ref().take((u64::BITS / bits) as usize);
                let head = head.fold(0u64, |sum, digit| sum << bits | u64::from(digit));
                let dropped_bits = (values.clone().count() * bits as usize).min(1024);
                let head = head | u64::from(values.any(|digit| digit != 0));
                (0..dropped_bits).fold(head as f64, |value, _| value * 2.0)
            }
        };
        if self.negative { -magnitude } else { magnitude }
    }

    /// The digits of the absolute value in a radix of 2, 8, 10 or 16, in lower case.
    ///
    /// Gives `None` for any other radix, and for a conversion to or from decimal of more than
    /// [`Self::MAX_CONVERTED_DIGITS`] digits.
    ///
    /// ```
    /// # use tclval::syntax::number::{Number, parse};
    /// let Some(Number::Big(big)) = parse(b"0x10000000000000000") else { panic!() };
    /// assert_eq!(big.digits_in(10).unwrap(), b"18446744073709551616");
    /// ```
    pub fn digits_in(self, radix: u32) -> Option<Vec<u8>> {
        let mut values = match (self.radix, radix) {
            (from, to) if from == to => {
                return Some(self.digits().map(|digit| digit.to_ascii_lowercase()).collect());
            }
            (2 | 8 | 16, 2 | 8 | 16) => self.regroup_bits(radix.trailing_zeros()),
            (_, 2 | 8 | 10 | 16) if self.digits().count() <= Self::MAX_CONVERTED_DIGITS => {
                self.change_radix(radix)
            }
            _ => return None,
        };
        while values.pop_if(|value| *value == 0).is_some() {}
        Some(values.iter().rev().map(|&value| b"0123456789abcdef"[usize::from(value)]).collect())
    }

    fn digits(self) -> impl DoubleEndedIterator<Item = u8> + Clone {
        self.digits.iter().copied().filter(|&digit| digit != b'_')
    }

    fn values(self) -> impl DoubleEndedIterator<Item = u32> + Clone {
        self.digits().map(digit_value)
    }

    /// The values of the digits of `width` bits each, least significant first.
    fn regroup_bits(self, width: u32) -> Vec<u8> {
        let mut values = Vec::new();
        let (mut pending, mut pending_bits) = (0, 0);
        for digit in self.values().rev() {
            pending |= digit << pending_bits;
            pending_bits += self.radix.trailing_zeros();
            while pending_bits >= width {
                values.push((pending & ((1 << width) - 1)) as u8);
                pending >>= width;
                pending_bits -= width;
            }
        }
        values.push(pending as u8);
        values
    }

    /// The values of the digits in `radix`, least significant first, by long multiplication.
    fn change_radix(self, radix: u32) -> Vec<u8> {
        let per_limb = u32::MAX.ilog(radix);
        let base = u64::from(radix.pow(per_limb));
        let mut limbs: Vec<u64> = Vec::new();
        let digits: Vec<u8> = self.digits().collect();
        for chunk in digits.chunks(u32::MAX.ilog(self.radix) as usize) {
            let factor = u64::from(self.radix.pow(chunk.len() as u32));
            let value = chunk.iter().fold(0, |sum, &digit| sum * self.radix + digit_value(digit));
            let mut carry = u64::from(value);
            for limb in &mut limbs {
                carry += *limb * factor;
                (*limb, carry) = (carry % base, carry / base);
            }
            while carry > 0 {
                limbs.push(carry % base);
                carry /= base;
            }
        }
        let digit = |limb: u64, place| (limb as u32 / radix.pow(place) % radix) as u8;
        limbs.iter().flat_map(|&limb| (0..per_limb).map(move |place| digit(limb, place))).collect()
    }
}

fn digit_value(digit: u8) -> u32 {
    u32::from(if digit <= b'9' { digit - b'0' } else { (digit | 0x20) - b'a' + 10 })
}
