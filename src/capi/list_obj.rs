//! Objects as lists.

use crate::abi::rules::APPENDING_NOTHING_KEEPS_TEXT;
use crate::abi::{APPENDS_ELEMENTS, TCL_OK, Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::runtime::Out;
use crate::value::list::{self, computed, status};
use crate::value::{InterpArg, Obj};
use std::ffi::c_int;
use std::ptr::{self, NonNull};

/// Returns a new list that holds a reference to each of `objc` objects. If `objv` is NULL, the list
/// is empty, with room for that many.
///
/// # Safety
/// `objv` is NULL or holds `objc` live objects.
#[export(Lists)]
pub unsafe extern "C" fn Tcl_NewListObj(objc: Tcl_Size, objv: *const *mut Tcl_Obj) -> *mut Tcl_Obj {
    // SAFETY: `objv` is NULL or holds `objc` objects, which are not used again here.
    unsafe { list::with_capacity(Obj::slice(objv, objc), objc.max(0) as usize) }.into_raw()
}

/// Like Tcl_NewListObj, for an existing unshared object.
///
/// # Safety
/// `objPtr` [may change](Obj#changing), and `objv` is NULL or holds `objc` live objects.
#[export(Lists)]
pub unsafe extern "C" fn Tcl_SetListObj(objPtr: &Obj, objc: Tcl_Size, objv: *const *mut Tcl_Obj) {
    objPtr.expect_unshared("Tcl_SetListObj");
    // SAFETY: `objv` is NULL or holds `objc` objects, and neither they nor the old value are
    // used again.
    unsafe { list::set(objPtr, Obj::slice(objv, objc), objc.max(0) as usize) }
}

/// Calls `read` with the elements of `list`, or with `None` for an empty string that has no array.
/// If it is no list yet, `unconverted` may answer first. The array is a [view](Obj#viewing).
#[inline(always)]
fn with_elements<'a>(
    interp: InterpArg,
    list: &'a Obj,
    unconverted: impl FnOnce(&Obj) -> Option<c_int>,
    read: impl FnOnce(Option<NonNull<[&'a Obj]>>),
) -> c_int {
    // Out of line, so that reading what is a list already needs no stack frame.
    #[inline(never)]
    fn converting<'a>(
        interp: InterpArg,
        list: &'a Obj,
        unconverted: impl FnOnce(&Obj) -> Option<c_int>,
        read: impl FnOnce(Option<NonNull<[&'a Obj]>>),
    ) -> c_int {
        unconverted(list).unwrap_or_else(|| {
            // SAFETY: the view becomes a raw pointer at once.
            let elements = unsafe { list::stored_elements(list) };
            status(interp, list, elements.map(|elements| read(elements.map(NonNull::from))))
        })
    }
    // SAFETY: the view becomes a raw pointer at once.
    match unsafe { list::known_elements(list) }.map(NonNull::from) {
        None => return converting(interp, list, unconverted, read),
        known => read(known),
    }
    TCL_OK
}

/// Stores the number of elements in a list.
#[export(Lists)]
pub extern "C" fn Tcl_ListObjLength(
    interp: InterpArg,
    listPtr: &Obj,
    lengthPtr: Out<Tcl_Size>,
) -> c_int {
    let unconverted = move |list: &Obj| {
        lengthPtr.set(if list.has_empty_sentinel() { 0 } else { computed::len(list)? });
        Some(TCL_OK)
    };
    with_elements(interp, listPtr, unconverted, move |elements| {
        lengthPtr.set(elements.map_or(0, NonNull::len) as Tcl_Size);
    })
}

/// Stores the element at `index`, or NULL if there is none. The list keeps its reference; the
/// element of an abstract list may be new, and have none.
#[export(Lists)]
pub extern "C" fn Tcl_ListObjIndex(
    interp: InterpArg,
    listPtr: &Obj,
    index: Tcl_Size,
    objPtrPtr: Out<*mut Tcl_Obj>,
) -> c_int {
    let unconverted = move |list: &Obj| {
        if list.has_empty_sentinel() {
            objPtrPtr.set(ptr::null_mut());
            return Some(TCL_OK);
        }
        computed::index(interp, list, index, objPtrPtr)
    };
    with_elements(interp, listPtr, unconverted, move |elements| {
        // SAFETY: nothing has touched the list since it gave the array.
        let elements = elements.map(|elements| unsafe { elements.as_ref() });
        let found = usize::try_from(index).ok().and_then(|index| elements?.get(index));
        objPtrPtr.set(found.map_or(ptr::null_mut(), |element| element.as_ptr()));
    })
}

/// Stores the number of elements and their array. The array stays the list's, and is valid until its
/// value or type changes.
#[export(Lists)]
pub extern "C" fn Tcl_ListObjGetElements(
    interp: InterpArg,
    listPtr: &Obj,
    objcPtr: Out<Tcl_Size>,
    objvPtr: Out<*mut *mut Tcl_Obj>,
) -> c_int {
    let unconverted = move |list: &Obj| computed::elements(interp, list, objcPtr, objvPtr);
    with_elements(interp, listPtr, unconverted, move |elements| {
        objcPtr.set(elements.map_or(0, NonNull::len) as Tcl_Size);
        objvPtr.set(elements.map_or(ptr::null_mut(), |elements| elements.as_ptr().cast()));
    })
}

/// Appends `objPtr` to an unshared list, which takes a reference to it.
///
/// # Safety
/// `listPtr` [may change](Obj#changing).
#[export(Lists)]
pub unsafe extern "C" fn Tcl_ListObjAppendElement(
    interp: InterpArg,
    listPtr: &Obj,
    objPtr: &Obj,
) -> c_int {
    /// Apart, so that the usual call needs no stack frame.
    #[inline(never)]
    unsafe extern "C" fn slowly(interp: InterpArg, object: &Obj, element: &Obj) -> c_int {
        object.expect_unshared(APPENDS_ELEMENTS);
        // SAFETY: the list is unshared, and the element is not used again.
        status(interp, object, unsafe { list::append(object, element) })
    }
    // SAFETY: both ways change only an unshared list, and the element is not used once it is in.
    unsafe {
        if !listPtr.is_shared() && list::try_append(listPtr, objPtr) {
            return TCL_OK;
        }
        slowly(interp, listPtr, objPtr)
    }
}

/// Appends the elements of `elemListPtr` to an unshared list, which may be the same one.
///
/// # Safety
/// `listPtr` [may change](Obj#changing).
#[export(Lists)]
pub unsafe extern "C" fn Tcl_ListObjAppendList(
    interp: InterpArg,
    listPtr: &Obj,
    elemListPtr: &Obj,
) -> c_int {
    listPtr.expect_unshared("Tcl_ListObjAppendList");
    let (mut objc, mut objv) = (0, ptr::null_mut());
    match Tcl_ListObjGetElements(interp, elemListPtr, Out::from(&mut objc), Out::from(&mut objv)) {
        TCL_OK if objc == 0 && APPENDING_NOTHING_KEEPS_TEXT && list::is_canonical(listPtr) => {
            TCL_OK
        }
        TCL_OK => {
            // SAFETY: the array was just given, and is not used once the unshared list has changed.
            let added = unsafe { list::replace(listPtr, usize::MAX, 0, Obj::slice(objv, objc)) };
            status(interp, listPtr, added)
        }
        failure => failure,
    }
}

/// Replaces `count` elements of an unshared list, from `first` on, with `objc` objects. The list
/// takes a reference to each, and they may be its own.
///
/// # Safety
/// `listPtr` [may change](Obj#changing), and `objv` is NULL or holds `objc` live objects.
#[export(Lists)]
pub unsafe extern "C" fn Tcl_ListObjReplace(
    interp: InterpArg,
    listPtr: &Obj,
    first: Tcl_Size,
    count: Tcl_Size,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    listPtr.expect_unshared("Tcl_ListObjReplace");
    if let Some(replace) = computed::Callbacks::of(listPtr).replace {
        // SAFETY: the callback is that of the list's type, and has this function's contract.
        return unsafe { replace(interp.as_ptr(), listPtr.as_ptr(), first, count, objc, objv) };
    }
    let (first, count) = (first.max(0) as usize, count.max(0) as usize);
    let replaced = list::checked_len(objc.max(0) as usize).and_then(|_| {
        // SAFETY: the list is unshared, and `objv` is NULL or holds `objc` objects, now that a count
        // which no list can have is refused.
        unsafe { list::replace(listPtr, first, count, Obj::slice(objv, objc)) }
    });
    status(interp, listPtr, replaced)
}
