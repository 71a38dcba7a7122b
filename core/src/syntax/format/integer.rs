//! The conversions `d`, `i`, `u`, `o`, `x`, `X`, `b` and `p`.

use super::field::{NumberField, Output};
use super::spec::{Size, Spec};
use super::{Argument, error};
use crate::syntax::number::Integer;
use crate::syntax::number::error::too_many_digits;
use crate::syntax::{Dialect, TclError};

pub(super) fn put(out: &mut Output, spec: &Spec, argument: &dyn Argument) -> Result<(), TclError> {
    let unbounded = spec.size == Size::Unbounded;
    let is_tcl9 = out.dialect == Dialect::Tcl9;
    if unbounded
        && spec.conversion == b'u'
        && (!is_tcl9 || argument.to_integer(out.dialect)?.is_negative())
    {
        return Err(error::unsigned_unbounded());
    }
    let (radix, radix_prefix): (u32, &[u8]) = match (spec.conversion, is_tcl9) {
        (b'b', _) => (2, b"0b"),
        (b'o', false) => (8, b"0"),
        (b'o', true) => (8, b"0o"),
        (b'X', false) => (16, b"0X"),
        (b'x' | b'X' | b'p', _) => (16, b"0x"),
        (b'u', _) if !unbounded => (10, b""),
        (_, true) => (10, b"0d"),
        (_, false) => (10, b""),
    };
    // With no bound there is no two's complement, so every radix shows a sign.
    let signed = unbounded || matches!(spec.conversion, b'd' | b'i');

    let mut small_digits = [0; u64::BITS as usize];
    let mut big_digits;
    let (negative, digits) = match argument.to_integer(out.dialect)? {
        Integer::Big(big) if unbounded => {
            big_digits = big.digits_in(radix).ok_or_else(too_many_digits)?;
            (big.is_negative(), big_digits.as_mut_slice())
        }
        integer => {
            let (negative, magnitude) = truncate(integer.low_bits(), spec.size, signed);
            (negative, write_digits(&mut small_digits, magnitude, radix))
        }
    };
    if spec.conversion == b'X' {
        digits.make_ascii_uppercase();
    }

    let mut field = NumberField { digits, ..NumberField::default() };
    let mut precision = spec.precision.unwrap_or(0);
    if signed {
        field.sign = spec.sign(negative);
    }
    if spec.conversion == b'p' || (spec.alternate && !(is_tcl9 && field.digits == b"0")) {
        field.radix_prefix = radix_prefix;
        // Tcl 8.6's prefix of an octal number is one of its digits.
        if radix_prefix == b"0" {
            precision = precision.saturating_sub(1);
            field.digits = field.digits.strip_prefix(b"0").unwrap_or(field.digits);
        }
    }
    field.leading_zeros = precision.saturating_sub(field.digits.len());
    if spec.zero_padded && spec.precision.is_none() {
        field.pad_with_zeros(spec.width);
    }
    out.put_number(spec, &field).map(drop)
}

/// The sign and magnitude of the part of `bits` that `size` keeps.
fn truncate(bits: i64, size: Size, signed: bool) -> (bool, u64) {
    let unused = match size {
        Size::Short => i64::BITS - i16::BITS,
        Size::Int => i64::BITS - i32::BITS,
        Size::Long | Size::Unbounded => 0,
    };
    let top = bits << unused;
    if signed { (top < 0, (top >> unused).unsigned_abs()) } else { (false, top as u64 >> unused) }
}

/// Writes `value` at the start of `buffer`, and gives that part.
fn write_digits(buffer: &mut [u8; u64::BITS as usize], value: u64, radix: u32) -> &mut [u8] {
    if radix == 10 {
        let mut decimal = itoa::Buffer::new();
        let decimal = decimal.format(value).as_bytes();
        let digits = &mut buffer[..decimal.len()];
        digits.copy_from_slice(decimal);
        return digits;
    }
    let bits = radix.trailing_zeros();
    let digits = &mut buffer[..=(value.checked_ilog2().unwrap_or(0) / bits) as usize];
    for (digit, place) in digits.iter_mut().rev().zip(0..) {
        *digit = b"0123456789abcdef"[(value >> (place * bits)) as usize & (radix as usize - 1)];
    }
    digits
}
