//! Changing a dictionary inside other dictionaries.

use super::{Dict, Error, get, new, put, remove};
use crate::room;
use crate::value::{Kept, Obj};
use std::iter::once;

/// Sets the last of `keys` in the dictionary that the others lead to, making the missing levels.
///
/// # Safety
/// As for [`put`]. There is a key.
pub unsafe fn put_at_path(root: &Obj, keys: *const [&Obj], value: &Obj) -> Result<(), Error> {
    // SAFETY: the value is kept through the conversions, and the inner dictionary is unshared.
    unsafe {
        let _kept = Kept::new(&[value]);
        change_at_path(root, keys, true, |inner, key| put(inner, key, value))
    }
}

/// Removes the last of `keys` from the dictionary that the others lead to, which must be there.
///
/// # Safety
/// As for [`put_at_path`].
pub unsafe fn remove_at_path(root: &Obj, keys: *const [&Obj]) -> Result<(), Error> {
    // SAFETY: the inner dictionary is unshared, and the key is kept.
    unsafe { change_at_path(root, keys, false, |inner, key| remove(inner, key)) }
}

/// # Safety
/// As for [`put_at_path`].
unsafe fn change_at_path(
    root: &Obj,
    keys: *const [&Obj],
    makes_levels: bool,
    change: impl FnOnce(&Obj, &Obj) -> Result<(), Error>,
) -> Result<(), Error> {
    // SAFETY: they may belong to any of the levels, so they are kept before any is converted.
    let keys = unsafe { Kept::new(&*keys) };
    let (key, path) = keys.split_last().expect("there is a key");
    // SAFETY: each level keeps its type once it is a dictionary, and the one above holds it.
    let dict_of = |level| unsafe { Dict::of(level) };
    let (outermost, mut levels) = ((root, dict_of(root)?), Vec::new());
    room::reserve(&mut levels, path.len());
    let mut outer = root;
    for step in path {
        // SAFETY: the key is kept, and a value that is replaced below is not used after that.
        let found = unsafe { get(outer, step) }?;
        found.map(dict_of).transpose()?;
        let inner = match found {
            Some(inner) if !inner.is_shared() => inner,
            None if !makes_levels => return Err(Error::UnknownKey(step.text().to_vec())),
            // SAFETY: the outer level takes the new one at once, and holds it from then on.
            _ => unsafe {
                let inner = Obj::from_ptr(found.map_or_else(new, Obj::duplicate).into_raw());
                // Not `put`: the strings must stay as they are if a later step fails.
                let _replaced = dict_of(outer)?.table.borrow_mut().insert(step, inner);
                inner
            },
        };
        levels.push((inner, dict_of(inner)?));
        outer = inner;
    }
    change(outer, key)?;
    // SAFETY: each level below the root is held by the one above it, and by nothing else.
    once(outermost).chain(levels).for_each(|(object, dict)| unsafe { dict.note_change(object) });
    Ok(())
}
