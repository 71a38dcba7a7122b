//! Changing a dictionary inside other dictionaries.

use super::{Dict, Error, get, new, put, remove};
use crate::value::{Kept, Obj};

/// Sets the last of `keys` in the dictionary that the others lead to, making the missing levels.
///
/// # Safety
/// As for [`put`]. There is a key.
pub unsafe fn put_at_path(root: &Obj, keys: *const [&Obj], value: &Obj) -> Result<(), Error> {
    // SAFETY: the caller's promise.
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
    // SAFETY: the caller's promise.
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
    // SAFETY: the caller's promise. Each level is held by the one above it, and by nothing else.
    unsafe {
        // They may belong to any of the levels, each of which is converted.
        let keys = Kept::new(&*keys);
        let (key, path) = keys.split_last().expect("there is a key");
        let mut levels = vec![(root, Dict::of(root)?)];
        let mut outer = root;
        for step in path {
            let found = get(outer, step)?;
            found.map(|inner| Dict::of(inner)).transpose()?;
            let inner = match found {
                Some(inner) if !inner.is_shared() => inner,
                None if !makes_levels => return Err(Error::UnknownKey(step.text().to_vec())),
                _ => {
                    let inner = Obj::from_ptr(found.map_or_else(new, Obj::duplicate).into_raw());
                    // Not `put`: the strings must stay as they are if a later step fails.
                    let _replaced = Dict::of(outer)?.table.borrow_mut().insert(step, inner);
                    inner
                }
            };
            levels.push((inner, Dict::of(inner)?));
            outer = inner;
        }
        change(outer, key)?;
        levels.into_iter().for_each(|(object, dict)| dict.note_change(object));
    }
    Ok(())
}
