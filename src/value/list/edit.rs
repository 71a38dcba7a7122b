//! Changing a list. A block that other objects share is copied first.

use super::rep::{MAX_LEN, Rep};
use super::{Error, parse, rep_of, set, version};
use crate::abi::rules::EMPTY_STRING_BECOMES_LIST;
use crate::runtime::Few;
use crate::value::types::LIST;
use crate::value::{Obj, Owned, starts_in};

/// Appends `element` to the list, or to a copy if that is shared.
pub fn push(list: &mut Owned, element: &Owned) -> Result<(), Error> {
    // SAFETY: the only reference to the list is borrowed mutably, and the element has one.
    unsafe { append(list.unshared(), element) }
}

/// [`append`] to a list under construction, which has room and no string. Gives whether it was one.
///
/// # Safety
/// As for that.
#[inline(always)]
pub unsafe fn try_append(object: &Obj, element: &Obj) -> bool {
    // SAFETY: the view ends here. The block is unshared and has room, and there is no text to outdate.
    unsafe {
        let rep = Rep::existing(object).filter(|_| object.cached_text().is_none());
        rep.filter(Rep::has_free_slot).map(|mut rep| rep.extend(&[element])).is_some()
    }
}

/// Appends `element`.
///
/// # Safety
/// The object [may change](Obj#changing). The element is as for [`Owned::new`].
#[inline]
pub unsafe fn append(object: &Obj, element: &Obj) -> Result<(), Error> {
    if conversion_frees(object) {
        // SAFETY: the list that is edited is new, and the element outlives the edit.
        return unsafe { edit_then_convert(object, |list| append(list, element)) };
    }
    // SAFETY: the view ends here, and converting frees nothing, as just checked.
    let Some(rep) = (unsafe { rep_of(object) })? else {
        // SAFETY: the object is an empty string, so the element is no part of it.
        unsafe { set(object, &[element], 1) };
        return Ok(());
    };
    checked_len(rep.elements().len() + 1)?;
    if rep.is_shared() || !rep.span.is_whole() {
        // SAFETY: the block is the object's, and the element is not used once it is in.
        unsafe { version::append(object, rep, element) }?;
    } else {
        let needed = rep.used().end + 1;
        // SAFETY: only the object holds the block, and the element is not used once it is in.
        unsafe {
            let mut rep = if needed > rep.capacity() { rep.grow(object, needed)? } else { rep };
            rep.extend(&[element]);
        }
    }
    // SAFETY: the block holds the new value.
    unsafe { object.invalidate_text() };
    Ok(())
}

/// Puts `elements` in the place of the `count` from `first` on, as far as there are any.
///
/// # Safety
/// As for [`append`].
pub unsafe fn replace(
    object: &Obj,
    first: usize,
    count: usize,
    elements: *const [&Obj],
) -> Result<(), Error> {
    if conversion_frees(object) {
        // SAFETY: the list that is edited is new, and the array outlives the edit.
        return unsafe { edit_then_convert(object, |list| replace(list, first, count, elements)) };
    }
    // SAFETY: converting frees nothing, as just checked. The array is copied before an edit that
    // may free it.
    let (elements, rep) = unsafe { (&*elements, rep_of(object)?) };
    let Some(rep) = rep else {
        if checked_len(elements.len())? > 0 {
            // SAFETY: the object is an empty string, so the elements are no part of it.
            unsafe { set(object, elements, elements.len()) };
        }
        return Ok(());
    };
    let len = rep.elements().len();
    let first = first.min(len);
    let removed = first..first + count.min(len - first);
    checked_len(len - removed.len() + elements.len())?;
    // The array may be this block, which is about to move, or that of a list about to be freed.
    let is_own = starts_in(elements, rep.slot(0).cast(), rep.capacity() * size_of::<&Obj>());
    let frees_some = rep.used().len() > len - removed.len();
    let mut copy = Few::<_, 4>::new();
    let is_at_risk = !rep.is_shared() && (is_own || frees_some);
    if is_at_risk {
        copy.try_reserve(elements.len()).map_err(|_| Error::OutOfMemory(size_of_val(elements)))?;
        elements.iter().for_each(|&element| copy.push(element));
    }
    let elements = if is_at_risk { &copy } else { elements };
    // SAFETY: the block is the object's, and the array is out of the edit's reach.
    unsafe {
        version::replace(object, rep, removed, elements)?;
        object.invalidate_text();
    }
    Ok(())
}

/// Whether making `object` a list frees memory, which what is put in may be part of.
fn conversion_frees(object: &Obj) -> bool {
    object.conversion_frees(LIST.get())
        && (EMPTY_STRING_BECOMES_LIST || !object.has_empty_sentinel())
}

/// Edits a list of the elements of `object`, which keeps its old representation until that is done.
///
/// # Safety
/// The object [may change](Obj#changing).
#[cold]
unsafe fn edit_then_convert(
    object: &Obj,
    edit: impl FnOnce(&Obj) -> Result<(), Error>,
) -> Result<(), Error> {
    let list = parse::from_value(object)?.into_obj();
    edit(&list)?;
    // SAFETY: the block holds the new value, and the list that it came in is not used again.
    unsafe {
        Rep::existing(&list).into_iter().for_each(|rep| rep.install(object));
        object.invalidate_text();
    }
    Ok(())
}

/// `len`, if a list can be so long.
pub fn checked_len(len: usize) -> Result<usize, Error> {
    if len <= MAX_LEN { Ok(len) } else { Err(Error::TooLong) }
}
