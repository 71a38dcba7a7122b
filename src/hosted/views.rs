//! A value as units, as elements or as a number, for the fast paths.
//!
//! Hosts before 8.6.13 read 4-byte characters and stray bytes in ways of their own. So a value is
//! converted through the exports, which lead to tclval's code only on the hosts that agree with it.

use crate::abi::{TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size, Tcl_UniChar};
use crate::runtime::exported::{
    Tcl_GetCharLength, Tcl_GetRange, Tcl_GetUnicodeFromObj, Tcl_ListObjGetElements,
};
use crate::value::types::{LIST, STRING};
use crate::value::{Obj, Owned, list, string};
use std::ffi::c_int;
use std::{ptr, slice};

/// The units of `object`, which becomes a string.
///
/// # Safety
/// They are a [view](Obj#viewing), and no view of it as another type is alive.
#[inline]
pub unsafe fn units(object: &Obj) -> &[Tcl_UniChar] {
    // SAFETY: the object may change type. The export gives so many units, which the object owns.
    unsafe {
        string::known_units(object).unwrap_or_else(|| {
            let mut len = 0;
            let start = Tcl_GetUnicodeFromObj(object.as_ptr(), &mut len);
            debug_assert!(object.is(&STRING) && len >= 0);
            slice::from_raw_parts(start, len as usize)
        })
    }
}

/// The number of characters of `object`, which may become a string.
#[inline]
pub fn count(object: &Obj) -> usize {
    // SAFETY: the object is live, and keeps its text.
    unsafe { Tcl_GetCharLength(object.as_ptr()) as usize }
}

/// Its first `count` characters, which are one or more, and not all.
pub fn start(object: &Obj, count: usize) -> Owned {
    // SAFETY: the object is live, and the export gives a new one.
    unsafe { Owned::from_ptr(Tcl_GetRange(object.as_ptr(), 0, count as Tcl_Size - 1)) }
}

/// The elements of a list, or of a string that is one. The host has its own ways with other types.
///
/// # Safety
/// As for [`units`].
#[inline]
pub unsafe fn plain_elements(object: &Obj) -> Option<&[&Obj]> {
    // The host treats an empty string by whether it has its text, so that is not made here.
    if !object.is(&LIST)
        && (object.kind().is_none() || object.is(&STRING))
// SAFETY: the view ends here.
        && unsafe { string::known_units(object) }.is_none_or(|units| !units.is_empty())
        && !object.text().is_empty()
    {
        let (mut len, mut start) = (0, ptr::null_mut());
        // SAFETY: the object may change type, and with no interpreter a failure leaves no message.
        let status = unsafe {
            Tcl_ListObjGetElements(ptr::null_mut(), object.as_ptr(), &mut len, &mut start)
        };
        debug_assert_eq!(status == TCL_OK, object.is(&LIST));
    }
    // SAFETY: the view is taken after the conversion, and returned as one.
    unsafe { list::known_elements(object) }
}

/// What the host's function `get` reads `object` as.
///
/// # Safety
/// No view of `object` is alive, other than of its text.
#[inline]
pub unsafe fn number<T: Default>(
    get: unsafe fn(*mut Tcl_Interp, *mut Tcl_Obj, *mut T) -> c_int,
    object: &Obj,
) -> Option<T> {
    let mut value = T::default();
    // SAFETY: the object may change type. With no interpreter, a failure leaves no message.
    (unsafe { get(ptr::null_mut(), object.as_ptr(), &mut value) } == TCL_OK).then_some(value)
}
