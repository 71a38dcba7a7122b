//! Changing a dictionary inside other dictionaries.

use super::{Dict, Error, get, new, put, remove};
use crate::value::Obj;

/// Sets `key` in the dictionary that `path` leads to, making the levels that are missing.
pub fn put_at_path(root: Obj, path: &[Obj], key: Obj, value: Obj) -> Result<(), Error> {
    change_at_path(root, path, |_| Ok(new()), |inner| put(inner, key, value))
}

/// Removes `key` from the dictionary that `path` leads to, which must be there.
pub fn remove_at_path(root: Obj, path: &[Obj], key: Obj) -> Result<(), Error> {
    let unknown = |step: Obj| Err(Error::UnknownKey(step.text().to_vec()));
    change_at_path(root, path, unknown, |inner| remove(inner, key))
}

fn change_at_path(
    root: Obj,
    path: &[Obj],
    when_missing: impl Fn(Obj) -> Result<Obj, Error>,
    change: impl FnOnce(Obj) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut levels = vec![(root, Dict::of(root)?)];
    let mut outer = root;
    for &step in path {
        let found = get(outer, step)?;
        let inner = match found {
            None => when_missing(step)?,
            Some(inner) => {
                Dict::of(inner)?;
                if inner.is_shared() { inner.duplicate() } else { inner }
            }
        };
        if found != Some(inner) {
            // Not `put`: the strings must stay as they are if a later step fails.
            let dict = Dict::of(outer)?;
            let _replaced = dict.table.borrow_mut().insert(step, inner);
        }
        levels.push((inner, Dict::of(inner)?));
        outer = inner;
    }
    change(outer)?;
    levels.into_iter().for_each(|(object, dict)| dict.note_change(object));
    Ok(())
}
