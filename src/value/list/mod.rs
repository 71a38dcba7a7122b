//! The `list` type.
//!
//! An untyped empty string counts as an empty list as it is: reading it does not convert it.

mod argv;
mod concat;
mod deep_text;
mod edit;
mod parse;
mod rep;
mod text;

pub use argv::{merge_argv, split_to_argv};
pub use concat::concat;
pub use edit::{append, checked_len, replace};
pub use rep::MAX_LEN;
pub use text::{has_elements, make_text};

use super::{Obj, status};
use crate::abi::{Tcl_Interp, Tcl_Obj, Tcl_ObjType};
use crate::runtime::tcl_panic;
use crate::syntax::TclError;
use crate::syntax::list::ListError;
use rep::Rep;
use std::ffi::c_int;

pub static TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"list".as_ptr(),
    freeIntRepProc: Some(free_rep),
    dupIntRepProc: Some(duplicate_rep),
    updateStringProc: Some(update_string),
    setFromAnyProc: Some(set_from_any),
};

/// Why a list could not be read or changed. It keeps its value.
pub enum Error {
    Syntax(ListError),
    TooLong,
    /// A block of this size could not be had.
    OutOfMemory(usize),
}

impl Error {
    /// Tcl's panic for this error, in a function that cannot return one.
    #[cold]
    pub fn panic(self) -> ! {
        tcl_panic!("{}", TclError::from(self))
    }
}

impl From<ListError> for Error {
    #[inline(always)]
    fn from(error: ListError) -> Self {
        Self::Syntax(error)
    }
}

impl From<Error> for TclError {
    fn from(error: Error) -> Self {
        let message = match error {
            Error::Syntax(error) => return error.into(),
            Error::TooLong => format!("max length of a Tcl list ({MAX_LEN} elements) exceeded"),
            Error::OutOfMemory(size) => {
                format!("list creation failed: unable to alloc {size} bytes")
            }
        };
        Self::new(message, "TCL MEMORY")
    }
}

/// A new list of `elements`.
#[inline]
pub fn new(elements: &[Obj]) -> Obj {
    with_capacity(elements, elements.len())
}

/// A new list of `elements`, with room for `capacity`, which is at least as many.
#[inline]
pub fn with_capacity(elements: &[Obj], capacity: usize) -> Obj {
    filled(elements, capacity).map_or_else(Obj::empty, Rep::into_obj)
}

/// A new list of the elements of `text`, with no string.
pub fn from_text(text: &[u8]) -> Result<Obj, Error> {
    parse::from_text(text).map(Rep::into_obj)
}

/// Like [`with_capacity`], for an existing object. The elements may be its own.
pub fn set(object: Obj, elements: &[Obj], capacity: usize) {
    match filled(elements, capacity) {
        Some(rep) => {
            rep.install(object);
            object.invalidate_text();
        }
        None => object.become_text(b""),
    }
}

#[inline(always)]
fn filled(elements: &[Obj], capacity: usize) -> Option<Rep> {
    (capacity > 0).then(|| {
        let rep = Rep::with_capacity(capacity).unwrap_or_else(|error| error.panic());
        rep.extend(elements);
        rep
    })
}

/// The elements of `object`, after converting it.
#[inline(always)]
pub fn elements<'a>(object: Obj) -> Result<&'a [Obj], Error> {
    Ok(stored_elements(object)?.unwrap_or_default())
}

/// Like [`elements`], with `None` for an empty string that has no block.
#[inline(always)]
pub fn stored_elements<'a>(object: Obj) -> Result<Option<&'a [Obj]>, Error> {
    Ok(rep_of(object)?.map(Rep::elements))
}

/// The elements of `object` if it is a list already.
#[inline(always)]
pub fn known_elements<'a>(object: Obj) -> Option<&'a [Obj]> {
    Rep::existing(object).map(Rep::elements)
}

/// Whether `object` is a list whose string, if it has one, was made from its elements. Such a list
/// can be run as a command, or joined to another, without looking at the string.
pub fn is_canonical(object: Obj) -> bool {
    Rep::existing(object).is_some_and(|rep| object.cached_text().is_none() || rep.is_canonical())
}

#[inline(always)]
fn rep_of(object: Obj) -> Result<Option<Rep>, Error> {
    match Rep::existing(object) {
        Some(rep) => Ok(Some(rep)),
        None if object.has_empty_sentinel() => Ok(None),
        None => parse::convert(object).map(Some),
    }
}

unsafe extern "C" fn free_rep(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this once, with an object of this type.
    unsafe { Rep::existing(Obj::from_ptr(object)).inspect(|rep| rep.release()) };
}

unsafe extern "C" fn duplicate_rep(source: *mut Tcl_Obj, copy: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with an object of this type and a new one.
    unsafe { Rep::existing(Obj::from_ptr(source)).inspect(|rep| rep.install(Obj::from_ptr(copy))) };
}

/// The string callback of both lists and dictionaries.
pub(super) unsafe extern "C" fn update_string(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with a live object.
    make_text(unsafe { Obj::from_ptr(object) });
}

unsafe extern "C" fn set_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: Tcl calls this with a live object, and NULL or a live interpreter.
    unsafe { status(interp, parse::convert(Obj::from_ptr(object))) }
}
