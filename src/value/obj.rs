//! The handle through which all of tclval reaches a `Tcl_Obj`.

use super::types::{self, Builtin};
use crate::abi::{Tcl_Obj, Tcl_ObjInternalRep, Tcl_ObjType, Tcl_Size, Tcl_TwoPtrValue};
use crate::runtime::{Buffer, c_slice, checked_text_len, memory, tcl_panic};
use crate::scan::{SLACK, copy_with_slack};
use std::ffi::c_char;
use std::ptr::{self, NonNull};

/// A live object. Like the C pointer that it wraps, it does not count as a reference.
///
/// A type's callbacks can re-enter the library, so a handle never makes a Rust reference to the
/// object: each method reads or writes a field and is done. Tcl's rules of ownership bind its
/// holder as they bind C code, and the compiler cannot check them:
///
/// - an object is used by one thread at a time, and not after its last reference is released;
/// - a slice from [`Obj::text`] is dead once the value changes, and a slice of an internal
///   representation also once the type does.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Obj(pub(super) NonNull<Tcl_Obj>);

impl Obj {
    /// # Safety
    /// `object` is a live object, and the handle is used by the rules above.
    #[inline(always)]
    pub unsafe fn from_ptr(object: *mut Tcl_Obj) -> Self {
        // SAFETY: a live object is not NULL.
        Self(unsafe { NonNull::new_unchecked(object) })
    }

    /// The handles of a C array of objects.
    ///
    /// # Safety
    /// `objv` is NULL or holds `objc` live objects, which are used by the rules above.
    #[inline(always)]
    pub unsafe fn slice<'a>(objv: *const *mut Tcl_Obj, objc: Tcl_Size) -> &'a [Self] {
        // SAFETY: a handle has the layout of a pointer that is not NULL.
        unsafe { c_slice(objv.cast(), objc) }
    }

    #[inline(always)]
    pub fn as_ptr(self) -> *mut Tcl_Obj {
        self.0.as_ptr()
    }

    #[inline(always)]
    fn untyped(bytes: *mut c_char, length: Tcl_Size) -> Self {
        let object = memory::alloc_object().as_ptr();
        // SAFETY: the storage is fresh. With no type, the internal representation is never read.
        unsafe {
            (*object).refCount = 0;
            (*object).bytes = bytes;
            (*object).length = length;
            (*object).typePtr = ptr::null();
            Self::from_ptr(object)
        }
    }

    /// A new empty string. Every new object has no references yet.
    #[inline]
    pub fn empty() -> Self {
        Self::untyped(types::empty_text(), 0)
    }

    /// A new string with a copy of `text`.
    #[inline(never)]
    pub fn from_text(text: &[u8]) -> Self {
        Self::from_text_inline(text)
    }

    /// [`Obj::from_text`], for the few callers that are worth a copy of it.
    #[inline(always)]
    pub fn from_text_inline(text: &[u8]) -> Self {
        Self::untyped(copy_of(text), text.len() as Tcl_Size)
    }

    /// A new string that takes over `text`.
    #[inline(always)]
    pub fn from_buffer(text: Buffer) -> Self {
        let (block, len) = text.finish();
        Self::untyped(block.as_ptr().cast(), len as Tcl_Size)
    }

    /// A new object with no string yet.
    ///
    /// # Safety
    /// As for [`Obj::set_rep`].
    #[inline(always)]
    pub unsafe fn from_rep(kind: *const Tcl_ObjType, rep: Tcl_ObjInternalRep) -> Self {
        let object = Self::untyped(ptr::null_mut(), 0);
        // SAFETY: the caller's promise.
        unsafe { object.overwrite_rep(kind, rep) };
        object
    }

    /// A new object with the same value.
    pub fn duplicate(self) -> Self {
        let copy =
            self.cached_text().map_or_else(|| Self::untyped(ptr::null_mut(), 0), Self::from_text);
        if let Some(kind) = self.kind() {
            // SAFETY: both objects are live, and the type says how its representation is copied.
            unsafe {
                match kind.dupIntRepProc {
                    Some(duplicate) => duplicate(self.as_ptr(), copy.as_ptr()),
                    None => copy.overwrite_rep(kind, self.rep()),
                }
            }
        }
        copy
    }
}

/// References.
impl Obj {
    #[inline(always)]
    pub fn ref_count(self) -> Tcl_Size {
        // SAFETY: the object is live.
        unsafe { (*self.as_ptr()).refCount }
    }

    #[inline(always)]
    pub fn is_shared(self) -> bool {
        self.ref_count() > 1
    }

    /// Gives Tcl's panic if `function` is about to change a shared object.
    #[inline(always)]
    pub fn expect_unshared(self, function: &str) {
        #[cold]
        fn shared(function: &str) -> ! {
            tcl_panic!("{function} called with shared object")
        }
        if self.is_shared() {
            shared(function);
        }
    }

    /// Adds a reference.
    #[inline(always)]
    pub fn retain(self) {
        // SAFETY: the object is live.
        unsafe { (*self.as_ptr()).refCount += 1 }
    }

    /// Drops a reference, and frees the object if it has no other.
    ///
    /// # Safety
    /// The caller owns a reference, or the object has none.
    #[inline(always)]
    pub unsafe fn release(self) {
        #[inline(never)]
        unsafe fn free(object: Obj) {
            // SAFETY: nobody is left to use it.
            unsafe { object.free() }
        }
        // SAFETY: the caller's promise.
        unsafe {
            if self.drop_reference() {
                free(self);
            }
        }
    }

    /// Drops a reference, and gives whether the object has no other and is now to be freed.
    ///
    /// # Safety
    /// As for [`Obj::release`].
    #[inline(always)]
    pub(super) unsafe fn drop_reference(self) -> bool {
        // SAFETY: the object is live.
        unsafe { (*self.as_ptr()).refCount -= 1 };
        self.ref_count() <= 0
    }
}

/// The string.
impl Obj {
    /// The value as text, which is made now if need be. A NUL follows it.
    #[inline(always)]
    pub fn text<'a>(self) -> &'a [u8] {
        self.cached_text().unwrap_or_else(|| self.make_text())
    }

    /// The value as text, if it has been made.
    #[inline(always)]
    pub fn cached_text<'a>(self) -> Option<&'a [u8]> {
        // SAFETY: the object is live, and `bytes` is NULL or holds `length` bytes.
        unsafe {
            let bytes = NonNull::new((*self.as_ptr()).bytes)?;
            Some(std::slice::from_raw_parts(
                bytes.as_ptr().cast(),
                (*self.as_ptr()).length as usize,
            ))
        }
    }

    #[cold]
    fn make_text<'a>(self) -> &'a [u8] {
        let Some(kind) = self.kind() else {
            tcl_panic!("object has neither a string nor an internal representation")
        };
        let name = || String::from_utf8_lossy(types::name(kind));
        if super::list::has_elements(self) {
            // Not through the type, which is the host's when hosted.
            super::list::make_text(self);
        } else if let Some(update) = kind.updateStringProc {
            // SAFETY: the object is live and of this type.
            unsafe { update(self.as_ptr()) };
        } else {
            tcl_panic!("UpdateStringProc should not be invoked for type {}", name());
        }
        // SAFETY: the object is live, and the callback was to make `length + 1` bytes.
        let is_terminated = unsafe {
            let Tcl_Obj { bytes, length, .. } = *self.as_ptr();
            !bytes.is_null() && length >= 0 && *bytes.add(length as usize) == 0
        };
        self.cached_text().filter(|_| is_terminated).unwrap_or_else(|| {
            tcl_panic!("UpdateStringProc for type '{}' failed to create a valid string rep", name())
        })
    }

    /// Whether the string is the one that all empty objects share. Tcl takes shortcuts for that
    /// one which it does not take for another empty string.
    #[inline(always)]
    pub fn has_empty_sentinel(self) -> bool {
        // SAFETY: the object is live.
        unsafe { (*self.as_ptr()).bytes == types::empty_text() }
    }

    /// The block that holds the string, if the object owns one.
    #[inline(always)]
    pub(super) fn text_block(self) -> Option<NonNull<u8>> {
        // SAFETY: the object is live.
        NonNull::new(unsafe { (*self.as_ptr()).bytes }.cast())
            .filter(|_| !self.has_empty_sentinel())
    }

    /// Points the object to a string, without freeing the one that it had.
    ///
    /// # Safety
    /// `bytes` is NULL, the sentinel, or a block that nothing else owns with a NUL after `len` bytes.
    #[inline(always)]
    pub(super) unsafe fn overwrite_text(self, bytes: *mut c_char, len: usize) {
        // SAFETY: the object is live.
        unsafe {
            (*self.as_ptr()).bytes = bytes;
            (*self.as_ptr()).length = len as Tcl_Size;
        }
    }

    /// Drops the string, after a change to the internal representation.
    #[inline(always)]
    pub fn invalidate_text(self) {
        // SAFETY: the object is live and owns the block, which it forgets at once.
        unsafe {
            if let Some(block) = self.text_block() {
                memory::free(block);
            }
            (*self.as_ptr()).bytes = ptr::null_mut();
        }
    }

    /// Makes a copy of `text` the string. The internal representation stays, and must agree.
    pub fn set_text(self, text: &[u8]) {
        // First, since `text` may be part of the old string.
        let copy = copy_of(text);
        self.invalidate_text();
        // SAFETY: the copy is fresh and terminated.
        unsafe { self.overwrite_text(copy, text.len()) }
    }

    /// Like [`Obj::set_text`], taking over the block.
    #[inline(always)]
    pub fn adopt_text(self, text: Buffer) {
        self.invalidate_text();
        let (block, len) = text.finish();
        // SAFETY: the buffer gave up its block, terminated.
        unsafe { self.overwrite_text(block.as_ptr().cast(), len) }
    }

    /// Makes the object an untyped string with a copy of `text`.
    pub fn become_text(self, text: &[u8]) {
        self.set_text(text);
        self.clear_rep();
    }
}

/// `text` as the string of an object.
#[inline(always)]
fn copy_of(text: &[u8]) -> *mut c_char {
    if checked_text_len(text.len()) == 0 {
        return types::empty_text();
    }
    let block = memory::alloc((text.len() + 1).max(1 + SLACK)).as_ptr();
    // SAFETY: the block is fresh, with room for the text and a NUL, and for the copy's slack.
    unsafe {
        copy_with_slack(text, block);
        block.add(text.len()).write(0);
    }
    block.cast()
}

/// The internal representation.
impl Obj {
    /// The type, if there is an internal representation.
    #[inline(always)]
    pub fn kind<'a>(self) -> Option<&'a Tcl_ObjType> {
        // SAFETY: the object is live, and a type outlives its objects.
        unsafe { (*self.as_ptr()).typePtr.as_ref() }
    }

    #[inline(always)]
    pub fn has_kind(self, kind: *const Tcl_ObjType) -> bool {
        // SAFETY: the object is live.
        unsafe { (*self.as_ptr()).typePtr == kind }
    }

    #[inline(always)]
    pub fn is(self, builtin: &Builtin) -> bool {
        self.has_kind(builtin.get())
    }

    /// Whether the object is of this type and has no string, which might say more.
    #[inline(always)]
    pub fn is_pure(self, builtin: &Builtin) -> bool {
        self.is(builtin) && self.cached_text().is_none()
    }

    /// The internal representation. Which of its fields hold anything depends on the type.
    #[inline(always)]
    pub fn rep(self) -> Tcl_ObjInternalRep {
        // SAFETY: the object is live, and a union may hold any bytes.
        unsafe { (*self.as_ptr()).internalRep }
    }

    /// The block that the first pointer of the representation leads to, if the type is `builtin`.
    #[inline(always)]
    pub(super) fn block_of<T>(self, builtin: &Builtin) -> Option<NonNull<T>> {
        // SAFETY: every built-in type that this is asked of keeps a block there.
        self.is(builtin).then(|| unsafe { NonNull::new_unchecked(self.rep().otherValuePtr.cast()) })
    }

    /// Frees the internal representation. The string must be there, or be set next.
    #[inline(always)]
    pub fn clear_rep(self) {
        // SAFETY: the object is live and of this type until the type is cleared.
        unsafe {
            if let Some(free) = self.kind().and_then(|kind| kind.freeIntRepProc) {
                free(self.as_ptr());
            }
            (*self.as_ptr()).typePtr = ptr::null();
        }
    }

    /// Frees the internal representation and installs another. The string stays.
    ///
    /// # Safety
    /// `kind` outlives the object, and its callbacks can work with `rep`.
    #[inline(always)]
    pub unsafe fn set_rep(self, kind: *const Tcl_ObjType, rep: Tcl_ObjInternalRep) {
        self.clear_rep();
        // SAFETY: the caller's promise.
        unsafe { self.overwrite_rep(kind, rep) }
    }

    /// Installs an internal representation, without freeing the one that the object had.
    ///
    /// # Safety
    /// As for [`Obj::set_rep`].
    #[inline(always)]
    pub unsafe fn overwrite_rep(self, kind: *const Tcl_ObjType, rep: Tcl_ObjInternalRep) {
        // SAFETY: the object is live.
        unsafe {
            (*self.as_ptr()).internalRep = rep;
            (*self.as_ptr()).typePtr = kind;
        }
    }
}

impl AsRef<[u8]> for Obj {
    #[inline(always)]
    fn as_ref(&self) -> &[u8] {
        self.text()
    }
}

impl<T> From<NonNull<T>> for Tcl_ObjInternalRep {
    /// The representation of a type that keeps all it has in one block.
    #[inline(always)]
    fn from(block: NonNull<T>) -> Self {
        Self { twoPtrValue: Tcl_TwoPtrValue { ptr1: block.as_ptr().cast(), ptr2: ptr::null_mut() } }
    }
}

/// A counted reference to an object, which keeps it alive.
#[repr(transparent)]
pub struct Owned(Obj);

impl Owned {
    #[inline(always)]
    pub fn new(object: Obj) -> Self {
        object.retain();
        Self(object)
    }

    #[inline(always)]
    pub fn as_handles(objects: &[Self]) -> &[Obj] {
        // SAFETY: `Owned` is a transparent wrapper.
        unsafe { std::slice::from_raw_parts(objects.as_ptr().cast(), objects.len()) }
    }
}

impl std::ops::Deref for Owned {
    type Target = Obj;

    #[inline(always)]
    fn deref(&self) -> &Obj {
        &self.0
    }
}

impl Clone for Owned {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl Drop for Owned {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: this is the reference that `new` took.
        unsafe { self.0.release() }
    }
}
