//! The conversions `e`, `E`, `f`, `g`, `G`, `a` and `A`, which are C's, with a point whatever the locale.

use std::fmt::Write;

use super::field::{NumberField, Output};
use super::{MAX_LEN, Spec, error};
use crate::scan::Sink;
use crate::syntax::TclError;

const DEFAULT_PRECISION: usize = 6;

/// Past this many places after the point, in either notation, every double has only zeros.
const EXACT_PLACES: usize = 1074;

/// The hexadecimal places that hold a double's fraction.
const HEX_PLACES: usize = 13;

pub(super) fn put(out: &mut Output, spec: &Spec, value: f64) -> Result<(), TclError> {
    if spec.precision.is_some_and(|precision| precision >= MAX_LEN) {
        return Err(error::too_long());
    }
    let written = with_field(spec, value, |field| out.put_number(spec, field))?;
    if spec.conversion == b'A' {
        // Tcl 9.0.1 means to lower the `X`, and does this even after a sign or padding.
        written[1] = b'x';
    }
    Ok(())
}

/// Appends `value`, for any conversion but `A`.
#[inline]
pub fn put_double(out: &mut impl Sink, spec: &Spec, value: f64) {
    with_field(spec, value, |field| field.write(out, spec));
}

#[inline(always)]
fn with_field<R>(spec: &Spec, value: f64, write: impl FnOnce(&NumberField) -> R) -> R {
    let mut field =
        NumberField { sign: spec.sign(value.is_sign_negative()), ..NumberField::default() };
    let (decimal, exponent);
    let mut room = [b'0'; _];
    if spec.conversion == b'f'
        && !spec.alternate
        && let Some(digits) =
            short_fixed(value.abs(), spec.precision.unwrap_or(DEFAULT_PRECISION), &mut room)
    {
        field.digits = digits;
    } else {
        (decimal, exponent) = spell(spec, value);
        (field.digits, field.exponent) = (decimal.digits.as_bytes(), exponent.as_bytes());
        field.trailing_zeros = decimal.trailing_zeros;
    }
    if value.is_finite() {
        field.radix_prefix = match spec.conversion {
            b'a' => b"0x",
            b'A' => b"0X",
            _ => b"",
        };
        if spec.zero_padded && !spec.left_justified {
            field.pad_with_zeros(spec.width);
        }
    }
    write(&field)
}

/// The magnitude, and the text of its exponent.
fn spell(spec: &Spec, value: f64) -> (Decimal, String) {
    let precision = spec.precision.unwrap_or(DEFAULT_PRECISION);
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
    (decimal, exponent.unwrap_or_default())
}

/// `magnitude` to so many places, rounded exactly, if that is under 20 digits. `room` is all zeros.
#[inline]
fn short_fixed(magnitude: f64, places: usize, room: &mut [u8; 24]) -> Option<&[u8]> {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    let (biased, fraction) =
        (magnitude.to_bits() >> FRACTION_BITS, magnitude.to_bits() % (1 << FRACTION_BITS));
    // The value is `mantissa >> shift`. From a shift of 127 on, any rounds to 0.
    let mantissa = u64::from(biased > 0) << FRACTION_BITS | fraction;
    let shift = 1075u64.checked_sub(biased).filter(|&shift| shift > 0)?.min(127);
    let scaled = u128::from(mantissa) * u128::from(10u64.checked_pow(places.try_into().ok()?)?);
    let is_odd = scaled >> shift & 1;
    let rounded = u64::try_from((scaled + (1 << (shift - 1)) - 1 + is_odd) >> shift).ok()?;

    let mut digits = itoa::Buffer::new();
    let digits = digits.format(rounded).as_bytes();
    let (whole, part) = digits.split_at(digits.len().saturating_sub(places));
    let point = whole.len().max(1);
    let end = point + usize::from(places > 0) + places;
    room[..whole.len()].copy_from_slice(whole);
    room[point] = b'.';
    room[end - part.len()..end].copy_from_slice(part);
    Some(&room[..end])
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
