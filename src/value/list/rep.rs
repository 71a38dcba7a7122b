//! The block that holds a list's elements.

use super::Error;
use super::version::{self, Span};
use crate::abi::{Tcl_ObjInternalRep, Tcl_Size, Tcl_TwoPtrValue};
use crate::runtime::memory::{self, Heap};
use crate::scan::prefetch_line;
use crate::value::types::LIST;
use crate::value::{Obj, Owned, layouts};
use std::ops::Range;
use std::ptr::NonNull;

pub const MAX_LEN: usize = layouts::List::MAX_LEN;

/// How many elements before its turn the string of one is fetched, for freeing.
const AHEAD: usize = 8;

fn size_for(capacity: usize) -> usize {
    size_of::<layouts::List>() + capacity * size_of::<&Obj>()
}

/// Drops a reference to each of `elements`.
///
/// # Safety
/// The caller owns those references, and does not use them again.
#[inline(always)]
unsafe fn release_all(elements: &[&Obj], heap: Heap) {
    for (at, element) in elements.iter().enumerate() {
        // SAFETY: this is the slot's own reference.
        if !unsafe { element.drop_reference() } {
            continue;
        }
        // A long list has as a rule left the processor's caches.
        if let Some([near, .., far]) = elements.get(at + AHEAD..=at + 2 * AHEAD) {
            prefetch_line(far.as_ptr());
            // SAFETY: a later slot still has its reference.
            prefetch_line(unsafe { (*near.as_ptr()).bytes }.wrapping_sub(1));
        }
        // SAFETY: that was its last reference.
        unsafe { element.free_to(heap) };
    }
}

/// A live block, and the part of it that is one list: a new one, or a [view](Obj#viewing) of an object's.
pub struct Rep {
    block: NonNull<layouts::List>,
    pub(super) span: Span,
}

impl Rep {
    /// # Safety
    /// It is a view, and its elements change only through it.
    #[inline(always)]
    pub unsafe fn existing(object: &Obj) -> Option<Self> {
        // SAFETY: the object is a list.
        object.block_of(&LIST).map(|block| Self { block, span: unsafe { Span::of(object) } })
    }

    /// An empty block that no object holds yet.
    #[inline(always)]
    pub fn with_capacity(capacity: usize) -> Result<Self, Error> {
        if capacity > MAX_LEN {
            return Err(Error::TooLong);
        }
        let block = memory::attempt_alloc(size_for(capacity));
        let block = block.ok_or(Error::OutOfMemory(size_for(capacity)))?;
        // SAFETY: that is its size.
        Ok(unsafe { Self::empty_in(block, capacity) })
    }

    /// An empty block for a list that needs room for `needed` elements and may go on growing.
    pub fn with_room_to_grow(needed: usize) -> Result<Self, Error> {
        // SAFETY: there is no old block.
        let grown =
            unsafe { memory::attempt_grow(std::ptr::null_mut(), needed, MAX_LEN, size_for) };
        let (block, capacity) = grown.ok_or(Error::OutOfMemory(size_for(needed)))?;
        // SAFETY: that is its size.
        Ok(unsafe { Self::empty_in(block, capacity) })
    }

    /// # Safety
    /// `block` is fresh, and of the size for `capacity`.
    #[inline(always)]
    unsafe fn empty_in(block: NonNull<u8>, capacity: usize) -> Self {
        // SAFETY: the size for any capacity includes the header.
        unsafe { block.cast().write(layouts::List::empty(capacity)) };
        Self { block: block.cast(), span: Span::WHOLE }
    }

    #[inline(always)]
    pub(super) fn as_internal_rep(&self) -> Tcl_ObjInternalRep {
        let (ptr1, ptr2) = (self.header().cast(), self.span.as_ptr());
        Tcl_ObjInternalRep { twoPtrValue: Tcl_TwoPtrValue { ptr1, ptr2 } }
    }

    /// Counts one more holder, and gives what it holds.
    #[inline(always)]
    fn retained(self) -> Tcl_ObjInternalRep {
        // SAFETY: the block and the span are live.
        unsafe {
            (*self.header()).ref_count += 1;
            self.span.retain();
        }
        self.as_internal_rep()
    }

    /// Grows the block of `object`, for `needed` elements and more.
    ///
    /// # Safety
    /// The object does not share it, and [may change](Obj#changing).
    #[inline(always)]
    pub unsafe fn grow(self, object: &Obj, needed: usize) -> Result<Self, Error> {
        // SAFETY: only the object holds the block, and it is pointed to the new one at once.
        unsafe {
            let grown = memory::attempt_grow(self.header().cast(), needed, MAX_LEN, size_for);
            let (block, capacity) = grown.ok_or(Error::OutOfMemory(size_for(needed)))?;
            let rep = Self { block: block.cast(), ..self };
            (*rep.header()).capacity = capacity as Tcl_Size;
            object.overwrite_rep(LIST.get(), rep.as_internal_rep());
            Ok(rep)
        }
    }

    /// Makes the block the internal representation of `object`, in place of the one it had.
    #[inline(always)]
    pub fn install(self, object: &Obj) {
        // SAFETY: the block is live and of this type. It counts the object before the old one goes.
        unsafe { object.set_rep(LIST.get(), self.retained()) }
    }

    /// A new object with this block and no string.
    #[inline(always)]
    pub fn into_obj(self) -> Owned {
        // SAFETY: the block is live and of this type, and counts the object.
        unsafe { Obj::from_rep(LIST.get(), self.retained()) }
    }

    /// Drops one holder. With the last, or if it never had one, the block and its references go.
    ///
    /// # Safety
    /// The holder does not use the block again.
    #[inline]
    pub unsafe fn release(self) {
        // SAFETY: the block and the span are live, and count this holder.
        let holders = unsafe {
            self.span.release();
            (*self.header()).ref_count -= 1;
            (*self.header()).ref_count
        };
        if holders <= 0 {
            Heap::with_current(
                #[inline(always)]
                // SAFETY: nothing holds the block any more, and it owns a reference to each element.
                |heap| unsafe {
                    release_all(self.slots(self.used()), heap);
                    heap.free(self.block.cast());
                },
            );
        }
    }

    #[inline(always)]
    pub(super) fn header(&self) -> *mut layouts::List {
        self.block.as_ptr()
    }

    #[inline(always)]
    pub(super) fn slot<'a>(&self, index: usize) -> *mut &'a Obj {
        self.header().wrapping_add(1).cast::<&Obj>().wrapping_add(index)
    }

    /// The slots that hold a reference.
    #[inline(always)]
    pub(super) fn used(&self) -> Range<usize> {
        // SAFETY: the block is live.
        let header = unsafe { self.block.as_ref() };
        let first = version::first_used(header);
        first..first + header.len as usize
    }

    /// The slots of this list, which lie among those in use.
    #[inline(always)]
    pub(super) fn window(&self) -> Range<usize> {
        // SAFETY: the span is live.
        unsafe { self.span.slots() }.unwrap_or_else(|| self.used())
    }

    /// # Safety
    /// The slots are in use, and stay as they are for `'a`.
    #[inline(always)]
    pub(super) unsafe fn slots<'a>(&self, range: Range<usize>) -> &'a [&'a Obj] {
        debug_assert!(range.start <= range.end && range.end <= self.capacity());
        // SAFETY: a slot in use holds a live object.
        unsafe { std::slice::from_raw_parts(self.slot(range.start), range.end - range.start) }
    }

    #[inline(always)]
    pub fn elements(&self) -> &[&Obj] {
        // SAFETY: the block is live, and changes only through this handle.
        unsafe { self.slots(self.window()) }
    }

    /// # Safety
    /// The block stays as it is for `'a`.
    #[inline(always)]
    pub unsafe fn into_elements<'a>(self) -> &'a [&'a Obj] {
        // SAFETY: the window lies among the slots in use.
        unsafe { self.slots(self.window()) }
    }

    #[inline(always)]
    pub fn capacity(&self) -> usize {
        // SAFETY: the block is live.
        unsafe { (*self.header()).capacity as usize }
    }

    #[inline(always)]
    pub fn is_shared(&self) -> bool {
        // SAFETY: the block is live.
        unsafe { (*self.header()).ref_count > 1 }
    }

    /// Whether one more element can simply go in the next slot.
    #[inline(always)]
    pub fn has_free_slot(&self) -> bool {
        !self.is_shared() && self.span.is_whole() && self.used().end < self.capacity()
    }

    /// Whether a string that the list has was made from its elements. One with a span has no other.
    pub fn is_canonical(&self) -> bool {
        // SAFETY: the block is live.
        !self.span.is_whole() || unsafe { (*self.header()).canonical != 0 }
    }

    #[inline(always)]
    pub fn set_canonical(&self, canonical: bool) {
        // SAFETY: the block is live.
        unsafe { (*self.header()).canonical = canonical.into() }
    }

    /// Fills the next slots with `elements`, for which there must be room, and takes a reference to each.
    ///
    /// # Safety
    /// As for [`Owned::new`], of each.
    #[inline(always)]
    pub unsafe fn extend(&mut self, elements: &[&Obj]) {
        let used = self.used();
        assert!(used.end <= self.capacity() && elements.len() <= self.capacity() - used.end);
        // SAFETY: there is room, as just checked.
        unsafe {
            for (i, element) in elements.iter().enumerate() {
                element.retain();
                self.slot(used.end + i).write(*element);
            }
            (*self.header()).len = (used.end - used.start + elements.len()) as Tcl_Size;
        }
    }

    /// Appends `element`, for which there must be room.
    #[inline(always)]
    pub fn push(&mut self, element: Owned) {
        // SAFETY: the block takes the place of its owner.
        unsafe { self.extend(&[Obj::from_ptr(element.into_raw())]) }
    }

    /// Appends what `make` makes of each item, for which there must be room.
    #[inline(always)]
    pub fn push_each<T>(&mut self, items: &[T], mut make: impl FnMut(&T) -> Owned) {
        let used = self.used();
        assert!(used.end + items.len() <= self.capacity());
        let slots = self.slot(used.end);
        // SAFETY: there is room, as just checked, and the block takes over each reference.
        unsafe {
            for (i, item) in items.iter().enumerate() {
                slots.add(i).write(make(item).leak().as_ref());
            }
            (*self.header()).len = (used.len() + items.len()) as Tcl_Size;
        }
    }

    /// Puts `elements` in the place of those in `range`, and makes `first` the first slot in use.
    ///
    /// # Safety
    /// As for [`Rep::extend`], and releasing those that go does not free the array. The block is
    /// not shared, all its slots in use are the list's, and the caller sees to the span.
    pub(super) unsafe fn splice(&mut self, range: Range<usize>, elements: &[&Obj], first: usize) {
        let used = self.used();
        let (lead, tail) = (range.start, self.elements()[range.end..].len());
        let len = lead + elements.len() + tail;
        assert!(first + len <= self.capacity());
        // First, since an element may be both removed and put back.
        elements.iter().for_each(|element| element.retain());
        // SAFETY: the block owns these references, and their slots are overwritten or given up
        // below.
        self.elements()[range.clone()].iter().for_each(|element| unsafe { element.release() });
        let shift = |(from, to, count)| {
            if from != to {
                // SAFETY: they move from slots in use to slots within the capacity, as just checked.
                unsafe { self.slot(to).copy_from(self.slot(from), count) };
            }
        };
        // In the order in which neither overwrites the other.
        let (lead, tail) = ((used.start, first, lead), (used.end - tail, first + len - tail, tail));
        if first <= used.start { [lead, tail] } else { [tail, lead] }.into_iter().for_each(shift);
        // SAFETY: the moves left a gap of just this size, and the block is not shared.
        unsafe {
            let gap = self.slot(first + range.start);
            match *elements {
                [only] => gap.write(only),
                _ => gap.copy_from_nonoverlapping(elements.as_ptr(), elements.len()),
            }
            version::set_used(self.block.as_mut(), first..first + len);
        }
    }

    /// Fills this new block with the elements of `old`, but with `elements` for those in `removed`.
    ///
    /// # Safety
    /// As for [`Rep::extend`].
    pub(super) unsafe fn fill_edited(
        &mut self,
        old: &Self,
        removed: Range<usize>,
        elements: &[&Obj],
    ) {
        for part in [&old.elements()[..removed.start], elements, &old.elements()[removed.end..]] {
            // SAFETY: the old block holds its own elements, and the new one keeps the others.
            unsafe { self.extend(part) };
        }
    }
}
