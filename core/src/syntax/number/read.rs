//! The grammar of numbers and booleans.

use super::{BigInt, Number};
use crate::syntax::Dialect;

/// This many decimal digits always fit in an `i64`.
const SAFE_DIGITS: usize = 18;

/// The powers of ten that a double holds exactly.
const EXACT_POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

/// Past this many significant digits, rounding depends only on whether any other is non-zero.
const DECISIVE_DIGITS: usize = 768;

/// Reads a number, or gives `None` if `text` is not one.
///
/// White space may surround it, and a NUL byte ends the text. After an optional sign comes:
/// - an integer: decimal, or after `0x`, `0o` or `0b`, or octal if it starts with `0`;
/// - decimal digits with a point, an exponent or both;
/// - `Inf`, `Infinity`, `NaN`, or `NaN(hex)` with up to 13 digits, in any case.
///
/// In Tcl 9 a leading `0` means nothing, `0d` may start a decimal integer, and underscores may stand
/// between two digits.
///
/// ```
/// # use tclval::syntax::{Dialect, number::{Number, parse}};
/// assert_eq!(parse(b"010", Dialect::Tcl86), Some(Number::Int(8)));
/// assert_eq!(parse(b"010_000", Dialect::Tcl9), Some(Number::Int(10_000)));
/// ```
#[inline(always)]
pub fn parse(text: &[u8], dialect: Dialect) -> Option<Number<'_>> {
    let (negative, body) = split_sign(skip_space(text));
    let whole = Digits::read(body, 0);
    let plain = whole.count == 1 || (whole.count > 1 && body[0] != b'0');
    if plain && whole.count == body.len() && whole.count <= SAFE_DIGITS {
        let value = whole.value as i64;
        return Some(Number::Int(if negative { -value } else { value }));
    }
    match dialect {
        Dialect::Tcl86 => parse_unsigned::<false>(negative, body, whole),
        Dialect::Tcl9 => parse_unsigned::<true>(negative, body, whole),
    }
}

/// The longest number, with its sign, that starts `text`, and its length.
pub(crate) fn prefix(text: &[u8], dialect: Dialect) -> Option<(Number<'_>, usize)> {
    let (negative, body) = split_sign(text);
    longest(negative, body, Digits::read(body, 0), dialect, |number, rest| {
        Some((number, text.len() - rest.len()))
    })
}

/// Reads `yes`, `no`, `true`, `false`, `on` or `off`, in any case, or a prefix of just one of them.
pub fn boolean_word(text: &[u8]) -> Option<bool> {
    let (word, value): (&[u8], bool) = match (text.first()? | 0x20, text.get(1).map(|b| b | 0x20)) {
        (b'y', _) => (b"yes", true),
        (b'n', _) => (b"no", false),
        (b't', _) => (b"true", true),
        (b'f', _) => (b"false", false),
        (b'o', Some(b'n')) => (b"on", true),
        (b'o', Some(b'f')) => (b"off", false),
        _ => return None,
    };
    word.get(..text.len())?.eq_ignore_ascii_case(text).then_some(value)
}

/// Whether `text` starts as an octal integer that holds an 8 or a 9.
pub(super) fn looks_like_bad_octal(text: &[u8]) -> bool {
    let (_, body) = split_sign(skip_space(text));
    let (digits, rest) = body.split_at(Digits::read(body, 0).count);
    digits.starts_with(b"0")
        && digits.iter().any(|&digit| digit > b'7')
        && !matches!(rest, [b'.' | b'e' | b'E', ..])
}

/// A run of decimal digits.
#[derive(Clone, Copy)]
struct Digits {
    count: usize,
    /// Modulo 2^64.
    value: u64,
}

impl Digits {
    /// Reads the run that starts `text`, as the continuation of digits worth `value`.
    #[inline(always)]
    fn read(text: &[u8], mut value: u64) -> Self {
        let mut count = 0;
        while let Some(digit @ 0..=9) = text.get(count).map(|byte| byte.wrapping_sub(b'0')) {
            value = value.wrapping_mul(10).wrapping_add(u64::from(digit));
            count += 1;
        }
        Self { count, value }
    }
}

#[inline(always)]
fn skip_space(text: &[u8]) -> &[u8] {
    &text[crate::syntax::list::leading_space(text)..]
}

#[inline(always)]
fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

fn is_end(rest: &[u8]) -> bool {
    matches!(skip_space(rest), [] | [0, ..])
}

/// A value and the text that follows it.
type Read<'a, T> = Option<(T, &'a [u8])>;

/// Compiled for each dialect, so that neither pays for the other's rules.
#[inline(never)]
fn parse_unsigned<const IS_TCL9: bool>(
    negative: bool,
    body: &[u8],
    whole: Digits,
) -> Option<Number<'_>> {
    let dialect = if IS_TCL9 { Dialect::Tcl9 } else { Dialect::Tcl86 };
    longest(negative, body, whole, dialect, |number, rest| is_end(rest).then_some(number))
}

/// Reads what follows the sign, and hands it to `finish` with the text after it. `whole` is the run
/// of digits that starts `body`.
#[inline(always)]
fn longest<'a, T>(
    negative: bool,
    body: &'a [u8],
    whole: Digits,
    dialect: Dialect,
    finish: impl Fn(Number<'a>, &'a [u8]) -> Option<T>,
) -> Option<T> {
    let is_tcl9 = dialect == Dialect::Tcl9;
    let is_separated = |rest: &[u8]| is_tcl9 && rest.starts_with(b"_");
    let double = |value: f64| Number::Double(if negative { -value } else { value });
    let (digits, rest) = body.split_at(whole.count);
    let marked_radix = match (digits, rest) {
        (_, [b'.' | b'e' | b'E', ..]) => match decimal_fraction(body, whole) {
            Some((value, rest)) => {
                let (value, rest) =
                    if is_separated(rest) { separated_fraction(body)? } else { (value, rest) };
                return finish(double(value), rest);
            }
            None => None,
        },
        ([], _) => return named_double(body).and_then(|(value, rest)| finish(double(value), rest)),
        (b"0", [b'x' | b'X', ..]) => Some(16),
        (b"0", [b'o' | b'O', ..]) => Some(8),
        (b"0", [b'b' | b'B', ..]) => Some(2),
        (b"0", [b'd' | b'D', ..]) if is_tcl9 => Some(10),
        _ if is_separated(rest)
            && let Some((value, rest)) = separated_fraction(body) =>
        {
            return finish(double(value), rest);
        }
        _ => None,
    };
    let (radix, text) = match (marked_radix, rest) {
        (Some(radix), [_, first, ..]) if char::from(*first).is_digit(radix) => (radix, &rest[1..]),
        _ if *digits.first()? == b'0' && !is_tcl9 => (8, body),
        // One digit more than is safe for an `i64` is still safe for a `u64`.
        _ if whole.count <= SAFE_DIGITS + 1 && !is_separated(rest) => {
            return finish(narrowest(negative, Some(whole.value), 10, digits), rest);
        }
        _ => (10, body),
    };
    let (magnitude, len) = magnitude(text, radix, dialect);
    finish(narrowest(negative, magnitude, radix, &text[..len]), &text[len..])
}

/// The length of the run of digits that starts `text`, with any underscores between them.
#[inline(always)]
fn run_len(text: &[u8], radix: u32, dialect: Dialect, mut each: impl FnMut(u32)) -> usize {
    let mut len = 0;
    for (at, &byte) in text.iter().enumerate() {
        match char::from(byte).to_digit(radix) {
            Some(digit) => {
                each(digit);
                len = at + 1;
            }
            None if byte == b'_' && len > 0 && dialect == Dialect::Tcl9 => {}
            None => break,
        }
    }
    len
}

/// The value of the run of digits that starts `text`, if it is below 2^64, and its length.
#[inline(always)]
fn magnitude(text: &[u8], radix: u32, dialect: Dialect) -> (Option<u64>, usize) {
    let (mut value, mut lost) = (0u64, 0);
    let len = run_len(text, radix, dialect, |digit| {
        let wide = u128::from(value) * u128::from(radix) + u128::from(digit);
        (value, lost) = (wide as u64, lost | (wide >> u64::BITS) as u64);
    });
    ((lost == 0).then_some(value), len)
}

/// [`decimal_fraction`] with Tcl 9's underscores.
#[cold]
fn separated_fraction(body: &[u8]) -> Read<'_, f64> {
    let after_run = |start: usize| start + run_len(&body[start..], 10, Dialect::Tcl9, drop);
    let mut end = after_run(0);
    if body.get(end) == Some(&b'.') {
        end = after_run(end + 1);
    }
    if let [b'e' | b'E', exponent @ ..] = &body[end..] {
        let start = body.len() - split_sign(exponent).1.len();
        end = Some(after_run(start)).filter(|&last| last > start).unwrap_or(end);
    }
    let plain: Vec<u8> = body[..end].iter().copied().filter(|&byte| byte != b'_').collect();
    decimal_fraction(&plain, Digits::read(&plain, 0)).map(|(value, _)| (value, &body[end..]))
}

/// The integer with that sign and magnitude, if it fits.
#[inline]
#[doc(hidden)]
pub fn signed(negative: bool, magnitude: u64) -> Option<i64> {
    if negative { 0i64.checked_sub_unsigned(magnitude) } else { i64::try_from(magnitude).ok() }
}

#[inline]
fn narrowest(negative: bool, magnitude: Option<u64>, radix: u32, digits: &[u8]) -> Number<'_> {
    let small = magnitude.and_then(|magnitude| signed(negative, magnitude));
    small.map_or_else(|| Number::Big(BigInt::new(negative, radix, digits)), Number::Int)
}

/// Reads digits with a point or an exponent.
#[inline(always)]
fn decimal_fraction(body: &[u8], whole: Digits) -> Read<'_, f64> {
    let (fraction, mantissa_len) = match &body[whole.count..] {
        [b'.', rest @ ..] => {
            let fraction = Digits::read(rest, whole.value);
            (fraction, whole.count + 1 + fraction.count)
        }
        _ => (Digits { count: 0, ..whole }, whole.count),
    };
    let (mantissa, rest) = body.split_at(mantissa_len);
    let (exponent, rest) = match rest {
        [b'e' | b'E', after @ ..] => exponent(after).unwrap_or((0, rest)),
        _ => (0, rest),
    };
    let digit_count = whole.count + fraction.count;
    if digit_count == 0 || body.len() - rest.len() == whole.count {
        return None;
    }

    let scale = exponent.saturating_sub(fraction.count as i64);
    if digit_count <= SAFE_DIGITS
        && fraction.value <= 1 << f64::MANTISSA_DIGITS
        && let Some(power) = EXACT_POWERS.get(scale.unsigned_abs() as usize)
    {
        // Both operands are exact, so the one rounding is the right one.
        let value = fraction.value as i64 as f64;
        return Some((if scale < 0 { value / power } else { value * power }, rest));
    }
    let value = match digit_count <= DECISIVE_DIGITS {
        true => str::from_utf8(&body[..body.len() - rest.len()]).ok()?.parse().ok()?,
        false => long_decimal(mantissa, scale),
    };
    Some((value, rest))
}

/// Reads a signed exponent, saturating, and gives what follows it.
fn exponent(text: &[u8]) -> Read<'_, i64> {
    let (negative, text) = split_sign(text);
    let (digits, rest) = text.split_at(Digits::read(text, 0).count);
    let value = digits
        .iter()
        .fold(0i64, |value, digit| value.saturating_mul(10).saturating_add((digit - b'0').into()));
    (!digits.is_empty()).then_some((if negative { -value } else { value }, rest))
}

/// The double nearest to the digits of `mantissa`, its point and underscores ignored, times ten to the `scale`.
///
/// The standard parser caps the exponent, which a long enough mantissa can make up for, so it is
/// given a short equivalent.
#[cold]
pub(super) fn long_decimal(mantissa: &[u8], scale: i64) -> f64 {
    let mut digits = mantissa.iter().filter(|b| b.is_ascii_digit()).skip_while(|&&b| b == b'0');
    let mut short = String::from("0");
    short.extend(digits.by_ref().take(DECISIVE_DIGITS).map(|&digit| char::from(digit)));
    let (dropped, inexact) =
        digits.fold((0, false), |(count, inexact), &digit| (count + 1, inexact || digit != b'0'));
    short.push_str(if inexact { ".1e" } else { "e" });
    short.push_str(itoa::Buffer::new().format(scale.saturating_add(dropped)));
    short.parse().expect("digits and an exponent make a float")
}

/// Reads an infinity or a NaN.
#[cold]
fn named_double(body: &[u8]) -> Read<'_, f64> {
    let after = |word: &[u8]| {
        let (start, rest) = body.split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word).then_some(rest)
    };
    match after(b"nan") {
        Some(rest) => rest.strip_prefix(b"(").and_then(nan_with_payload).or(Some((nan(0), rest))),
        None => Some((f64::INFINITY, after(b"infinity").or_else(|| after(b"inf"))?)),
    }
}

/// Reads the hexadecimal digits of `NaN(...)`, among which white space is ignored.
fn nan_with_payload(mut text: &[u8]) -> Read<'_, f64> {
    let mut payload = 0;
    for count in 0..=13 {
        let (&byte, rest) = skip_space(text).split_first()?;
        if byte == b')' && count > 0 {
            return Some((nan(payload), rest));
        }
        payload = payload << 4 | u64::from(char::from(byte).to_digit(16)?);
        text = rest;
    }
    None
}

fn nan(payload: u64) -> f64 {
    const QUIET_NAN: u64 = 0x7FF8 << 48;
    f64::from_bits(QUIET_NAN | payload)
}
