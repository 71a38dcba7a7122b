//! The conversions `e`, `E`, `f`, `g` and `G`, which are C's, with a point whatever the locale.

use std::fmt::Write;

use super::field::{NumberField, Output};
use super::{MAX_LEN, Spec, error};
use crate::syntax::TclError;

const DEFAULT_PRECISION: usize = 6;

/// Past this many places after the point, in either notation, every double has only zeros.
const EXACT_PLACES: usize = 1074;

pub(super) fn put(out: &mut Output, spec: &Spec, value: f64) -> Result<(), TclError> {
    let precision = spec.precision.unwrap_or(DEFAULT_PRECISION);
    if precision >= MAX_LEN {
        return Err(error::too_long());
    }
    let upper_case = spec.conversion.is_ascii_uppercase();
    let sign = spec.sign(value.is_sign_negative());
    if value.is_infinite() {
        let digits = if upper_case { b"INF" } else { b"inf" };
        return out.put_number(spec, &NumberField { sign, digits, ..NumberField::default() });
    }

    let mut decimal = match spec.conversion {
        b'f' => Decimal::fixed(value.abs(), precision),
        b'e' | b'E' => Decimal::scientific(value.abs(), precision),
        _ => Decimal::general(value.abs(), precision.max(1), spec.alternate),
    };
    if spec.alternate && !decimal.digits.contains('.') {
        decimal.digits.push('.');
    }
    let letter = if upper_case { 'E' } else { 'e' };
    let exponent = decimal.exponent.map(|exponent| format!("{letter}{exponent:+03}"));
    let mut field = NumberField {
        sign,
        digits: decimal.digits.as_bytes(),
        trailing_zeros: decimal.trailing_zeros,
        exponent: exponent.as_deref().unwrap_or_default().as_bytes(),
        ..NumberField::default()
    };
    if spec.zero_padded && !spec.left_justified {
        field.pad_with_zeros(spec.width);
    }
    out.put_number(spec, &field)
}

/// A finite magnitude, correctly rounded.
struct Decimal {
    /// With a point if there are places after it.
    digits: String,
    trailing_zeros: usize,
    exponent: Option<i32>,
}

impl Decimal {
    fn fixed(value: f64, places: usize) -> Self {
        let exact = places.min(EXACT_PLACES);
        Self::new(format_args!("{value:.exact$}"), places - exact)
    }

    fn scientific(value: f64, places: usize) -> Self {
        let exact = places.min(EXACT_PLACES);
        Self::new(format_args!("{value:.exact$e}"), places - exact)
    }

    fn new(number: std::fmt::Arguments, trailing_zeros: usize) -> Self {
        let mut digits = String::with_capacity(32);
        digits.write_fmt(number).expect("a string takes any text");
        let parts = digits.rsplit_once('e');
        let exponent = parts.and_then(|(_, exponent)| exponent.parse().ok());
        digits.truncate(parts.map_or(digits.len(), |(mantissa, _)| mantissa.len()));
        Self { digits, trailing_zeros, exponent }
    }

    /// Rounds to `significant` digits, in the notation that suits the result.
    fn general(value: f64, significant: usize, keep_zeros: bool) -> Self {
        let mut decimal = Self::scientific(value, significant - 1);
        if let Some(exponent @ -4..) = decimal.exponent
            && let Some(places) = (significant - 1).checked_add_signed(-exponent as isize)
        {
            decimal = Self::fixed(value, places);
        }
        if !keep_zeros && decimal.digits.contains('.') {
            let len = decimal.digits.trim_end_matches('0').trim_end_matches('.').len();
            decimal.digits.truncate(len);
            decimal.trailing_zeros = 0;
        }
        decimal
    }
}
