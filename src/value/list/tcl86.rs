//! Lists as Tcl 8.6 keeps them: each is a whole block, from the first slot on.

use super::Error;
use super::computed::Callbacks;
use super::rep::Rep;
use crate::abi::{Tcl_ObjType, Tcl_Size};
use crate::value::{Obj, layouts};
use std::ffi::c_void;
use std::ops::Range;

/// The part of a block that a list is, which here is never less than all.
pub struct Span;

impl Span {
    pub const WHOLE: Self = Self;

    pub unsafe fn of(_: &Obj) -> Self {
        Self
    }

    pub fn is_whole(&self) -> bool {
        true
    }

    pub fn as_ptr(&self) -> *mut c_void {
        std::ptr::null_mut()
    }

    pub unsafe fn slots(&self) -> Option<Range<usize>> {
        None
    }

    pub unsafe fn retain(&self) {}

    pub unsafe fn release(&self) {}
}

pub fn first_used(_: &layouts::List) -> usize {
    0
}

pub fn set_used(header: &mut layouts::List, slots: Range<usize>) {
    header.len = slots.end as Tcl_Size;
}

pub fn callbacks_of(_: &Tcl_ObjType) -> Callbacks {
    Callbacks::default()
}

/// Notes that the list is getting its string. That then holds for all who share the block.
pub fn note_text_is_made(rep: &Rep) {
    rep.set_canonical(true);
}

/// Appends to a list whose block is shared.
///
/// # Safety
/// `rep` is that of `object`, and otherwise as for [`super::append`].
pub unsafe fn append(object: &Obj, rep: Rep, element: &Obj) -> Result<(), Error> {
    let len = rep.elements().len();
    let mut copy = Rep::with_room_to_grow(len + 1)?;
    // SAFETY: the copy has room, and keeps the element.
    unsafe { copy.fill_edited(&rep, len..len, &[element]) };
    copy.set_canonical(rep.is_canonical());
    copy.install(object);
    Ok(())
}

/// # Safety
/// As for [`append`], and no change to the list frees or moves the array.
#[inline(always)]
pub unsafe fn replace(
    object: &Obj,
    mut rep: Rep,
    removed: Range<usize>,
    elements: &[&Obj],
) -> Result<(), Error> {
    let needed = rep.elements().len() - removed.len() + elements.len();
    let must_grow = needed > rep.capacity();
    if rep.is_shared() {
        let mut copy = if must_grow {
            Rep::with_room_to_grow(needed)
        } else {
            Rep::with_capacity(rep.capacity())
        }?;
        // SAFETY: the copy has room, and keeps the elements.
        unsafe { copy.fill_edited(&rep, removed, elements) };
        copy.install(object);
        return Ok(());
    }
    // SAFETY: only the object holds the block, and all of it is the list.
    unsafe {
        if must_grow {
            rep = rep.grow(object, needed)?;
        }
        rep.splice(removed, elements, 0);
    }
    Ok(())
}
