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
