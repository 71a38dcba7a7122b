//! The conversions `d`, `i`, `u`, `o`, `x`, `X`, `b` and `p`.

use super::field::{NumberField, Output};
use super::spec::{Size, Spec};
use super::{Argument, error};
use crate::scan::Sink;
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
    let (mut small_digits, mut big_digits);
    let (negative, digits) = match argument.to_integer(out.dialect)? {
        Integer::Big(big) if unbounded => {
            big_digits = big.digits_in(radix(spec)).ok_or_else(too_many_digits)?;
            if spec.conversion == b'X' {
                big_digits.make_ascii_uppercase();
            }
            (big.is_negative(), &big_digits[..])
        }
        integer => {
            small_digits = Digits::new();
            small_digits.of(spec, integer.low_bits())
        }
    };
    out.put_number(spec, &field(spec, negative, digits, is_tcl9)).map(drop)
}

/// Appends the part of `bits` that the conversion keeps.
#[inline(always)]
pub fn put_integer(out: &mut impl Sink, spec: &Spec, bits: i64, dialect: Dialect) {
    let mut room = Digits::new();
    let (negative, digits) = room.of(spec, bits);
    field(spec, negative, digits, dialect == Dialect::Tcl9).write(out, spec);
}

#[inline]
fn radix(spec: &Spec) -> u32 {
    match spec.conversion {
        b'b' => 2,
        b'o' => 8,
        b'x' | b'X' | b'p' => 16,
        _ => 10,
    }
}

/// With no bound there is no two's complement, so every radix shows a sign.
#[inline]
fn is_signed(spec: &Spec) -> bool {
    spec.size == Size::Unbounded || matches!(spec.conversion, b'd' | b'i')
}

#[inline(always)]
fn field<'a>(spec: &Spec, negative: bool, digits: &'a [u8], is_tcl9: bool) -> NumberField<'a> {
    let mut field = NumberField { digits, ..NumberField::default() };
    let mut precision = spec.precision.unwrap_or(0);
    if is_signed(spec) {
        field.sign = spec.sign(negative);
    }
    if spec.conversion == b'p' || (spec.alternate && !(is_tcl9 && field.digits == b"0")) {
        field.radix_prefix = match (spec.conversion, is_tcl9) {
            (b'b', _) => b"0b",
            (b'o', false) => b"0",
            (b'o', true) => b"0o",
            (b'X', false) => b"0X",
            (b'x' | b'X' | b'p', _) => b"0x",
            (_, true) if is_signed(spec) => b"0d",
            _ => b"",
        };
        // Tcl 8.6's prefix of an octal number is one of its digits.
        if field.radix_prefix == b"0" {
            precision = precision.saturating_sub(1);
            field.digits = field.digits.strip_prefix(b"0").unwrap_or(field.digits);
        }
    }
    field.leading_zeros = precision.saturating_sub(field.digits.len());
    if spec.zero_padded && spec.precision.is_none() {
        field.pad_with_zeros(spec.width);
    }
    field
}

/// The sign and magnitude of the part of `bits` that `size` keeps.
#[inline]
fn truncate(bits: i64, size: Size, signed: bool) -> (bool, u64) {
    let unused = match size {
        Size::Short => i64::BITS - i16::BITS,
        Size::Int => i64::BITS - i32::BITS,
        Size::Long | Size::Unbounded => 0,
    };
    let top = bits << unused;
    if signed { (top < 0, (top >> unused).unsigned_abs()) } else { (false, top as u64 >> unused) }
}

/// Room for the digits of 64 bits.
struct Digits {
    decimal: itoa::Buffer,
    other: [u8; u64::BITS as usize],
}

impl Digits {
    #[inline(always)]
    fn new() -> Self {
        Self { decimal: itoa::Buffer::new(), other: [0; _] }
    }

    /// Whether the part of `bits` that the conversion keeps is negative, and its digits.
    #[inline(always)]
    fn of(&mut self, spec: &Spec, bits: i64) -> (bool, &[u8]) {
        let (negative, value) = truncate(bits, spec.size, is_signed(spec));
        let digits = match radix(spec) {
            10 => self.decimal.format(value).as_bytes(),
            2 => self.in_bits::<1>(value, b'a'),
            8 => self.in_bits::<3>(value, b'a'),
            _ => self.in_bits::<4>(value, if spec.conversion == b'X' { b'A' } else { b'a' }),
        };
        (negative, digits)
    }

    /// Digits of so many bits, eight at a time. `ten` is the one after `9`.
    #[inline(always)]
    fn in_bits<const BITS: u32>(&mut self, mut value: u64, ten: u8) -> &[u8] {
        const ONES: u64 = u64::from_ne_bytes([1; 8]);
        let len = (value.checked_ilog2().unwrap_or(0) / BITS + 1) as usize;
        for eight in self.other.as_chunks_mut().0.iter_mut().rev().take(len.div_ceil(8)) {
            let digits = spread(value, BITS);
            let letters = (digits + 6 * ONES) >> 4 & ONES;
            *eight = (digits + ONES * u64::from(b'0') + letters * u64::from(ten - b'9' - 1))
                .to_be_bytes();
            value >>= 8 * BITS;
        }
        &self.other[self.other.len() - len..]
    }
}

/// The last eight digits of so many bits each, one in each byte.
#[inline(always)]
fn spread(value: u64, bits: u32) -> u64 {
    let split = |word: u64, count: u32, lanes: u64| {
        let low = ((1 << (count * bits)) - 1) * lanes;
        word & low | (word >> (count * bits) & low) << (8 * count)
    };
    split(split(split(value, 4, 1), 2, 0x1_0000_0001), 1, 0x1_0001_0001_0001)
}
