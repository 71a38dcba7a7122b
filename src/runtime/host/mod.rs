//! A real libtcl that tclval works inside: what is taken over there, and how it is called.

mod cache;
mod continuations;
mod description;
mod replacement;
pub mod table;
pub mod thread;

pub use description::{Description, Probe};
pub use replacement::Replacement;
pub(crate) use replacement::replacements;
pub use table::Group;

use crate::abi::{
    CharCode, MemorySize, TCL_UTF_MAX, Tcl_DictSearch, Tcl_Interp, Tcl_Obj, Tcl_Size, Tcl_UniChar,
};
use std::ffi::c_int;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

type ObjPtr = *mut Tcl_Obj;

/// Declares a struct of the host's own definitions, which a preload does not displace.
macro_rules! host_functions {
    (
        $(#[$doc:meta])* $visibility:vis struct $name:ident;
        $($field:ident = $symbol:literal fn($($parameter:ty),*) $(-> $result:ty)?;)*
    ) => {
        $(#[$doc])*
        $visibility struct $name {
            $(pub $field: unsafe extern "C" fn($($parameter),*) $(-> $result)?,)*
        }

        impl $name {
            /// Looks the functions up; `None` if one is missing.
            ///
            /// # Safety
            /// `library` is a libtcl with tclval's ABI, and stays loaded for good.
            unsafe fn of(library: &$crate::runtime::Library) -> Option<Self> {
                // SAFETY: these are the signatures that the ABI gives the symbols.
                unsafe {
                    Some(Self {$(
                        $field: std::mem::transmute::<
                            std::ptr::NonNull<std::ffi::c_void>,
                            unsafe extern "C" fn($($parameter),*) $(-> $result)?,
                        >(library.symbol($symbol)?),
                    )*})
                }
            }

            /// The functions, for code that runs only in a host. Stops the process if one is missing.
            #[allow(dead_code)]
            #[inline]
            pub fn get() -> &'static Self {
                static FOUND: std::sync::OnceLock<$name> = std::sync::OnceLock::new();
                // SAFETY: `look_up` passes only such a library.
                FOUND.get_or_init(|| $crate::runtime::host::look_up(|tcl| unsafe { Self::of(tcl) }))
            }
        }
    };
}
pub(crate) use host_functions;

host_functions! {
    /// The functions that every host must have.
    pub struct Host;

    attempt_alloc = c"Tcl_AttemptAlloc" fn(MemorySize) -> *mut u8;
    attempt_realloc = c"Tcl_AttemptRealloc" fn(*mut u8, MemorySize) -> *mut u8;
    free = c"Tcl_Free" fn(*mut u8);
    new_obj = c"Tcl_NewObj" fn() -> ObjPtr;
    free_obj = c"TclFreeObj" fn(ObjPtr);

    new_list = c"Tcl_NewListObj" fn(Tcl_Size, *const ObjPtr) -> ObjPtr;
    new_unicode = c"Tcl_NewUnicodeObj" fn(*const Tcl_UniChar, Tcl_Size) -> ObjPtr;
    new_byte_array = c"Tcl_NewByteArrayObj" fn(*const u8, Tcl_Size) -> ObjPtr;
    new_dict = c"Tcl_NewDictObj" fn() -> ObjPtr;

    dict_first = c"Tcl_DictObjFirst"
        fn(*mut Tcl_Interp, ObjPtr, *mut Tcl_DictSearch, *mut ObjPtr, *mut ObjPtr, *mut c_int) -> c_int;
    dict_next = c"Tcl_DictObjNext" fn(*mut Tcl_DictSearch, *mut ObjPtr, *mut ObjPtr, *mut c_int);

    encode = c"Tcl_UniCharToUtf" fn(c_int, *mut u8) -> Tcl_Size;
    to_upper = c"Tcl_UniCharToUpper" fn(c_int) -> CharCode;
    to_lower = c"Tcl_UniCharToLower" fn(c_int) -> CharCode;
    to_title = c"Tcl_UniCharToTitle" fn(c_int) -> CharCode;
}

impl Host {
    /// Whether characters are as in a default build. With another `TCL_UTF_MAX` they decode
    /// differently, and may have another size.
    fn has_default_characters(&self) -> bool {
        // SAFETY: this function needs no set-up, and no build writes more than six bytes.
        unsafe { (self.encode)(0x1_F600, [0; 8].as_mut_ptr()) == TCL_UTF_MAX as Tcl_Size }
    }
}

static HOST: AtomicPtr<Host> = AtomicPtr::new(ptr::null_mut());

/// The host, or `None` standalone. An export's first call has settled which.
#[inline(always)]
pub fn get() -> Option<&'static Host> {
    // SAFETY: `install` stores only references that live for ever.
    unsafe { HOST.load(Ordering::Acquire).as_ref() }
}

pub(super) fn install(host: &'static Host) {
    // A swap, since helgrind takes a plain store for a race with the loads.
    HOST.swap(ptr::from_ref(host).cast_mut(), Ordering::Release);
}

/// Gives what `find` finds in the host, whose ABI is tclval's.
#[cold]
pub fn look_up<T>(find: fn(&super::Library) -> Option<T>) -> T {
    let host = super::mode::real_tcl().filter(|tcl| tcl.functions.is_some());
    host.and_then(|tcl| find(&tcl.library)).unwrap_or_else(|| {
        super::stop(format_args!("the host lacks a function that every Tcl has"))
    })
}
