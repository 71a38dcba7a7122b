//! Objects as lists.

use crate::abi::rules::APPENDING_NOTHING_KEEPS_TEXT;
use crate::abi::{APPENDS_ELEMENTS, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::value::Obj;
use crate::value::list::{self, Callbacks, status};
use std::ffi::c_int;
use std::ptr;

/// Returns a new list that holds a reference to each of `objc` objects. If `objv` is NULL, the list
/// is empty, with room for that many.
///
/// # Safety
/// `objv` is NULL or holds `objc` live objects.
#[export(Lists)]
pub unsafe extern "C" fn Tcl_NewListObj(objc: Tcl_Size, objv: *const *mut Tcl_Obj) -> *mut Tcl_Obj {
    // SAFETY: the caller's promise.
    unsafe { list::with_capacity(Obj::slice(objv, objc), objc.max(0) as usize) }.into_raw()
}

/// Like Tcl_NewListObj, for an existing unshared object.
///
/// # Safety
/// `objPtr` is a live object, and `objv` is NULL or holds `objc` of them.
#[export(Lists)]
pub unsafe extern "C" fn Tcl_SetListObj(
    objPtr: *mut Tcl_Obj,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let (object, elements) = (Obj::from_ptr(objPtr), Obj::slice(objv, objc));
        object.expect_unshared("Tcl_SetListObj");
        list::set(object, elements, objc.max(0) as usize);
    }
}

/// Calls `read` with the elements of `list`, or with `None` for an empty string that has no array.
/// If it is no list yet, `unconverted` may answer first.
///
/// # Safety
/// `interp` is NULL or a live interpreter, and `list` is a live object.
#[inline(always)]
unsafe fn with_elements(
    interp: *mut Tcl_Interp,
    list: *mut Tcl_Obj,
    unconverted: impl FnOnce(&Obj) -> Option<c_int>,
    read: impl FnOnce(Option<&[&Obj]>),
) -> c_int {
    // Out of line, so that reading what is a list already needs no stack frame.
    #[inline(never)]
    unsafe fn converting(
        interp: *mut Tcl_Interp,
        list: &Obj,
        unconverted: impl FnOnce(&Obj) -> Option<c_int>,
        read: impl FnOnce(Option<&[&Obj]>),
    ) -> c_int {
        // SAFETY: the caller's promise.
        unconverted(list).unwrap_or_else(|| unsafe {
            status(interp, list, list::stored_elements(list).map(read))
        })
    }
    // SAFETY: the caller's promise.
    unsafe {
        let list = Obj::from_ptr(list);
        match list::known_elements(list) {
            None => return converting(interp, list, unconverted, read),
            known => read(known),
        }
    }
    TCL_OK
}

/// Stores the number of elements in a list.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `listPtr` is a live object, and `lengthPtr` is writable.
#[export(Lists)]
pub unsafe extern "C" fn Tcl_ListObjLength(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    lengthPtr: *mut Tcl_Size,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let unconverted = move |list: &Obj| {
            *lengthPtr =
                if list.has_empty_sentinel() { 0 } else { Callbacks::of(list).length?(listPtr) };
            Some(TCL_OK)
        };
        with_elements(interp, listPtr, unconverted, move |elements| {
            *lengthPtr = elements.unwrap_or_default().len() as Tcl_Size;
        })
    }
}

/// Stores the element at `index`, or NULL if there is none. The list keeps its reference; the
/// element of an abstract list may be new, and have none.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `listPtr` is a live object, and `objPtrPtr` is writable.
#[export(Lists)]
pub unsafe extern "C" fn Tcl_ListObjIndex(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    index: Tcl_Size,
    objPtrPtr: *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let unconverted = move |list: &Obj| {
            if list.has_empty_sentinel() {
                *objPtrPtr = ptr::null_mut();
                return Some(TCL_OK);
            }
            Some(Callbacks::of(list).index?(interp, listPtr, index, objPtrPtr))
        };
        with_elements(interp, listPtr, unconverted, move |elements| {
            let found = usize::try_from(index).ok().and_then(|index| elements?.get(index));
            *objPtrPtr = found.map_or(ptr::null_mut(), |element| element.as_ptr());
        })
    }
}

/// Stores the number of elements and their array. The array stays the list's, and is valid until its
/// value or type changes.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `listPtr` is a live object, and the others are writable.
#[export(Lists)]
pub unsafe extern "C" fn Tcl_ListObjGetElements(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    objcPtr: *mut Tcl_Size,
    objvPtr: *mut *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let unconverted = move |list: &Obj| {
            Some(Callbacks::of(list).elements?(interp, listPtr, objcPtr, objvPtr))
        };
        with_elements(interp, listPtr, unconverted, move |elements| {
            *objcPtr = elements.unwrap_or_default().len() as Tcl_Size;
            *objvPtr =
                elements.map_or(ptr::null_mut(), |elements| elements.as_ptr().cast_mut().cast());
        })
    }
}

/// Appends `objPtr` to an unshared list, which takes a reference to it.
///
/// # Safety
/// `interp` is NULL or a live interpreter, and the others are live objects.
#[export(Lists)]
pub unsafe extern "C" fn Tcl_ListObjAppendElement(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    objPtr: *mut Tcl_Obj,
) -> c_int {
    /// Apart, so that the usual call needs no stack frame.
    #[inline(never)]
    unsafe extern "C" fn slowly(interp: *mut Tcl_Interp, object: &Obj, element: &Obj) -> c_int {
        object.expect_unshared(APPENDS_ELEMENTS);
        // SAFETY: as below.
        unsafe { status(interp, object, list::append(object, element)) }
    }
    // SAFETY: the caller's promise.
    unsafe {
        let (object, element) = (Obj::from_ptr(listPtr), Obj::from_ptr(objPtr));
        if !object.is_shared() && list::try_append(object, element) {
            return TCL_OK;
        }
        slowly(interp, object, element)
    }
}

/// Appends the elements of `elemListPtr` to an unshared list, which may be the same one.
///
/// # Safety
/// `interp` is NULL or a live interpreter, and the others are live objects.
#[export(Lists)]
pub unsafe extern "C" fn Tcl_ListObjAppendList(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    elemListPtr: *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe {
        let object = Obj::from_ptr(listPtr);
        object.expect_unshared("Tcl_ListObjAppendList");
        let (mut objc, mut objv) = (0, ptr::null_mut());
        match Tcl_ListObjGetElements(interp, elemListPtr, &mut objc, &mut objv) {
            TCL_OK if objc == 0 && APPENDING_NOTHING_KEEPS_TEXT && list::is_canonical(object) => {
                TCL_OK
            }
            TCL_OK => {
                status(interp, object, list::replace(object, usize::MAX, 0, Obj::slice(objv, objc)))
            }
            failure => failure,
        }
    }
}

/// Replaces `count` elements of an unshared list, from `first` on, with `objc` objects. The list
/// takes a reference to each, and they may be its own.
///
/// # Safety
/// `interp` is NULL or a live interpreter, `listPtr` is a live object, and `objv` is NULL or holds
/// `objc` of them.
#[export(Lists)]
pub unsafe extern "C" fn Tcl_ListObjReplace(
    interp: *mut Tcl_Interp,
    listPtr: *mut Tcl_Obj,
    first: Tcl_Size,
    count: Tcl_Size,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise. A count that no list can have is refused before `objv` is used.
    unsafe {
        let object = Obj::from_ptr(listPtr);
        object.expect_unshared("Tcl_ListObjReplace");
        if let Some(replace) = Callbacks::of(object).replace {
            return replace(interp, listPtr, first, count, objc, objv);
        }
        let (first, count) = (first.max(0) as usize, count.max(0) as usize);
        let fits = list::checked_len(objc.max(0) as usize);
        status(
            interp,
            object,
            fits.and_then(|_| list::replace(object, first, count, Obj::slice(objv, objc))),
        )
    }
}
