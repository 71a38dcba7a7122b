//! The type through which all of tclval reaches a `Tcl_Obj`.

use super::Owned;
use super::types::{self, Builtin};
use crate::abi::{Tcl_Obj, Tcl_ObjInternalRep, Tcl_ObjType, Tcl_Size, Tcl_TwoPtrValue};
use crate::runtime::memory::Heap;
use crate::runtime::{Buffer, MAX_TEXT, c_slice, checked_text_len, memory, tcl_panic};
use crate::scan::{SLACK, copy_with_slack};
use std::cell::UnsafeCell;
use std::ffi::c_char;
use std::hash::{Hash, Hasher};
use std::ptr::{self, NonNull};

/// An object. While it is borrowed it is alive and keeps its text, though reading it as another
/// type may replace its representation. Two are equal if they are the same one.
///
/// A type's callbacks can re-enter the library, so no Rust reference to a field is ever made. Three
/// kinds of function are `unsafe`, since they rest on Tcl's rules of ownership:
///
/// # Changing
/// A function that changes a value frees its text and its representation. The caller promises that
/// the object *may change*: nothing borrowed from it is used afterwards. What goes into the value
/// may come out of it, so such an argument is a raw slice, which must be readable at the call.
///
/// # Viewing
/// A *view* into a representation, such as a list's elements, dies when the type or the value
/// changes. The caller promises not to use it after that.
///
/// # Taking references
/// See [`Owned::new`].
#[repr(transparent)]
pub struct Obj(UnsafeCell<Tcl_Obj>);

impl Obj {
    /// # Safety
    /// `object` stays alive, on this thread and with the same value, for as long as it is used.
    #[inline(always)]
    pub unsafe fn from_ptr<'a>(object: *mut Tcl_Obj) -> &'a Self {
        debug_assert!(!object.is_null() && object.is_aligned());
        // SAFETY: the wrapper is transparent, and the pointer is neither NULL nor misaligned, as asserted.
        unsafe { &*object.cast() }
    }

    /// A C array of objects.
    ///
    /// # Safety
    /// `objv` is NULL or holds `objc` objects, as for [`Obj::from_ptr`], for as long as it is used.
    #[inline(always)]
    pub unsafe fn slice<'a>(objv: *const *mut Tcl_Obj, objc: Tcl_Size) -> &'a [&'a Self] {
        // SAFETY: a reference has the layout of a pointer that is not NULL.
        unsafe { c_slice(objv.cast(), objc) }
    }

    /// The object for C code, with no reference of its own. A new one goes by [`Owned::into_raw`].
    #[inline(always)]
    pub fn as_ptr(&self) -> *mut Tcl_Obj {
        self.0.get()
    }

    /// # Safety
    /// As for [`Obj::overwrite_text`].
    #[inline(always)]
    pub(super) unsafe fn untyped(bytes: *mut c_char, length: Tcl_Size) -> Owned {
        let object = Heap::with_current(
            #[inline(always)]
            |heap| heap.alloc_object(),
        );
        // SAFETY: the storage is fresh.
        unsafe { Self::untyped_at(object, bytes, length) }
    }

    /// # Safety
    /// As for [`Obj::overwrite_text`], and `object` is fresh storage.
    #[inline(always)]
    unsafe fn untyped_at(object: NonNull<Tcl_Obj>, bytes: *mut c_char, length: Tcl_Size) -> Owned {
        let object = object.as_ptr();
        // SAFETY: a text has a NUL after its length.
        debug_assert!(bytes.is_null() || unsafe { *bytes.add(length as usize) } == 0);
        // SAFETY: the storage is fresh. With no type, the internal representation is never read.
        unsafe {
            (*object).refCount = 0;
            (*object).bytes = bytes;
            (*object).length = length;
            (*object).typePtr = ptr::null();
            Owned::from_ptr(object)
        }
    }

    /// A new empty string.
    #[inline]
    pub fn empty() -> Owned {
        // SAFETY: this is the sentinel.
        unsafe { Self::untyped(types::empty_text(), 0) }
    }

    /// A new string with a copy of `text`.
    #[inline(never)]
    pub fn from_text(text: &[u8]) -> Owned {
        Heap::with_current(
            #[inline(always)]
            |heap| Self::from_text_in(heap, text),
        )
    }

    /// [`Obj::from_text`] with no call for a short text, for the few callers that are worth that.
    #[inline(always)]
    pub fn from_text_inline(text: &[u8]) -> Owned {
        if (1..=64).contains(&text.len())
            && let Some((object, block)) = memory::object_and_block_at_hand(room_for(text))
        {
            // SAFETY: both are fresh, and the block has that room.
            return unsafe {
                Self::untyped_at(object, copy_into(block, text), text.len() as Tcl_Size)
            };
        }
        Self::from_text(text)
    }

    #[inline(always)]
    pub(super) fn from_text_in(heap: Heap, text: &[u8]) -> Owned {
        let bytes = copy_of(heap, text);
        // SAFETY: the storage and the copy are fresh, and the copy is terminated.
        unsafe { Self::untyped_at(heap.alloc_object(), bytes, text.len() as Tcl_Size) }
    }

    /// A new string that takes over `text`.
    #[inline(always)]
    pub fn from_buffer(text: Buffer) -> Owned {
        let (block, len) = text.finish();
        // SAFETY: the buffer gave up its block, terminated.
        unsafe { Self::untyped(block.as_ptr().cast(), len as Tcl_Size) }
    }

    /// A new object with no string yet.
    ///
    /// # Safety
    /// As for [`Obj::set_rep`].
    #[inline(always)]
    pub unsafe fn from_rep(kind: *const Tcl_ObjType, rep: Tcl_ObjInternalRep) -> Owned {
        // SAFETY: an object may lack a text once it has a representation, which it gets at once.
        unsafe {
            let object = Self::untyped(ptr::null_mut(), 0);
            object.overwrite_rep(kind, rep);
            object
        }
    }

    /// A new object with the same value.
    pub fn duplicate(&self) -> Owned {
        // SAFETY: the type says how its representation is copied, to an object with no references.
        unsafe {
            let blank = || Self::untyped(ptr::null_mut(), 0);
            let copy = self.cached_text().map_or_else(blank, Self::from_text).into_raw();
            self.copy_rep_to(Self::from_ptr(copy));
            Owned::from_ptr(copy)
        }
    }

    /// Gives the object the value and the type of `source`.
    ///
    /// # Safety
    /// The object [may change](Obj#changing), and that does not free `source`.
    pub unsafe fn become_duplicate_of(&self, source: &Self) {
        self.clear_rep();
        // SAFETY: the old representation is gone, and a source without a text has one to copy.
        unsafe {
            match source.cached_text() {
                Some(text) => self.set_text(text),
                None => self.invalidate_text(),
            }
            source.copy_rep_to(self);
        }
    }

    /// # Safety
    /// `copy` has no representation, and has the same text or none.
    #[inline(always)]
    unsafe fn copy_rep_to(&self, copy: &Self) {
        debug_assert!(copy.kind().is_none());
        let Some(kind) = self.kind() else { return };
        // SAFETY: the type says how its representation is copied.
        unsafe {
            match kind.dupIntRepProc {
                Some(duplicate) => duplicate(self.as_ptr(), copy.as_ptr()),
                None => copy.overwrite_rep(kind, self.rep()),
            }
        }
    }
}

/// References.
impl Obj {
    #[inline(always)]
    pub fn ref_count(&self) -> Tcl_Size {
        // SAFETY: the object is live.
        unsafe { (*self.as_ptr()).refCount }
    }

    #[inline(always)]
    pub fn is_shared(&self) -> bool {
        self.ref_count() > 1
    }

    /// Gives Tcl's panic if `function` is about to change a shared object.
    #[inline(always)]
    pub fn expect_unshared(&self, function: &str) {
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
    pub fn retain(&self) {
        // SAFETY: the object is live.
        unsafe { (*self.as_ptr()).refCount += 1 }
    }

    /// Drops a reference, and frees the object if it has no other.
    ///
    /// # Safety
    /// The caller owns a reference, or the object has none. It does not use one that is freed.
    #[inline(always)]
    pub unsafe fn release(&self) {
        #[inline(never)]
        unsafe fn free(object: &Obj) {
            // SAFETY: nobody is left to use it.
            unsafe { object.free() }
        }
        // SAFETY: it is freed only when no reference is left.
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
    pub(super) unsafe fn drop_reference(&self) -> bool {
        // SAFETY: the object is live.
        unsafe { (*self.as_ptr()).refCount -= 1 };
        self.ref_count() <= 0
    }
}

/// The string.
impl Obj {
    /// The value as text, which is made now if need be. A NUL follows it.
    #[inline(always)]
    pub fn text(&self) -> &[u8] {
        self.cached_text().unwrap_or_else(|| self.make_text())
    }

    /// The value as text, if it has been made.
    #[inline(always)]
    pub fn cached_text(&self) -> Option<&[u8]> {
        // SAFETY: the object is live, and `bytes` is NULL or holds `length` bytes.
        unsafe {
            let bytes = NonNull::new((*self.as_ptr()).bytes)?;
            debug_assert!((*self.as_ptr()).length >= 0);
            Some(std::slice::from_raw_parts(
                bytes.as_ptr().cast(),
                (*self.as_ptr()).length as usize,
            ))
        }
    }

    #[cold]
    #[inline(never)]
    fn make_text(&self) -> &[u8] {
        let Some(kind) = self.kind() else {
            tcl_panic!("object has neither a string nor an internal representation")
        };
        // SAFETY: it is the type of an object.
        let name = || String::from_utf8_lossy(unsafe { types::name(kind) });
        if super::list::has_elements(self) {
            // Not through the type, which is the host's when hosted.
            // SAFETY: it is one of the two, and has no text.
            unsafe { super::list::make_text(self) };
        } else if super::string::is_plain_units(self) {
            // Likewise: a host makes two calls for each unit.
            // SAFETY: it is of that type, and has no text.
            unsafe { super::string::update_string(self.as_ptr()) };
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
        is_terminated.then(|| self.cached_text()).flatten().unwrap_or_else(|| {
            tcl_panic!("UpdateStringProc for type '{}' failed to create a valid string rep", name())
        })
    }

    /// Whether the string is the one that all empty objects share. Tcl takes shortcuts for that
    /// one which it does not take for another empty string.
    #[inline(always)]
    pub fn has_empty_sentinel(&self) -> bool {
        // SAFETY: the object is live.
        unsafe { (*self.as_ptr()).bytes == types::empty_text() }
    }

    /// The block that holds the string, if the object owns one.
    #[inline(always)]
    pub(super) fn text_block(&self) -> Option<NonNull<u8>> {
        // SAFETY: the object is live.
        NonNull::new(unsafe { (*self.as_ptr()).bytes }.cast())
            .filter(|_| !self.has_empty_sentinel())
    }

    /// Points the object to a string, without freeing the one that it had.
    ///
    /// # Safety
    /// `bytes` is NULL, the sentinel, or a block that nothing else owns with a NUL after `len` bytes.
    /// An object that has a text [may change](Obj#changing).
    #[inline(always)]
    pub(super) unsafe fn overwrite_text(&self, bytes: *mut c_char, len: usize) {
        debug_assert!(len <= MAX_TEXT && (len == 0 || bytes != types::empty_text()));
        // SAFETY: the object is live.
        unsafe {
            (*self.as_ptr()).bytes = bytes;
            (*self.as_ptr()).length = len as Tcl_Size;
        }
    }

    /// Drops the string, after a change to the internal representation.
    ///
    /// # Safety
    /// The object [may change](Obj#changing).
    #[inline(always)]
    pub unsafe fn invalidate_text(&self) {
        // SAFETY: the object is live and owns the block, which it forgets at once.
        unsafe {
            if let Some(block) = self.text_block() {
                memory::free(block);
            }
            (*self.as_ptr()).bytes = ptr::null_mut();
        }
    }

    /// Makes a copy of `text` the string. The internal representation stays.
    ///
    /// # Safety
    /// The object has no text or [may change](Obj#changing), and its representation agrees.
    pub unsafe fn set_text(&self, text: *const [u8]) {
        // SAFETY: the copy, fresh and terminated, is made before the old text goes.
        unsafe {
            let copy = Heap::with_current(
                #[inline(always)]
                |heap| copy_of(heap, &*text),
            );
            self.invalidate_text();
            self.overwrite_text(copy, text.len());
        }
    }

    /// Like [`Obj::set_text`], taking over the block.
    ///
    /// # Safety
    /// As for that.
    #[inline(always)]
    pub unsafe fn adopt_text(&self, text: Buffer) {
        // SAFETY: the buffer gives up its block, terminated.
        unsafe {
            self.invalidate_text();
            let (block, len) = text.finish();
            self.overwrite_text(block.as_ptr().cast(), len);
        }
    }

    /// Makes the object an untyped string with a copy of `text`.
    ///
    /// # Safety
    /// The object [may change](Obj#changing).
    pub unsafe fn become_text(&self, text: *const [u8]) {
        // SAFETY: the representation, which no longer agrees, goes at once.
        unsafe { self.set_text(text) };
        self.clear_rep();
    }
}

/// `text` as the string of an object.
#[inline(always)]
fn copy_of(heap: Heap, text: &[u8]) -> *mut c_char {
    if checked_text_len(text.len()) == 0 {
        return types::empty_text();
    }
    // SAFETY: the block is fresh, and has that room.
    unsafe { copy_into(heap.alloc(room_for(text)), text) }
}

/// Enough for `text` and a NUL, and for the slack of copying it.
#[inline(always)]
fn room_for(text: &[u8]) -> usize {
    (text.len() + 1).max(1 + SLACK)
}

/// # Safety
/// `block` is fresh, and has [room for](room_for) `text`.
#[inline(always)]
unsafe fn copy_into(block: NonNull<u8>, text: &[u8]) -> *mut c_char {
    // SAFETY: that room covers the slack of the copy and the NUL.
    unsafe {
        copy_with_slack(text, block.as_ptr());
        block.add(text.len()).write(0);
    }
    block.as_ptr().cast()
}

/// The internal representation.
impl Obj {
    /// The type, if there is an internal representation.
    #[inline(always)]
    pub fn kind(&self) -> Option<&Tcl_ObjType> {
        // SAFETY: the object is live, and a type outlives its objects.
        unsafe { (*self.as_ptr()).typePtr.as_ref() }
    }

    #[inline(always)]
    pub fn has_kind(&self, kind: *const Tcl_ObjType) -> bool {
        // SAFETY: the object is live.
        unsafe { (*self.as_ptr()).typePtr == kind }
    }

    #[inline(always)]
    pub fn is(&self, builtin: &Builtin) -> bool {
        self.has_kind(builtin.get())
    }

    /// Whether the object is of this type and has no string, which might say more.
    #[inline(always)]
    pub fn is_pure(&self, builtin: &Builtin) -> bool {
        self.is(builtin) && self.cached_text().is_none()
    }

    /// The internal representation. Which of its fields hold anything depends on the type.
    #[inline(always)]
    pub fn rep(&self) -> Tcl_ObjInternalRep {
        // SAFETY: the object is live, and a union may hold any bytes.
        unsafe { (*self.as_ptr()).internalRep }
    }

    /// The block that the first pointer of the representation leads to, if the type is `builtin`.
    #[inline(always)]
    pub(super) fn block_of<T>(&self, builtin: &Builtin) -> Option<NonNull<T>> {
        // SAFETY: every built-in type keeps a block there.
        self.is(builtin).then(|| unsafe { NonNull::new_unchecked(self.rep().otherValuePtr.cast()) })
    }

    /// Whether converting the object to `kind` frees memory, which a call's arguments may be part of.
    #[inline(always)]
    pub(super) fn conversion_frees(&self, kind: *const Tcl_ObjType) -> bool {
        !self.has_kind(kind) && self.kind().is_some_and(|own| own.freeIntRepProc.is_some())
    }

    /// Makes the object an untyped string with the same value.
    pub fn forget_type(&self) {
        self.text();
        self.clear_rep();
    }

    /// Frees the internal representation. The string must be there, or be set next.
    #[inline(always)]
    pub(super) fn clear_rep(&self) {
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
    pub unsafe fn set_rep(&self, kind: *const Tcl_ObjType, rep: Tcl_ObjInternalRep) {
        self.clear_rep();
        // SAFETY: `rep` suits `kind`, and the old representation has just been freed.
        unsafe { self.overwrite_rep(kind, rep) }
    }

    /// Installs an internal representation, without freeing the one that the object had.
    ///
    /// # Safety
    /// As for [`Obj::set_rep`].
    #[inline(always)]
    pub unsafe fn overwrite_rep(&self, kind: *const Tcl_ObjType, rep: Tcl_ObjInternalRep) {
        // SAFETY: the object is live.
        unsafe {
            (*self.as_ptr()).internalRep = rep;
            (*self.as_ptr()).typePtr = kind;
        }
    }
}

impl PartialEq for Obj {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }
}

impl Eq for Obj {}

impl Hash for Obj {
    fn hash<H: Hasher>(&self, state: &mut H) {
        ptr::hash(self, state);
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
