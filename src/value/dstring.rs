//! `Tcl_DString`: a growing string that starts out inside its own struct.

use crate::abi::{TCL_DSTRING_STATIC_SIZE, Tcl_DString, Tcl_Size};
use crate::runtime::{MAX_TEXT, checked_text_len, memory};
use crate::scan::{SliceSink, copy_bytes};
use crate::syntax::list::{self, Shape};
use std::ptr::NonNull;

const INLINE_SIZE: usize = TCL_DSTRING_STATIC_SIZE as usize;

/// An initialised dynamic string. What is appended may be part of the string itself.
#[derive(Clone, Copy)]
pub struct DString(*mut Tcl_DString);

impl DString {
    /// # Safety
    /// `string` is initialised, and stays so and in place while the handle is used.
    #[inline(always)]
    pub unsafe fn from_ptr(string: *mut Tcl_DString) -> Self {
        Self(string)
    }

    /// Makes `string` empty, without freeing what it held.
    ///
    /// # Safety
    /// `string` is writable, and stays in place while the handle is used.
    #[inline(always)]
    pub unsafe fn init(string: *mut Tcl_DString) -> Self {
        let this = Self(string);
        // SAFETY: the caller's promise; the inline space has room for a NUL.
        unsafe {
            this.set_block(this.inline_space(), INLINE_SIZE);
            this.terminate(0);
        }
        this
    }

    /// The text, until the string next changes. A NUL follows it.
    #[inline(always)]
    pub fn text<'a>(self) -> &'a [u8] {
        // SAFETY: an initialised string holds `length` bytes.
        unsafe { std::slice::from_raw_parts(self.as_mut_ptr(), (*self.0).length as usize) }
    }

    #[inline(always)]
    pub fn as_mut_ptr(self) -> *mut u8 {
        // SAFETY: the string is initialised.
        unsafe { (*self.0).string.cast() }
    }

    /// Frees the text and leaves the string empty.
    #[inline(always)]
    pub fn clear(self) {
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
    pub fn append(self, text: &[u8]) {
        let (end, text) = self.make_room(text.len(), text);
        // SAFETY: there is room for the text after the end, where it cannot lie itself.
        unsafe {
            copy_bytes(text, end);
            self.terminate(self.text().len() + text.len());
        }
    }

    /// Appends `value` as a list element, after a space if one is needed.
    pub fn append_element(self, value: &[u8]) {
        let space = usize::from(self.needs_space());
        let position = list::next_position(self.text());
        let shape = Shape::of(value);
        let len = space + shape.quoted_len(value, position);
        let (end, value) = self.make_room(len, value);
        // SAFETY: there is room for `len` bytes after the end, where `value` cannot lie.
        unsafe {
            end.write(b' ');
            let room = std::slice::from_raw_parts_mut(end.add(space).cast(), len - space);
            shape.quoting.write(value, position, &mut SliceSink::new(room));
            self.terminate(self.text().len() + len);
        }
    }

    pub fn start_sublist(self) {
        if self.needs_space() {
            return self.append(b" {");
        }
        self.append(b"{");
        self.note_open_sublist(Some(self.text()));
    }

    /// Cuts the string, or extends it with bytes that are yet to be written.
    pub fn set_len(self, len: usize) {
        checked_text_len(len);
        let size = self.size();
        if len >= size {
            self.resize((2 * size).max(len + 1));
        }
        self.note_open_sublist(None);
        // SAFETY: the block is larger than `len`.
        unsafe { self.terminate(len) }
    }

    /// Makes room for `extra` more bytes. Gives where they go, and where `source` is now.
    #[inline(always)]
    fn make_room(self, extra: usize, mut source: &[u8]) -> (*mut u8, &[u8]) {
        let len = self.text().len();
        if len + extra >= self.size() {
            std::hint::cold_path();
            checked_text_len(len + extra);
            let offset = source.as_ptr().addr().wrapping_sub(self.as_mut_ptr().addr());
            self.resize(2 * (len + extra));
            if offset < len {
                source = &self.text()[offset..][..source.len()];
            }
        }
        (self.as_mut_ptr().wrapping_add(len), source)
    }

    #[cold]
    fn resize(self, size: usize) {
        let size = size.min(MAX_TEXT + 1);
        // SAFETY: a heap block is the string's own, and a new one is larger than the inline text.
        unsafe {
            let block = match self.heap_block() {
                Some(block) => memory::realloc(block.as_ptr(), size),
                None => {
                    let block = memory::alloc(size);
                    copy_bytes(self.text(), block.as_ptr());
                    block
                }
            };
            self.set_block(block.as_ptr(), size);
        }
        self.note_open_sublist(None);
    }

    /// [`list::needs_space`], which looks back over every brace that opens a sublist. So that
    /// opening many is not quadratic, the last one's answer is kept.
    fn needs_space(self) -> bool {
        let text = self.text();
        // SAFETY: the inline space is idle when the text is on the heap, and any bytes make a note.
        let was_noted = text.ends_with(&[b'{'; INLINE_SIZE])
            && unsafe { self.inline_space().cast::<Note>().read_unaligned() } == note(Some(text));
        !was_noted && list::needs_space(text)
    }

    fn note_open_sublist(self, text: Option<&[u8]>) {
        if self.heap_block().is_some() {
            // SAFETY: the inline space is idle, and larger than a note.
            unsafe { self.inline_space().cast::<Note>().write_unaligned(note(text)) }
        }
    }

    #[inline(always)]
    fn inline_space(self) -> *mut u8 {
        // SAFETY: the struct is in place.
        unsafe { (&raw mut (*self.0).staticSpace).cast() }
    }

    #[inline(always)]
    fn heap_block(self) -> Option<NonNull<u8>> {
        NonNull::new(self.as_mut_ptr()).filter(|block| block.as_ptr() != self.inline_space())
    }

    #[inline(always)]
    fn size(self) -> usize {
        // SAFETY: the string is initialised.
        unsafe { (*self.0).spaceAvl }.max(0) as usize
    }

    /// # Safety
    /// `block` has `size` bytes, and is the inline space or a block that nothing else owns.
    #[inline(always)]
    unsafe fn set_block(self, block: *mut u8, size: usize) {
        // SAFETY: the struct is writable.
        unsafe {
            (*self.0).string = block.cast();
            (*self.0).spaceAvl = size.min(MAX_TEXT) as Tcl_Size;
        }
    }

    /// # Safety
    /// The block has more than `len` bytes.
    #[inline(always)]
    unsafe fn terminate(self, len: usize) {
        // SAFETY: the caller's promise.
        unsafe {
            (*self.0).length = len as Tcl_Size;
            self.as_mut_ptr().add(len).write(0);
        }
    }
}

/// The address and length of a text that is known to need no space.
type Note = [usize; 2];

fn note(text: Option<&[u8]>) -> Note {
    text.map_or([0, 0], |text| [text.as_ptr().addr(), text.len()])
}
