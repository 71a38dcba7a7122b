//! Pointer arguments whose types say what C promises of them, so that using them is safe code.
//!
//! Each has the ABI of a pointer, and stands in the signature of an export. Safe Rust cannot make one
//! that breaks its promise. The header's generator knows the C type of each.

use super::c_str;
use std::cell::Cell;
use std::ffi::c_char;
use std::marker::PhantomData;
use std::ptr::{self, NonNull};

/// NULL or a C string. It may be part of what the call changes, so it is read or copied before that.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct CStrArg<'a>(*const c_char, PhantomData<&'a [u8]>);

impl<'a> CStrArg<'a> {
    pub const NULL: Self = Self(ptr::null(), PhantomData);

    /// The bytes, without the NUL. NULL has none.
    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        // SAFETY: the type holds only NULL or a C string that lasts for `'a`.
        unsafe { c_str(self.0) }
    }

    /// The bytes, unless it is NULL.
    #[inline(always)]
    pub fn get(self) -> Option<&'a [u8]> {
        (!self.0.is_null()).then(|| self.bytes())
    }

    #[inline(always)]
    pub fn as_ptr(self) -> *const c_char {
        self.0
    }
}

/// Where a result goes. It may hold nothing yet, and other arguments may point there too.
#[repr(transparent)]
pub struct Out<'a, T>(NonNull<T>, PhantomData<&'a Cell<T>>);

impl<T> Out<'_, T> {
    /// Writes `value`, and does not drop what was there.
    #[inline(always)]
    pub fn set(self, value: T) {
        // SAFETY: the type holds only a place that is writable for its lifetime.
        unsafe { self.0.write(value) }
    }

    #[inline(always)]
    pub fn as_ptr(self) -> *mut T {
        self.0.as_ptr()
    }
}

/// An [`Out`], or NULL from a caller who does not want that result.
#[repr(transparent)]
pub struct MaybeOut<'a, T>(Option<Out<'a, T>>);

impl<'a, T> MaybeOut<'a, T> {
    pub const NULL: Self = Self(None);

    /// For a place whose type only another argument tells.
    ///
    /// # Safety
    /// `place` is NULL, or writable for `'a`.
    #[inline(always)]
    pub unsafe fn from_ptr(place: *mut T) -> Self {
        Self(NonNull::new(place).map(|place| Out(place, PhantomData)))
    }

    #[inline(always)]
    pub fn get(self) -> Option<Out<'a, T>> {
        self.0
    }

    /// Writes `value`, if it is wanted.
    #[inline(always)]
    pub fn set(self, value: T) {
        if let Some(place) = self.0 {
            place.set(value);
        }
    }
}

impl<'a, T> From<&'a mut T> for Out<'a, T> {
    #[inline(always)]
    fn from(place: &'a mut T) -> Self {
        Self(NonNull::from(place), PhantomData)
    }
}

impl<'a, T> From<Out<'a, T>> for MaybeOut<'a, T> {
    #[inline(always)]
    fn from(place: Out<'a, T>) -> Self {
        Self(Some(place))
    }
}

// Not derived, which would ask the same of `T`.
impl<T> Copy for Out<'_, T> {}
impl<T> Clone for Out<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for MaybeOut<'_, T> {}
impl<T> Clone for MaybeOut<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}
