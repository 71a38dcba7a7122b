//! Objects as dictionaries.

use crate::abi::{Tcl_DictSearch, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::runtime::{store, tcl_panic};
use crate::value::{Obj, dict, status};
use std::ffi::c_int;
use std::ptr;

/// Returns a new empty dictionary.
#[export(Standalone)]
pub extern "C" fn Tcl_NewDictObj() -> *mut Tcl_Obj {
    dict::new().into_raw()
}

/// Sets a key in an unshared dictionary, which takes a reference to the value, and to the key if it is new.
///
/// # Safety
/// `interp` is NULL or a live interpreter, and the others are live objects.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjPut(
    interp: *mut Tcl_Interp,
    dictPtr: *mut Tcl_Obj,
    keyPtr: *mut Tcl_Obj,
    valuePtr: *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(dictPtr);
        object.expect_unshared("Tcl_DictObjPut");
        status(interp, dict::put(object, Obj::from_ptr(keyPtr), Obj::from_ptr(valuePtr)))
    }
}

/// Stores the value of a key, or NULL if there is none. The dictionary keeps its reference.
///
/// # Safety
/// `interp` is NULL or a live interpreter, the next two are live objects, and `valuePtrPtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjGet(
    interp: *mut Tcl_Interp,
    dictPtr: *mut Tcl_Obj,
    keyPtr: *mut Tcl_Obj,
    valuePtrPtr: *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let found = dict::get(Obj::from_ptr(dictPtr), Obj::from_ptr(keyPtr));
        *valuePtrPtr = if let Ok(Some(value)) = found { value.as_ptr() } else { ptr::null_mut() };
        status(interp, found)
    }
}

/// Removes a key, if it is there, from an unshared dictionary.
///
/// # Safety
/// `interp` is NULL or a live interpreter, and the others are live objects.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjRemove(
    interp: *mut Tcl_Interp,
    dictPtr: *mut Tcl_Obj,
    keyPtr: *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(dictPtr);
        object.expect_unshared("Tcl_DictObjRemove");
        status(interp, dict::remove(object, Obj::from_ptr(keyPtr)))
    }
}

/// Stores the number of keys in a dictionary.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `dictPtr` is a live object, and `sizePtr` is writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjSize(
    interp: *mut Tcl_Interp,
    dictPtr: *mut Tcl_Obj,
    sizePtr: *mut Tcl_Size,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        status(interp, dict::len(Obj::from_ptr(dictPtr)).map(|len| *sizePtr = len as Tcl_Size))
    }
}

/// Starts a walk over a dictionary in the order of insertion, and takes its first step as
/// Tcl_DictObjNext does. A walk that is left early must be ended with Tcl_DictObjDone.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `dictPtr` is a live object, `searchPtr` is writable, and
/// the rest are as for `Tcl_DictObjNext`.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjFirst(
    interp: *mut Tcl_Interp,
    dictPtr: *mut Tcl_Obj,
    searchPtr: *mut Tcl_DictSearch,
    keyPtrPtr: *mut *mut Tcl_Obj,
    valuePtrPtr: *mut *mut Tcl_Obj,
    donePtr: *mut c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let started = dict::start_search(Obj::from_ptr(dictPtr)).map(|search| {
            searchPtr.write(search);
            Tcl_DictObjNext(searchPtr, keyPtrPtr, valuePtrPtr, donePtr);
        });
        status(interp, started)
    }
}

/// Stores the next key and value, which stay the dictionary's, or sets `*donePtr` if there are none.
/// It panics if the dictionary has changed since the walk began.
///
/// # Safety
/// `searchPtr` was started, `donePtr` is writable, and the others are NULL or writable.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjNext(
    searchPtr: *mut Tcl_DictSearch,
    keyPtrPtr: *mut *mut Tcl_Obj,
    valuePtrPtr: *mut *mut Tcl_Obj,
    donePtr: *mut c_int,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let pair = dict::next_pair(&mut *searchPtr);
        *donePtr = pair.is_none().into();
        if let Some([key, value]) = pair {
            store(keyPtrPtr, key);
            store(valuePtrPtr, value);
        }
    }
}

/// Ends a walk. It does no harm to one that has ended.
///
/// # Safety
/// `searchPtr` was started, or is all zeros.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjDone(searchPtr: *mut Tcl_DictSearch) {
    // SAFETY: the caller's promise.
    unsafe { dict::end_search(&mut *searchPtr) }
}

/// Gives Tcl's panic unless `function` can change `object` along a path of `keyc` keys.
fn expect_path(function: &str, object: &Obj, keyc: Tcl_Size) {
    object.expect_unshared(function);
    if keyc <= 0 {
        tcl_panic!("{function} called with empty key list");
    }
}

/// Like Tcl_DictObjPut, for a path of keys through nested dictionaries. Missing levels are made.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `keyv` holds `keyc` live objects, and so are the others.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjPutKeyList(
    interp: *mut Tcl_Interp,
    dictPtr: *mut Tcl_Obj,
    keyc: Tcl_Size,
    keyv: *const *mut Tcl_Obj,
    valuePtr: *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(dictPtr);
        expect_path("Tcl_DictObjPutKeyList", object, keyc);
        status(interp, dict::put_at_path(object, Obj::slice(keyv, keyc), Obj::from_ptr(valuePtr)))
    }
}

/// Like Tcl_DictObjRemove, for a path of keys through nested dictionaries. A missing level is an error.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `dictPtr` is a live object, and `keyv` holds `keyc` of them.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjRemoveKeyList(
    interp: *mut Tcl_Interp,
    dictPtr: *mut Tcl_Obj,
    keyc: Tcl_Size,
    keyv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(dictPtr);
        expect_path("Tcl_DictObjRemoveKeyList", object, keyc);
        status(interp, dict::remove_at_path(object, Obj::slice(keyv, keyc)))
    }
}
