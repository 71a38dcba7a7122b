//! The memory of a result, which the caller gives to `TclVal_Free`.

use super::Failure;
use crate::abi::foreign::TclVal_String;
use crate::syntax::Sink;
use std::mem::ManuallyDrop;
use std::ptr;

/// Bytes in a block from `malloc`. If memory runs out, further bytes are dropped and
/// [`Buffer::finish`] says so, where a `Vec` would abort the process.
#[derive(Default)]
pub(crate) struct Buffer {
    block: *mut u8,
    len: usize,
    capacity: usize,
    exhausted: bool,
}

impl Buffer {
    /// An empty buffer with room for `len` bytes and the NUL after them.
    pub(crate) fn with_room(len: usize) -> Result<Self, Failure> {
        let mut buffer = Self::default();
        if buffer.grow(len.saturating_add(1)) { Ok(buffer) } else { Err(Failure::NoMemory) }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Ends the bytes with a NUL and gives them up.
    pub(crate) fn finish(mut self) -> Result<TclVal_String, Failure> {
        self.push_byte(0);
        if self.exhausted {
            return Err(Failure::NoMemory);
        }
        let buffer = ManuallyDrop::new(self);
        Ok(TclVal_String { bytes: buffer.block.cast(), length: buffer.len - 1 })
    }

    /// Makes room for `more` bytes, or records that there is none.
    #[cold]
    fn grow(&mut self, more: usize) -> bool {
        let capacity = self.len.saturating_add(more).max(self.capacity + self.capacity / 2);
        let block = if self.exhausted || capacity > isize::MAX as usize {
            ptr::null_mut()
        } else {
            // SAFETY: the block is NULL or came from `realloc`, which leaves it whole on failure.
            unsafe { libc::realloc(self.block.cast(), capacity) }
        };
        self.exhausted = block.is_null();
        if !self.exhausted {
            (self.block, self.capacity) = (block.cast(), capacity);
        }
        !self.exhausted
    }
}

impl Sink for Buffer {
    #[inline]
    fn extend_from(&mut self, bytes: &[u8]) {
        if bytes.len() <= self.capacity - self.len || self.grow(bytes.len()) {
            // SAFETY: the block has the room, and `bytes` cannot borrow from it.
            unsafe {
                self.block.add(self.len).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len())
            };
            self.len += bytes.len();
        }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // SAFETY: the block is NULL or came from `realloc`, and was not given up.
        unsafe { libc::free(self.block.cast()) };
    }
}
