//! Packages.

use crate::abi::Tcl_Interp;
use crate::export::export;
use crate::interp::{Interp, Package, Wanted};
use crate::runtime::{c_str, store};
use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr;
use std::rc::Rc;

/// Asks `find` for a package, and gives its version and its data as C wants them.
///
/// # Safety
/// As for [`Tcl_PkgRequireEx`].
unsafe fn look_up(
    find: fn(&Interp, &[u8], Wanted) -> Option<Rc<Package>>,
    interp: *mut Tcl_Interp,
    [name, version]: [*const c_char; 2],
    exact: c_int,
    data: *mut c_void,
) -> *const c_char {
    // SAFETY: the caller's promise. The interpreter keeps the package, and so its version.
    unsafe {
        // Either may be the result, which is about to be replaced.
        let (name, version) =
            (c_str(name).to_vec(), (!version.is_null()).then(|| c_str(version).to_vec()));
        let wanted = Wanted { version: version.as_deref(), exact: exact != 0 };
        let Some(package) = find(&Interp::hold(interp), &name, wanted) else {
            return ptr::null();
        };
        store(data.cast(), package.data.get());
        package.version.as_ptr()
    }
}

/// Records that a package is there, with data for those who require it. It is an error if
/// another version of it is.
///
/// # Safety
/// `interp` is a live interpreter, and `name` and `version` are C strings.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_PkgProvideEx(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    version: *const c_char,
    clientData: *const c_void,
) -> c_int {
    // SAFETY: the caller's promise. The copies are for text that is the result.
    unsafe {
        let (name, version) = (c_str(name).to_vec(), CStr::from_ptr(version).to_owned());
        Interp::hold(interp).provide(&name, &version, clientData)
    }
}

/// Tcl_PkgProvideEx with no data.
///
/// # Safety
/// As for Tcl_PkgProvideEx.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_PkgProvide(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    version: *const c_char,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tcl_PkgProvideEx(interp, name, version, ptr::null()) }
}

/// Returns the version of a package and stores its data in `*clientDataPtr`, or returns NULL with
/// an error. With a NULL `version`, any will do. Standalone, it must have been provided already.
///
/// # Safety
/// `interp` is a live interpreter, `name` a C string, and `version` one or NULL. `clientDataPtr`
/// is NULL or has room for a pointer.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_PkgRequireEx(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    version: *const c_char,
    exact: c_int,
    clientDataPtr: *mut c_void,
) -> *const c_char {
    // SAFETY: the caller's promise.
    unsafe { look_up(Interp::require, interp, [name, version], exact, clientDataPtr) }
}

/// Tcl_PkgRequireEx without the data.
///
/// # Safety
/// As for Tcl_PkgRequireEx.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_PkgRequire(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    version: *const c_char,
    exact: c_int,
) -> *const c_char {
    // SAFETY: the caller's promise.
    unsafe { Tcl_PkgRequireEx(interp, name, version, exact, ptr::null_mut()) }
}

/// Like Tcl_PkgRequireEx, but never loads the package.
///
/// # Safety
/// As for Tcl_PkgRequireEx.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_PkgPresentEx(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    version: *const c_char,
    exact: c_int,
    clientDataPtr: *mut c_void,
) -> *const c_char {
    // SAFETY: the caller's promise.
    unsafe { look_up(Interp::present, interp, [name, version], exact, clientDataPtr) }
}

/// Tcl_PkgPresentEx without the data.
///
/// # Safety
/// As for Tcl_PkgRequireEx.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_PkgPresent(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    version: *const c_char,
    exact: c_int,
) -> *const c_char {
    // SAFETY: the caller's promise.
    unsafe { Tcl_PkgPresentEx(interp, name, version, exact, ptr::null_mut()) }
}

/// What Tcl_InitStubs is without the stub library: returns Tcl's version, or NULL with an error.
/// An `exact` version of two numbers, such as 8.6, accepts any patch level.
///
/// # Safety
/// `interp` is a live interpreter, and `version` a C string.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_PkgInitStubsCheck(
    interp: *mut Tcl_Interp,
    version: *const c_char,
    exact: c_int,
) -> *const c_char {
    // SAFETY: the caller's promise. The copy is for a version that is the result.
    unsafe {
        let version = (!version.is_null()).then(|| CStr::from_ptr(version).to_owned());
        let version = version.as_deref().map_or(ptr::null(), CStr::as_ptr);
        let present = |exact| Tcl_PkgPresent(interp, c"Tcl".as_ptr(), version, exact);
        let (actual, wanted) = (present(0), c_str(version));
        let is_series = wanted.iter().filter(|byte| !byte.is_ascii_digit()).count() == 1;
        let is_settled =
            actual.is_null() || exact == 0 || (is_series && c_str(actual).starts_with(wanted));
        if is_settled { actual } else { present(1) }
    }
}
