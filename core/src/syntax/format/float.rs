//! The conversions `e`, `E`, `f`, `g`, `G`, `a` and `A`, which are C's, with a point whatever the locale.

use std::fmt::Write;

use super::field::{NumberField, Output};
use super::{MAX_LEN, Spec, error};
use crate::syntax::TclError;

const DEFAULT_PRECISION: usize = 6;

/// Past this many places after the point, in either notation, every double has only zeros.
const EXACT_PLACES: usize = 1074;

/// The hexadecimal places that hold a double's fraction.
const HEX_PLACES: usize = 13;

pub(super) fn put(out: &mut Output, spec: &Spec, value: f64) -> Result<(), TclError> {
    let precision = spec.precision.unwrap_or(DEFAULT_PRECISION);
    if precision >= MAX_LEN {
        return Err(error::too_long());
    }
    let (magnitude, is_finite) = (value.abs(), value.is_finite());
    let is_hex = matches!(spec.conversion, b'a' | b'A');
    let mut decimal = match spec.conversion {
        _ if !is_finite => Decimal { digits: "inf".into(), trailing_zeros: 0, exponent: None },
        b'a' | b'A' => Decimal::hexadecimal(magnitude, spec.precision),
        b'f' => Decimal::fixed(magnitude, precision),
        b'e' | b'E' => Decimal::scientific(magnitude, precision),
        _ => Decimal::general(magnitude, precision.max(1), spec.alternate),
    };
    if spec.alternate && is_finite && !decimal.digits.contains('.') {
        decimal.digits.push('.');
    }
    let upper_case = spec.conversion.is_ascii_uppercase();
    if upper_case {
        decimal.digits.make_ascii_uppercase();
    }
    let exponent = decimal.exponent.map(|exponent| match (is_hex, upper_case) {
        (true, _) => format!("p{exponent:+}"),
        (false, true) => format!("E{exponent:+03}"),
        (false, false) => format!("e{exponent:+03}"),
    });
    let mut field = NumberField {
        sign: spec.sign(value.is_sign_negative()),
        digits: decimal.digits.as_bytes(),
        trailing_zeros: decimal.trailing_zeros,
        exponent: exponent.as_deref().unwrap_or_default().as_bytes(),
        ..NumberField::default()
    };
    if is_hex && is_finite {
        field.radix_prefix = if upper_case { b"0X" } else { b"0x" };
    }
    if spec.zero_padded && !spec.left_justified && is_finite {
        field.pad_with_zeros(spec.width);
    }
    let written = out.put_number(spec, &field)?;
    if spec.conversion == b'A' {
        // Tcl 9.0.1 means to lower the `X`, and does this even after a sign or padding.
        written[1] = b'x';
    }
    Ok(())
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

    /// With no `places` it has as many as it needs. The exponent is of two.
    fn hexadecimal(value: f64, places: Option<usize>) -> Self {
        const FRACTION_BITS: usize = 4 * HEX_PLACES;
        let (biased, fraction) =
            (value.to_bits() >> FRACTION_BITS, value.to_bits() % (1 << FRACTION_BITS));
        let mantissa = u64::from(biased > 0) << FRACTION_BITS | fraction;
        let exponent = if mantissa == 0 { 0 } else { biased.max(1) as i32 - (f64::MAX_EXP - 1) };
        let places =
            places.unwrap_or(HEX_PLACES.saturating_sub(mantissa.trailing_zeros() as usize / 4));
        let exact = places.min(HEX_PLACES);
        let scale = (1u64 << (4 * (HEX_PLACES - exact))) as f64;
        let rounded = (mantissa as f64 / scale).round_ties_even() as u64;
        let mut digits = format!("{rounded:0width$x}", width = exact + 1);
        if exact > 0 {
            digits.insert(1, '.');
        }
        Self { digits, trailing_zeros: places - exact, exponent: Some(exponent) }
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
