//! The `format` command, whose rules are close to those of C's `printf` but not the same. A function
//! with no dialect follows Tcl 8.6.
//!
//! ```
//! use tclval::syntax::format::{Value, format};
//!
//! let arguments = [Value::Text(b"0x10"), Value::Double(2.5), Value::Int(5)];
//! assert_eq!(format(b"%03d|%-6.2f|%b", &arguments).unwrap(), b"016|2.50  |101");
//! assert_eq!(format(b"%2$s %1$s", &arguments).unwrap(), b"2.5 0x10");
//! ```

mod argument;
mod error;
mod field;
mod float;
mod integer;
mod printf;
mod spec;

pub use argument::{Argument, Value};
pub use printf::{Varargs, printf_in, printf_into};

use super::{Dialect, TclError, utf};
use field::Output;
use spec::{Arguments, Spec};

/// The length of Tcl 8.6's longest value.
const MAX_LEN: usize = i32::MAX as usize;

/// Fills in the conversions of `template`. Arguments that it does not use are ignored.
pub fn format(template: &[u8], arguments: &[impl Argument]) -> Result<Vec<u8>, TclError> {
    format_in(template, arguments, MAX_LEN, Dialect::Tcl86)
}

/// [`format()`], appending to `text`, which may grow to `limit` bytes. On failure it is as it was.
pub fn format_into<A: Argument>(
    text: &mut Vec<u8>,
    template: &[u8],
    arguments: &[A],
    limit: usize,
) -> Result<(), TclError> {
    let start = text.len();
    fill_from(&mut Output::new(text, limit, Dialect::Tcl86), template, arguments)
        .inspect_err(|_| text.truncate(start))
}

/// [`format()`] in either dialect, to `limit` bytes at most. It is for the arguments to read numbers
/// in that dialect, which a [`Value::Text`] does not do.
///
/// ```
/// # use tclval::syntax::{Dialect, format::{Value, format_in}};
/// let arguments = [Value::Int(-1), Value::Int(8), Value::Double(1.5)];
/// let text = format_in(b"%x %#o %a", &arguments, usize::MAX, Dialect::Tcl9);
/// assert_eq!(text.unwrap(), b"ffffffff 0o10 0x1.8p+0");
/// ```
pub fn format_in<A: Argument>(
    template: &[u8],
    arguments: &[A],
    limit: usize,
    dialect: Dialect,
) -> Result<Vec<u8>, TclError> {
    /// Room for the arguments of most calls.
    const USUAL_GROWTH: usize = 96;
    let mut text = Vec::with_capacity(template.len() + USUAL_GROWTH);
    fill_from(&mut Output::new(&mut text, limit, dialect), template, arguments)?;
    Ok(text)
}

fn fill_from<A: Argument>(
    out: &mut Output,
    template: &[u8],
    arguments: &[A],
) -> Result<(), TclError> {
    let get = |index| arguments.get(index).map(|argument| argument as &dyn Argument);
    fill(out, template, Arguments::new(&get))
}

fn fill(out: &mut Output, mut template: &[u8], mut arguments: Arguments) -> Result<(), TclError> {
    while let Some(percent) = memchr::memchr(b'%', template) {
        if template.get(percent + 1) == Some(&b'%') {
            out.put(&template[..percent])?;
            // The second starts the next piece, which matters to Tcl 9 if a stray byte follows.
            let end = memchr::memchr(b'%', &template[percent + 2..])
                .map_or(template.len(), |at| percent + 2 + at);
            out.put(&template[percent + 1..end])?;
            template = &template[end..];
            continue;
        }
        out.put(&template[..percent])?;
        template = &template[percent + 1..];
        let (spec, argument) = Spec::read(&mut template, &mut arguments, out.room(), out.dialect)?;
        match spec.conversion {
            b's' => string(out, &spec, &argument.text())?,
            b'c' => {
                let character = utf::encode(argument.to_int()? as u32, out.dialect);
                out.put_text(&spec, &character)?;
            }
            b'a' | b'A' | b'e' | b'E' | b'f' | b'g' | b'G' => {
                float::put(out, &spec, argument.to_double()?)?
            }
            _ => integer::put(out, &spec, argument)?,
        }
    }
    out.put(template)
}

/// In Tcl 8.6 the precision counts 16-bit units, so it can cut a 4-byte character in half.
fn string(out: &mut Output, spec: &Spec, text: &[u8]) -> Result<(), TclError> {
    let Some(kept) = spec.precision.filter(|&kept| kept < text.len()) else {
        return out.put_text(spec, text);
    };
    match utf::count(text, out.dialect) {
        count if count <= kept => out.put_text(spec, text),
        count if count == text.len() => out.put_text(spec, &text[..kept]),
        _ => {
            let mut head = Vec::new();
            utf::encode_in(utf::characters(text, out.dialect).take(kept), out.dialect, &mut head);
            // In Tcl 9 an empty result becomes what is appended, and this is in decoded form.
            out.respells |=
                out.is_empty() && kept > 0 && (spec.left_justified || spec.width <= kept);
            out.put_text(spec, &head)
        }
    }
}
