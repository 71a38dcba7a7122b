//! Lists and dictionaries for code that any call may re-enter: it gets references, never views.

use crate::syntax::TclError;
use crate::value::{Obj, Owned, dict, list};

pub fn elements(object: &Obj) -> Result<Vec<Owned>, TclError> {
    let mut elements = Vec::new();
    list::spread(object, &mut elements)?;
    Ok(elements)
}

pub fn list_of_texts(texts: impl IntoIterator<Item: AsRef<[u8]>>) -> Owned {
    list::of(&texts.into_iter().map(|text| Obj::from_text(text.as_ref())).collect::<Vec<_>>())
}

/// The keys of a dictionary, each with its value.
pub fn pairs(object: &Obj) -> Result<Vec<[Owned; 2]>, TclError> {
    dict::len(object)?;
    // SAFETY: the object is a dictionary now, and the view ends here.
    let all = unsafe { dict::keys_and_values(object) };
    // SAFETY: the dictionary has a reference to each.
    Ok(all.as_chunks().0.iter().map(|pair| pair.map(|part| unsafe { Owned::new(part) })).collect())
}

/// A dictionary that nobody else holds yet.
pub struct NewDict(Owned);

impl Default for NewDict {
    fn default() -> Self {
        Self(dict::new())
    }
}

impl NewDict {
    pub fn put(&mut self, key: &Owned, value: &Owned) {
        // SAFETY: this is the only reference to the dictionary, and the others have theirs.
        let _cannot_fail = unsafe { dict::put(&self.0, key, value) };
    }

    pub fn set(&mut self, key: &str, value: Owned) {
        self.put(&Obj::from_text(key.as_bytes()), &value);
    }

    pub fn get(&self, key: &str) -> Option<Owned> {
        let key = Obj::from_text(key.as_bytes());
        // SAFETY: the view ends here, and the dictionary has a reference to the value.
        unsafe { dict::get(&self.0, &key).ok()?.map(|value| Owned::new(value)) }
    }

    pub fn take(&mut self, key: &str) -> Option<Owned> {
        let value = self.get(key)?;
        // SAFETY: this is the only reference to the dictionary, and the key has its own.
        let _cannot_fail = unsafe { dict::remove(&self.0, &Obj::from_text(key.as_bytes())) };
        Some(value)
    }

    pub fn finish(self) -> Owned {
        self.0
    }
}
