//! The callbacks by which a type of Tcl 9 acts as a list without being one. Under 8.6 no type has any.

use super::{Tcl_Interp, Tcl_Obj, Tcl_Size};
use std::ffi::c_int;

/// Returns the number of elements.
pub type Tcl_ObjTypeLengthProc = unsafe extern "C" fn(listPtr: *mut Tcl_Obj) -> Tcl_Size;
/// Stores the element at an index, which may be a new object, or NULL if there is none.
pub type Tcl_ObjTypeIndexProc = unsafe extern "C" fn(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    index: Tcl_Size,
    elemObj: *mut *mut Tcl_Obj,
) -> c_int;
/// Stores a new list of the elements from one index to another.
pub type Tcl_ObjTypeSliceProc = unsafe extern "C" fn(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    fromIdx: Tcl_Size,
    toIdx: Tcl_Size,
    newObjPtr: *mut *mut Tcl_Obj,
) -> c_int;
/// Stores a list of the elements in the opposite order.
pub type Tcl_ObjTypeReverseProc = unsafe extern "C" fn(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    newObjPtr: *mut *mut Tcl_Obj,
) -> c_int;
/// Stores the number of elements and an array of them, which stays the object's.
pub type Tcl_ObjTypeGetElements = unsafe extern "C" fn(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    objcptr: *mut Tcl_Size,
    objvptr: *mut *mut *mut Tcl_Obj,
) -> c_int;
/// Returns the list with `valueObj` at the end of a path of indexes, or NULL with an error.
pub type Tcl_ObjTypeSetElement = unsafe extern "C" fn(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    indexCount: Tcl_Size,
    indexArray: *const *mut Tcl_Obj,
    valueObj: *mut Tcl_Obj,
) -> *mut Tcl_Obj;
/// Does the work of Tcl_ListObjReplace.
pub type Tcl_ObjTypeReplaceProc = unsafe extern "C" fn(
    interp: *mut Tcl_Interp,
    listObj: *mut Tcl_Obj,
    first: Tcl_Size,
    numToDelete: Tcl_Size,
    numToInsert: Tcl_Size,
    insertObjs: *const *mut Tcl_Obj,
) -> c_int;
/// Stores whether a value is among the elements.
pub type Tcl_ObjTypeInOperatorProc = unsafe extern "C" fn(
    interp: *mut Tcl_Interp,
    valueObj: *mut Tcl_Obj,
    listObj: *mut Tcl_Obj,
    boolResult: *mut c_int,
) -> c_int;
