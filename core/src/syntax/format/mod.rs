//! The `format` command, whose rules are close to those of C's `printf` but not the same.
//!
//! ```
//! use tclval::syntax::Dialect::Tcl86;
//! use tclval::syntax::format::{Value, format};
//!
//! let arguments = [Value::Text(b"0x10"), Value::Double(2.5), Value::Int(5)];
//! assert_eq!(format(b"%03d|%-6.2f|%b", &arguments, 99, Tcl86).unwrap(), b"016|2.50  |101");
//! assert_eq!(format(b"%2$s %1$s", &arguments, 99, Tcl86).unwrap(), b"2.5 0x10");
//! ```

mod argument;
mod conventions;
mod error;
mod field;
mod float;
mod integer;
mod printf;
#[doc(hidden)]
mod spec;

pub use argument::{Argument, Value};
pub use conventions::Conventions;
pub use printf::{Varargs, printf};

/// The parser and the writers, for the `format` command inside a real Tcl.
#[doc(hidden)]
pub mod parts {
    pub use super::field::put_padded;
    pub use super::float::put_double;
    pub use super::integer::put_integer;
    pub use super::spec::{Size, Spec, Step, Template};
}

use super::{TclError, utf};
use field::Output;
use spec::{Spec, Step, Template};

/// The length of Tcl 8.6's longest value.
const MAX_LEN: usize = i32::MAX as usize;

/// Room for the arguments of most calls.
const USUAL_GROWTH: usize = 96;

/// Fills in the conversions of `template`, to `limit` bytes at most. Arguments that it does not use
/// are ignored.
///
/// ```
/// # use tclval::syntax::{Dialect, format::{Value, format}};
/// let arguments = [Value::Int(-1), Value::Int(8), Value::Double(1.5)];
/// let text = format(b"%x %#o %a", &arguments, usize::MAX, Dialect::Tcl9);
/// assert_eq!(text.unwrap(), b"ffffffff 0o10 0x1.8p+0");
/// ```
pub fn format<A: Argument>(
    template: &[u8],
    arguments: &[A],
    limit: usize,
    conventions: impl Into<Conventions>,
) -> Result<Vec<u8>, TclError> {
    let mut text = Vec::with_capacity(template.len() + USUAL_GROWTH);
    let conventions @ Conventions { dialect, .. } = conventions.into();
    let mut out = Output::new(&mut text, limit, dialect);
    let mut template = Template::new(template, arguments, conventions);
    while let Some(step) = template.next_step(out.room(), |count| count.to_count(dialect))? {
        match step {
            Step::Literal(literal) => out.put(literal)?,
            Step::Field(spec, argument) => put_field(&mut out, &spec, argument)?,
        }
    }
    Ok(text)
}

fn put_field(out: &mut Output, spec: &Spec, argument: &dyn Argument) -> Result<(), TclError> {
    match spec.conversion {
        b's' => string(out, spec, argument),
        b'c' => {
            let character = utf::encode(argument.to_int(out.dialect)? as u32, out.dialect);
            out.put_text(spec, &character, 1)
        }
        b'a' | b'A' | b'e' | b'E' | b'f' | b'g' | b'G' => {
            float::put(out, spec, argument.to_double(out.dialect)?)
        }
        _ => integer::put(out, spec, argument),
    }
}

/// In Tcl 8.6 the precision counts 16-bit units, so it can cut a 4-byte character in half.
fn string(out: &mut Output, spec: &Spec, argument: &dyn Argument) -> Result<(), TclError> {
    let is_counted = spec.width > 0 || spec.precision.is_some();
    let count = if is_counted { argument.count(out.dialect) } else { 0 };
    let text = &*argument.text();
    match spec.precision.filter(|&kept| kept < count) {
        None => out.put_text(spec, text, count),
        Some(kept) if count == text.len() => out.put_text(spec, &text[..kept], kept),
        Some(kept) => {
            let mut head = Vec::new();
            utf::encode_all(utf::characters(text, out.dialect).take(kept), out.dialect, &mut head);
            // In Tcl 9 an empty result becomes what is appended, and this is in decoded form.
            out.respells |=
                out.is_empty() && kept > 0 && (spec.left_justified || spec.width <= kept);
            out.put_text(spec, &head, kept)
        }
    }
}
