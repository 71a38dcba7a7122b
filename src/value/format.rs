//! `format` on objects.

use super::{Obj, number};
use crate::runtime::MAX_TEXT;
use crate::syntax::TclError;
use crate::syntax::format::{self, Argument, Varargs};
use crate::syntax::number::Integer;
use std::borrow::Cow;

/// Room for the arguments of most calls, beyond the template's own length.
const USUAL_GROWTH: usize = 96;

impl Argument for &Obj {
    fn text(&self) -> Cow<'_, [u8]> {
        Obj::text(self).into()
    }

    fn to_int(&self) -> Result<i32, TclError> {
        Ok(number::int(self)?)
    }

    fn to_integer(&self) -> Result<Integer<'_>, TclError> {
        Ok(number::integer(self)?)
    }

    fn to_double(&self) -> Result<f64, TclError> {
        Ok(number::double(self)?)
    }
}

/// `template`, filled in, to go after `used` bytes.
pub fn fill(template: &[u8], arguments: &[&Obj], used: usize) -> Result<Vec<u8>, TclError> {
    let mut text = Vec::with_capacity(template.len() + USUAL_GROWTH);
    format::format_into(&mut text, template, arguments, MAX_TEXT - used).map(|()| text)
}

/// Like [`fill`], from C's arguments. A bad template gives a description of the call.
pub fn fill_from_c<'a>(
    template: &[u8],
    varargs: &mut impl Varargs<'a>,
    used: usize,
) -> Result<Vec<u8>, TclError> {
    let mut text = Vec::with_capacity(template.len() + USUAL_GROWTH);
    format::printf_into(&mut text, template, varargs, MAX_TEXT - used).map(|()| text)
}
