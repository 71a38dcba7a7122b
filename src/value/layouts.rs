//! The internal representations that tclval shares with libtcl, which reads and frees them too.
//!
//! Each is one block from `Tcl_Alloc`, reached through the object's first pointer: a header, then
//! the items.
#![allow(missing_docs)]

use crate::abi::{MemorySize, Tcl_Obj, Tcl_Size, Tcl_UniChar};
use std::ffi::c_int;
use std::mem::offset_of;

/// A list. Duplicates of an object share the block until one of them changes.
#[cfg(not(tcl9))]
#[repr(C)]
pub struct List {
    /// The objects that share the block. Each element holds one reference for all of them.
    pub ref_count: Tcl_Size,
    pub capacity: Tcl_Size,
    pub len: Tcl_Size,
    /// Nonzero once a string has been made from the elements.
    pub canonical: c_int,
    pub elements: [*mut Tcl_Obj; 0],
}

/// The slots that one or more lists have their elements in.
#[cfg(tcl9)]
#[repr(C)]
pub struct List {
    /// The first of the `len` slots that hold a reference. Unless it is 0, each list has a [`Span`].
    pub first: Tcl_Size,
    pub len: Tcl_Size,
    pub capacity: Tcl_Size,
    /// The objects that share the block.
    pub ref_count: Tcl_Size,
    /// Nonzero once a string has been made from all the slots in use.
    pub canonical: c_int,
    pub elements: [*mut Tcl_Obj; 0],
}

/// The slots that one list has, in a block of its own behind the object's second pointer.
#[cfg(tcl9)]
#[repr(C)]
pub struct Span {
    pub start: Tcl_Size,
    pub len: Tcl_Size,
    pub ref_count: Tcl_Size,
}

/// A string that has been measured, indexed or appended to.
#[repr(C)]
pub struct String {
    /// The number of units, or -1 if they have not been counted.
    pub count: Tcl_Size,
    /// The bytes that the object's own string has room for, without its NUL.
    pub text_capacity: Tcl_Size,
    /// The units that this block has room for, without their terminator.
    pub unit_capacity: Tcl_Size,
    /// Nonzero if `units` holds the string.
    pub has_units: c_int,
    pub units: [Tcl_UniChar; 0],
}

/// Binary data.
#[repr(C)]
pub struct ByteArray {
    pub len: Tcl_Size,
    pub capacity: Tcl_Size,
    pub bytes: [u8; 0],
}

/// The most bytes that a block can have.
const LARGEST_BLOCK: usize = {
    let [asked, counted] = [MemorySize::MAX as u64, isize::MAX as u64];
    (if asked < counted { asked } else { counted }) as usize
};

impl List {
    /// The most elements that fit in a block.
    pub const MAX_LEN: usize = (LARGEST_BLOCK - size_of::<Self>()) / size_of::<*mut Tcl_Obj>();

    /// The header of a block with no elements and no holders.
    pub const fn empty(capacity: usize) -> Self {
        // SAFETY: every field is a number.
        Self { capacity: capacity as Tcl_Size, ..unsafe { std::mem::zeroed() } }
    }

    /// Whether `block` is laid out as a list that was just made of `elements`.
    ///
    /// # Safety
    /// `block` is readable for this header, and for the items if the header is as expected.
    pub(super) unsafe fn is_new_with(block: *const Self, elements: &[*mut Tcl_Obj]) -> bool {
        // SAFETY: the items are read only if the header says that there are so many.
        unsafe {
            let Self { ref_count, capacity, len, canonical, .. } = *block;
            (ref_count, canonical) == (1, 0)
                && holds([len, capacity], &raw const (*block).elements, elements)
        }
    }
}

impl String {
    /// Where the units start, which may be inside the padding at the end.
    pub const HEADER: usize = offset_of!(Self, units);
    /// The most units that fit in a block with their terminator.
    pub const MAX_UNITS: usize = (LARGEST_BLOCK - Self::HEADER) / size_of::<Tcl_UniChar>() - 1;

    /// # Safety
    /// As for [`List::is_new_with`].
    pub(super) unsafe fn is_new_with(block: *const Self, units: &[Tcl_UniChar]) -> bool {
        // SAFETY: the items are read only if the header says that there are so many.
        unsafe {
            let Self { count, text_capacity, unit_capacity, has_units, .. } = *block;
            (text_capacity, has_units) == (0, 1)
                && holds([count, unit_capacity], &raw const (*block).units, units)
        }
    }
}

impl ByteArray {
    /// # Safety
    /// As for [`List::is_new_with`].
    pub(super) unsafe fn is_new_with(block: *const Self, bytes: &[u8]) -> bool {
        // SAFETY: the items are read only if the header says that there are so many.
        unsafe { holds([(*block).len, (*block).capacity], &raw const (*block).bytes, bytes) }
    }
}

/// # Safety
/// `start` is readable for as many items as both `counts` agree on.
unsafe fn holds<T: PartialEq>(counts: [Tcl_Size; 2], start: *const [T; 0], items: &[T]) -> bool {
    // SAFETY: they are read only if both counts are that of `items`.
    counts == [items.len() as Tcl_Size; 2]
        && unsafe { std::slice::from_raw_parts(start.cast::<T>(), items.len()) } == items
}
