//! Abstract lists: objects whose type works out their elements on demand.

use super::rep::Rep;
use super::{Error, version};
use crate::abi::tcl9_lists::{
    Tcl_ObjTypeGetElements, Tcl_ObjTypeIndexProc, Tcl_ObjTypeLengthProc, Tcl_ObjTypeReplaceProc,
};
use crate::abi::{TCL_OK, Tcl_Obj, Tcl_Size};
use crate::runtime::Out;
use crate::value::{InterpArg, Obj, Owned};
use std::ffi::c_int;
use std::ptr;

/// What a type does by itself. For the rest, an object of it is converted.
#[derive(Default)]
pub struct Callbacks {
    pub length: Option<Tcl_ObjTypeLengthProc>,
    pub index: Option<Tcl_ObjTypeIndexProc>,
    pub elements: Option<Tcl_ObjTypeGetElements>,
    pub replace: Option<Tcl_ObjTypeReplaceProc>,
}

impl Callbacks {
    #[inline(always)]
    pub fn of(object: &Obj) -> Self {
        object.kind().map(version::callbacks_of).unwrap_or_default()
    }
}

/// The length, if the type of `object` works it out.
#[inline(always)]
pub fn len(object: &Obj) -> Option<Tcl_Size> {
    // SAFETY: the callback is that of the object's type.
    Some(unsafe { Callbacks::of(object).length?(object.as_ptr()) })
}

/// Has the type of `object` store an element, if it can. Gives its status.
#[inline(always)]
pub fn index(
    interp: InterpArg,
    object: &Obj,
    at: Tcl_Size,
    element: Out<*mut Tcl_Obj>,
) -> Option<c_int> {
    let get = Callbacks::of(object).index?;
    // SAFETY: the callback is that of the object's type.
    Some(unsafe { get(interp.as_ptr(), object.as_ptr(), at, element.as_ptr()) })
}

/// Has the type of `object` store its array of elements, if it keeps one. Gives its status.
#[inline(always)]
pub fn elements(
    interp: InterpArg,
    object: &Obj,
    len: Out<Tcl_Size>,
    array: Out<*mut *mut Tcl_Obj>,
) -> Option<c_int> {
    let get = Callbacks::of(object).elements?;
    // SAFETY: the callback is that of the object's type.
    Some(unsafe { get(interp.as_ptr(), object.as_ptr(), len.as_ptr(), array.as_ptr()) })
}

/// A new block of the elements of `object`, if its type gives them one by one.
#[inline(always)]
pub(super) fn spell_out(object: &Obj) -> Option<Result<Rep, Error>> {
    Callbacks::of(object).index?;
    let len = len(object)?.max(0);
    Some(Rep::with_capacity(len.max(1) as usize).and_then(|mut rep| {
        for index in 0..len {
            let Some(element) = element_at(InterpArg::NULL, object, index) else {
                // SAFETY: no object holds the block yet.
                unsafe { rep.release() };
                return Err(Error::Unreadable(index));
            };
            rep.push(element);
        }
        Ok(rep)
    }))
}

/// The elements of `object`: from its type if that keeps an array of them, else after converting it.
///
/// # Safety
/// They are a [view](Obj#viewing).
pub(super) unsafe fn all_elements(object: &Obj) -> Option<&[&Obj]> {
    let (mut len, mut array) = (0, ptr::null_mut());
    match elements(InterpArg::NULL, object, Out::from(&mut len), Out::from(&mut array)) {
        // SAFETY: the type has just given this array, which lasts as a view does.
        Some(status) => (status == TCL_OK).then(|| unsafe { Obj::slice(array, len) }),
        // SAFETY: what this function returns is a view too.
        None => unsafe { super::elements(object) }.ok(),
    }
}

/// Asks the type of `object` for an element. It leaves the reason for a failure in `interp`.
pub(super) fn element_at(interp: InterpArg, object: &Obj, at: Tcl_Size) -> Option<Owned> {
    let mut element = ptr::null_mut();
    let status = index(interp, object, at, Out::from(&mut element))?;
    // SAFETY: a callback that succeeds gives NULL or a live object.
    (status == TCL_OK && !element.is_null()).then(|| unsafe { Owned::from_ptr(element) })
}
