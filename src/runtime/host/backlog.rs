//! The objects that were released while their thread was already freeing one.

use crate::abi::Tcl_Obj;
use std::cell::Cell;
use std::ffi::c_int;
use std::ptr;

/// It has the host's layout, since tclval shares a host's.
#[repr(C)]
pub struct Backlog {
    pub is_freeing: Cell<c_int>,
    /// A stack, linked through `bytes`. Its order is libtcl's, which free callbacks can see.
    pub top: Cell<*mut Tcl_Obj>,
}

impl Backlog {
    pub const fn new() -> Self {
        Self { is_freeing: Cell::new(0), top: Cell::new(ptr::null_mut()) }
    }
}
