//! `scan` of ASCII text. The host reads its template twice, and each number with its general parser.

mod template;

use super::{AN_ERROR, Answer, Call, NO_MEMORY, NoResult, command, decline};
use crate::abi::interp::TCL_LEAVE_ERR_MSG;
use crate::abi::rules::{MISSING_FIELDS_ARE_SHARED, PLAIN_D_IS_32_BITS};
use crate::hosted::host::{self, process_state};
use crate::hosted::{FastPath, LAST_86};
use crate::syntax::utf::is_plain_ascii;
use crate::value::{Obj, Owned, list};
use std::ptr;
use template::{Conversion, Set, Step};

pub static FAST_PATH: FastPath = FastPath {
    name: "scan",
    takes: "ASCII text with `%d`, `%x`, `%f`, `%e`, `%g`, `%s`, `%c` and `%[...]`, with a width \
        or `*`",
    leaves: "other conversions, sizes and positions; numbers with a large exponent or more than 15 \
        digits",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/scan.tcl"],
    command: command!(c"::scan" => run),
    ..FastPath::usual()
};

/// A template with more is left to the host.
const MOST_FIELDS: usize = 32;
/// So much of the input is looked at before any work.
const LOOKAHEAD: usize = 32;

#[derive(Clone, Copy)]
enum Value<'a> {
    /// The scan stopped before this field.
    Missing,
    Integer(i64),
    Double(f64),
    Text(&'a [u8]),
}

/// Why a scan stops early.
enum Stop {
    Mismatch,
    EndOfInput,
    /// Only the host knows what comes of this input.
    Unsure,
}

fn run(call: &Call) -> Answer {
    let [_, input, template, names @ ..] = call.words else { return decline(AN_ERROR) };
    // The host makes no text of the input if the template is wrong.
    let (mut template, mut input) =
        (template.text(), input.cached_text().ok_or("a value that has no string yet")?);
    if !is_plain_ascii(&input[..input.len().min(LOOKAHEAD)]) {
        return decline("text outside ASCII");
    }
    let (mut values, mut count) = ([Value::Missing; MOST_FIELDS], 0);
    let (mut is_stopped, mut has_converted) = (false, false);
    while !template.is_empty() {
        let step = Step::read(&mut template).ok_or("an unusual conversion")?;
        let value = match (!is_stopped).then(|| take(step, &mut input)) {
            Some(Err(Stop::Unsure)) => return decline("an unusual number, or text outside ASCII"),
            Some(Err(Stop::EndOfInput)) if !has_converted => return decline("too little input"),
            Some(Ok(value)) => value,
            _ => {
                is_stopped = true;
                Value::Missing
            }
        };
        has_converted |= !matches!(value, Value::Missing);
        if let Step::Field { is_kept: true, .. } = step {
            *values.get_mut(count).ok_or("more than 32 fields")? = value;
            count += 1;
        }
    }
    match names.len() {
        _ if count == 0 => decline("no field"),
        0 => Ok(list_of(&values[..count]).ok_or(NO_MEMORY)?),
        len if len == count => assign(call, names, &values[..count]),
        _ => decline(AN_ERROR),
    }
}

fn list_of(values: &[Value]) -> Option<Owned> {
    // In Tcl 9 the missing ones are one object.
    let mut missing = None;
    let objects = values.iter().map(|value| match value {
        Value::Missing if MISSING_FIELDS_ARE_SHARED => {
            missing.get_or_insert_with(Obj::empty).clone()
        }
        _ => value.to_object(),
    });
    list::collect(values.len(), objects).ok()
}

/// Like the host, this sets every variable that it can, and reports the first that it cannot.
fn assign(call: &Call, names: &[&Obj], values: &[Value]) -> Answer {
    // All are made first, since a trace may free the text that they come from.
    let found = values.iter().take_while(|value| !matches!(value, Value::Missing));
    let mut objects = Vec::with_capacity(values.len());
    objects.extend(found.map(|value| value.to_object()));
    let (count, mut has_failed) = (objects.len() as i64, false);
    for (name, value) in names.iter().zip(objects) {
        let flags = if has_failed { 0 } else { TCL_LEAVE_ERR_MSG };
        // SAFETY: the interpreter is running this command, which holds the name.
        let stored = unsafe {
            host::Tcl_ObjSetVar2(call.interp, name.as_ptr(), ptr::null_mut(), value.as_ptr(), flags)
        };
        has_failed |= stored.is_null();
    }
    if has_failed { Err(NoResult::Failed) } else { Ok(Value::Integer(count).to_object()) }
}

impl Value<'_> {
    fn to_object(self) -> Owned {
        match self {
            Self::Missing => Obj::empty(),
            // SAFETY: the host gives a new object for any number.
            Self::Integer(value) => unsafe { Owned::from_ptr(host::Tcl_NewWideIntObj(value)) },
            // SAFETY: the host gives a new object for any number.
            Self::Double(value) => unsafe { Owned::from_ptr(host::Tcl_NewDoubleObj(value)) },
            Self::Text(text) => Obj::from_text(text),
        }
    }
}

/// Takes from `input` what `step` matches. It looks no further than the host would.
#[inline]
fn take<'a>(step: Step, input: &mut &'a [u8]) -> Result<Value<'a>, Stop> {
    if let Step::Blanks
    | Step::Field {
        conversion: Conversion::Integer { .. } | Conversion::Double | Conversion::Word,
        ..
    } = step
    {
        *input = &input[run_of(Set::BLANKS, input)?..];
    }
    let (value, len) = match (step, input.first()) {
        (Step::Blanks, _) => (Value::Missing, 0),
        (_, None) => return Err(Stop::EndOfInput),
        (_, Some(0 | 0x80..)) => return Err(Stop::Unsure),
        (Step::Literal(wanted), Some(&byte)) if byte == wanted => (Value::Missing, 1),
        (Step::Literal(_), _) => return Err(Stop::Mismatch),
        (Step::Field { conversion, width, .. }, Some(&first)) => {
            let field = &input[..width.min(input.len())];
            match conversion {
                Conversion::Integer { radix } => integer(field, radix)?,
                Conversion::Double if process_state::computes_as_usual() => double(field)?,
                Conversion::Double => return Err(Stop::Unsure),
                Conversion::Character => (Value::Integer(first.into()), 1),
                Conversion::Word => text(field, visible_start(field), Set::NOT_BLANKS)?,
                Conversion::Run(set) => text(field, 0, set)?,
            }
        }
    };
    *input = &input[len..];
    Ok(value)
}

/// How many bytes at the start of `text` are in `set`.
#[inline]
fn run_of(set: Set, text: &[u8]) -> Result<usize, Stop> {
    let len = text.iter().take_while(|&&byte| byte != 0 && set.contains(byte)).count();
    if let Some(0 | 0x80..) = text.get(len) { Err(Stop::Unsure) } else { Ok(len) }
}

/// Most of the run of visible ASCII that `text` starts with.
fn visible_start(text: &[u8]) -> usize {
    const STRIDE: usize = 16;
    let is_visible = |bytes: &&[u8; STRIDE]| {
        bytes.iter().fold(true, |all, &byte| all & (byte as i8 > b' ' as i8))
    };
    STRIDE * text.as_chunks().0.iter().take_while(is_visible).count()
}

/// The bytes before `start` are known to be in `set`.
fn text(field: &[u8], start: usize, set: Set) -> Result<(Value<'_>, usize), Stop> {
    match start + run_of(set, &field[start..])? {
        0 => Err(Stop::Mismatch),
        len => Ok((Value::Text(&field[..len]), len)),
    }
}

/// The digits at some place in a field.
struct Digits {
    /// It has wrapped if there are more than 15.
    value: i64,
    end: usize,
}

impl Digits {
    const MOST: usize = 15;

    /// Those from `start` on, as the continuation of `value`.
    #[inline]
    fn read(field: &[u8], start: usize, radix: u32, value: i64) -> Self {
        let digits = field[start..].iter().take(Self::MOST + 1);
        let digits = digits.map_while(|&byte| char::from(byte).to_digit(radix));
        digits.fold(Self { value, end: start }, |Self { value, end }, digit| Self {
            value: value.wrapping_mul(radix.into()).wrapping_add(digit.into()),
            end: end + 1,
        })
    }

    /// Those after the sign, if there is one. They might also start `0x1`, `1_000` or `Inf`.
    #[inline]
    fn leading(field: &[u8], radix: u32) -> Result<Self, Stop> {
        let start = usize::from(matches!(field[0], b'+' | b'-'));
        let digits = Self::read(field, start, radix, 0);
        match (digits.end - start, field.get(digits.end)) {
            (0, Some(byte)) if start == 0 && !b".iInN_".contains(byte) => Err(Stop::Mismatch),
            (0, _) | (_, Some(b'_')) => Err(Stop::Unsure),
            (_, Some(byte)) if digits.value == 0 && byte.is_ascii_alphabetic() => Err(Stop::Unsure),
            (1..=Self::MOST, _) => Ok(digits),
            _ => Err(Stop::Unsure),
        }
    }
}

fn integer(field: &[u8], radix: u32) -> Result<(Value<'_>, usize), Stop> {
    let Digits { value, end } = Digits::leading(field, radix)?;
    if PLAIN_D_IS_32_BITS && value > i32::MAX.into() {
        return Err(Stop::Unsure);
    }
    Ok((Value::Integer(if field[0] == b'-' { -value } else { value }), end))
}

/// The powers of ten that a double holds exactly.
#[rustfmt::skip]
const EXACT_POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
    1e20, 1e21, 1e22,
];

/// The digits and the power of ten are both exact as doubles, so their product or quotient is rightly rounded.
fn double(field: &[u8]) -> Result<(Value<'_>, usize), Stop> {
    let mut digits = Digits::leading(field, 10)?;
    let mut places = 0;
    if field.get(digits.end) == Some(&b'.') {
        let start = digits.end + 1;
        digits = Digits::read(field, start, 10, digits.value);
        places = digits.end - start;
    }
    let (Digits { value, mut end }, is_negative) = (digits, field[0] == b'-');
    if end > Digits::MOST || is_negative && value == 0 {
        return Err(Stop::Unsure);
    }
    let mut power = -(places as i64);
    if let [b'e' | b'E', first, ..] = field[end..] {
        let start = end + 1 + usize::from(matches!(first, b'+' | b'-'));
        let exponent = Digits::read(field, start, 10, 0);
        if !(1..=3).contains(&(exponent.end - start)) {
            return Err(Stop::Unsure);
        }
        power += if first == b'-' { -exponent.value } else { exponent.value };
        end = exponent.end;
    }
    let goes_on = matches!(field.get(end), Some(b'e' | b'E' | b'_'));
    let scale = EXACT_POWERS.get(power.unsigned_abs() as usize).filter(|_| !goes_on);
    let scale = scale.ok_or(Stop::Unsure)?;
    let magnitude = if power < 0 { value as f64 / scale } else { value as f64 * scale };
    Ok((Value::Double(if is_negative { -magnitude } else { magnitude }), end))
}
