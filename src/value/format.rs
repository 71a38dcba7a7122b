//! `format` on objects.

use super::{Obj, number, string};
use crate::abi::DIALECT;
use crate::abi::rules::{FORMAT_COUNTS_ARE_WIDE, LONG_IS_NARROW};
use crate::runtime::MAX_TEXT;
use crate::syntax::format::{self, Argument, Conventions, Varargs};
use crate::syntax::number::Integer;
use crate::syntax::{Dialect, TclError};
use std::borrow::Cow;

const CONVENTIONS: Conventions = Conventions { dialect: DIALECT, has_narrow_long: LONG_IS_NARROW };

impl Argument for &Obj {
    fn text(&self) -> Cow<'_, [u8]> {
        Obj::text(self).into()
    }

    fn count(&self, _: Dialect) -> usize {
        string::count(self)
    }

    fn to_int(&self, _: Dialect) -> Result<i32, TclError> {
        Ok(number::int(self)?)
    }

    fn to_count(&self, _: Dialect) -> Result<i64, TclError> {
        if FORMAT_COUNTS_ARE_WIDE {
            Ok(number::wide(self)?)
        } else {
            self.to_int(DIALECT).map(i64::from)
        }
    }

    fn to_integer(&self, _: Dialect) -> Result<Integer<'_>, TclError> {
        // SAFETY: formatting is done with each integer before it reads anything else.
        Ok(unsafe { number::integer(self) }?)
    }

    fn to_double(&self, _: Dialect) -> Result<f64, TclError> {
        Ok(number::double(self)?)
    }
}

/// `template`, filled in, to go after `used` bytes.
pub fn fill(template: &[u8], arguments: &[&Obj], used: usize) -> Result<Vec<u8>, TclError> {
    format::format(template, arguments, MAX_TEXT - used, CONVENTIONS)
}

/// Like [`fill`], from C's arguments. A bad template gives a description of the call.
pub fn fill_from_c<'a>(
    template: &[u8],
    varargs: &mut impl Varargs<'a>,
    used: usize,
) -> Result<Vec<u8>, TclError> {
    format::printf(template, varargs, MAX_TEXT - used, CONVENTIONS)
}
