//! An interpreter's result: an object, or a C string that the caller lent.

#[cfg(not(tcl9))]
mod tcl86;

use super::field::Field;
use super::process;
use crate::abi::Tcl_FreeProc;
use crate::abi::rules::RESULT_ELEMENTS_ARE_LISTS;
use crate::runtime::{Buffer, c_str};
use crate::scan::Sink;
use crate::syntax::list::{Shape, needs_space, position_for};
use crate::value::{Obj, Owned, list, string};
use std::cell::Cell;
use std::ffi::c_char;
use std::ptr::NonNull;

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

#[derive(Default)]
pub struct InterpResult {
    /// With none, the result is empty.
    object: Field,
    /// If there is one, it is the result.
    lent: Cell<Option<Lent>>,
    /// Whether the object's type serves only to append elements quickly. In libtcl it has none.
    hides_type: Cell<bool>,
}

impl InterpResult {
    /// The result as an object. The interpreter keeps a reference of its own.
    pub fn object(&self) -> Owned {
        self.take_over_lent();
        let object = self.object.edit(|object| object.clone());
        if self.hides_type.take() {
            object.forget_type();
        }
        object
    }

    /// A reference to the result, if it is an object.
    #[inline]
    pub fn keep(&self) -> Option<Owned> {
        self.object.get()
    }

    /// The result as a C string, until it next changes.
    pub fn string(&self) -> *const c_char {
        // As in libtcl, a result that was read as a C string has no type, and nobody else holds it.
        let plain = |object: &mut Owned| {
            match object.is_shared() {
                true => *object = Obj::from_text(object.text()),
                false => object.forget_type(),
            }
            object.text().as_ptr().cast()
        };
        self.lent_text().unwrap_or_else(|| self.object.edit(plain))
    }

    /// Lets `change` edit the result, as an object that nobody else holds. A string that was lent lasts
    /// until that is done.
    #[inline(always)]
    pub fn edit(&self, change: impl FnOnce(&mut Owned)) {
        let _lent = self.take_over_lent();
        self.hides_type.set(false);
        self.object.edit(|object| {
            object.unshared();
            change(object);
        });
    }

    /// Appends `value` as a list element.
    ///
    /// # Safety
    /// `value` is readable at the call. It may be part of the result.
    pub unsafe fn append_element(&self, value: *const [u8]) {
        self.edit(|result| {
            // SAFETY: it is last read before the result changes.
            let value = unsafe { &*value };
            let space: &[u8] = if needs_space(result.text()) { b" " } else { b"" };
            if RESULT_ELEMENTS_ARE_LISTS {
                let element = list::of(&[Obj::from_text(value)]);
                string::push(result, space);
                return string::push_obj(result, &element);
            }
            let mut element = Buffer::with_capacity(value.len() + b" {}".len());
            element.extend_from_padded(b" ", space.len());
            let position = position_for(value, result.text());
            Shape::of(value).quoting_anywhere(value).write(value, position, &mut element);
            string::push(result, element.as_bytes());
        });
        self.hides_type.set(!RESULT_ELEMENTS_ARE_LISTS);
    }

    pub fn set_object(&self, object: Owned) {
        self.hides_type.set(false);
        self.object.set(Some(object));
        self.lent.take();
    }

    /// Makes a copy of `text` the result.
    pub fn set_text(&self, text: &[u8]) {
        self.hides_type.set(false);
        self.object.edit(|object| object.assign(text));
        self.lent.take();
    }

    pub fn reset(&self) {
        self.set_text(b"");
    }

    /// Copies a string that was lent into the object. It is given back when the outcome is dropped.
    #[inline(always)]
    fn take_over_lent(&self) -> Option<Lent> {
        // SAFETY: the string is live until `lent` is dropped.
        self.lent.take().inspect(|lent| self.set_text(unsafe { c_str(lent.text.as_ptr()) }))
    }

    fn lent_text(&self) -> Option<*const c_char> {
        let lent = self.lent.take();
        let text = lent.as_ref().map(|lent| lent.text.as_ptr().cast_const());
        self.lent.set(lent);
        text
    }
}
