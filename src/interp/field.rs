//! Where an interpreter keeps an object.

use crate::value::{Obj, Owned};
use std::cell::Cell;

/// A place for one reference. It is never borrowed, so freeing what it held may re-enter.
#[derive(Default)]
pub struct Field(Cell<Option<Owned>>);

impl Field {
    pub fn get(&self) -> Option<Owned> {
        let object = self.take();
        self.set(object.clone());
        object
    }

    pub fn set(&self, object: Option<Owned>) {
        self.0.set(object);
    }

    pub fn take(&self) -> Option<Owned> {
        self.0.take()
    }

    /// Lends `change` the reference itself, or one to a new empty string if there is none.
    pub fn edit<T>(&self, change: impl FnOnce(&mut Owned) -> T) -> T {
        let mut object = self.take().unwrap_or_else(Obj::empty);
        let outcome = change(&mut object);
        self.set(Some(object));
        outcome
    }
}
