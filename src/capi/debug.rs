//! What code that is compiled with TCL_MEM_DEBUG calls.
//!
//! Like a libtcl that is built without it, tclval keeps no record of where memory was allocated.

use super::alloc::{Tcl_AttemptAlloc, Tcl_AttemptRealloc, Tcl_Free};
use super::bignum::{BignumValue, Tcl_NewBignumObj};
use super::byte_array::Tcl_NewByteArrayObj;
use super::dict::Tcl_NewDictObj;
use super::list_obj::Tcl_NewListObj;
use super::number::{Tcl_NewDoubleObj, Tcl_NewWideIntObj};
use super::object::Tcl_NewObj;
use super::string_obj::Tcl_NewStringObj;
use crate::abi::{Memory, MemorySize, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size, Tcl_WideInt};
use crate::export::export;
use crate::runtime::{CStrArg, tcl_panic};
use std::ffi::{c_char, c_int, c_uchar};

/// `block`, unless that is NULL.
fn or_panic(
    block: *mut Memory,
    verb: &str,
    size: MemorySize,
    file: CStrArg,
    line: c_int,
) -> *mut Memory {
    if block.is_null() {
        let file = String::from_utf8_lossy(file.bytes());
        tcl_panic!("unable to {verb} {size} bytes, {file} line {line}");
    }
    block
}

/// Tcl_Alloc, whose panic names `file` and `line`.
#[export(Standalone)]
pub extern "C" fn Tcl_DbCkalloc(size: MemorySize, file: CStrArg, line: c_int) -> *mut Memory {
    or_panic(Tcl_AttemptAlloc(size), "alloc", size, file, line)
}

/// Tcl_Realloc, whose panic names `file` and `line`.
///
/// # Safety
/// As for Tcl_Realloc.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DbCkrealloc(
    ptr: *mut Memory,
    size: MemorySize,
    file: CStrArg,
    line: c_int,
) -> *mut Memory {
    // SAFETY: `ptr` is NULL or from `Tcl_Alloc`: the debugging functions add no header of their
    // own.
    or_panic(unsafe { Tcl_AttemptRealloc(ptr, size) }, "realloc", size, file, line)
}

/// Tcl_AttemptAlloc. `file` and `line` are ignored.
#[export(Standalone)]
pub extern "C" fn Tcl_AttemptDbCkalloc(
    size: MemorySize,
    file: *const c_char,
    line: c_int,
) -> *mut Memory {
    let _ = (file, line);
    Tcl_AttemptAlloc(size)
}

/// Tcl_AttemptRealloc. `file` and `line` are ignored.
///
/// # Safety
/// As for Tcl_AttemptRealloc.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_AttemptDbCkrealloc(
    ptr: *mut Memory,
    size: MemorySize,
    file: *const c_char,
    line: c_int,
) -> *mut Memory {
    let _ = (file, line);
    // SAFETY: `ptr` is NULL or from `Tcl_Alloc`: the debugging functions add no header of their
    // own.
    unsafe { Tcl_AttemptRealloc(ptr, size) }
}

/// Tcl_Free. `file` and `line` are ignored.
///
/// # Safety
/// As for Tcl_Free.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DbCkfree(ptr: *mut Memory, file: *const c_char, line: c_int) {
    let _ = (file, line);
    // SAFETY: `ptr` is NULL or from `Tcl_Alloc`: the debugging functions add no header of their
    // own.
    unsafe { Tcl_Free(ptr) }
}

/// Tcl_NewObj. `file` and `line` are ignored.
#[export(Standalone)]
pub extern "C" fn Tcl_DbNewObj(file: *const c_char, line: c_int) -> *mut Tcl_Obj {
    let _ = (file, line);
    Tcl_NewObj()
}

/// Tcl_NewStringObj. `file` and `line` are ignored.
///
/// # Safety
/// As for Tcl_NewStringObj.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DbNewStringObj(
    bytes: *const c_char,
    length: Tcl_Size,
    file: *const c_char,
    line: c_int,
) -> *mut Tcl_Obj {
    let _ = (file, line);
    // SAFETY: `bytes` is NULL, holds `length` bytes, or is a C string if that is negative.
    unsafe { Tcl_NewStringObj(bytes, length) }
}

/// Tcl_NewByteArrayObj. `file` and `line` are ignored.
///
/// # Safety
/// As for Tcl_NewByteArrayObj.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DbNewByteArrayObj(
    bytes: *const c_uchar,
    length: Tcl_Size,
    file: *const c_char,
    line: c_int,
) -> *mut Tcl_Obj {
    let _ = (file, line);
    // SAFETY: `bytes` is NULL or holds `length` bytes.
    unsafe { Tcl_NewByteArrayObj(bytes, length) }
}

/// Tcl_NewListObj. `file` and `line` are ignored.
///
/// # Safety
/// As for Tcl_NewListObj.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DbNewListObj(
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
    file: *const c_char,
    line: c_int,
) -> *mut Tcl_Obj {
    let _ = (file, line);
    // SAFETY: `objv` is NULL or holds `objc` objects.
    unsafe { Tcl_NewListObj(objc, objv) }
}

/// Tcl_NewDictObj. `file` and `line` are ignored.
#[export(Standalone)]
pub extern "C" fn Tcl_DbNewDictObj(file: *const c_char, line: c_int) -> *mut Tcl_Obj {
    let _ = (file, line);
    Tcl_NewDictObj()
}

/// Tcl_NewWideIntObj. `file` and `line` are ignored.
#[export(Standalone)]
pub extern "C" fn Tcl_DbNewWideIntObj(
    wideValue: Tcl_WideInt,
    file: *const c_char,
    line: c_int,
) -> *mut Tcl_Obj {
    let _ = (file, line);
    Tcl_NewWideIntObj(wideValue)
}

/// Tcl_NewDoubleObj. `file` and `line` are ignored.
#[export(Standalone)]
pub extern "C" fn Tcl_DbNewDoubleObj(
    doubleValue: f64,
    file: *const c_char,
    line: c_int,
) -> *mut Tcl_Obj {
    let _ = (file, line);
    Tcl_NewDoubleObj(doubleValue)
}

/// Tcl_NewBignumObj. `file` and `line` are ignored.
#[export(Standalone)]
pub extern "C" fn Tcl_DbNewBignumObj(
    value: &mut BignumValue,
    file: *const c_char,
    line: c_int,
) -> *mut Tcl_Obj {
    let _ = (file, line);
    Tcl_NewBignumObj(value)
}

/// Does nothing: there is no `memory` command to add.
#[export(Standalone)]
pub extern "C" fn Tcl_InitMemory(interp: *mut Tcl_Interp) {
    let _ = interp;
}

/// Does nothing: blocks have no guard bytes to check.
#[export(Standalone)]
pub extern "C" fn Tcl_ValidateAllMemory(file: *const c_char, line: c_int) {
    let _ = (file, line);
}

/// Returns TCL_OK and writes no file: there is no record of blocks.
#[export(Standalone)]
pub extern "C" fn Tcl_DumpActiveMemory(fileName: *const c_char) -> c_int {
    let _ = fileName;
    TCL_OK
}
