//! Changing a dictionary inside other dictionaries.

use super::{Dict, Error, get, new, put, remove};
use crate::runtime::{Few, reserve_few};
use crate::value::{Kept, Obj};

/// Sets the last of `keys` in the dictionary that the others lead to, making the missing levels.
///
/// # Safety
/// As for [`put`]. There is a key.
pub unsafe fn put_at_path(root: &Obj, keys: *const [&Obj], value: &Obj) -> Result<(), Error> {
    // SAFETY: the root may change, and there is a key.
    unsafe { change_at_path(root, keys, Some(value)) }
}

/// Removes the last of `keys` from the dictionary that the others lead to, which must be there.
///
/// # Safety
/// As for [`put_at_path`].
pub unsafe fn remove_at_path(root: &Obj, keys: *const [&Obj]) -> Result<(), Error> {
    // SAFETY: the root may change, and there is a key.
    unsafe { change_at_path(root, keys, None) }
}

/// With no `value`, it removes the key.
///
/// # Safety
/// As for [`put_at_path`].
unsafe fn change_at_path(
    root: &Obj,
    keys: *const [&Obj],
    value: Option<&Obj>,
) -> Result<(), Error> {
    let mut kept = Kept::default();
    // SAFETY: they may belong to any of the levels, so they are kept before any is converted.
    unsafe {
        kept.add(&*keys);
        kept.add(value.as_slice());
    }
    let (key, path) = kept[..keys.len()].split_last().expect("there is a key");
    // SAFETY: each level keeps its type once it is a dictionary, and the one above holds it.
    let dict_of = |level| unsafe { Dict::of(level) };
    let mut levels = Few::<_, 4>::new();
    reserve_few(&mut levels, keys.len());
    levels.push((root, dict_of(root)?));
    let mut outer = root;
    for step in path {
        // SAFETY: the key is kept, and a value that is replaced below is not used after that.
        let found = unsafe { get(outer, step) }?;
        found.map(dict_of).transpose()?;
        let inner = match found {
            Some(inner) if !inner.is_shared() => inner,
            None if value.is_none() => return Err(Error::UnknownKey(step.text().to_vec())),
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
    // SAFETY: the innermost dictionary is unshared, and the key and the value are kept.
    unsafe { value.map_or_else(|| remove(outer, key), |value| put(outer, key, value)) }?;
    // SAFETY: each level below the root is held by the one above it, and by nothing else.
    levels.iter().for_each(|(object, dict)| unsafe { dict.note_change(object) });
    Ok(())
}
