//! Abstract lists: objects whose type works out their elements on demand.

use super::rep::Rep;
use super::{Error, version};
use crate::abi::tcl9_lists::{
    Tcl_ObjTypeGetElements, Tcl_ObjTypeIndexProc, Tcl_ObjTypeLengthProc, Tcl_ObjTypeReplaceProc,
};
use crate::abi::{TCL_OK, Tcl_Interp, Tcl_Size};
use crate::value::{Obj, Owned};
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

/// A new block of the elements of `object`, if its type gives them one by one.
#[inline(always)]
pub(super) fn spell_out(object: &Obj) -> Option<Result<Rep, Error>> {
    let Callbacks { length: Some(length), index: Some(_), .. } = Callbacks::of(object) else {
        return None;
    };
    // SAFETY: the callback is that of the object's type.
    let len = unsafe { length(object.as_ptr()) }.max(0);
    Some(Rep::with_capacity(len.max(1) as usize).and_then(|mut rep| {
        for index in 0..len {
            // SAFETY: NULL stands for no interpreter.
            let Some(element) = (unsafe { element_at(ptr::null_mut(), object, index) }) else {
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
    // SAFETY: the caller's promise. The callback is that of the object's type.
    unsafe {
        let Some(get) = Callbacks::of(object).elements else { return super::elements(object).ok() };
        (get(ptr::null_mut(), object.as_ptr(), &mut len, &mut array) == TCL_OK)
            .then(|| Obj::slice(array, len))
    }
}

/// Asks the type of `object` for an element. It leaves the reason for a failure in `interp`.
///
/// # Safety
/// `interp` is NULL or a live interpreter.
pub(super) unsafe fn element_at(
    interp: *mut Tcl_Interp,
    object: &Obj,
    index: Tcl_Size,
) -> Option<Owned> {
    let mut element = ptr::null_mut();
    // SAFETY: the callback is that of the object's type, and gives NULL or a live object.
    unsafe {
        let status = Callbacks::of(object).index?(interp, object.as_ptr(), index, &mut element);
        (status == TCL_OK && !element.is_null()).then(|| Owned::from_ptr(element))
    }
}
