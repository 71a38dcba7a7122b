//! `Tcl_ObjPrintf`: Tcl's formatting, of arguments whose types only the template tells.

use super::spec::read_count;
use super::{Argument, Value, format_into};
use crate::syntax::{TclError, list, utf};

/// A C argument list. Each method takes the next argument, as the type that it names.
pub trait Varargs<'a> {
    /// An `int`.
    fn int(&mut self) -> i32;

    /// A `long`.
    fn long(&mut self) -> i64;

    /// A `double`.
    fn double(&mut self) -> f64;

    /// A string, up to its NUL or to `limit` bytes, past which it need not be readable.
    fn string(&mut self, limit: Option<usize>) -> &'a [u8];
}

/// Appends `template`, filled in, to `text`, which may grow to `limit` bytes.
///
/// If that fails, Tcl's description of the call is appended instead; the error is for when even
/// that is too long. The precision of `%s` counts bytes, and no character is left cut in two.
pub fn printf_into<'a>(
    text: &mut Vec<u8>,
    template: &[u8],
    varargs: &mut impl Varargs<'a>,
    limit: usize,
) -> Result<(), TclError> {
    let values = collect(template, varargs);
    format_into(text, template, &values, limit).or_else(|_| {
        let texts: Vec<_> = values.iter().map(Argument::text).collect();
        let supplied = list::merge(&texts);
        let parts = [template, &supplied].map(|part| Value::Text(utf::trim_cut_characters(part)));
        format_into(text, br#"Unable to format "%s" with supplied arguments: %s"#, &parts, limit)
    })
}

/// Takes the arguments that `template` calls for. Whatever is wrong with it is found later.
fn collect<'a>(mut template: &[u8], varargs: &mut impl Varargs<'a>) -> Vec<Value<'a>> {
    let mut values = Vec::new();
    while let Some(percent) = memchr::memchr(b'%', template) {
        template = &template[percent + 1..];
        match template.strip_prefix(b"%") {
            Some(rest) => template = rest,
            None => collect_conversion(&mut template, varargs, &mut values),
        }
    }
    values
}

fn collect_conversion<'a>(
    template: &mut &[u8],
    varargs: &mut impl Varargs<'a>,
    values: &mut Vec<Value<'a>>,
) {
    let (mut is_long, mut has_point, mut last_count) = (false, false, None);
    let value = loop {
        last_count = read_count(template).or(last_count);
        let Some(byte) = template.split_off_first() else { return };
        match byte {
            b's' => {
                let text = varargs.string(last_count.filter(|_| has_point));
                break Value::Text(utf::trim_cut_characters(text));
            }
            b'c' | b'd' | b'i' | b'o' | b'u' | b'x' | b'X' => {
                break Value::Int(if is_long { varargs.long() } else { varargs.int().into() });
            }
            b'e' | b'E' | b'f' | b'g' | b'G' => break Value::Double(varargs.double()),
            b'*' => {
                let count = varargs.int();
                values.push(Value::Int(count.into()));
                last_count = usize::try_from(count).ok();
            }
            b'.' => has_point = true,
            b'l' => is_long = true,
            b'h' => is_long = false,
            _ => {}
        }
    };
    values.push(value);
}
