//! The package `tclval`.

use super::exported::{Tcl_AppendResult, Tcl_GetVersion, Tcl_NRCreateCommand, Tcl_PkgProvideEx};
use super::{acceleration, expand, stubs};
use crate::abi::interp::Tcl_ObjCmdProc;
use crate::abi::{TCL_ERROR, TCL_MAJOR_VERSION, TCL_MINOR_VERSION, Tcl_Interp};
use crate::hosting;
use crate::runtime::stub_table::{self, StubTable};
use std::ffi::{CStr, c_char, c_int, c_void};
use std::mem::transmute;
use std::ptr::{self, NonNull};

/// Provides the package `tclval`, with the commands `expand`, `tclval::status` and
/// `tclval::accelerate`; `load libtclval.so Tclval` calls it. Under a version of Tcl other than the
/// library's own, it returns an error.
///
/// # Safety
/// `interp` is a live interpreter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Tclval_Init(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the interpreter is live.
    unsafe { init(interp, false) }
}

/// Like Tclval_Init, for a safe interpreter, which does not get `tclval::accelerate`.
///
/// # Safety
/// `interp` is a live interpreter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn Tclval_SafeInit(interp: *mut Tcl_Interp) -> c_int {
    // SAFETY: the interpreter is live.
    unsafe { init(interp, true) }
}

/// The two functions that every version of Tcl has alike, and in the same slots.
struct AnyTcl {
    get_version: GetVersion,
    append_result: AppendResult,
}

type GetVersion = unsafe extern "C" fn(*mut c_int, *mut c_int, *mut c_int, *mut c_int);
type AppendResult = unsafe extern "C" fn(*mut Tcl_Interp, ...);
type Init = unsafe extern "C" fn(*mut Tcl_Interp) -> c_int;

impl AnyTcl {
    const EXPORTED: Self = Self { get_version: Tcl_GetVersion, append_result: Tcl_AppendResult };

    fn version(&self) -> (c_int, c_int) {
        let (mut major, mut minor) = (0, 0);
        // SAFETY: the function skips the results that are NULL.
        unsafe { (self.get_version)(&mut major, &mut minor, ptr::null_mut(), ptr::null_mut()) };
        (major, minor)
    }

    fn of(table: StubTable) -> Option<Self> {
        let place = |wanted| stub_table::places().find(|&(name, _)| name == wanted).map(|it| it.1);
        // SAFETY: every table has these slots, with these signatures.
        unsafe {
            let [get_version, append_result] =
                ["Tcl_GetVersion", "Tcl_AppendResult"].map(|name| table.function(place(name)?));
            Some(Self {
                get_version: transmute::<NonNull<c_void>, GetVersion>(get_version?),
                append_result: transmute::<NonNull<c_void>, AppendResult>(append_result?),
            })
        }
    }
}

/// # Safety
/// `interp` is a live interpreter of any Tcl.
unsafe fn init(interp: *mut Tcl_Interp, is_safe: bool) -> c_int {
    // The package speaks for the copy that is at work in the host.
    let name = if is_safe { c"Tclval_SafeInit" } else { c"Tclval_Init" };
    if let Some(elders) = hosting::elders_function(name) {
        // SAFETY: every copy of tclval has this signature under that name.
        return unsafe { transmute::<NonNull<c_void>, Init>(elders)(interp) };
    }
    // SAFETY: every Tcl's interpreter has its stub table in the same place.
    let table = unsafe { StubTable::of(interp) }.filter(|it| it.address() != stubs::table().addr());
    let tcl = table.and_then(AnyTcl::of).unwrap_or(AnyTcl::EXPORTED);
    let settled = match tcl.version() {
        (TCL_MAJOR_VERSION, TCL_MINOR_VERSION) => {
            // SAFETY: the table is that of a live interpreter of this version.
            table.map_or(Ok(()), |it| unsafe { hosting::settle_for(it) })
        }
        (major, minor) => Err(format!(
            "tclval needs Tcl {TCL_MAJOR_VERSION}.{TCL_MINOR_VERSION}, but this is Tcl {major}.{minor}"
        )),
    };
    // SAFETY: the interpreter is now known to be of the host, if there is one.
    let Err(message) = settled else { return unsafe { provide(interp, is_safe) } };
    // SAFETY: the function is that of the interpreter's own Tcl, and a NULL ends its strings.
    unsafe { (tcl.append_result)(interp, (message + "\0").as_ptr(), ptr::null::<c_char>()) };
    TCL_ERROR
}

/// # Safety
/// `interp` is live, and of the host if there is one.
unsafe fn provide(interp: *mut Tcl_Interp, is_safe: bool) -> c_int {
    const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), "\0");
    // SAFETY: the commands take no data.
    let create = |name: &CStr, complete: Tcl_ObjCmdProc, deferring| unsafe {
        Tcl_NRCreateCommand(interp, name.as_ptr(), complete, deferring, ptr::null_mut(), None);
    };
    create(expand::NAME, expand::complete, expand::deferring);
    create(c"::tclval::status", acceleration::status, acceleration::status);
    if !is_safe {
        create(c"::tclval::accelerate", acceleration::accelerate, acceleration::accelerate);
    }
    // SAFETY: both strings end in NUL.
    unsafe { Tcl_PkgProvideEx(interp, c"tclval".as_ptr(), VERSION.as_ptr().cast(), ptr::null()) }
}
