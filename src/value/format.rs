//! `format` on objects.

use super::{Obj, number, string};
use crate::runtime::MAX_TEXT;
use crate::syntax::TclError;
use crate::syntax::format::{self, Argument, Varargs};
use crate::syntax::number::Integer;
use std::borrow::Cow;

/// Room for the arguments of most calls, beyond the template's own length.
const USUAL_GROWTH: usize = 96;

impl Argument for Obj {
    fn text(&self) -> Cow<'_, [u8]> {
        Obj::text(*self).into()
    }

    fn to_int(&self) -> Result<i32, TclError> {
        Ok(number::int(*self)?)
    }

    fn to_integer(&self) -> Result<Integer<'_>, TclError> {
        Ok(number::integer(*self)?)
    }

    fn to_double(&self) -> Result<f64, TclError> {
        Ok(number::double(*self)?)
    }
}

/// Appends `template`, filled in, or fails and appends nothing.
pub fn append(object: Obj, template: &[u8], arguments: &[Obj]) -> Result<(), TclError> {
    append_whole(object, template, |text, room| {
        format::format_into(text, template, arguments, room)
    })
}

/// Appends `template`, filled in from C's arguments, or else a description of the call.
pub fn append_printf<'a>(
    object: Obj,
    template: &[u8],
    varargs: &mut impl Varargs<'a>,
) -> Result<(), TclError> {
    append_whole(object, template, |text, room| format::printf_into(text, template, varargs, room))
}

/// The text is made apart from the object, which may be the template or one of the arguments.
fn append_whole(
    object: Obj,
    template: &[u8],
    fill: impl FnOnce(&mut Vec<u8>, usize) -> Result<(), TclError>,
) -> Result<(), TclError> {
    let mut text = Vec::with_capacity(template.len() + USUAL_GROWTH);
    fill(&mut text, MAX_TEXT - object.text().len())?;
    string::append(object, &text);
    Ok(())
}
