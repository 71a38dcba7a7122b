//! Objects, dynamic strings, results and the constants that go with them.

#[cfg(tcl9)]
use super::tcl9_lists::*;
use super::{Epoch, Memory, Tcl_Size};
use std::ffi::{c_char, c_int, c_long, c_longlong, c_ulong, c_ulonglong, c_void};

/// A signed 64-bit integer.
pub type Tcl_WideInt = c_longlong;
/// An unsigned 64-bit integer.
pub type Tcl_WideUInt = c_ulonglong;
/// A pointer that is handed back to a callback unchanged.
pub type ClientData = *mut c_void;

/// The call succeeded.
pub const TCL_OK: c_int = 0;
/// The call failed. The interpreter, if one was given, holds the message.
pub const TCL_ERROR: c_int = 1;

/// For Tcl_ConvertElement: quote with backslashes, not braces.
pub const TCL_DONT_USE_BRACES: c_int = 1;
/// For Tcl_ConvertElement: the element is not first in its list, so a leading # is harmless.
pub const TCL_DONT_QUOTE_HASH: c_int = 8;

/// The room that Tcl_PrintDouble needs.
pub const TCL_DOUBLE_SPACE: c_int = 27;
/// The room that the text of any integer needs.
pub const TCL_INTEGER_SPACE: c_int = 24;
/// For Tcl_GetIndexFromObj: take no abbreviation.
pub const TCL_EXACT: c_int = 1;
/// For Tcl_StringCaseMatch: ignore case.
pub const TCL_MATCH_NOCASE: c_int = 1;

/// The bytes that a Tcl_DString holds before it allocates.
pub const TCL_DSTRING_STATIC_SIZE: c_int = 200;

/// The release type that Tcl_GetVersion reports.
pub const TCL_FINAL_RELEASE: c_int = 2;

/// An interpreter: where results and error messages go.
#[repr(C)]
pub struct Tcl_Interp {
    _opaque: [u8; 0],
}

/// Releases a block that was given to Tcl_SetResult or Tcl_EventuallyFree.
pub type Tcl_FreeProc = unsafe extern "C" fn(blockPtr: *mut Memory);
/// Reports a fatal error, given as to printf. It must not return.
pub type Tcl_PanicProc = unsafe extern "C" fn(format: *const c_char, ...);
/// Releases the internal representation of an object.
pub type Tcl_FreeInternalRepProc = unsafe extern "C" fn(objPtr: *mut Tcl_Obj);
/// Gives `dupPtr` a copy of the internal representation of `srcPtr`, and its type.
pub type Tcl_DupInternalRepProc = unsafe extern "C" fn(srcPtr: *mut Tcl_Obj, dupPtr: *mut Tcl_Obj);
/// Sets `bytes`, to a block from Tcl_Alloc, and `length` from the internal representation.
pub type Tcl_UpdateStringProc = unsafe extern "C" fn(objPtr: *mut Tcl_Obj);
/// Converts an object to a type, or returns TCL_ERROR. `interp` may be NULL.
pub type Tcl_SetFromAnyProc =
    unsafe extern "C" fn(interp: *mut Tcl_Interp, objPtr: *mut Tcl_Obj) -> c_int;

/// A kind of internal representation. Types are told apart by their address.
#[repr(C)]
pub struct Tcl_ObjType {
    /// The name under which Tcl_GetObjType finds the type.
    pub name: *const c_char,
    /// NULL if there is nothing to release.
    pub freeIntRepProc: Option<Tcl_FreeInternalRepProc>,
    /// NULL if a copy of the bits will do.
    pub dupIntRepProc: Option<Tcl_DupInternalRepProc>,
    /// NULL if objects of the type never lose their string.
    pub updateStringProc: Option<Tcl_UpdateStringProc>,
    /// NULL if Tcl_ConvertToType cannot make the type.
    pub setFromAnyProc: Option<Tcl_SetFromAnyProc>,
    /// The size of this structure as far as it is filled in: one of the TCL_OBJTYPE_V macros sets it
    /// and the rest. With any of these callbacks, the type acts as a list.
    #[cfg(tcl9)]
    pub version: usize,
    #[cfg(tcl9)]
    pub lengthProc: Option<Tcl_ObjTypeLengthProc>,
    #[cfg(tcl9)]
    pub indexProc: Option<Tcl_ObjTypeIndexProc>,
    #[cfg(tcl9)]
    pub sliceProc: Option<Tcl_ObjTypeSliceProc>,
    #[cfg(tcl9)]
    pub reverseProc: Option<Tcl_ObjTypeReverseProc>,
    #[cfg(tcl9)]
    pub getElementsProc: Option<Tcl_ObjTypeGetElements>,
    #[cfg(tcl9)]
    pub setElementProc: Option<Tcl_ObjTypeSetElement>,
    #[cfg(tcl9)]
    pub replaceProc: Option<Tcl_ObjTypeReplaceProc>,
    #[cfg(tcl9)]
    pub inOperProc: Option<Tcl_ObjTypeInOperatorProc>,
}

impl Tcl_ObjType {
    /// What a type has in the fields that it does not set.
    // SAFETY: every field is a number, a raw pointer or an optional function.
    pub const BLANK: Self = unsafe { std::mem::zeroed() };
}

// SAFETY: a type is never changed once it is in use, and `name` points to constant text.
unsafe impl Sync for Tcl_ObjType {}

/// An internal representation made of two pointers.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Tcl_TwoPtrValue {
    pub ptr1: *mut c_void,
    pub ptr2: *mut c_void,
}

/// An internal representation made of a pointer and a number.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Tcl_PtrAndLongRep {
    pub ptr: *mut c_void,
    pub value: c_ulong,
}

/// An internal representation made of a pointer and a size.
#[cfg(tcl9)]
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Tcl_PtrAndSize {
    pub ptr: *mut c_void,
    pub size: Tcl_Size,
}

/// The part of an object whose meaning its type decides.
#[repr(C)]
#[derive(Clone, Copy)]
pub union Tcl_ObjInternalRep {
    pub longValue: c_long,
    pub doubleValue: f64,
    pub otherValuePtr: *mut c_void,
    pub wideValue: Tcl_WideInt,
    pub twoPtrValue: Tcl_TwoPtrValue,
    pub ptrAndLongRep: Tcl_PtrAndLongRep,
    #[cfg(tcl9)]
    pub ptrAndSize: Tcl_PtrAndSize,
}

/// A value: a string, an internal representation, or both.
#[repr(C)]
pub struct Tcl_Obj {
    /// The number of owners. An object with more than one is shared, and must not be changed.
    pub refCount: Tcl_Size,
    /// The string, ending in NUL, or NULL if it has yet to be made. Read it with Tcl_GetString.
    pub bytes: *mut c_char,
    /// The number of bytes before that NUL.
    pub length: Tcl_Size,
    /// The type of `internalRep`, or NULL if there is none.
    pub typePtr: *const Tcl_ObjType,
    pub internalRep: Tcl_ObjInternalRep,
}

/// A growing string. It may point into itself, so it must not be moved or copied.
#[repr(C)]
pub struct Tcl_DString {
    /// The text, ending in NUL.
    pub string: *mut c_char,
    /// The number of bytes before that NUL.
    pub length: Tcl_Size,
    /// The size of the memory at `string`.
    pub spaceAvl: Tcl_Size,
    /// Where the text is while it fits.
    pub staticSpace: [c_char; TCL_DSTRING_STATIC_SIZE as usize],
}

/// The inside of a dictionary.
#[repr(C)]
pub struct Tcl_Dict_ {
    _opaque: [u8; 0],
}

/// A dictionary, as a search refers to it.
pub type Tcl_Dict = *mut Tcl_Dict_;

/// The state of a walk over a dictionary. Its fields are private.
#[repr(C)]
pub struct Tcl_DictSearch {
    pub next: *mut c_void,
    pub epoch: Epoch,
    pub dictionaryPtr: Tcl_Dict,
}
