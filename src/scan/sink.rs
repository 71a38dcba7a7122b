//! Where syntax code writes its output, without knowing whose memory it is.

use std::mem::MaybeUninit;

/// A place that bytes are appended to.
pub trait Sink {
    /// Appends `bytes`.
    fn extend_from(&mut self, bytes: &[u8]);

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
        self.extend_from(&padded[..len]);
    }
}

impl Sink for Vec<u8> {
    #[inline]
    fn extend_from(&mut self, bytes: &[u8]) {
        self.extend_from_slice(bytes);
    }
}

/// A sink over memory that was sized beforehand. Writing past its end panics.
pub struct SliceSink<'a> {
    room: &'a mut [MaybeUninit<u8>],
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
        let target = &mut self.room[self.len..][..bytes.len()];
        // SAFETY: `target` is as long as `bytes`, and being borrowed mutably it cannot overlap them.
        unsafe { copy_bytes(bytes, target.as_mut_ptr().cast()) };
        self.len += bytes.len();
    }

    #[inline(always)]
    fn extend_from_padded(&mut self, padded: &[u8], len: usize) {
        let end = self.len + len;
        if len <= padded.len() && padded.len() <= self.room.len() - self.len {
            self.extend_from(padded);
        } else {
            self.extend_from(&padded[..len]);
        }
        self.len = end;
    }
}

/// Copies `source` to `target`. Short strings, which most are, take no call and few branches.
///
/// # Safety
/// `target` has room for `source` and does not overlap it.
#[inline(always)]
pub unsafe fn copy_bytes(source: &[u8], target: *mut u8) {
    let len = source.len();
    // Copies `size` bytes at each offset. The pieces overlap as needed to cover every byte.
    let pieces = |size: usize, offsets: &[usize]| {
        for &offset in offsets {
            // SAFETY: each arm below keeps `offset + size` within `len`.
            unsafe { source.as_ptr().add(offset).copy_to_nonoverlapping(target.add(offset), size) }
        }
    };
    if len <= 16 {
        if len >= 4 {
            let inner = len / 8 * 4;
            pieces(4, &[0, inner, len - 4 - inner, len - 4]);
        } else if len > 0 {
            pieces(1, &[0, len / 2, len - 1]);
        }
    } else if len <= 64 {
        let inner = len / 32 * 16;
        pieces(16, &[0, inner, len - 16 - inner, len - 16]);
    } else {
        pieces(len, &[0]);
    }
}
