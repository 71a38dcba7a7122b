//! The `format` command of Tcl 8.6, whose rules are close to those of C's `printf` but not the same.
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
pub use printf::{Varargs, printf_into};

use super::{Dialect, TclError, utf};
use field::Output;
use spec::{Arguments, Spec};

/// The length of Tcl 8.6's longest value.
const MAX_LEN: usize = i32::MAX as usize;

/// Fills in the conversions of `template`. Arguments that it does not use are ignored.
pub fn format(template: &[u8], arguments: &[impl Argument]) -> Result<Vec<u8>, TclError> {
    let mut text = Vec::new();
    format_into(&mut text, template, arguments, MAX_LEN)?;
    Ok(text)
}

/// [`format()`], appending to `text`, which may grow to `limit` bytes. On failure it is as it was.
pub fn format_into<A: Argument>(
    text: &mut Vec<u8>,
    template: &[u8],
    arguments: &[A],
    limit: usize,
) -> Result<(), TclError> {
    let start = text.len();
    let get = |index| arguments.get(index).map(|argument| argument as &dyn Argument);
    fill(&mut Output::new(text, limit), template, Arguments::new(&get))
        .inspect_err(|_| text.truncate(start))
}

fn fill(out: &mut Output, mut template: &[u8], mut arguments: Arguments) -> Result<(), TclError> {
    while let Some(percent) = memchr::memchr(b'%', template) {
        if template.get(percent + 1) == Some(&b'%') {
            out.put(&template[..=percent])?;
            template = &template[percent + 2..];
            continue;
        }
        out.put(&template[..percent])?;
        template = &template[percent + 1..];
        let (spec, argument) = Spec::read(&mut template, &mut arguments, out.room())?;
        match spec.conversion {
            b's' => string(out, &spec, &argument.text())?,
            b'c' => {
                let character = utf::encode(argument.to_int()? as u32, Dialect::Tcl86);
                out.put_text(&spec, &character)?;
            }
            b'e' | b'E' | b'f' | b'g' | b'G' => float::put(out, &spec, argument.to_double()?)?,
            _ => integer::put(out, &spec, argument)?,
        }
    }
    out.put(template)
}

/// The precision counts 16-bit units, so it can cut a 4-byte character in half.
fn string(out: &mut Output, spec: &Spec, text: &[u8]) -> Result<(), TclError> {
    let Some(kept) = spec.precision.filter(|&kept| kept < text.len()) else {
        return out.put_text(spec, text);
    };
    match utf::count(text, Dialect::Tcl86) {
        count if count <= kept => out.put_text(spec, text),
        count if count == text.len() => out.put_text(spec, &text[..kept]),
        _ => {
            let mut head = Vec::new();
            for unit in utf::units(text).take(kept) {
                head.extend_from_slice(&utf::encode(unit.into(), Dialect::Tcl86));
            }
            out.put_text(spec, &head)
        }
    }
}
