//! The part of a block that a list is.

use crate::abi::Tcl_Size;
use crate::runtime::memory;
use crate::value::{Obj, layouts};
use std::ffi::c_void;
use std::ops::Range;
use std::ptr::{self, NonNull};

/// With none, the list is all the slots in use. Each unsafe method needs the span to be live.
pub struct Span(Option<NonNull<layouts::Span>>);

impl Span {
    pub const WHOLE: Self = Self(None);

    /// # Safety
    /// `list` has the list type.
    #[inline(always)]
    pub unsafe fn of(list: &Obj) -> Self {
        // SAFETY: a list keeps its span, or NULL, in its second pointer.
        Self(NonNull::new(unsafe { list.rep().twoPtrValue.ptr2 }.cast()))
    }

    /// A span that no object holds yet.
    pub fn new(slots: Range<usize>) -> Self {
        let span = memory::alloc(size_of::<layouts::Span>()).cast();
        let [start, len] = [slots.start, slots.len()].map(|count| count as Tcl_Size);
        // SAFETY: the block is fresh and of this size.
        unsafe { span.write(layouts::Span { start, len, ref_count: 0 }) };
        Self(Some(span))
    }

    /// Makes this the span of `slots`, for a list that has all the slots in use to itself.
    pub unsafe fn move_to(&mut self, slots: Range<usize>) {
        if let Some(mut span) = self.0.filter(|_| slots.start > 0) {
            // SAFETY: the list is the only holder.
            let span = unsafe { span.as_mut() };
            (span.start, span.len) = (slots.start as Tcl_Size, slots.len() as Tcl_Size);
            return;
        }
        // SAFETY: the list holds the new span in place of the old.
        unsafe {
            self.release();
            *self = if slots.start > 0 { Self::new(slots) } else { Self::WHOLE };
            self.retain();
        }
    }

    #[inline(always)]
    pub fn is_whole(&self) -> bool {
        self.0.is_none()
    }

    #[inline(always)]
    pub fn as_ptr(&self) -> *mut c_void {
        self.0.map_or(ptr::null_mut(), |span| span.as_ptr().cast())
    }

    #[inline(always)]
    pub unsafe fn slots(&self) -> Option<Range<usize>> {
        // SAFETY: the span is live, and no other reference to it is kept.
        let layouts::Span { start, len, .. } = unsafe { self.0?.read() };
        Some(start as usize..(start + len) as usize)
    }

    #[inline(always)]
    pub unsafe fn retain(&self) {
        if let Some(mut span) = self.0 {
            // SAFETY: the span is live, and no other reference to it is kept.
            unsafe { span.as_mut().ref_count += 1 };
        }
    }

    /// Drops one holder. With the last, or if it never had one, the span goes.
    #[inline(always)]
    pub unsafe fn release(&self) {
        let Some(mut span) = self.0 else { return };
        // SAFETY: the span is live, and is freed only when no holder is left.
        unsafe {
            span.as_mut().ref_count -= 1;
            if span.as_ref().ref_count <= 0 {
                memory::free(span.cast());
            }
        }
    }
}
