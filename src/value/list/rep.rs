//! The block that holds a list's elements.

use super::Error;
use crate::abi::Tcl_Size;
use crate::runtime::memory;
use crate::value::types::LIST;
use crate::value::{Obj, Owned, layouts};
use std::ops::Range;
use std::ptr::NonNull;

/// The most elements whose block has a size that `Tcl_Alloc` takes.
pub const MAX_LEN: usize = (u32::MAX as usize - size_of::<layouts::List>()) / size_of::<&Obj>();

fn size_for(capacity: usize) -> usize {
    size_of::<layouts::List>() + capacity * size_of::<&Obj>()
}

/// A live block: a new one, or a [view](Obj#viewing) of an object's.
pub struct Rep(NonNull<layouts::List>);

impl Rep {
    /// # Safety
    /// It is a view, and its elements change only through it.
    #[inline(always)]
    pub unsafe fn existing(object: &Obj) -> Option<Self> {
        object.block_of(&LIST).map(Self)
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
        let capacity = capacity as Tcl_Size;
        let header = layouts::List { ref_count: 0, capacity, len: 0, canonical: 0, elements: [] };
        // SAFETY: the caller's promise.
        unsafe { block.cast().write(header) };
        Self(block.cast())
    }

    /// Grows the block of `object`, for `needed` elements and more.
    ///
    /// # Safety
    /// The object does not share it, and [may change](Obj#changing).
    pub unsafe fn grow(self, object: &Obj, needed: usize) -> Result<Self, Error> {
        // SAFETY: only the object holds the block, and it is pointed to the new one at once.
        unsafe {
            let grown = memory::attempt_grow(self.header().cast(), needed, MAX_LEN, size_for);
            let (block, capacity) = grown.ok_or(Error::OutOfMemory(size_for(needed)))?;
            let rep = Self(block.cast());
            (*rep.header()).capacity = capacity as Tcl_Size;
            object.overwrite_rep(LIST.get(), block.into());
            Ok(rep)
        }
    }

    /// Makes the block the internal representation of `object`, in place of the one it had.
    #[inline(always)]
    pub fn install(self, object: &Obj) {
        // SAFETY: the block is live and of this type. It counts the object before the old one goes.
        unsafe {
            (*self.header()).ref_count += 1;
            object.set_rep(LIST.get(), self.0.into());
        }
    }

    /// A new object with this block and no string.
    #[inline(always)]
    pub fn into_obj(self) -> Owned {
        // SAFETY: the block is live and of this type, and counts the object.
        unsafe {
            (*self.header()).ref_count += 1;
            Obj::from_rep(LIST.get(), self.0.into())
        }
    }

    /// Drops one holder. With the last, or if it never had one, the block and its references go.
    ///
    /// # Safety
    /// The holder does not use the block again.
    #[inline]
    pub unsafe fn release(self) {
        // SAFETY: the block is live, and owns a reference to each element.
        unsafe {
            (*self.header()).ref_count -= 1;
            if (*self.header()).ref_count <= 0 {
                for element in self.elements() {
                    if element.drop_reference() {
                        element.free();
                    }
                }
                memory::free(self.0.cast());
            }
        }
    }

    #[inline(always)]
    fn header(&self) -> *mut layouts::List {
        self.0.as_ptr()
    }

    #[inline(always)]
    fn start<'a>(&self) -> *mut &'a Obj {
        self.header().wrapping_add(1).cast()
    }

    #[inline(always)]
    pub fn elements(&self) -> &[&Obj] {
        // SAFETY: the block is live and holds `len` live objects.
        unsafe { std::slice::from_raw_parts(self.start(), (*self.header()).len as usize) }
    }

    /// # Safety
    /// The block stays as it is for `'a`.
    #[inline(always)]
    pub unsafe fn into_elements<'a>(self) -> &'a [&'a Obj] {
        // SAFETY: the caller's promise.
        unsafe { std::slice::from_raw_parts(self.start(), self.elements().len()) }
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

    pub fn is_canonical(&self) -> bool {
        // SAFETY: the block is live.
        unsafe { (*self.header()).canonical != 0 }
    }

    #[inline(always)]
    pub fn set_canonical(&self, canonical: bool) {
        // SAFETY: the block is live.
        unsafe { (*self.header()).canonical = canonical.into() }
    }

    /// Appends `elements`, for which there must be room, and takes a reference to each.
    ///
    /// # Safety
    /// As for [`Owned::new`], of each.
    #[inline(always)]
    pub unsafe fn extend(&mut self, elements: &[&Obj]) {
        let len = self.elements().len();
        assert!(len + elements.len() <= self.capacity());
        // SAFETY: there is room, as just checked.
        unsafe {
            for (i, element) in elements.iter().enumerate() {
                element.retain();
                self.start().add(len + i).write(*element);
            }
            (*self.header()).len = (len + elements.len()) as Tcl_Size;
        }
    }

    /// Appends `element`, for which there must be room.
    #[inline(always)]
    pub fn push(&mut self, element: Owned) {
        // SAFETY: the block takes the place of its owner.
        unsafe { self.extend(&[Obj::from_ptr(element.into_raw())]) }
    }

    /// Puts `elements`, for which there must be room, in the place of those in `range`.
    ///
    /// # Safety
    /// As for [`Rep::extend`], and releasing those that go does not free the array.
    pub unsafe fn splice(&mut self, range: Range<usize>, elements: &[&Obj]) {
        let tail = self.elements()[range.end..].len();
        let len = range.start + elements.len() + tail;
        assert!(len <= self.capacity());
        // First, since an element may be both removed and put back.
        elements.iter().for_each(|element| element.retain());
        // SAFETY: the block owns the references that are released, and has room, as just checked.
        unsafe {
            self.elements()[range.clone()].iter().for_each(|element| element.release());
            self.start().add(len - tail).copy_from(self.start().add(range.end), tail);
            self.start()
                .add(range.start)
                .copy_from_nonoverlapping(elements.as_ptr(), elements.len());
            (*self.header()).len = len as Tcl_Size;
        }
    }
}
