//! Where syntax code writes its output, without knowing whose memory it is.

use super::copy_bytes;
use std::mem::MaybeUninit;

/// A place that bytes are appended to.
pub trait Sink {
    /// Appends `bytes`.
    fn extend_from(&mut self, bytes: &[u8]);

    /// The room that lies ready after the bytes so far, if the sink has any to show. Writers that
    /// may scribble there are faster.
    #[inline(always)]
    fn spare(&mut self) -> &mut [MaybeUninit<u8>] {
        &mut []
    }

    /// Appends the first `len` bytes of [`Sink::spare`].
    ///
    /// # Safety
    /// They have been written since the sink last changed.
    #[inline(always)]
    unsafe fn commit(&mut self, len: usize) {
        let _ = len;
    }

    /// Appends one byte.
    #[inline(always)]
    fn push_byte(&mut self, byte: u8) {
        self.extend_from(&[byte]);
    }

    /// Appends the first `len` bytes of `padded`.
    ///
    /// A sink with room to spare copies all of `padded`: its size is a constant, so that takes a
    /// few moves and no branch on `len`.
    #[inline(always)]
    fn extend_from_padded(&mut self, padded: &[u8], len: usize) {
        let wanted = &padded[..len];
        match self.spare().get_mut(..padded.len()) {
            Some(room) => {
                room.write_copy_of_slice(padded);
                // SAFETY: `len` is within `padded`, all of which was just written.
                unsafe { self.commit(len) }
            }
            None => {
                std::hint::cold_path();
                self.extend_from(wanted);
            }
        }
    }

    /// Lets `write` fill the spare room through a sink that is simple enough to live in registers.
    ///
    /// # Panics
    /// If `write` puts another sink in the place of that one.
    #[inline(always)]
    fn fill_spare<R>(&mut self, write: impl FnOnce(&mut SliceSink) -> R) -> R
    where
        Self: Sized,
    {
        let room = self.spare();
        let lent = std::ptr::from_ref(room);
        let mut sink = SliceSink::new(room);
        let result = write(&mut sink);
        let len = sink.len;
        // By length too: an empty room can have the address of another.
        assert!(std::ptr::eq(sink.room, lent), "the sink was replaced");
        // SAFETY: a `SliceSink` counts only bytes that it has written, and this one has our room.
        unsafe { self.commit(len) };
        result
    }
}

impl Sink for Vec<u8> {
    #[inline]
    fn extend_from(&mut self, bytes: &[u8]) {
        self.extend_from_slice(bytes);
    }

    #[inline(always)]
    fn spare(&mut self) -> &mut [MaybeUninit<u8>] {
        self.spare_capacity_mut()
    }

    #[inline(always)]
    unsafe fn commit(&mut self, len: usize) {
        debug_assert!(len <= self.capacity() - self.len());
        // SAFETY: so many of the spare bytes have been written.
        unsafe { self.set_len(self.len() + len) }
    }
}

/// A sink over memory that was sized beforehand. Writing past its end panics.
pub struct SliceSink<'a> {
    room: &'a mut [MaybeUninit<u8>],
    /// Never more than the length of `room`.
    len: usize,
}

impl<'a> SliceSink<'a> {
    /// An empty sink that may write to all of `room`, even beyond the bytes that it is given.
    #[inline(always)]
    pub fn new(room: &'a mut [MaybeUninit<u8>]) -> Self {
        Self { room, len: 0 }
    }

    /// The number of bytes appended so far.
    #[inline(always)]
    pub fn written(&self) -> usize {
        self.len
    }
}

impl Sink for SliceSink<'_> {
    #[inline(always)]
    fn extend_from(&mut self, bytes: &[u8]) {
        let target = &mut self.spare()[..bytes.len()];
        // SAFETY: `target` is as long as `bytes`, and being borrowed mutably it cannot overlap them.
        unsafe { copy_bytes(bytes, target.as_mut_ptr().cast()) };
        self.len += bytes.len();
    }

    #[inline(always)]
    fn spare(&mut self) -> &mut [MaybeUninit<u8>] {
        // SAFETY: `len` grows only by what was written within `room`.
        unsafe { self.room.get_unchecked_mut(self.len..) }
    }

    #[inline(always)]
    unsafe fn commit(&mut self, len: usize) {
        self.len += len;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "the sink was replaced")]
    fn a_larger_room_at_the_same_address_is_not_committed() {
        let (empty, whole) = Box::leak(Box::new([MaybeUninit::uninit(); 8])).split_at_mut(0);
        SliceSink::new(empty).fill_spare(|sink| {
            *sink = SliceSink::new(whole);
            sink.extend_from(b"12345678");
        });
    }
}
