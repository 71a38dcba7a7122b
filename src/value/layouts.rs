//! The internal representations that tclval shares with libtcl, which reads and frees them too.
//!
//! Each is one block from `Tcl_Alloc`, reached through the object's first pointer: a header, then
//! the items.
#![allow(missing_docs)]

use crate::abi::{Tcl_Obj, Tcl_Size, Tcl_UniChar};
use std::ffi::c_int;

/// A list. Duplicates of an object share the block until one of them changes.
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

/// Adds the check by which a host is probed.
macro_rules! is_new_with {
    ($layout:ident, $items:ident: $item:ty, $len:ident => $expected:pat if $guard:expr) => {
        impl $layout {
            /// Whether `block` is laid out as one of these that was just made of `items`.
            ///
            /// # Safety
            /// `block` is readable for this header, and for the items if the header is as expected.
            pub(super) unsafe fn is_new_with(block: *const Self, items: &[$item]) -> bool {
                let $len = items.len() as Tcl_Size;
                // SAFETY: the caller's promise.
                unsafe {
                    matches!(*block, $expected if $guard)
                        && std::slice::from_raw_parts((&raw const (*block).$items).cast::<$item>(), items.len())
                            == items
                }
            }
        }
    };
}
is_new_with!(List, elements: *mut Tcl_Obj, n => List { ref_count: 1, capacity, len, canonical: 0, .. } if [capacity, len] == [n; 2]);
is_new_with!(String, units: Tcl_UniChar, n => String { count, text_capacity: 0, unit_capacity, has_units: 1, .. } if [count, unit_capacity] == [n; 2]);
is_new_with!(ByteArray, bytes: u8, n => ByteArray { len, capacity, .. } if [len, capacity] == [n; 2]);
