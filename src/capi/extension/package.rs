//! Packages.

use crate::export::export;
use crate::interp::{Interp, Package, Wanted};
use crate::runtime::{CStrArg, MaybeOut};
use crate::value::InterpArg;
use std::ffi::{CString, c_char, c_int, c_void};
use std::ptr;
use std::rc::Rc;

/// Asks `find` for a package, and gives its version and its data as C wants them.
fn look_up(
    find: fn(&Interp, &[u8], Wanted) -> Option<Rc<Package>>,
    interp: InterpArg,
    [name, version]: [CStrArg; 2],
    exact: c_int,
    data: MaybeOut<*const c_void>,
) -> *const c_char {
    // Either may be the result, which is about to be replaced.
    let (name, version) = (name.bytes().to_vec(), version.get().map(Vec::from));
    let wanted = Wanted { version: version.as_deref(), exact: exact != 0 };
    let Some(package) = find(&interp.hold(), &name, wanted) else { return ptr::null() };
    data.set(package.data.get());
    // The interpreter keeps the package, and so its version.
    package.version.as_ptr()
}

/// Records that a package is there, with data for those who require it. It is an error if
/// another version of it is.
#[export(Standalone)]
pub extern "C" fn Tcl_PkgProvideEx(
    interp: InterpArg,
    name: CStrArg,
    version: CStrArg,
    clientData: *const c_void,
) -> c_int {
    // The copies are for text that is the result.
    let (name, version) =
        (name.bytes().to_vec(), CString::new(version.bytes()).unwrap_or_default());
    interp.hold().provide(&name, &version, clientData)
}

/// Tcl_PkgProvideEx with no data.
#[export(Standalone)]
pub extern "C" fn Tcl_PkgProvide(interp: InterpArg, name: CStrArg, version: CStrArg) -> c_int {
    Tcl_PkgProvideEx(interp, name, version, ptr::null())
}

/// Returns the version of a package and stores its data in `*clientDataPtr`, or returns NULL with
/// an error. With a NULL `version`, any will do. Standalone, it must have been provided already.
///
/// # Safety
/// `clientDataPtr` is NULL or has room for a pointer.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_PkgRequireEx(
    interp: InterpArg,
    name: CStrArg,
    version: CStrArg,
    exact: c_int,
    clientDataPtr: *mut c_void,
) -> *const c_char {
    // SAFETY: the place is for a pointer, though its type does not say so.
    let data = unsafe { MaybeOut::from_ptr(clientDataPtr.cast()) };
    look_up(Interp::require, interp, [name, version], exact, data)
}

/// Tcl_PkgRequireEx without the data.
#[export(Standalone)]
pub extern "C" fn Tcl_PkgRequire(
    interp: InterpArg,
    name: CStrArg,
    version: CStrArg,
    exact: c_int,
) -> *const c_char {
    look_up(Interp::require, interp, [name, version], exact, MaybeOut::NULL)
}

/// Like Tcl_PkgRequireEx, but never loads the package.
///
/// # Safety
/// `clientDataPtr` is NULL or has room for a pointer.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_PkgPresentEx(
    interp: InterpArg,
    name: CStrArg,
    version: CStrArg,
    exact: c_int,
    clientDataPtr: *mut c_void,
) -> *const c_char {
    // SAFETY: the place is for a pointer, though its type does not say so.
    let data = unsafe { MaybeOut::from_ptr(clientDataPtr.cast()) };
    look_up(Interp::present, interp, [name, version], exact, data)
}

/// Tcl_PkgPresentEx without the data.
#[export(Standalone)]
pub extern "C" fn Tcl_PkgPresent(
    interp: InterpArg,
    name: CStrArg,
    version: CStrArg,
    exact: c_int,
) -> *const c_char {
    look_up(Interp::present, interp, [name, version], exact, MaybeOut::NULL)
}

/// What Tcl_InitStubs is without the stub library: returns Tcl's version, or NULL with an error.
/// An `exact` version of two numbers, such as 8.6, accepts any patch level.
#[export(Standalone)]
pub extern "C" fn Tcl_PkgInitStubsCheck(
    interp: InterpArg,
    version: CStrArg,
    exact: c_int,
) -> *const c_char {
    // The copy is for a version that is the result.
    let (interp, version) = (interp.hold(), version.get().map(Vec::from));
    let present = |exact| interp.present(b"Tcl", Wanted { version: version.as_deref(), exact });
    let wanted = version.as_deref().unwrap_or_default();
    let is_series = wanted.iter().filter(|byte| !byte.is_ascii_digit()).count() == 1;
    let found = present(false).and_then(|tcl| {
        let is_settled = exact == 0 || (is_series && tcl.version.to_bytes().starts_with(wanted));
        if is_settled { Some(tcl) } else { present(true) }
    });
    found.map_or(ptr::null(), |tcl| tcl.version.as_ptr())
}
