//! The handle on a real libtcl that memory and values need: whether there is one, the functions
//! that they call there, and its allocator's lists.

pub mod cache;
mod continuations;
mod function;
pub mod thread;

pub use function::Function;
pub(crate) use function::host_functions;

use crate::abi::{
    CharCode, Memory, MemorySize, Tcl_DictSearch, Tcl_Interp, Tcl_Obj, Tcl_Size, Tcl_UniChar,
};
use std::ffi::{c_char, c_int};
use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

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

    fn Tcl_UniCharToUtf(code: c_int, text: *mut c_char) -> Tcl_Size;
    fn Tcl_UniCharToUpper(code: c_int) -> CharCode;
    fn Tcl_UniCharToLower(code: c_int) -> CharCode;
    fn Tcl_UniCharToTitle(code: c_int) -> CharCode;
}

/// The addresses of the library or program that the host is in. The end is 0 while there is none.
static START: AtomicUsize = AtomicUsize::new(0);
static END: AtomicUsize = AtomicUsize::new(0);

/// Whether tclval works on a host's values. An export's first call has settled that.
#[inline(always)]
pub fn is_present() -> bool {
    END.load(Acquire) != 0
}

/// Whether `address` lies in the library or program that the host is in.
pub fn contains(address: usize) -> bool {
    address < END.load(Acquire) && address >= START.load(Relaxed)
}

/// Makes memory the host's from now on.
///
/// # Safety
/// Every declared [`Function`] has its code, and no memory was handed out before.
pub unsafe fn install(extent: Range<usize>) {
    // Swaps, since helgrind takes a plain store for a race with the loads.
    START.swap(extent.start, Relaxed);
    END.swap(extent.end, Release);
}
