//! `Tcl_ObjPrintf`: Tcl's formatting, of arguments whose types only the template tells.

use super::spec::read_count;
use super::{Argument, Conventions, Value, format};
use crate::syntax::number::{self, Integer};
use crate::syntax::{Dialect, TclError, list, utf};
use std::borrow::Cow;

/// A C argument list. Each method takes the next argument, as the type that it names.
pub trait Varargs<'a> {
    /// An `int`.
    fn int(&mut self) -> i32;

    /// A `long`.
    fn long(&mut self) -> i64;

    /// An integer of 64 bits, or a pointer. Only Tcl 9 asks for one.
    fn long_long(&mut self) -> i64 {
        self.long()
    }

    /// A `double`.
    fn double(&mut self) -> f64;

    /// A `long double`, rounded. Only Tcl 9 asks for one.
    fn long_double(&mut self) -> f64 {
        self.double()
    }

    /// A string, up to its NUL or to `limit` bytes, past which it need not be readable.
    fn string(&mut self, limit: Option<usize>) -> &'a [u8];
}

/// Fills in `template`, to `limit` bytes at most.
///
/// If that fails, the result is Tcl's description of the call; the error is for when even that is
/// too long. Tcl 9's `%Ld` takes a bignum, which is not read, so it fails too. The precision of `%s`
/// counts bytes, and no character is left cut in two.
pub fn printf<'a>(
    template: &[u8],
    varargs: &mut impl Varargs<'a>,
    limit: usize,
    conventions: impl Into<Conventions>,
) -> Result<Vec<u8>, TclError> {
    let conventions @ Conventions { dialect, .. } = conventions.into();
    let values = collect(template, varargs, conventions);
    format(template, &values, limit, conventions).or_else(|_| {
        let texts: Vec<_> = values.iter().map(Argument::text).collect();
        let supplied = list::merge(&texts);
        let parts = [template, &supplied].map(|part| Value::Text(utf::trim_cut(part, dialect)));
        format(br#"Unable to format "%s" with supplied arguments: %s"#, &parts, limit, dialect)
    })
}

/// One of C's arguments.
enum Supplied<'a> {
    Plain(Value<'a>),
    /// The digits of an unsigned integer that no [`Value`] holds.
    Large(String),
}

impl Supplied<'_> {
    fn value(&self) -> Value<'_> {
        match self {
            Self::Plain(value) => *value,
            Self::Large(digits) => Value::Text(digits.as_bytes()),
        }
    }
}

impl Argument for Supplied<'_> {
    fn text(&self) -> Cow<'_, [u8]> {
        match self {
            Self::Plain(value) => value.text(),
            Self::Large(digits) => digits.as_bytes().into(),
        }
    }

    fn to_int(&self, dialect: Dialect) -> Result<i32, TclError> {
        self.value().to_int(dialect)
    }

    fn to_integer(&self, dialect: Dialect) -> Result<Integer<'_>, TclError> {
        match self {
            Self::Plain(value) => value.to_integer(dialect),
            Self::Large(digits) => number::parse_integer(digits.as_bytes(), dialect),
        }
    }

    fn to_double(&self, dialect: Dialect) -> Result<f64, TclError> {
        self.value().to_double(dialect)
    }
}

/// Takes the arguments that `template` calls for. Whatever is wrong with it is found later.
fn collect<'a>(
    mut template: &[u8],
    varargs: &mut impl Varargs<'a>,
    conventions: Conventions,
) -> Vec<Supplied<'a>> {
    let mut values = Vec::new();
    while let Some(percent) = memchr::memchr(b'%', template) {
        template = &template[percent + 1..];
        match template.strip_prefix(b"%") {
            Some(rest) => template = rest,
            None => collect_conversion(&mut template, varargs, &mut values, conventions),
        }
    }
    values
}

/// The C type that a conversion's modifiers ask for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Width {
    Int,
    Long,
    LongLong,
    /// A bignum, or a `long double`.
    Longest,
}

fn collect_conversion<'a>(
    template: &mut &[u8],
    varargs: &mut impl Varargs<'a>,
    values: &mut Vec<Supplied<'a>>,
    Conventions { dialect, has_narrow_long }: Conventions,
) {
    let is_tcl9 = dialect == Dialect::Tcl9;
    let (mut width, mut has_point, mut last_count) = (Width::Int, false, None);
    let value = loop {
        last_count = read_count(template).or(last_count);
        let Some(&byte) = template.split_off_first() else { return };
        match byte {
            b'a' | b'A' | b'p' | b'j' | b'q' | b't' | b'z' | b'I' | b'L' if !is_tcl9 => {}
            b's' => {
                let text = varargs.string(last_count.filter(|_| has_point));
                break Value::Text(utf::trim_cut(text, dialect));
            }
            b'c' | b'd' | b'i' | b'o' | b'u' | b'x' | b'X' | b'p' => {
                let width = if byte == b'p' { width.max(Width::LongLong) } else { width };
                let bits = match width {
                    Width::Int => varargs.int().into(),
                    Width::Long => varargs.long(),
                    Width::LongLong | Width::Longest => varargs.long_long(),
                };
                if width == Width::Longest {
                    break Value::Text(b"");
                }
                let is_unsigned =
                    is_tcl9 && width > Width::Int && !matches!(byte, b'c' | b'd' | b'i');
                if is_unsigned && width == Width::Long && has_narrow_long {
                    break Value::Int((bits as u32).into());
                }
                if is_unsigned && bits < 0 {
                    return values.push(Supplied::Large(bits.cast_unsigned().to_string()));
                }
                break Value::Int(bits);
            }
            b'a' | b'A' | b'e' | b'E' | b'f' | b'g' | b'G' => {
                break Value::Double(if width == Width::Longest {
                    varargs.long_double()
                } else {
                    varargs.double()
                });
            }
            b'*' => {
                let count = varargs.int();
                values.push(Supplied::Plain(Value::Int(count.into())));
                last_count = usize::try_from(count).ok();
            }
            b'.' => has_point = true,
            b'l' if !is_tcl9 || width == Width::Int => width = Width::Long,
            b'l' | b'j' | b'q' | b't' | b'z' => width = width.max(Width::LongLong),
            b'I' => {
                if template.starts_with(b"64") {
                    width = width.max(Width::LongLong);
                }
                *template = template
                    .strip_prefix(b"64")
                    .or(template.strip_prefix(b"32"))
                    .unwrap_or(template);
            }
            b'L' => width = Width::Longest,
            b'h' => width = Width::Int,
            _ => {}
        }
    };
    values.push(Supplied::Plain(value));
}
