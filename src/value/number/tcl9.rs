//! The readings that only Tcl 9 has: unsigned, of any kind, or as an index.

use super::types::{int_rep, is_number, plain_number_in};
use super::{Expected, Fault, NumberError, boolean_as, integer, read, scalar_integer};
use crate::abi::{Tcl_Obj, Tcl_ObjType, Tcl_Size};
use crate::syntax::TclError;
use crate::syntax::list::{leading_space, max_elements};
use crate::syntax::number::{Index, Integer, Number};
use crate::value::{Obj, list};
use std::mem::offset_of;

/// A type whose objects are lists of one element, and need no converting to say so.
pub(super) const SCALAR: Tcl_ObjType = Tcl_ObjType {
    version: offset_of!(Tcl_ObjType, indexProc),
    lengthProc: Some(one),
    ..Tcl_ObjType::BLANK
};

extern "C" fn one(_: *mut Tcl_Obj) -> Tcl_Size {
    1
}

/// An [`Index`].
static INDEX_TYPE: Tcl_ObjType = Tcl_ObjType { name: c"end-offset".as_ptr(), ..SCALAR };

/// The value as an integer from 0 to 2^64-1.
pub fn unsigned(object: &Obj) -> Result<u64, NumberError<'_>> {
    let wrong_kind = || Fault::WrongKind(Expected::Unsigned).of(object);
    if let Some(Number::Double(_)) = plain_number_in(object) {
        return Err(wrong_kind());
    }
    // SAFETY: the view ends here.
    match unsafe { integer(object) }? {
        negative if negative.is_negative() => Err(wrong_kind()),
        Integer::Small(value) => Ok(value.cast_unsigned()),
        Integer::Big(big) => big.magnitude().ok_or(Fault::TooLarge.of(object)),
    }
}

/// The value as a number of whatever kind it is.
///
/// # Safety
/// A big one is a [view](Obj#viewing).
pub unsafe fn any(object: &Obj) -> Result<Number<'_>, NumberError<'_>> {
    // SAFETY: the view is returned as one.
    unsafe { read(object, Expected::Number) }
}

/// Like [`super::boolean`], with `None` for empty text.
pub fn boolean_or_empty(object: &Obj) -> Result<Option<bool>, NumberError<'_>> {
    if !is_number(object) && object.text().is_empty() {
        return Ok(None);
    }
    boolean_as(object, Expected::BooleanOrEmpty).map(Some)
}

/// The place that the value stands for when the last one is `end`.
pub fn index(object: &Obj, end: i64) -> Result<i64, TclError> {
    if object.has_kind(&INDEX_TYPE) {
        // SAFETY: that type sets this field.
        return Ok(Index(unsafe { object.rep().wideValue }).resolve(end));
    }
    // SAFETY: the views end here.
    if let Ok(integer) = unsafe { any(object).and_then(|_| scalar_integer(object)) } {
        return Ok(Index::resolve_integer(integer, end));
    }
    let index = Index::parse(object.text()).inspect_err(|_| leave_as_libtcl_does(object))?;
    // SAFETY: the representation is that of the type, and the object has its text.
    unsafe { object.set_rep(&INDEX_TYPE, int_rep(index.0)) };
    Ok(index.resolve(end))
}

/// libtcl finds out that a value is no index by converting it, which later errors can show.
fn leave_as_libtcl_does(object: &Obj) {
    let text = object.text();
    let may_be_words = !text.starts_with(b"e") && max_elements(text) > 1;
    // SAFETY: the view ends here.
    if may_be_words && unsafe { list::elements(object) }.is_ok_and(|words| words.len() > 1) {
        return;
    }
    if let [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] = text[leading_space(text)..] {
        object.forget_type();
    }
}
