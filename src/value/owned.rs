//! Counted references to objects.

use super::Obj;
use crate::abi::Tcl_Obj;
use crate::runtime::{Few, reserve_few};
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::ptr::NonNull;

/// A counted reference, which is to [`Obj`] what an `Rc` is to its contents.
#[repr(transparent)]
pub struct Owned(NonNull<Obj>);

impl Owned {
    /// Takes a reference to `object`.
    ///
    /// # Safety
    /// C code may pass an object that has no references yet, which then goes with the last one that
    /// is taken. In that case `object` is not used after that.
    #[inline(always)]
    pub unsafe fn new(object: &Obj) -> Self {
        object.retain();
        Self(NonNull::from(object))
    }

    /// # Safety
    /// `object` is live. If it has no references, it is not used once this and its clones are gone.
    #[inline(always)]
    pub unsafe fn from_ptr(object: *mut Tcl_Obj) -> Self {
        // SAFETY: the reference that is taken keeps the object alive from here on.
        unsafe { Self::new(Obj::from_ptr(object)) }
    }

    /// Gives up the reference but not the object, which is how C code expects a new one.
    #[inline(always)]
    pub fn into_raw(self) -> *mut Tcl_Obj {
        let this = ManuallyDrop::new(self);
        debug_assert!(this.ref_count() > 0);
        // SAFETY: this is the reference that was owned.
        unsafe { this.drop_reference() };
        this.as_ptr()
    }

    /// Passes the reference on to a representation, which will [release](Obj::release) it.
    #[inline(always)]
    pub(super) fn leak(self) -> NonNull<Obj> {
        ManuallyDrop::new(self).0
    }

    #[inline(always)]
    pub fn as_handles(objects: &[Self]) -> &[&Obj] {
        // SAFETY: `Owned` is a pointer to an object that it keeps alive.
        unsafe { std::slice::from_raw_parts(objects.as_ptr().cast(), objects.len()) }
    }

    /// The object, after making it a copy if it is shared. It may then [change](Obj#changing).
    pub fn unshared(&mut self) -> &Obj {
        if self.is_shared() {
            *self = self.duplicate();
        }
        self
    }

    /// Makes the value a copy of `text`, in the same object unless that is shared.
    pub fn assign(&mut self, text: &[u8]) {
        if self.is_shared() {
            *self = Obj::from_text(text);
        } else {
            // SAFETY: the only reference is borrowed mutably.
            unsafe { self.become_text(text) }
        }
    }
}

impl Deref for Owned {
    type Target = Obj;

    #[inline(always)]
    fn deref(&self) -> &Obj {
        // SAFETY: the reference keeps it alive.
        unsafe { self.0.as_ref() }
    }
}

impl Clone for Owned {
    #[inline(always)]
    fn clone(&self) -> Self {
        debug_assert!(self.ref_count() > 0);
        // SAFETY: it has a reference.
        unsafe { Self::new(self) }
    }
}

impl Drop for Owned {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: this is the reference that was owned.
        unsafe { self.release() }
    }
}

/// A copy of a caller's array, for a call that may free the array or what holds its objects.
///
/// An object that came with no references stays the caller's to free.
#[derive(Default)]
pub struct Kept {
    objects: Few<Owned, 4>,
    /// The positions of those that came with none, in order.
    loose: Few<usize, 4>,
}

impl Kept {
    /// # Safety
    /// As for [`Owned::new`], of each object.
    #[inline(always)]
    pub unsafe fn add(&mut self, objects: &[&Obj]) {
        reserve_few(&mut self.objects, objects.len());
        for object in objects {
            if object.ref_count() <= 0 {
                reserve_few(&mut self.loose, 1);
                self.loose.push(self.objects.len());
            }
            // SAFETY: `drop` does not free one that came with no references.
            self.objects.push(unsafe { Owned::new(object) });
        }
    }
}

impl Deref for Kept {
    type Target = [Owned];

    fn deref(&self) -> &[Owned] {
        &self.objects
    }
}

impl Drop for Kept {
    #[inline(always)]
    fn drop(&mut self) {
        // From the end, since an object that is here twice is loose only the first time.
        while let Some(at) = self.loose.pop() {
            self.objects.truncate(at + 1);
            self.objects.pop().map(Owned::into_raw);
        }
    }
}
