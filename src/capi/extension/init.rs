//! The package `tclval`.

use super::expand;
use super::exported::{Tcl_AppendResult, Tcl_GetVersion, Tcl_NRCreateCommand, Tcl_PkgProvideEx};
use crate::abi::{TCL_ERROR, TCL_MAJOR_VERSION, TCL_MINOR_VERSION, Tcl_Interp};
use crate::dispatch::Group;
use crate::dispatch::{Slot, jump_through_slot};
use std::ffi::{c_char, c_int};
use std::ptr;

/// Provides the package `tclval` and its command `expand`; `load libtclval.so Tclval` calls it.
/// Under a version of Tcl other than the library's own, it returns an error.
///
/// # Safety
/// `interp` is a live interpreter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Tclval_Init(interp: *mut Tcl_Interp) -> c_int {
    let (mut major, mut minor) = (0, 0);
    // SAFETY: the caller's promise. These two functions are the same in every version of Tcl.
    unsafe {
        Tcl_GetVersion(&mut major, &mut minor, ptr::null_mut(), ptr::null_mut());
        if (major, minor) == (TCL_MAJOR_VERSION, TCL_MINOR_VERSION) {
            return settle_mode_and_provide(interp);
        }
        let message = format!(
            "tclval needs Tcl {TCL_MAJOR_VERSION}.{TCL_MINOR_VERSION}, but this is Tcl {major}.{minor}\0"
        );
        Tcl_AppendResult(interp, message.as_ptr(), ptr::null::<c_char>());
    }
    TCL_ERROR
}

/// Like Tclval_Init, for a safe interpreter.
///
/// # Safety
/// `interp` is a live interpreter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Tclval_SafeInit(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { Tclval_Init(interp) }
}

#[unsafe(link_section = "tclval_slots")]
static SLOT: Slot =
    Slot::new("Tclval_Init\0", Group::Own, settle_mode_and_provide as _, provide as _);

/// After `load`, the loader binds tclval's calls straight to libtcl, and no export of tclval need
/// ever run. Going through a slot as they do is what makes it work with the host's objects.
#[unsafe(naked)]
unsafe extern "C" fn settle_mode_and_provide(interp: *mut Tcl_Interp) -> c_int {
    jump_through_slot!(SLOT)
}

unsafe extern "C" fn provide(interp: *mut Tcl_Interp) -> c_int {
    const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "\0");
    let name = expand::NAME.as_ptr();
    // SAFETY: the interpreter is live, the strings end in NUL, and the command takes no data.
    unsafe {
        Tcl_NRCreateCommand(
            interp,
            name,
            expand::complete,
            expand::deferring,
            ptr::null_mut(),
            None,
        );
        Tcl_PkgProvideEx(interp, c"tclval".as_ptr(), VERSION.as_ptr().cast(), ptr::null())
    }
}
