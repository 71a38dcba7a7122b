//! Indexes, such as `end-1` and `2+3`, as Tcl 9 reads them.

use super::{Integer, Number, parse, prefix};
use crate::syntax::{Dialect, TclError, list, utf};

/// A place in a list or a string, which may count from the end.
///
/// ```
/// use tclval::syntax::number::Index;
///
/// assert_eq!(Index::parse(b"end-1").unwrap().resolve(9), 8);
/// assert_eq!(Index::parse(b"2+0x3").unwrap().resolve(9), 5);
/// assert_eq!(Index::parse(b"end-20").unwrap().resolve(9), -1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Index(
    /// A place from the start, -1 for the end and less for those before it, or one of the constants.
    #[doc(hidden)]
    pub i64,
);

impl Index {
    const BEFORE_START: i64 = i64::MIN;
    const JUST_AFTER_END: i64 = i64::MAX;
    const FURTHER_AFTER_END: i64 = i64::MAX - 1;

    /// Reads `end`, or `end` or an integer with another added or subtracted. A lone integer is for
    /// [`Index::resolve_integer`].
    pub fn parse(text: &[u8]) -> Result<Self, TclError> {
        let index = match text {
            b"end" => Some(-1),
            [b'e', b'n', b'd', rest @ ..] if !rest.contains(&0) => Self::from_end(rest),
            _ => Self::from_start(&text[list::leading_space(text)..]),
        };
        index.map(Self).ok_or_else(|| {
            let rule = b"\": must be integer?[+-]integer? or end?[+-]integer?";
            TclError::new(
                utf::quoted(b"bad index \"", text, rule, Dialect::Tcl9),
                "TCL VALUE INDEX",
            )
        })
    }

    fn from_end(text: &[u8]) -> Option<i64> {
        let (subtracts, operand) = operation(text)?;
        let Integer::Small(operand) = operand else {
            let is_before = subtracts != operand.is_negative();
            return Some(if is_before { Self::BEFORE_START } else { Self::JUST_AFTER_END });
        };
        Some(match if subtracts { operand.saturating_neg() } else { operand } {
            1 => Self::JUST_AFTER_END,
            2.. => Self::FURTHER_AFTER_END,
            offset => offset.saturating_sub(1),
        })
    }

    fn from_start(text: &[u8]) -> Option<i64> {
        let (first, len) = prefix(text, Dialect::Tcl9)?;
        let (subtracts, second) = operation(&text[len..])?;
        Some(match saturating_sum(first.to_integer()?, subtracts, second)? {
            -1 => Self::BEFORE_START,
            ..-1 => Self::BEFORE_START + 1,
            sum => sum,
        })
    }

    /// The place that this is when the last one is `end`, as `Tcl_GetIntForIndex` gives it. Unless
    /// `end` is negative, every place before the start is -1.
    pub fn resolve(self, end: i64) -> i64 {
        let place = match (self.0, end) {
            (Self::JUST_AFTER_END | Self::BEFORE_START, -1) => self.0,
            (Self::JUST_AFTER_END, _) => end.wrapping_add(1),
            (Self::BEFORE_START, _) => -1,
            (offset @ ..0, _) => end.wrapping_add(offset + 1),
            (place, _) => place,
        };
        if end >= 0 { place.max(-1) } else { place }
    }

    /// Like [`Index::resolve`], for a lone integer.
    pub fn resolve_integer(integer: Integer, end: i64) -> i64 {
        match integer {
            Integer::Small(place @ 0..) => place,
            Integer::Big(big) if !big.is_negative() => i64::MAX,
            Integer::Big(_) if end < 0 => i64::MIN,
            _ => Self(Self::BEFORE_START).resolve(end),
        }
    }
}

/// Reads `+` or `-` and at once an integer. Gives whether it is `-`.
fn operation(text: &[u8]) -> Option<(bool, Integer<'_>)> {
    let [sign @ (b'+' | b'-'), operand @ ..] = text else { return None };
    let integer = parse(operand, Dialect::Tcl9).and_then(Number::to_integer)?;
    (list::leading_space(operand) == 0).then_some((*sign == b'-', integer))
}

/// `None` if either has too many digits to convert.
fn saturating_sum(first: Integer, subtracts: bool, second: Integer) -> Option<i64> {
    if let (Integer::Small(first), Integer::Small(second)) = (first, second) {
        return Some(if subtracts {
            first.saturating_sub(second)
        } else {
            first.saturating_add(second)
        });
    }
    let (first, second) = (signed_hex_digits(first, false)?, signed_hex_digits(second, subtracts)?);
    // From the top down. Once the sum is this large, no lower digit can bring it back in range.
    const SETTLED: i128 = 1 << 80;
    let sum = (0..first.len().max(second.len())).rev().fold(0, |sum: i128, place| {
        let digit = |digits: &[i8]| i128::from(digits.get(place).copied().unwrap_or(0));
        (16 * sum + digit(&first) + digit(&second)).clamp(-SETTLED, SETTLED)
    });
    Some(sum.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
}

/// The lowest first, each with the sign of the integer, or of its opposite if `negates`.
fn signed_hex_digits(integer: Integer, negates: bool) -> Option<Vec<i8>> {
    let digits = match integer {
        Integer::Small(value) => format!("{:x}", value.unsigned_abs()).into_bytes(),
        Integer::Big(big) => big.digits_in(16)?,
    };
    let sign = if integer.is_negative() == negates { 1 } else { -1 };
    digits.iter().rev().map(|&digit| Some(sign * char::from(digit).to_digit(16)? as i8)).collect()
}
