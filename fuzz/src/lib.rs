//! Runs a probe against tclval and against libtcl in one process, and compares what it notes.
#![allow(non_snake_case)]

mod api;
mod parse;
mod probe;
mod text;

pub use api::{Api, Obj};
pub use probe::{Held, Probe};
pub use text::{Text, overruns_libtcl};

use api::Interp;
use std::ffi::CStr;
use std::ptr;

pub const IS_TCL9: bool = cfg!(feature = "tcl9");

struct Library {
    api: Api,
    interp: Interp,
}

impl Library {
    fn start(api: Api) -> Self {
        // SAFETY: neither call has preconditions.
        let interp = unsafe {
            api.Tcl_FindExecutable(ptr::null());
            api.Tcl_CreateInterp()
        };
        Self { api, interp }
    }
}

/// libtcl's calls to itself must not reach tclval, or tclval would be compared with itself.
/// AddressSanitizer rules out `RTLD_DEEPBIND`, but there is no need for it while tclval is linked
/// statically and the program exports none of its functions.
fn load_libtcl_apart() -> Api {
    // SAFETY: the name is a C string.
    let exported = unsafe { libc::dlsym(libc::RTLD_DEFAULT, c"Tcl_GetString".as_ptr()) };
    assert!(exported.is_null(), "libtcl would call tclval's functions");
    load_libtcl()
}

/// The functions of the libtcl that has this build's ABI.
pub fn load_libtcl() -> Api {
    let name = if IS_TCL9 { c"libtcl9.0.so" } else { c"libtcl8.6.so" };
    // SAFETY: the name is a C string, and the library has the ABI of this build.
    unsafe {
        let library = libc::dlopen(name.as_ptr(), libc::RTLD_NOW | libc::RTLD_LOCAL);
        assert!(!library.is_null(), "{:?}", CStr::from_ptr(libc::dlerror()));
        Api::of(library)
    }
}

thread_local! {
    /// tclval starts first, and so settles standalone.
    static LIBRARIES: [Library; 2] = [Library::start(Api::TCLVAL), Library::start(load_libtcl_apart())];
}

/// Runs `probe` on tclval, and then on libtcl if `comparable`. Their notes must be the same.
pub fn compare(comparable: bool, probe: impl Fn(&Probe)) {
    LIBRARIES.with(|[tclval, libtcl]| {
        let ours = Probe::notes_of(tclval, &probe);
        if !comparable {
            return;
        }
        let theirs = Probe::notes_of(libtcl, &probe);
        for (index, (our, their)) in ours.iter().zip(&theirs).enumerate() {
            let before = &ours[index.saturating_sub(12)..index];
            assert!(our == their, "after {before:#?}\ntclval: {our:?}\nlibtcl: {their:?}");
        }
        assert_eq!(ours.len(), theirs.len());

        // SAFETY: the name is a C string.
        let list_type = |library: &Library| unsafe { library.api.Tcl_GetObjType(c"list".as_ptr()) };
        assert_ne!(list_type(tclval), list_type(libtcl), "tclval is no longer standalone");
    });
}

/// Whether both libraries give the same `answer`.
pub fn agree_on<T: PartialEq>(answer: impl Fn(&Api) -> T) -> bool {
    LIBRARIES.with(|[tclval, libtcl]| answer(&tclval.api) == answer(&libtcl.api))
}
