//! `format`, straight into its result. The host makes an object of each field, and a double by `sprintf`.

use super::plain_text::{MALFORMED, has_units, may_fuse};
use super::{AN_ERROR, Answer, Call, NoResult, command, decline};
use crate::abi::DIALECT;
use crate::abi::rules::RESULTS_START_AS_COPIES;
use crate::hosted::host::{self, process_state};
use crate::hosted::{FastPath, LAST_86, views};
use crate::runtime::{Buffer, MAX_TEXT};
use crate::scan::Sink;
use crate::syntax::format::parts::{
    Size, Spec, Step, Template, put_double, put_integer, put_padded,
};
use crate::syntax::{TclError, utf};
use crate::value::types::BYTE_ARRAY;
use crate::value::{Obj, string};

pub static FAST_PATH: FastPath = FastPath {
    name: "format",
    takes: "every flag, width, precision and position",
    leaves: "`ll`, `%a` and `%p`; `%.0s`; `%c` above U+D7FF; a width or a precision of 320 or more for a number, and of 10,000 for a string",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/format.tcl"],
    command: command!(c"::format" => run),
    ..FastPath::usual()
};

/// Wider fields are left to the host, which knows its limits.
const WIDEST: usize = 9_999;
/// From this width on, later releases put a NUL in place of a double's last digit.
const FAULTY_WIDTH: usize = 320;
/// With the NUL and the host's header, this fills one of its blocks.
const USUAL_LEN: usize = 47;

impl From<TclError> for NoResult {
    fn from(_: TclError) -> Self {
        Self::Declined("an error, or a very wide field")
    }
}

/// # Safety
/// No view of the words is alive.
unsafe fn run(call: &Call) -> Answer {
    let [_, template, arguments @ ..] = call.words else { return decline(AN_ERROR) };
    let mut template = Template::new(template.text(), arguments, DIALECT.into());
    let mut out = Buffer::with_capacity(USUAL_LEN.max(template.rest().len() + USUAL_LEN / 2));
    // Tcl 9 starts from a copy of its first field, whose type stays if nothing follows.
    let mut first = None;
    let mut is_vetted = false;
    // SAFETY: of the words only their texts are in use, which a change of type leaves in place.
    let to_count = |count: &&Obj| unsafe { count_in(count) };
    while let Some(step) = template.next_step(WIDEST, to_count)? {
        vet(&step)?;
        let (spec, &argument) = match step {
            Step::Literal(text) => {
                out.extend_from(text);
                continue;
            }
            Step::Field(spec, argument) => (spec, argument),
        };
        // A field takes work, so from here on only a value can make this decline.
        if !is_vetted && template.rest().len() > 1 {
            vet_all(template.fork())?;
            is_vetted = true;
        }
        let is_first = RESULTS_START_AS_COPIES && out.as_bytes().is_empty();
        if spec.conversion != b's' {
            // SAFETY: as for a count.
            unsafe { put_number(&mut out, &spec, argument) }?;
        } else if !put_text(&mut out, &spec, argument, is_first && template.rest().is_empty())? {
            return Ok(argument.duplicate());
        }
        if is_first {
            first = Some((spec.conversion, spec.width, argument, out.as_bytes().len()));
        }
    }
    let len = out.as_bytes().len();
    match first {
        _ if len == 0 => decline("an empty result"),
        Some((b's', _, argument, _))
            if argument.cached_text().is_some_and(|it| it.len() == len) =>
        {
            decline("only empty fields after the first")
        }
        Some((conversion, width, _, end))
            if conversion != b's' && end == len && (width == 0 || len < 2) =>
        {
            Ok(Obj::from_buffer(out))
        }
        _ => Ok(string::from_buffer(out)),
    }
}

/// Declines for any of the template's steps. It reads no argument.
#[inline(never)]
fn vet_all(mut template: Template<&Obj>) -> Answer<()> {
    while let Some(step) = template.next_step(WIDEST, |_| Answer::Ok(1))? {
        vet(&step)?;
    }
    Ok(())
}

/// Declines for a step on which hosts may differ.
#[inline(always)]
fn vet(step: &Step<&Obj>) -> Answer<()> {
    let spec = match *step {
        Step::Literal(text) if may_fuse(text) => return decline(MALFORMED),
        // The host's template ends at a NUL byte.
        Step::Literal(text) if text.contains(&0) => return decline(MALFORMED),
        Step::Literal(_) => return Ok(()),
        Step::Field(ref spec, _) => spec,
    };
    match spec.conversion {
        _ if spec.size == Size::Unbounded => decline("the size ll"),
        b'a' | b'A' | b'p' => decline("%a or %p"),
        b's' if spec.precision == Some(0) => decline("%.0s"),
        b's' => Ok(()),
        _ if spec.width.max(spec.precision.unwrap_or(0)) >= FAULTY_WIDTH => {
            decline("a very wide number")
        }
        b'e' | b'E' | b'f' | b'g' | b'G' if !process_state::prints_doubles_as_usual() => {
            decline("an unusual locale or rounding mode")
        }
        _ => Ok(()),
    }
}

/// The argument of a `*`.
///
/// # Safety
/// No view of `argument` is alive, other than of its text.
unsafe fn count_in(argument: &Obj) -> Answer<i64> {
    // SAFETY: it may change type.
    let count = unsafe { views::number(host::Tcl_GetWideIntFromObj, argument) };
    Ok(count
        .filter(|count| count.unsigned_abs() <= WIDEST as u64)
        .ok_or("an error, or a very wide field")?)
}

/// # Safety
/// As for [`count_in`].
#[inline(always)]
unsafe fn put_number(out: &mut Buffer, spec: &Spec, argument: &Obj) -> Answer<()> {
    if matches!(spec.conversion, b'e' | b'E' | b'f' | b'g' | b'G') {
        // SAFETY: it may change type.
        put_double(
            out,
            spec,
            unsafe { views::number(host::Tcl_GetDoubleFromObj, argument) }.ok_or(AN_ERROR)?,
        );
        return Ok(());
    }
    // SAFETY: it may change type.
    let value = unsafe { views::number(host::Tcl_GetWideIntFromObj, argument) };
    match (spec.conversion, value) {
        (b'c', Some(code @ 0..0xD800)) => {
            put_padded(out, spec, &utf::encode(code as u32, DIALECT), 1)
        }
        (b'c', _) => return decline("%c above U+D7FF"),
        // Some builds print this in a way of their own.
        (_, None | Some(i64::MIN)) => return decline("an error, or a very large integer"),
        (_, Some(bits)) => put_integer(out, spec, bits, DIALECT),
    }
    Ok(())
}

/// Gives false, and appends nothing, if the field `is_alone` in the result and is just its argument.
#[inline(always)]
fn put_text(out: &mut Buffer, spec: &Spec, argument: &Obj, is_alone: bool) -> Answer<bool> {
    // The host counts characters only for these, which changes the type.
    let count = if spec.width > 0 || spec.precision.is_some() { views::count(argument) } else { 0 };
    let kept = spec.precision.filter(|&kept| kept < count);
    let is_narrow = || !has_units(argument) && !argument.is(&BYTE_ARRAY);
    let is_one_byte_each = || is_narrow() && argument.text().len() == count;
    if RESULTS_START_AS_COPIES && out.as_bytes().is_empty() {
        if is_alone && kept.is_none() && spec.width <= count && !argument.text().is_empty() {
            return Ok(false);
        } else if !is_narrow() || kept.is_some() && !is_one_byte_each() {
            return decline("a first field that is a byte array, or has been indexed");
        }
    }
    let part;
    let text = match kept {
        None => argument.text(),
        Some(kept) if is_one_byte_each() => &argument.text()[..kept],
        Some(kept) => {
            part = views::start(argument, kept);
            part.text()
        }
    };
    if may_fuse(text) {
        return decline(MALFORMED);
    } else if out.as_bytes().len() + text.len() > MAX_TEXT / 2 {
        return decline("a very long result");
    }
    put_padded(out, spec, text, kept.unwrap_or(count));
    Ok(true)
}
