//! Objects as dictionaries.

use crate::abi::{Tcl_DictSearch, Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::runtime::{MaybeOut, Out, tcl_panic};
use crate::value::{InterpArg, Obj, dict};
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
/// `dictPtr` [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjPut(
    interp: InterpArg,
    dictPtr: &Obj,
    keyPtr: &Obj,
    valuePtr: &Obj,
) -> c_int {
    dictPtr.expect_unshared("Tcl_DictObjPut");
    // SAFETY: the dictionary is unshared, and the key and the value are not used again.
    interp.status(unsafe { dict::put(dictPtr, keyPtr, valuePtr) })
}

/// Stores the value of a key, or NULL if there is none. The dictionary keeps its reference.
///
/// # Safety
/// As for [`dict::get`].
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjGet(
    interp: InterpArg,
    dictPtr: &Obj,
    keyPtr: &Obj,
    valuePtrPtr: Out<*mut Tcl_Obj>,
) -> c_int {
    // SAFETY: the view becomes a raw pointer, and the key is not used again.
    let found = unsafe { dict::get(dictPtr, keyPtr) };
    valuePtrPtr.set(if let Ok(Some(value)) = found { value.as_ptr() } else { ptr::null_mut() });
    interp.status(found)
}

/// Removes a key, if it is there, from an unshared dictionary.
///
/// # Safety
/// `dictPtr` [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjRemove(
    interp: InterpArg,
    dictPtr: &Obj,
    keyPtr: &Obj,
) -> c_int {
    dictPtr.expect_unshared("Tcl_DictObjRemove");
    // SAFETY: the dictionary is unshared, and the key is not used again.
    interp.status(unsafe { dict::remove(dictPtr, keyPtr) })
}

/// Stores the number of keys in a dictionary.
#[export(Standalone)]
pub extern "C" fn Tcl_DictObjSize(
    interp: InterpArg,
    dictPtr: &Obj,
    sizePtr: Out<Tcl_Size>,
) -> c_int {
    interp.status(dict::len(dictPtr).map(|len| sizePtr.set(len as Tcl_Size)))
}

/// Starts a walk over a dictionary in the order of insertion, and takes its first step as
/// Tcl_DictObjNext does. A walk that is left early must be ended with Tcl_DictObjDone.
#[export(Standalone)]
pub extern "C" fn Tcl_DictObjFirst(
    interp: InterpArg,
    dictPtr: &Obj,
    searchPtr: Out<Tcl_DictSearch>,
    keyPtrPtr: MaybeOut<*mut Tcl_Obj>,
    valuePtrPtr: MaybeOut<*mut Tcl_Obj>,
    donePtr: Out<c_int>,
) -> c_int {
    interp.status(dict::start_search(dictPtr).map(|mut search| {
        // SAFETY: the search has just been started.
        unsafe { Tcl_DictObjNext(&mut search, keyPtrPtr, valuePtrPtr, donePtr) };
        searchPtr.set(search);
    }))
}

/// Stores the next key and value, which stay the dictionary's, or sets `*donePtr` if there are none.
/// It panics if the dictionary has changed since the walk began.
///
/// # Safety
/// `searchPtr` was started, or is all zeros.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjNext(
    searchPtr: &mut Tcl_DictSearch,
    keyPtrPtr: MaybeOut<*mut Tcl_Obj>,
    valuePtrPtr: MaybeOut<*mut Tcl_Obj>,
    donePtr: Out<c_int>,
) {
    // SAFETY: only `Tcl_DictObjFirst` starts a search, with `start_search`.
    let pair = unsafe { dict::next_pair(searchPtr) };
    donePtr.set(pair.is_none().into());
    if let Some([key, value]) = pair {
        keyPtrPtr.set(key);
        valuePtrPtr.set(value);
    }
}

/// Ends a walk. It does no harm to one that has ended.
///
/// # Safety
/// `searchPtr` was started, or is all zeros.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjDone(searchPtr: &mut Tcl_DictSearch) {
    // SAFETY: only `Tcl_DictObjFirst` starts a search, with `start_search`.
    unsafe { dict::end_search(searchPtr) }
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
/// `dictPtr` [may change](Obj#changing), and `keyv` holds `keyc` live objects.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjPutKeyList(
    interp: InterpArg,
    dictPtr: &Obj,
    keyc: Tcl_Size,
    keyv: *const *mut Tcl_Obj,
    valuePtr: &Obj,
) -> c_int {
    expect_path("Tcl_DictObjPutKeyList", dictPtr, keyc);
    // SAFETY: the dictionary is unshared and there is a key, as just checked; `keyv` holds
    // `keyc`.
    interp.status(unsafe { dict::put_at_path(dictPtr, Obj::slice(keyv, keyc), valuePtr) })
}

/// Like Tcl_DictObjRemove, for a path of keys through nested dictionaries. A missing level is an error.
///
/// # Safety
/// As for Tcl_DictObjPutKeyList.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_DictObjRemoveKeyList(
    interp: InterpArg,
    dictPtr: &Obj,
    keyc: Tcl_Size,
    keyv: *const *mut Tcl_Obj,
) -> c_int {
    expect_path("Tcl_DictObjRemoveKeyList", dictPtr, keyc);
    // SAFETY: the dictionary is unshared and there is a key, as just checked; `keyv` holds
    // `keyc`.
    interp.status(unsafe { dict::remove_at_path(dictPtr, Obj::slice(keyv, keyc)) })
}
