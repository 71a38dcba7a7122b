//! Changing a list. A block that other objects share is copied first.

use super::rep::{MAX_LEN, Rep};
use super::{Error, rep_of, set};
use crate::value::Obj;

/// Appends `element`.
#[inline(always)]
pub fn append(object: Obj, element: Obj) -> Result<(), Error> {
    let rep = match Rep::existing(object) {
        Some(rep) if !rep.is_shared() && rep.elements().len() < rep.capacity() => rep,
        _ => return append_slowly(object, element),
    };
    rep.extend(&[element]);
    object.invalidate_text();
    Ok(())
}

#[inline(never)]
fn append_slowly(object: Obj, element: Obj) -> Result<(), Error> {
    let Some(mut rep) = rep_of(object)? else {
        set(object, &[element], 1);
        return Ok(());
    };
    let needed = checked_len(rep.elements().len() + 1)?;
    if rep.is_shared() {
        let copy = Rep::with_room_to_grow(needed)?;
        copy.extend(rep.elements());
        copy.set_canonical(rep.is_canonical());
        copy.install(object);
        rep = copy;
    } else if needed > rep.capacity() {
        rep = rep.grow(object, needed)?;
    }
    rep.extend(&[element]);
    object.invalidate_text();
    Ok(())
}

/// Puts `elements` in the place of the `count` from `first` on, as far as there are any. They may
/// be the list's own, or belong to an element that is removed.
pub fn replace(object: Obj, first: usize, count: usize, elements: &[Obj]) -> Result<(), Error> {
    let Some(mut rep) = rep_of(object)? else {
        if checked_len(elements.len())? > 0 {
            set(object, elements, elements.len());
        }
        return Ok(());
    };
    let old = rep.elements();
    let first = first.min(old.len());
    let removed = first..first + count.min(old.len() - first);
    let needed = checked_len(old.len() - removed.len() + elements.len())?;
    let must_grow = needed > rep.capacity();
    if rep.is_shared() {
        let copy = if must_grow {
            Rep::with_room_to_grow(needed)
        } else {
            Rep::with_capacity(rep.capacity())
        }?;
        for part in [&old[..first], elements, &old[removed.end..]] {
            copy.extend(part);
        }
        copy.install(object);
    } else {
        // The array may be this block, which is about to move, or that of a list about to be freed.
        let is_at_risk = !removed.is_empty() || old.as_ptr_range().contains(&elements.as_ptr());
        let mut stash = Stash::default();
        let elements = if is_at_risk { stash.keep(elements)? } else { elements };
        if must_grow {
            rep = rep.grow(object, needed)?;
        }
        rep.splice(removed, elements);
    }
    object.invalidate_text();
    Ok(())
}

/// `len`, if a list can be so long.
pub fn checked_len(len: usize) -> Result<usize, Error> {
    if len <= MAX_LEN { Ok(len) } else { Err(Error::TooLong) }
}

/// Holds a copy of an array of objects. The usual one, of a single object, needs no allocation.
#[derive(Default)]
struct Stash {
    one: Option<Obj>,
    many: Vec<Obj>,
}

impl Stash {
    fn keep(&mut self, elements: &[Obj]) -> Result<&[Obj], Error> {
        if let [only] = elements {
            return Ok(std::slice::from_ref(self.one.insert(*only)));
        }
        self.many
            .try_reserve_exact(elements.len())
            .map_err(|_| Error::OutOfMemory(size_of_val(elements)))?;
        self.many.extend_from_slice(elements);
        Ok(&self.many)
    }
}
