//! Tcl 9's twins that store a count as an int. With TCL_8_API, its header calls them for such a pointer.

use super::object::Tcl_GetBytesFromObj;
use crate::abi::arguments::Tcl_ArgvInfo;
use crate::abi::{TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size, Tcl_UniChar};
use crate::capi::alloc::Tcl_Free;
use crate::capi::arguments::Tcl_ParseArgsObjv;
use crate::capi::dict::Tcl_DictObjSize;
use crate::capi::list_obj::{Tcl_ListObjGetElements, Tcl_ListObjLength};
use crate::capi::split_list::Tcl_SplitList;
use crate::capi::string_obj::{Tcl_GetStringFromObj, Tcl_GetUnicodeFromObj};
use crate::export::export;
use crate::runtime::{store, tcl_panic};
use crate::syntax::TclError;
use crate::value::report;
use std::ffi::{c_char, c_int, c_uchar, c_void};
use std::ptr;

/// Calls `count`, and stores what that stored unless `target` is NULL. Gives its result, and whether the count fits.
///
/// # Safety
/// `target` is NULL or has room for an int.
unsafe fn narrowed<T>(target: *mut c_void, count: impl FnOnce(*mut Tcl_Size) -> T) -> (T, bool) {
    let mut wide = -1;
    let result = count(&mut wide);
    let narrow = c_int::try_from(wide).ok();
    if let Some(narrow) = narrow.filter(|&narrow| narrow >= 0) {
        // SAFETY: the caller's promise.
        unsafe { store(target.cast(), narrow) };
    }
    (result, narrow.is_some() || target.is_null())
}

/// [`narrowed`], for a function that returns a status.
///
/// # Safety
/// As for that, and `interp` is NULL or a live interpreter.
unsafe fn counting(
    interp: *mut Tcl_Interp,
    noun: &str,
    target: *mut c_void,
    count: impl FnOnce(*mut Tcl_Size) -> c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        match narrowed(target, count) {
            (TCL_OK, false) => {
                report(interp, TclError::new(format!("{noun} too large to be processed"), ""))
            }
            (status, _) => status,
        }
    }
}

/// [`narrowed`], for `function`, which cannot return an error.
///
/// # Safety
/// As for that.
unsafe fn measuring<T>(
    function: &str,
    target: *mut c_void,
    count: impl FnOnce(*mut Tcl_Size) -> T,
) -> T {
    // SAFETY: the caller's promise.
    let (result, fits) = unsafe { narrowed(target, count) };
    if !fits {
        tcl_panic!(
            "{function} with 'int' lengthPtr cannot handle such long strings. Please use 'Tcl_Size'"
        );
    }
    result
}

/// Like Tcl_ListObjLength.
///
/// # Safety
/// As for that, with an int for the count.
#[export(Standalone)]
pub unsafe extern "C" fn TclListObjLength(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    lengthPtr: *mut c_void,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { counting(interp, "List", lengthPtr, |len| Tcl_ListObjLength(interp, listPtr, len)) }
}

/// Like Tcl_ListObjGetElements.
///
/// # Safety
/// As for that, with an int for the count.
#[export(Standalone)]
pub unsafe extern "C" fn TclListObjGetElements(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    objcPtr: *mut c_void,
    objvPtr: *mut *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        counting(interp, "List", objcPtr, |len| {
            Tcl_ListObjGetElements(interp, listPtr, len, objvPtr)
        })
    }
}

/// Like Tcl_DictObjSize.
///
/// # Safety
/// As for that, with an int for the count.
#[export(Standalone)]
pub unsafe extern "C" fn TclDictObjSize(
    interp: *mut Tcl_Interp,
    dictPtr: *mut Tcl_Obj,
    sizePtr: *mut c_void,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { counting(interp, "Dict", sizePtr, |len| Tcl_DictObjSize(interp, dictPtr, len)) }
}

/// Like Tcl_SplitList.
///
/// # Safety
/// As for that, with an int for the count.
#[export(Standalone)]
pub unsafe extern "C" fn TclSplitList(
    interp: *mut Tcl_Interp,
    listStr: *const c_char,
    argcPtr: *mut c_void,
    argvPtr: *mut *mut *const c_char,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let mut argv = ptr::null_mut();
        let status =
            counting(interp, "List", argcPtr, |len| Tcl_SplitList(interp, listStr, len, &mut argv));
        if status == TCL_OK {
            *argvPtr = argv
        } else {
            Tcl_Free(argv.cast())
        }
        status
    }
}

/// Like Tcl_GetBytesFromObj.
///
/// # Safety
/// As for that, with an int for the count.
#[export(Standalone)]
pub unsafe extern "C" fn TclGetBytesFromObj(
    interp: *mut Tcl_Interp,
    objPtr: *mut Tcl_Obj,
    numBytesPtr: *mut c_void,
) -> *mut c_uchar {
    // SAFETY: the caller's promise.
    unsafe {
        let (bytes, fits) = narrowed(numBytesPtr, |len| Tcl_GetBytesFromObj(interp, objPtr, len));
        if !fits {
            report(
                interp,
                TclError::new("byte sequence length exceeds INT_MAX", "TCL API OUTDATED"),
            );
        }
        if fits { bytes } else { ptr::null_mut() }
    }
}

/// Like Tcl_GetStringFromObj.
///
/// # Safety
/// As for that, with an int for the count.
#[export(Strings)]
pub unsafe extern "C" fn TclGetStringFromObj(
    objPtr: *mut Tcl_Obj,
    lengthPtr: *mut c_void,
) -> *mut c_char {
    // SAFETY: the caller's promise.
    unsafe { measuring("Tcl_GetStringFromObj", lengthPtr, |len| Tcl_GetStringFromObj(objPtr, len)) }
}

/// Like Tcl_GetUnicodeFromObj.
///
/// # Safety
/// As for that, with an int for the count.
#[export(Strings)]
pub unsafe extern "C" fn TclGetUnicodeFromObj(
    objPtr: *mut Tcl_Obj,
    lengthPtr: *mut c_void,
) -> *mut Tcl_UniChar {
    // SAFETY: the caller's promise.
    unsafe {
        measuring("Tcl_GetUnicodeFromObj", lengthPtr, |len| Tcl_GetUnicodeFromObj(objPtr, len))
    }
}

/// Tcl_ParseArgsObjv, with `*objcPtr` an int.
///
/// # Safety
/// As for that.
#[export(Standalone)]
pub unsafe extern "C" fn TclParseArgsObjv(
    interp: *mut Tcl_Interp,
    argTable: *const Tcl_ArgvInfo,
    objcPtr: *mut c_void,
    objv: *const *mut Tcl_Obj,
    remObjv: *mut *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise, and the count does not grow.
    unsafe {
        let narrow = objcPtr.cast::<c_int>();
        let mut count = *narrow as Tcl_Size;
        let status = Tcl_ParseArgsObjv(interp, argTable, &mut count, objv, remObjv);
        *narrow = count as c_int;
        status
    }
}
