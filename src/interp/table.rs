//! Things that an interpreter knows by name.

use crate::runtime::secret_hasher;
use foldhash::fast::SeedableRandomState;
use std::any::Any;
use std::cell::RefCell;
use std::collections::{BinaryHeap, HashMap};
use std::marker::PhantomData;
use std::rc::Rc;

/// A map that hands out counted references, so that it is never borrowed while a callback runs.
pub struct Table<T>(Untyped, PhantomData<T>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(Untyped::default(), PhantomData)
    }
}

impl<T: 'static> Table<T> {
    pub fn get(&self, name: &[u8]) -> Option<Rc<T>> {
        self.0.get(name)?.downcast().ok()
    }

    /// Stores `item`, in place of any other of that name.
    pub fn insert(&self, name: &[u8], item: T) -> Rc<T> {
        let item = Rc::new(item);
        self.0.insert(name, item.clone());
        item
    }

    pub fn remove(&self, name: &[u8]) -> Option<Rc<T>> {
        self.0.remove(name)?.downcast().ok()
    }

    /// The names in sorted order, so that callbacks run in the same order on every run.
    pub fn names(&self) -> Vec<Rc<[u8]>> {
        self.0.names()
    }

    /// In the order of their names.
    pub fn items(&self) -> Vec<Rc<T>> {
        self.names().iter().filter_map(|name| self.get(name)).collect()
    }

    pub fn unordered_items(&self) -> Vec<Rc<T>> {
        self.0.items.borrow().values().filter_map(|item| item.clone().downcast().ok()).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.0.items.borrow().is_empty()
    }

    pub fn clear(&self) {
        self.0.items.take();
    }
}

/// What all tables share, so that the library holds the code of only one map.
struct Untyped {
    items: RefCell<HashMap<Rc<[u8]>, Item, SeedableRandomState>>,
}

type Item = Rc<dyn Any>;

impl Default for Untyped {
    fn default() -> Self {
        Self { items: RefCell::new(HashMap::with_hasher(secret_hasher())) }
    }
}

impl Untyped {
    #[inline(never)]
    fn get(&self, name: &[u8]) -> Option<Item> {
        self.items.borrow().get(name).cloned()
    }

    #[inline(never)]
    fn insert(&self, name: &[u8], item: Item) -> Option<Item> {
        self.items.borrow_mut().insert(name.into(), item)
    }

    #[inline(never)]
    fn remove(&self, name: &[u8]) -> Option<Item> {
        self.items.borrow_mut().remove(name)
    }

    /// A heap sorts in a fraction of the code that `sort` takes.
    #[inline(never)]
    fn names(&self) -> Vec<Rc<[u8]>> {
        self.items.borrow().keys().cloned().collect::<BinaryHeap<_>>().into_sorted_vec()
    }
}
