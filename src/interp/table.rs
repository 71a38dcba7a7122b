//! Things that an interpreter knows by name.

use foldhash::fast::RandomState;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

type Map<T> = HashMap<Rc<[u8]>, Rc<T>, RandomState>;

/// A map that hands out counted references, so that it is never borrowed while a callback runs.
pub struct Table<T>(RefCell<Map<T>>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<T> Table<T> {
    pub fn get(&self, name: &[u8]) -> Option<Rc<T>> {
        self.0.borrow().get(name).cloned()
    }

    /// Stores `item`, in place of any other of that name.
    pub fn insert(&self, name: &[u8], item: T) -> Rc<T> {
        let item = Rc::new(item);
        let _replaced = self.0.borrow_mut().insert(name.into(), Rc::clone(&item));
        item
    }

    pub fn remove(&self, name: &[u8]) -> Option<Rc<T>> {
        self.0.borrow_mut().remove(name)
    }

    /// The names in sorted order, so that callbacks run in the same order on every run.
    pub fn names(&self) -> Vec<Rc<[u8]>> {
        let mut names: Vec<_> = self.0.borrow().keys().cloned().collect();
        names.sort_unstable();
        names
    }

    pub fn take_all(&self) -> Map<T> {
        self.0.take()
    }
}
