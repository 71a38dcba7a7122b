//! `Tcl_DString`: a growing string that starts out inside its own struct.

use super::{Obj, Owned, starts_in, types};
use crate::abi::{TCL_DSTRING_STATIC_SIZE, Tcl_DString, Tcl_Size, dynamic_string_size};
use crate::room;
use crate::runtime::{MAX_TEXT, c_slice, checked_text_len, memory};
use crate::scan::{SliceSink, copy_bytes};
use crate::syntax::list::{self, Shape};
use std::borrow::Cow;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

const INLINE_SIZE: usize = TCL_DSTRING_STATIC_SIZE as usize;

/// The end of the last text that opened a sublist after many others, and so needs no space.
///
/// It is not in the string, every byte of which may hold old text that the caller still reads.
static OPEN_SUBLISTS_END: AtomicPtr<u8> = AtomicPtr::new(ptr::null_mut());

/// The sole use of a dynamic string that is initialised or all zeros.
///
/// While the handle is used, the string stays in place and nothing else borrows from it: text that
/// comes with it from C goes through [`DString::apart`].
#[repr(transparent)]
pub struct DString(*mut Tcl_DString);

impl DString {
    /// Makes `string` empty, without freeing what it held.
    ///
    /// # Safety
    /// `string` is writable, and the handle is its sole use.
    #[inline(always)]
    pub unsafe fn init(string: *mut Tcl_DString) -> Self {
        let mut this = Self(string);
        // SAFETY: the inline space is of that size, which leaves room for a NUL.
        unsafe {
            this.set_block(this.inline_space(), INLINE_SIZE);
            this.terminate(0);
        }
        this
    }

    #[inline(always)]
    pub fn text(&self) -> &[u8] {
        // SAFETY: the string holds `length` bytes, or is NULL.
        unsafe { c_slice(self.as_mut_ptr(), (*self.0).length) }
    }

    /// Whether `source` is the string's text, or text that it had before it was cut.
    #[inline(always)]
    pub fn holds<T>(&self, source: &[T]) -> bool {
        starts_in(source, self.as_mut_ptr(), self.size())
    }

    /// `source`, or a copy of it if changing the string could change it.
    #[inline(always)]
    pub fn apart<'a, T: Clone>(&self, source: &'a [T]) -> Cow<'a, [T]> {
        if self.holds(source) { room::copy_of(source).into() } else { source.into() }
    }

    #[inline(always)]
    pub fn as_mut_ptr(&self) -> *mut u8 {
        // SAFETY: the string is initialised.
        unsafe { (*self.0).string.cast() }
    }

    /// Moves the text to a new object, and leaves the string empty.
    pub fn take(&mut self) -> Owned {
        // SAFETY: a heap block is terminated, and the string gives it up.
        unsafe {
            let object = match self.heap_block() {
                Some(block) => Obj::untyped(block.as_ptr().cast(), (*self.0).length),
                None => Obj::from_text(self.text()),
            };
            Self::init(self.0);
            object
        }
    }

    /// Moves the text of `object` here, in place of the string's own, and leaves the object empty.
    pub fn take_text_of(&mut self, object: &mut Owned) {
        self.clear();
        let len = object.text().len();
        match object.text_block().filter(|_| len >= INLINE_SIZE && !object.is_shared()) {
            // SAFETY: the object's only reference is borrowed mutably, and it gives up its block,
            // which has a NUL after the text.
            Some(block) => unsafe {
                object.overwrite_text(types::empty_text(), 0);
                self.set_block(block.as_ptr(), len + 1);
                self.terminate(len);
            },
            None => self.append(object.text()),
        }
        object.assign(b"");
    }

    /// Frees the text and leaves the string empty.
    #[inline(always)]
    pub fn clear(&mut self) {
        let block = self.heap_block();
        // SAFETY: the struct is writable, and has given the block up before that is freed.
        unsafe {
            Self::init(self.0);
            if let Some(block) = block {
                memory::free(block);
            }
        }
    }

    #[inline(always)]
    pub fn append(&mut self, text: &[u8]) {
        let len = self.len() + text.len();
        // SAFETY: there is room for the text after the end.
        unsafe {
            copy_bytes(text, self.make_room(text.len()));
            self.terminate(len);
        }
    }

    /// Appends `value` as a list element, after a space if one is needed.
    #[inline(always)]
    pub fn append_element(&mut self, value: &[u8]) {
        let space = usize::from(self.needs_space());
        let position = list::position_for(value, self.text());
        let shape = Shape::of(value);
        let len = space + shape.quoted_len(value, position);
        let end = self.make_room(len);
        // SAFETY: there is room for `len` bytes after the end.
        unsafe {
            end.write(b' ');
            let room = std::slice::from_raw_parts_mut(end.add(space).cast(), len - space);
            shape.quoting.write(value, position, &mut SliceSink::new(room));
            self.terminate(self.len() + len);
        }
    }

    pub fn start_sublist(&mut self) {
        if self.needs_space() {
            return self.append(b" {");
        }
        self.append(b"{");
        if self.ends_in_many_braces() {
            OPEN_SUBLISTS_END.store(self.end(), Relaxed);
        }
    }

    /// Cuts or extends the string.
    ///
    /// # Safety
    /// New bytes are written before they are read.
    #[inline(always)]
    pub unsafe fn set_len(&mut self, len: usize) {
        checked_text_len(len);
        let size = self.size();
        if len >= size {
            self.resize(dynamic_string_size(size, len, false));
        }
        self.forget_open_sublists();
        // SAFETY: the block is larger than `len`.
        unsafe { self.terminate(len) }
    }

    #[inline(always)]
    fn len(&self) -> usize {
        // SAFETY: the struct is in place.
        unsafe { (*self.0).length as usize }
    }

    #[inline(always)]
    fn end(&self) -> *mut u8 {
        self.as_mut_ptr().wrapping_add(self.len())
    }

    /// Makes room for `extra` more bytes and a NUL, and gives where they go.
    #[inline(always)]
    fn make_room(&mut self, extra: usize) -> *mut u8 {
        let needed = self.len() + extra;
        if needed >= self.size() {
            std::hint::cold_path();
            checked_text_len(needed);
            self.resize(dynamic_string_size(self.size(), needed, true));
        }
        self.end()
    }

    /// Moves to a block of `size` bytes, which is more than the text has.
    #[cold]
    fn resize(&mut self, size: usize) {
        let size = size.min(MAX_TEXT + 1);
        debug_assert!(size > self.len());
        let old = self.heap_block();
        // SAFETY: a heap block is the string's own, and the string takes the new one below.
        let block = old.map_or_else(
            || memory::alloc(size),
            |old| unsafe { memory::realloc(old.as_ptr(), size) },
        );
        // SAFETY: the block is of that size, which is more than the inline text has.
        unsafe {
            if old.is_none() {
                copy_bytes(self.text(), block.as_ptr());
            }
            self.set_block(block.as_ptr(), size);
        }
        self.forget_open_sublists();
    }

    /// [`list::needs_space`], which looks back over every brace that opens a sublist. So that
    /// opening many is not quadratic, the last one's answer is kept.
    #[inline(always)]
    fn needs_space(&self) -> bool {
        let is_known = OPEN_SUBLISTS_END.load(Relaxed) == self.end() && self.ends_in_many_braces();
        !is_known && list::needs_space(self.text())
    }

    /// So many that the text is on the heap, in a block that `resize` made.
    fn ends_in_many_braces(&self) -> bool {
        self.text().ends_with(&[b'{'; INLINE_SIZE])
    }

    #[inline(always)]
    fn forget_open_sublists(&self) {
        let noted = ptr::slice_from_raw_parts(OPEN_SUBLISTS_END.load(Relaxed), 0);
        if starts_in(noted, self.as_mut_ptr(), self.size()) {
            OPEN_SUBLISTS_END.store(ptr::null_mut(), Relaxed);
        }
    }

    #[inline(always)]
    fn inline_space(&self) -> *mut u8 {
        // SAFETY: the struct is in place.
        unsafe { (&raw mut (*self.0).staticSpace).cast() }
    }

    #[inline(always)]
    fn heap_block(&self) -> Option<NonNull<u8>> {
        NonNull::new(self.as_mut_ptr()).filter(|block| block.as_ptr() != self.inline_space())
    }

    #[inline(always)]
    fn size(&self) -> usize {
        // SAFETY: the string is initialised.
        unsafe { (*self.0).spaceAvl }.max(0) as usize
    }

    /// # Safety
    /// `block` has `size` bytes, and is the inline space or a block that nothing else owns.
    #[inline(always)]
    unsafe fn set_block(&mut self, block: *mut u8, size: usize) {
        // SAFETY: the struct is writable.
        unsafe {
            (*self.0).string = block.cast();
            (*self.0).spaceAvl = size.min(MAX_TEXT) as Tcl_Size;
        }
    }

    /// # Safety
    /// The block has more than `len` bytes.
    #[inline(always)]
    unsafe fn terminate(&mut self, len: usize) {
        // The largest block has a byte more than its size can say.
        debug_assert!(len < self.size() || self.size() == MAX_TEXT);
        // SAFETY: the block has a byte after the first `len`, as asserted.
        unsafe {
            (*self.0).length = len as Tcl_Size;
            self.as_mut_ptr().add(len).write(0);
        }
    }
}
