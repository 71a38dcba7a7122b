//! `format` with the usual conversions. The host makes an object of each, and a double by `sprintf`.

use super::plain_text::{has_units, is_plain};
use super::{Answer, Call, command};
use crate::abi::rules::{PLAIN_D_IS_32_BITS, RESULTS_START_AS_COPIES};
use crate::abi::{DIALECT, TCL_OK};
use crate::hosted::host;
use crate::hosted::{FastPath, LAST_86};
use crate::runtime::Buffer;
use crate::scan::Sink;
use crate::syntax::format::{Value, format};
use crate::value::types::BYTE_ARRAY;
use crate::value::{Obj, Owned, string};
use std::ptr;

pub static FAST_PATH: FastPath = FastPath {
    name: "format",
    takes: "`%s`, `%d`, `%x`, `%X`, `%f`, `%e` and `%g`, with a width, a precision and one of \
        the flags `-`, `0` and `+`",
    leaves: "other conversions and flags, sizes, positions and `*`; byte arrays; text with a NUL \
        or a character above U+FFFF",
    tcl86: &[13..=LAST_86],
    scripts: &["tests/hosted/tcl/format.tcl"],
    command: command!(c"::format" => run),
    ..FastPath::usual()
};

/// Templates and results that are longer are left to the host, which knows its limits.
const LONGEST: usize = 1 << 16;
/// From this width on, later releases put a NUL in place of a double's last digit.
const FAULTY_WIDTH: usize = 320;
/// With the NUL and the host's header, this fills one of its blocks.
const USUAL_LEN: usize = 47;

/// A conversion with at most one flag, and no size, position or `*`.
struct Spec {
    flag: Option<u8>,
    width: usize,
    precision: Option<usize>,
    conversion: u8,
}

/// # Safety
/// No view of the words is alive.
unsafe fn run(call: &Call) -> Answer {
    // SAFETY: no view is alive.
    Ok(unsafe { attempt(call) }.ok_or("an unusual conversion or text")?)
}

/// # Safety
/// As for [`run`].
unsafe fn attempt(call: &Call) -> Option<Owned> {
    let [_, template, arguments @ ..] = call.words else { return None };
    let (mut rest, mut arguments) = (template.text(), arguments.iter());
    if rest.len() > LONGEST || !is_plain(rest) {
        return None;
    }
    let mut out = Buffer::with_capacity(USUAL_LEN);
    let mut first = None;
    while let Some(percent) = rest.iter().position(|&byte| byte == b'%') {
        out.extend_from(&rest[..percent]);
        let whole = &rest[percent..];
        rest = &whole[1..];
        if let Some(after) = rest.strip_prefix(b"%") {
            out.extend_from(b"%");
            rest = after;
            continue;
        }
        let (spec, argument) = (Spec::read(&mut rest)?, *arguments.next()?);
        let is_first = out.as_bytes().is_empty();
        match spec.conversion {
            b's' => put_text(&mut out, &spec, argument)?,
            b'd' | b'x' | b'X' => put_integer(&mut out, &spec, argument)?,
            b'f' | b'e' | b'g' => {
                put_double(&mut out, &spec, &whole[..whole.len() - rest.len()], argument)?
            }
            _ => return None,
        }
        if is_first && RESULTS_START_AS_COPIES {
            first = Some((spec, argument, out.as_bytes().len()));
        }
    }
    out.extend_from(rest);
    // Tcl 9 starts from a copy of its first field, whose type stays if nothing follows.
    let len = out.as_bytes().len();
    match first {
        _ if len == 0 => None,
        Some((Spec { conversion: b's', .. }, argument, _)) => {
            (!has_units(argument) && argument.text().len() != len).then(|| string::from_buffer(out))
        }
        Some((spec, _, end)) if end == len && (spec.width == 0 || len < 2) => {
            Some(Obj::from_buffer(out))
        }
        _ => Some(string::from_buffer(out)),
    }
}

impl Spec {
    /// Reads what follows a `%`.
    fn read(template: &mut &[u8]) -> Option<Self> {
        let flag = template.first().copied().filter(|flag| matches!(flag, b'-' | b'0' | b'+'));
        *template = &template[usize::from(flag.is_some())..];
        if template.starts_with(b"0") {
            return None;
        }
        let width = read_count(template);
        let precision = template.strip_prefix(b".").map(|after| {
            *template = after;
            read_count(template)
        });
        Some(Self { flag, width, precision, conversion: *template.split_off_first()? })
    }

    /// Appends the sign and `digits`, padded to the width.
    fn put_number(&self, out: &mut Buffer, is_negative: bool, digits: &[u8]) {
        let sign: &[u8] = match (is_negative, self.flag) {
            (true, _) => b"-",
            (false, Some(b'+')) => b"+",
            _ => b"",
        };
        self.pad(out, sign, digits, sign.len() + digits.len());
    }

    /// Appends `sign` and `text`, which are `len` characters in all.
    #[inline]
    fn pad(&self, out: &mut Buffer, sign: &[u8], text: &[u8], len: usize) {
        let padding = self.width.saturating_sub(len);
        let [before, zeros, after] = match self.flag {
            Some(b'-') => [0, 0, padding],
            Some(b'0') => [0, padding, 0],
            _ => [padding, 0, 0],
        };
        repeat(out, &[b' '; _], before);
        out.extend_from(sign);
        repeat(out, &[b'0'; _], zeros);
        out.extend_from(text);
        repeat(out, &[b' '; _], after);
    }
}

/// Reads up to three digits. A fourth is then no conversion.
fn read_count(template: &mut &[u8]) -> usize {
    let len = template.iter().take(3).take_while(|byte| byte.is_ascii_digit()).count();
    let digits = template.split_off(..len).unwrap_or_default();
    digits.iter().fold(0, |count, digit| count * 10 + usize::from(digit - b'0'))
}

#[inline]
fn repeat(out: &mut Buffer, filler: &'static [u8; 64], mut count: usize) {
    while count > 0 {
        let len = count.min(filler.len());
        out.extend_from(&filler[..len]);
        count -= len;
    }
}

fn put_text(out: &mut Buffer, spec: &Spec, argument: &Obj) -> Option<()> {
    if !matches!(spec.flag, None | Some(b'-')) || argument.is(&BYTE_ARRAY) {
        return None;
    }
    // The host counts characters only for these, which changes the type.
    let is_counted = spec.width > 0 || spec.precision.is_some();
    let mut len = if is_counted { string::count(argument) } else { 0 };
    let kept = spec.precision.filter(|&kept| kept < len);
    // The host would cut the units, and make no text.
    if kept.is_some() && has_units(argument) {
        return None;
    }
    let mut text = argument.text();
    if out.as_bytes().len() + text.len() > LONGEST || !is_plain(text) {
        return None;
    }
    if let Some(kept) = kept {
        if kept == 0 || len != text.len() {
            return None;
        }
        (text, len) = (&text[..kept], kept);
    }
    spec.pad(out, b"", text, len);
    Some(())
}

fn put_integer(out: &mut Buffer, spec: &Spec, argument: &Obj) -> Option<()> {
    let mut value = 0;
    // SAFETY: the argument may change type, and with no interpreter a failure leaves no message.
    let status =
        unsafe { host::Tcl_GetWideIntFromObj(ptr::null_mut(), argument.as_ptr(), &mut value) };
    // Beyond these, the versions cut a value in different ways.
    let is_in_range = match spec.conversion {
        b'd' if PLAIN_D_IS_32_BITS => i32::try_from(value).is_ok(),
        b'd' => value != i64::MIN,
        _ => (0..1 << 32).contains(&value) && spec.flag != Some(b'+'),
    };
    if status != TCL_OK || !is_in_range || spec.precision.is_some() {
        return None;
    }
    if spec.conversion == b'd' {
        spec.put_number(
            out,
            value < 0,
            itoa::Buffer::new().format(value.unsigned_abs()).as_bytes(),
        );
    } else {
        let alphabet =
            if spec.conversion == b'x' { b"0123456789abcdef" } else { b"0123456789ABCDEF" };
        let digits: [u8; 8] =
            std::array::from_fn(|at| alphabet[(value >> (28 - 4 * at)) as usize % 16]);
        spec.put_number(out, false, &digits[7 - value.checked_ilog2().unwrap_or(0) as usize / 4..]);
    }
    Some(())
}

/// `spelling` is the conversion as the template has it.
fn put_double(out: &mut Buffer, spec: &Spec, spelling: &[u8], argument: &Obj) -> Option<()> {
    let mut value = 0.0;
    // SAFETY: the argument may change type, and with no interpreter a failure leaves no message.
    let status =
        unsafe { host::Tcl_GetDoubleFromObj(ptr::null_mut(), argument.as_ptr(), &mut value) };
    let is_usual = status == TCL_OK && value.is_finite() && spec.width < FAULTY_WIDTH;
    if !is_usual || !is_point_a_full_stop() {
        return None;
    }
    let (places, mut room) = (spec.precision.unwrap_or(6), [b'0'; _]);
    match (spec.conversion == b'f').then(|| fixed(value.abs(), places, &mut room)).flatten() {
        Some(digits) => spec.put_number(out, value.is_sign_negative(), digits),
        None => out.extend_from(&format(spelling, &[Value::Double(value)], LONGEST, DIALECT).ok()?),
    }
    Some(())
}

/// The host's `sprintf` follows the locale, which a program may have changed since Tcl set it.
fn is_point_a_full_stop() -> bool {
    // SAFETY: this gives a C string, so a byte follows any that is not NUL.
    unsafe {
        let point = libc::nl_langinfo(libc::RADIXCHAR).cast::<u8>();
        *point == b'.' && *point.add(1) == 0
    }
}

/// `magnitude` to so many places, rounded exactly, if that is under 20 digits. `room` is all zeros.
fn fixed(magnitude: f64, places: usize, room: &mut [u8; 24]) -> Option<&[u8]> {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    let (biased, fraction) =
        (magnitude.to_bits() >> FRACTION_BITS, magnitude.to_bits() % (1 << FRACTION_BITS));
    // The value is `mantissa >> shift`. From a shift of 127 on, any rounds to 0.
    let mantissa = u64::from(biased > 0) << FRACTION_BITS | fraction;
    let shift = 1075u64.checked_sub(biased).filter(|&shift| shift > 0)?.min(127);
    let scaled = u128::from(mantissa) * u128::from(10u64.checked_pow(places as u32)?);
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
