//! Takes the place of this folder in a library that never has a host: what the package `tclval` asks.

use crate::abi::Tcl_Interp;
use crate::runtime::stub_table::StubTable;
use crate::value::{Obj, Owned};
use std::ffi::{CStr, c_void};
use std::ptr::NonNull;

pub fn elders_function(_: &CStr) -> Option<NonNull<c_void>> {
    None
}

pub unsafe fn settle_for(_: StubTable) -> Result<(), String> {
    Err("this is the standalone tclval, which cannot work in a real Tcl".into())
}

pub unsafe fn accelerate(_: *mut Tcl_Interp) -> Result<(), &'static str> {
    Ok(())
}

pub fn status_as_dict() -> Owned {
    Obj::from_text(b"host {} way none active {} inactive {} skipped {}")
}
