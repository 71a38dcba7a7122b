//! An interpreter's result: an object, or a C string that the caller lent.

use super::process;
use crate::abi::Tcl_FreeProc;
use crate::runtime::c_str;
use crate::syntax::list::{Shape, needs_space, next_position};
use crate::value::{Obj, string};
use std::cell::Cell;
use std::ffi::c_char;
use std::ptr::NonNull;

/// What `Tcl_SetResult` takes in place of a function: the string is about to change.
const TCL_VOLATILE: usize = 1;

/// A C string, and how to give it back.
struct Lent {
    text: NonNull<c_char>,
    free: Option<Tcl_FreeProc>,
}

impl Drop for Lent {
    fn drop(&mut self) {
        // SAFETY: `set_string` was promised that this is how the string is released.
        unsafe { process::free_block(self.text.as_ptr(), self.free) }
    }
}

pub struct InterpResult {
    /// Holds one reference.
    object: Cell<Obj>,
    /// If there is one, it is the result.
    lent: Cell<Option<Lent>>,
    /// Whether the object's type serves only to append elements quickly. In libtcl it has none.
    hides_type: Cell<bool>,
}

impl InterpResult {
    pub fn new() -> Self {
        let object = Obj::empty();
        object.retain();
        Self { object: Cell::new(object), lent: Cell::new(None), hides_type: Cell::new(false) }
    }

    /// The result as an object, which the interpreter owns.
    pub fn object(&self) -> Obj {
        if let Some(lent) = self.lent.take() {
            // SAFETY: the string is live until `lent` is dropped.
            self.set_text(unsafe { c_str(lent.text.as_ptr()) });
        }
        if self.hides_type.take() {
            self.object.get().clear_rep();
        }
        self.object.get()
    }

    /// The result as a C string, until it next changes.
    pub fn string(&self) -> *const c_char {
        let lent = self.lent.take();
        let text = lent.as_ref().map(|lent| lent.text.as_ptr().cast_const());
        self.lent.set(lent);
        text.unwrap_or_else(|| self.plain_object().text().as_ptr().cast())
    }

    /// As in libtcl, a result that was read as a C string has no type, and nobody else holds it.
    fn plain_object(&self) -> Obj {
        let (object, text) = (self.object.get(), self.object.get().text());
        match object.is_shared() {
            true => self.set_text(text),
            false => object.clear_rep(),
        }
        self.object.get()
    }

    /// The result as an object that nobody else holds, to append to.
    pub fn unshared(&self) -> Obj {
        self.hides_type.set(false);
        if self.object().is_shared() {
            self.set_object(self.object().duplicate());
        }
        self.object()
    }

    /// Appends `value`, which is no part of the result, as a list element.
    pub fn append_element(&self, value: &[u8]) {
        let list = self.unshared();
        let mut addition = Vec::from(if needs_space(list.text()) { " " } else { "" });
        let quoting = Shape::of(value).quoting_anywhere(value);
        quoting.write(value, next_position(list.text()), &mut addition);
        string::append(list, &addition);
        self.hides_type.set(true);
    }

    pub fn set_object(&self, object: Obj) {
        self.hides_type.set(false);
        object.retain();
        // SAFETY: this is the reference that the field held.
        unsafe { self.object.replace(object).release() };
        self.lent.take();
    }

    /// Makes a copy of `text`, which may be part of the old result, the result.
    pub fn set_text(&self, text: &[u8]) {
        self.hides_type.set(false);
        match self.object.get() {
            shared if shared.is_shared() => self.set_object(Obj::from_text(text)),
            own => own.become_text(text),
        }
        self.lent.take();
    }

    /// # Safety
    /// `text` is NULL or a C string that lives as `free` says, in the way of `Tcl_SetResult`.
    pub unsafe fn set_string(&self, text: *mut c_char, free: Option<Tcl_FreeProc>) {
        let is_volatile = free.is_some_and(|free| free as usize == TCL_VOLATILE);
        match NonNull::new(text) {
            Some(text) if !is_volatile => {
                self.reset();
                self.lent.set(Some(Lent { text, free }));
            }
            // SAFETY: the caller's promise.
            _ => self.set_text(unsafe { c_str(text) }),
        }
    }

    pub fn reset(&self) {
        self.set_text(b"");
    }
}

impl Drop for InterpResult {
    fn drop(&mut self) {
        // SAFETY: this is the reference that the field held.
        unsafe { self.object.get().release() }
    }
}
