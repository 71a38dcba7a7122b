//! libtommath's digits, in any radix from 2 to 64.

use super::big::{can_print, can_read};
use dashu_int::{UBig, Word};

const DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz+/";
/// Up to this radix a letter has the same value in either case. Beyond it, conversion is quadratic.
const MAX_CASELESS: u32 = 36;

/// The value of `digits`, which is 0 if there are none. `None` if one is not of the radix, or there
/// are too many to convert.
pub fn read(digits: &[u8], radix: u32) -> Option<UBig> {
    if !(2..=DIGITS.len() as u32).contains(&radix) || !can_read(digits.len(), radix) {
        return None;
    }
    match digits {
        [] => Some(UBig::ZERO),
        _ if radix > MAX_CASELESS => {
            let value = |&digit| memchr::memchr(digit, DIGITS).map(|at| at as Word);
            let values = digits.iter().map(value).collect::<Option<Vec<_>>>()?;
            UBig::from_digits(radix as Word, &values).ok()
        }
        // The crate would take a sign, and underscores.
        _ if !digits.iter().all(u8::is_ascii_alphanumeric) => None,
        _ => UBig::from_str_radix(str::from_utf8(digits).ok()?, radix).ok(),
    }
}

/// The digits of `value`. `None` if there is no such radix, or there are too many to convert.
pub fn print(value: &UBig, radix: u32) -> Option<Vec<u8>> {
    if !(2..=DIGITS.len() as u32).contains(&radix) || !can_print(value, radix) {
        return None;
    }
    Some(if radix <= MAX_CASELESS || value.is_zero() {
        value.in_radix(radix.min(MAX_CASELESS) as u8).to_string().to_ascii_uppercase().into()
    } else {
        value.to_digits(radix as Word).iter().map(|&digit| DIGITS[digit as usize]).collect()
    })
}
