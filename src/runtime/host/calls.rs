//! The host's functions that memory and values call.

use super::function::host_functions;
use crate::abi::{
    CharCode, Memory, MemorySize, Tcl_DictSearch, Tcl_Interp, Tcl_Obj, Tcl_Size, Tcl_UniChar,
};
use std::ffi::{c_char, c_int};

host_functions! {
    fn Tcl_AttemptAlloc(size: MemorySize) -> *mut Memory;
    fn Tcl_AttemptRealloc(block: *mut Memory, size: MemorySize) -> *mut Memory;
    fn Tcl_Free(block: *mut Memory);
    fn Tcl_NewObj() -> *mut Tcl_Obj;
    fn TclFreeObj(object: *mut Tcl_Obj);

    fn Tcl_NewListObj(len: Tcl_Size, elements: *const *mut Tcl_Obj) -> *mut Tcl_Obj;
    fn Tcl_NewUnicodeObj(units: *const Tcl_UniChar, len: Tcl_Size) -> *mut Tcl_Obj;
    fn Tcl_NewByteArrayObj(bytes: *const u8, len: Tcl_Size) -> *mut Tcl_Obj;
    fn Tcl_NewDictObj() -> *mut Tcl_Obj;

    fn Tcl_ListObjReplace(
        interp: *mut Tcl_Interp, list: *mut Tcl_Obj, first: Tcl_Size, count: Tcl_Size,
        len: Tcl_Size, elements: *const *mut Tcl_Obj,
    ) -> c_int;
    fn Tcl_DictObjFirst(
        interp: *mut Tcl_Interp, dict: *mut Tcl_Obj, search: *mut Tcl_DictSearch,
        key: *mut *mut Tcl_Obj, value: *mut *mut Tcl_Obj, is_done: *mut c_int,
    ) -> c_int;
    fn Tcl_DictObjNext(
        search: *mut Tcl_DictSearch, key: *mut *mut Tcl_Obj, value: *mut *mut Tcl_Obj,
        is_done: *mut c_int,
    );

    fn Tcl_StringCaseMatch(text: *const c_char, pattern: *const c_char, nocase: c_int) -> c_int;
    fn Tcl_UniCharToUtf(code: c_int, text: *mut c_char) -> Tcl_Size;
    fn Tcl_UniCharToUpper(code: c_int) -> CharCode;
    fn Tcl_UniCharToLower(code: c_int) -> CharCode;
    fn Tcl_UniCharToTitle(code: c_int) -> CharCode;
}
