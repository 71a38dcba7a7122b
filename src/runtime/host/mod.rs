//! The handle on a real libtcl that memory and values need: whether there is one, the functions
//! that they call there, and its allocator's lists.

mod address_set;
pub mod cache;
mod continuations;
mod function;
pub mod object_lock;
mod surplus;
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

/// A range of addresses that is set once. Its end is 0 until then.
struct Span(AtomicUsize, AtomicUsize);

impl Span {
    fn contains(&self, address: usize) -> bool {
        address < self.1.load(Acquire) && address >= self.0.load(Relaxed)
    }

    fn set(&self, range: Range<usize>) {
        // Swaps, since helgrind takes a plain store for a race with the loads.
        self.0.swap(range.start, Relaxed);
        self.1.swap(range.end, Release);
    }
}

static EXTENT: Span = Span(AtomicUsize::new(0), AtomicUsize::new(0));
static CODE: Span = Span(AtomicUsize::new(0), AtomicUsize::new(0));

/// Whether tclval works on a host's values. An export's first call has settled that.
#[inline(always)]
pub fn is_present() -> bool {
    EXTENT.1.load(Acquire) != 0
}

/// Whether `address` lies in the library or program that the host is in.
pub fn contains(address: usize) -> bool {
    EXTENT.contains(address)
}

/// Whether `address` lies among Tcl's own functions, and not in a tool's that it is linked with.
pub fn has_code_at(address: usize) -> bool {
    CODE.contains(address)
}

/// Makes memory the host's from now on.
///
/// # Safety
/// Every [`Function`] that is declared here has its code, and no memory was handed out before.
pub unsafe fn install(extent: Range<usize>, code: Range<usize>) {
    CODE.set(code);
    EXTENT.set(extent);
}
