//! Tcl 9's twins that store a count as an int. With TCL_8_API, its header calls them for such a pointer.

use super::object::Tcl_GetBytesFromObj;
use crate::abi::arguments::Tcl_ArgvInfo;
use crate::abi::{TCL_OK, Tcl_Obj, Tcl_Size, Tcl_UniChar};
use crate::capi::alloc::Tcl_Free;
use crate::capi::arguments::Tcl_ParseArgsObjv;
use crate::capi::dict::Tcl_DictObjSize;
use crate::capi::list_obj::{Tcl_ListObjGetElements, Tcl_ListObjLength};
use crate::capi::split_list::Tcl_SplitList;
use crate::capi::string_obj::{Tcl_GetStringFromObj, Tcl_GetUnicodeFromObj};
use crate::export::export;
use crate::runtime::{CStrArg, MaybeOut, Out, tcl_panic};
use crate::syntax::TclError;
use crate::value::{InterpArg, Obj};
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_uchar};
use std::ptr;

/// An int that the header declares as `void`.
type UntypedInt = c_int;

/// Calls `count`, and stores what that stored. Gives its result, and whether the count fits or is not wanted.
fn narrowed<T>(target: MaybeOut<c_int>, count: impl FnOnce(Out<Tcl_Size>) -> T) -> (T, bool) {
    let mut wide = -1;
    let result = count(Out::from(&mut wide));
    let narrow = c_int::try_from(wide).ok();
    if let Some(narrow) = narrow.filter(|&narrow| narrow >= 0) {
        target.set(narrow);
    }
    (result, narrow.is_some() || target.get().is_none())
}

/// [`narrowed`], for a function that returns a status.
fn counting(
    interp: InterpArg,
    noun: &str,
    target: MaybeOut<c_int>,
    count: impl FnOnce(Out<Tcl_Size>) -> c_int,
) -> c_int {
    match narrowed(target, count) {
        (TCL_OK, false) => {
            interp.report(TclError::new(format!("{noun} too large to be processed"), ""))
        }
        (status, _) => status,
    }
}

/// [`narrowed`], for `function`, which cannot return an error.
fn measuring<T>(
    function: &str,
    target: MaybeOut<c_int>,
    count: impl FnOnce(Out<Tcl_Size>) -> T,
) -> T {
    let (result, fits) = narrowed(target, count);
    if !fits {
        tcl_panic!(
            "{function} with 'int' lengthPtr cannot handle such long strings. Please use 'Tcl_Size'"
        );
    }
    result
}

/// Like Tcl_ListObjLength.
#[export(Standalone)]
pub extern "C" fn TclListObjLength(
    interp: InterpArg,
    listPtr: &Obj,
    lengthPtr: MaybeOut<UntypedInt>,
) -> c_int {
    counting(interp, "List", lengthPtr, |len| Tcl_ListObjLength(interp, listPtr, len))
}

/// Like Tcl_ListObjGetElements.
#[export(Standalone)]
pub extern "C" fn TclListObjGetElements(
    interp: InterpArg,
    listPtr: &Obj,
    objcPtr: MaybeOut<UntypedInt>,
    objvPtr: Out<*mut *mut Tcl_Obj>,
) -> c_int {
    counting(interp, "List", objcPtr, |len| Tcl_ListObjGetElements(interp, listPtr, len, objvPtr))
}

/// Like Tcl_DictObjSize.
#[export(Standalone)]
pub extern "C" fn TclDictObjSize(
    interp: InterpArg,
    dictPtr: &Obj,
    sizePtr: MaybeOut<UntypedInt>,
) -> c_int {
    counting(interp, "Dict", sizePtr, |len| Tcl_DictObjSize(interp, dictPtr, len))
}

/// Like Tcl_SplitList.
#[export(Standalone)]
pub extern "C" fn TclSplitList(
    interp: InterpArg,
    listStr: CStrArg,
    argcPtr: MaybeOut<UntypedInt>,
    argvPtr: Out<*mut *const c_char>,
) -> c_int {
    let mut argv = ptr::null_mut();
    let status = counting(interp, "List", argcPtr, |len| {
        Tcl_SplitList(interp, listStr, len, Out::from(&mut argv))
    });
    if status == TCL_OK {
        argvPtr.set(argv);
    } else {
        // SAFETY: it is still NULL, or the block of a list too large to hand over.
        unsafe { Tcl_Free(argv.cast()) }
    }
    status
}

/// Like Tcl_GetBytesFromObj.
#[export(Standalone)]
pub extern "C" fn TclGetBytesFromObj(
    interp: InterpArg,
    objPtr: &Obj,
    numBytesPtr: MaybeOut<UntypedInt>,
) -> *mut c_uchar {
    let (bytes, fits) =
        narrowed(numBytesPtr, |len| Tcl_GetBytesFromObj(interp, objPtr, len.into()));
    if !fits {
        interp.report(TclError::new("byte sequence length exceeds INT_MAX", "TCL API OUTDATED"));
    }
    if fits { bytes } else { ptr::null_mut() }
}

/// Like Tcl_GetStringFromObj.
#[export(Strings)]
pub extern "C" fn TclGetStringFromObj(
    objPtr: &Obj,
    lengthPtr: MaybeOut<UntypedInt>,
) -> *mut c_char {
    measuring("Tcl_GetStringFromObj", lengthPtr, |len| Tcl_GetStringFromObj(objPtr, len.into()))
}

/// Like Tcl_GetUnicodeFromObj.
#[export(Strings)]
pub extern "C" fn TclGetUnicodeFromObj(
    objPtr: &Obj,
    lengthPtr: MaybeOut<UntypedInt>,
) -> *mut Tcl_UniChar {
    measuring("Tcl_GetUnicodeFromObj", lengthPtr, |len| Tcl_GetUnicodeFromObj(objPtr, len.into()))
}

/// Tcl_ParseArgsObjv, with `*objcPtr` an int.
///
/// # Safety
/// As for that.
#[export(Standalone)]
pub unsafe extern "C" fn TclParseArgsObjv(
    interp: InterpArg,
    argTable: *const Tcl_ArgvInfo,
    objcPtr: &Cell<UntypedInt>,
    objv: *const *mut Tcl_Obj,
    remObjv: MaybeOut<*mut *mut Tcl_Obj>,
) -> c_int {
    let count = Cell::new(objcPtr.get() as Tcl_Size);
    // SAFETY: the count is still that of `objv`, and the table is passed on as it came.
    let status = unsafe { Tcl_ParseArgsObjv(interp, argTable, &count, objv, remObjv) };
    objcPtr.set(count.get() as c_int);
    status
}
