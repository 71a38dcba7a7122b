//! Text under construction in a block that C code can take over.

use super::{MAX_TEXT, checked_text_len, memory};
use crate::scan::{Sink, copy_bytes};
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ptr::NonNull;

/// A growing block from [`memory`]. Growing past the largest Tcl value is Tcl's panic.
pub struct Buffer {
    block: NonNull<u8>,
    len: usize,
    /// The block has one byte more, for the final NUL.
    capacity: usize,
}

impl Buffer {
    /// An empty buffer. `capacity` is a hint, and may be more than a value can hold.
    #[inline(always)]
    pub fn with_capacity(capacity: usize) -> Self {
        let capacity = capacity.min(MAX_TEXT);
        Self { block: memory::alloc(capacity + 1), len: 0, capacity }
    }

    #[inline(always)]
    pub fn as_bytes(&self) -> &[u8] {
        // SAFETY: the first `len` bytes have been written.
        unsafe { std::slice::from_raw_parts(self.block.as_ptr(), self.len) }
    }

    /// Appends a copy of part of the text so far.
    pub fn extend_from_within(&mut self, part: std::ops::Range<usize>) {
        self.reserve(part.len());
        let source = &self.as_bytes()[part];
        // SAFETY: there is room after the text, which `source` is part of.
        unsafe { copy_bytes(source, self.block.add(self.len).as_ptr()) };
        self.len += source.len();
    }

    /// Gives back unused room, if there is enough of it to matter to a long-lived value.
    #[inline(always)]
    pub fn trim(&mut self) {
        if self.capacity - self.len > self.len / 2 + 256 {
            // SAFETY: the block is this buffer's, and is replaced only if it was resized.
            let resized = unsafe { memory::attempt_realloc(self.block.as_ptr(), self.len + 1) };
            if let Some(block) = resized {
                (self.block, self.capacity) = (block, self.len);
            }
        }
    }

    /// Ends the text with NUL, and gives up the block with the text's length.
    #[inline(always)]
    pub fn finish(self) -> (NonNull<u8>, usize) {
        let buffer = ManuallyDrop::new(self);
        // SAFETY: the block is one byte longer than the capacity.
        unsafe { buffer.block.add(buffer.len).write(0) };
        (buffer.block, buffer.len)
    }

    #[inline(always)]
    fn reserve(&mut self, extra: usize) {
        // Takes values and not the buffer, which can then live in registers.
        #[cold]
        unsafe fn grow(block: NonNull<u8>, needed: usize) -> (NonNull<u8>, usize) {
            checked_text_len(needed);
            // SAFETY: the caller passes its own block, and replaces it.
            unsafe { memory::grow(block.as_ptr(), needed, MAX_TEXT, |capacity| capacity + 1) }
        }
        if self.len + extra > self.capacity {
            // SAFETY: the block is this buffer's, and is replaced.
            (self.block, self.capacity) = unsafe { grow(self.block, self.len + extra) };
        }
    }
}

impl Sink for Buffer {
    #[inline(always)]
    fn extend_from(&mut self, bytes: &[u8]) {
        self.reserve(bytes.len());
        // SAFETY: there is room, and nothing else borrows the block.
        unsafe { copy_bytes(bytes, self.block.add(self.len).as_ptr()) };
        self.len += bytes.len();
    }

    #[inline(always)]
    fn spare(&mut self) -> &mut [MaybeUninit<u8>] {
        // SAFETY: this is the rest of the block, which nothing else borrows.
        unsafe {
            std::slice::from_raw_parts_mut(
                self.block.add(self.len).as_ptr().cast(),
                self.capacity - self.len,
            )
        }
    }

    #[inline(always)]
    unsafe fn commit(&mut self, len: usize) {
        self.len += len;
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // SAFETY: the block is this buffer's.
        unsafe { memory::free(self.block) }
    }
}
