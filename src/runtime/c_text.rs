//! C's ways of passing text, arrays and optional results.

use super::sys::string_len;
use crate::abi::{Tcl_Size, Tcl_UniChar};
use crate::scan::{Sink, copy_bytes};
use crate::syntax::utf::Input;
use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::slice;

/// The bytes of a C string, without its NUL. NULL is the empty string.
///
/// # Safety
/// `text` is NULL or a C string that stays unchanged for `'a`.
#[inline(always)]
pub unsafe fn c_str<'a>(text: *const c_char) -> &'a [u8] {
    if text.is_null() {
        &[]
    } else {
        // SAFETY: what is not NULL is a C string.
        unsafe { slice::from_raw_parts(text.cast(), string_len(text)) }
    }
}

/// The `count` items at `items`. NULL or a count below 1 gives none.
///
/// # Safety
/// `items` is NULL or holds `count` items that stay unchanged for `'a`.
#[inline(always)]
pub unsafe fn c_slice<'a, T>(items: *const T, count: Tcl_Size) -> &'a [T] {
    if items.is_null() {
        &[]
    } else {
        // No slice can be longer. One of this length is still refused, by its length alone.
        let most = isize::MAX as usize / size_of::<T>();
        // SAFETY: that many items are there, and their size is one that a slice can have.
        unsafe { slice::from_raw_parts(items, (count.max(0) as usize).min(most)) }
    }
}

/// The `length` bytes at `text`, or those up to its NUL if `length` is negative.
///
/// # Safety
/// As for [`c_slice`] or [`c_str`].
#[inline(always)]
pub unsafe fn counted_or_terminated<'a>(text: *const c_char, length: Tcl_Size) -> &'a [u8] {
    // SAFETY: only a negative length sends it looking for a NUL.
    unsafe { if length < 0 { c_str(text) } else { c_slice(text.cast(), length) } }
}

/// The units of a Tcl_UniChar array, up to its zero if `count` is negative. NULL has none.
///
/// # Safety
/// `units` is NULL or as `count` says, and stays unchanged for `'a`.
pub unsafe fn counted_or_terminated_units<'a>(
    units: *const Tcl_UniChar,
    count: Tcl_Size,
) -> &'a [Tcl_UniChar] {
    // SAFETY: only a negative count sends it looking for a zero, and nothing is read after that.
    unsafe {
        let terminated = || (0..).take_while(|&index| *units.add(index) != 0).count() as Tcl_Size;
        c_slice(units, if count < 0 && !units.is_null() { terminated() } else { count })
    }
}

/// Writes a result to where the caller asked for it, if it did.
///
/// # Safety
/// `target` is NULL or writable.
#[inline(always)]
pub unsafe fn store<T>(target: *mut T, value: T) {
    if !target.is_null() {
        // SAFETY: what is not NULL is writable.
        unsafe { target.write(value) }
    }
}

/// Text of unknown length, for functions that read a character or two and must not measure it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct CText(*const c_char);

impl CText {
    /// # Safety
    /// The bytes at `text` are readable up to a NUL, or at least as far as they will be decoded.
    #[inline(always)]
    pub unsafe fn new(text: *const c_char) -> Self {
        Self(text)
    }

    #[inline(always)]
    pub fn as_ptr(self) -> *const c_char {
        self.0
    }
}

impl Input for CText {
    #[inline(always)]
    fn byte(self, index: usize) -> u8 {
        // SAFETY: decoders read no further than the content calls for, which `new` was promised.
        unsafe { self.0.add(index).cast::<u8>().read() }
    }

    #[inline(always)]
    fn skip(self, count: usize) -> Self {
        Self(self.0.wrapping_add(count))
    }
}

/// A C caller's buffer whose size is not known, only that it is enough. Nothing is written beyond
/// what is appended.
pub struct PromisedRoom {
    start: *mut u8,
    len: usize,
}

impl PromisedRoom {
    /// # Safety
    /// `start` has room for all that will be appended and a NUL, and overlaps none of it.
    #[inline(always)]
    pub unsafe fn new(start: *mut c_char) -> Self {
        Self { start: start.cast(), len: 0 }
    }

    /// Ends the text with NUL and gives its length.
    #[inline(always)]
    pub fn terminate(mut self) -> usize {
        self.spare()[0].write(0);
        self.len
    }
}

impl Sink for PromisedRoom {
    #[inline(always)]
    fn extend_from(&mut self, bytes: &[u8]) {
        // SAFETY: `new` was promised the room.
        unsafe { copy_bytes(bytes, self.start.add(self.len)) };
        self.len += bytes.len();
    }

    /// The byte that the NUL would go in.
    #[inline(always)]
    fn spare(&mut self) -> &mut [MaybeUninit<u8>] {
        // SAFETY: `new` was promised room for a NUL after whatever has been appended.
        unsafe { slice::from_raw_parts_mut(self.start.add(self.len).cast(), 1) }
    }

    #[inline(always)]
    unsafe fn commit(&mut self, len: usize) {
        self.len += len;
    }
}
