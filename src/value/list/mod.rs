//! The `list` type.
//!
//! In 8.6 an untyped empty string counts as an empty list as it is: reading it does not convert it.

mod argv;
mod collect;
pub mod computed;
mod concat;
mod deep_text;
mod edit;
pub mod escapes;
mod parse;
mod rep;
mod text;
#[cfg_attr(not(tcl9), path = "tcl86.rs")]
#[cfg_attr(tcl9, path = "tcl9/mod.rs")]
mod version;

pub use argv::{merge_argv, split_to_argv};
pub use collect::{Builder, collect};

pub use concat::concat;
pub use edit::{append, checked_len, push, replace, try_append};
pub use rep::MAX_LEN;
pub use text::{has_elements, make_text};

use super::types::LIST;
use super::{Obj, Owned};
use crate::abi::rules::EMPTY_STRING_BECOMES_LIST;
use crate::abi::{
    DIALECT, LIST_TOO_LONG, NO_ROOM_FOR_LIST, TCL_ERROR, Tcl_Interp, Tcl_Obj, Tcl_ObjType, Tcl_Size,
};
use crate::runtime::{host, tcl_panic};
use crate::syntax::TclError;
use crate::syntax::list::ListError;
use crate::value::InterpArg;
use rep::Rep;
use std::ffi::c_int;

pub static TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"list".as_ptr(),
    freeIntRepProc: Some(free_rep),
    dupIntRepProc: Some(duplicate_rep),
    updateStringProc: Some(update_string),
    setFromAnyProc: Some(set_from_any),
    ..Tcl_ObjType::BLANK
};

/// Why a list could not be read or changed. It keeps its value.
pub enum Error {
    Syntax(ListError),
    TooLong,
    /// A block of this size could not be had.
    OutOfMemory(usize),
    /// The type of an abstract list did not give the element at this index.
    Unreadable(Tcl_Size),
}

impl Error {
    /// Tcl's panic for this error, in a function that cannot return one.
    #[cold]
    pub fn panic(self) -> ! {
        match self {
            Self::OutOfMemory(size) => {
                tcl_panic!("list creation failed: unable to alloc {size} bytes")
            }
            error => tcl_panic!("{}", TclError::from(error)),
        }
    }
}

impl From<ListError> for Error {
    #[inline(always)]
    fn from(error: ListError) -> Self {
        Self::Syntax(error.in_dialect(DIALECT))
    }
}

impl From<Error> for TclError {
    fn from(error: Error) -> Self {
        let message = match error {
            Error::Syntax(error) => return error.into(),
            Error::Unreadable(index) => {
                return Self::new(format!("cannot get element {index} of an abstract list"), "");
            }
            Error::TooLong => LIST_TOO_LONG.into(),
            Error::OutOfMemory(size) => {
                format!("{NO_ROOM_FOR_LIST}: unable to alloc {size} bytes")
            }
        };
        Self::new(message, "TCL MEMORY")
    }
}

/// The outcome of work on the list `object` as a C status, with any error reported.
#[inline(always)]
pub fn status<T>(interp: InterpArg, object: &Obj, result: Result<T, Error>) -> c_int {
    match result {
        // The type has its own words for it.
        Err(Error::Unreadable(index)) if computed::element_at(interp, object, index).is_none() => {
            TCL_ERROR
        }
        Err(Error::TooLong) if host::is_present() => have_host_refuse_length(interp),
        result => interp.status(result),
    }
}

/// Patch levels word this error differently, so the host is made to give it.
#[cold]
fn have_host_refuse_length(interp: InterpArg) -> c_int {
    assert!(host::is_present());
    let element = Obj::empty();
    let list = of(std::slice::from_ref(&element));
    let (interp, too_many) = (interp.as_ptr(), MAX_LEN as Tcl_Size);
    // SAFETY: the list is unshared, and every host checks the new length before it reads the array.
    unsafe { host::Tcl_ListObjReplace(interp, list.as_ptr(), 0, 0, too_many, &element.as_ptr()) }
}

/// A new list of `elements`.
pub fn of(elements: &[Owned]) -> Owned {
    // SAFETY: they have references.
    unsafe { new(Owned::as_handles(elements)) }
}

/// Like [`of`], for borrowed objects.
///
/// # Safety
/// As for [`Owned::new`], of each.
#[inline]
pub unsafe fn new(elements: &[&Obj]) -> Owned {
    // SAFETY: the list keeps a reference to each.
    unsafe { with_capacity(elements, elements.len()) }
}

/// A new list of `elements`, with room for `capacity`, which is at least as many.
///
/// # Safety
/// As for [`new`].
#[inline]
pub unsafe fn with_capacity(elements: &[&Obj], capacity: usize) -> Owned {
    // SAFETY: the block goes to an object, which keeps a reference to each.
    match unsafe { filled(elements, capacity) } {
        Some(rep) => rep.into_obj(),
        None => Obj::empty(),
    }
}

/// A new list of the elements of `text`, with no string.
pub fn from_text(text: &[u8]) -> Result<Owned, Error> {
    parse::from_text(text).map(Rep::into_obj)
}

/// Like [`with_capacity`], for an existing object.
///
/// # Safety
/// As for [`new`], and the object [may change](Obj#changing).
pub unsafe fn set(object: &Obj, elements: *const [&Obj], capacity: usize) {
    // SAFETY: the new block has its references before the old value, which may hold the array, goes.
    unsafe {
        match filled(&*elements, capacity) {
            Some(rep) => {
                rep.install(object);
                object.invalidate_text();
            }
            None => object.become_text(b""),
        }
    }
}

/// # Safety
/// As for [`new`].
#[inline(always)]
unsafe fn filled(elements: &[&Obj], capacity: usize) -> Option<Rep> {
    if capacity == 0 {
        return None;
    }
    let mut rep = Rep::with_capacity(capacity).unwrap_or_else(|error| error.panic());
    // SAFETY: the block that is returned keeps a reference to each.
    unsafe { rep.extend(elements) };
    Some(rep)
}

/// The elements of `object`, after converting it.
///
/// # Safety
/// They are a [view](Obj#viewing).
#[inline(always)]
pub unsafe fn elements(object: &Obj) -> Result<&[&Obj], Error> {
    // SAFETY: the view is returned as one.
    Ok(unsafe { stored_elements(object) }?.unwrap_or_default())
}

/// Like [`elements`], with `None` for an empty string that has no block.
///
/// # Safety
/// As for that.
#[inline(always)]
pub unsafe fn stored_elements(object: &Obj) -> Result<Option<&[&Obj]>, Error> {
    // SAFETY: the block stays as it is for as long as a view of the object lasts.
    unsafe { Ok(rep_of(object)?.map(|rep| rep.into_elements())) }
}

/// The elements of `object` if it is a list already.
///
/// # Safety
/// As for [`elements`].
#[inline(always)]
pub unsafe fn known_elements(object: &Obj) -> Option<&[&Obj]> {
    // SAFETY: the block stays as it is for as long as a view of the object lasts.
    unsafe { Rep::existing(object).map(|rep| rep.into_elements()) }
}

/// The number of elements, if `object` is a list already.
pub fn known_len(object: &Obj) -> Option<usize> {
    // SAFETY: the view ends here.
    unsafe { known_elements(object) }.map(<[_]>::len)
}

/// Adds a reference to each element of `object` to `all`, if a list could hold them all.
pub fn spread(object: &Obj, all: &mut Vec<Owned>) -> Result<(), Error> {
    // SAFETY: the view ends here, and the list holds a reference to each element.
    unsafe {
        let elements = elements(object)?;
        checked_len(all.len() + elements.len())?;
        all.extend(elements.iter().map(|element| Owned::new(element)));
    }
    Ok(())
}

/// Whether `object` is a list whose string, if it has one, was made from its elements. Such a list
/// can be run as a command, or joined to another, without looking at the string.
pub fn is_canonical(object: &Obj) -> bool {
    // SAFETY: the view ends here.
    unsafe { Rep::existing(object) }
        .is_some_and(|rep| object.cached_text().is_none() || rep.is_canonical())
}

/// # Safety
/// As for [`Rep::existing`].
#[inline(always)]
unsafe fn rep_of(object: &Obj) -> Result<Option<Rep>, Error> {
    if !object.is(&LIST) && (EMPTY_STRING_BECOMES_LIST || !object.has_empty_sentinel()) {
        parse::convert(object)?;
    }
    // SAFETY: the view is taken after the conversion, and returned as one.
    Ok(unsafe { Rep::existing(object) })
}

pub(super) unsafe extern "C" fn free_rep(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this once, with an object of this type.
    unsafe { Rep::existing(Obj::from_ptr(object)).into_iter().for_each(|rep| rep.release()) }
}

unsafe extern "C" fn duplicate_rep(source: *mut Tcl_Obj, copy: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with an object of this type and a new one.
    unsafe {
        if let Some(rep) = Rep::existing(Obj::from_ptr(source)) {
            rep.install(Obj::from_ptr(copy));
        }
    }
}

/// The string callback of both lists and dictionaries.
pub(super) unsafe extern "C" fn update_string(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with one of the two that has no text.
    unsafe { make_text(Obj::from_ptr(object)) }
}

unsafe extern "C" fn set_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: Tcl calls this with a live object, and NULL or a live interpreter.
    let (interp, object) = unsafe { (InterpArg::from_ptr(interp), Obj::from_ptr(object)) };
    status(interp, object, parse::convert(object))
}
