//! The functions of a real libtcl 8.6 that tclval's code calls when it is hosted.

use super::loader::Library;
use crate::abi::{TCL_UTF_MAX, Tcl_DictSearch, Tcl_Interp, Tcl_Obj, Tcl_UniChar};
use std::ffi::{c_int, c_uint, c_void};
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicPtr, Ordering};

type ObjPtr = *mut Tcl_Obj;

macro_rules! host_functions {
    ($($field:ident = $symbol:literal fn($($parameter:ty),*) $(-> $result:ty)?;)*) => {
        /// The host's own definitions, which a preload does not displace.
        pub struct Host {
            $(pub $field: unsafe extern "C" fn($($parameter),*) $(-> $result)?,)*
        }

        impl Host {
            /// Looks the functions up; `None` if one is missing.
            ///
            /// # Safety
            /// `library` is a libtcl 8.6, and stays loaded while the result is in use.
            pub(super) unsafe fn of(library: &Library) -> Option<Self> {
                // SAFETY: these are the signatures that Tcl 8.6 gives the symbols.
                unsafe {
                    Some(Self {$(
                        $field: std::mem::transmute::<
                            NonNull<c_void>,
                            unsafe extern "C" fn($($parameter),*) $(-> $result)?,
                        >(library.symbol($symbol)?),
                    )*})
                }
            }
        }
    };
}

host_functions! {
    attempt_alloc = c"Tcl_AttemptAlloc" fn(c_uint) -> *mut u8;
    attempt_realloc = c"Tcl_AttemptRealloc" fn(*mut u8, c_uint) -> *mut u8;
    free = c"Tcl_Free" fn(*mut u8);
    new_obj = c"Tcl_NewObj" fn() -> ObjPtr;
    free_obj = c"TclFreeObj" fn(ObjPtr);

    new_list = c"Tcl_NewListObj" fn(c_int, *const ObjPtr) -> ObjPtr;
    new_unicode = c"Tcl_NewUnicodeObj" fn(*const Tcl_UniChar, c_int) -> ObjPtr;
    new_byte_array = c"Tcl_NewByteArrayObj" fn(*const u8, c_int) -> ObjPtr;
    new_dict = c"Tcl_NewDictObj" fn() -> ObjPtr;

    dict_first = c"Tcl_DictObjFirst"
        fn(*mut Tcl_Interp, ObjPtr, *mut Tcl_DictSearch, *mut ObjPtr, *mut ObjPtr, *mut c_int) -> c_int;
    dict_next = c"Tcl_DictObjNext" fn(*mut Tcl_DictSearch, *mut ObjPtr, *mut ObjPtr, *mut c_int);

    encode = c"Tcl_UniCharToUtf" fn(c_int, *mut u8) -> c_int;
    to_upper = c"Tcl_UniCharToUpper" fn(c_int) -> Tcl_UniChar;
    to_lower = c"Tcl_UniCharToLower" fn(c_int) -> Tcl_UniChar;
    to_title = c"Tcl_UniCharToTitle" fn(c_int) -> Tcl_UniChar;
}

impl Host {
    /// Whether characters are 16-bit units, as in a default build. With `TCL_UTF_MAX` above 3 they
    /// decode differently, and may have another size.
    pub(super) fn has_default_characters(&self) -> bool {
        // SAFETY: this function needs no set-up, and no build writes more than six bytes.
        unsafe { (self.encode)(0x1_F600, [0; 8].as_mut_ptr()) == TCL_UTF_MAX }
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
    HOST.store(ptr::from_ref(host).cast_mut(), Ordering::Release);
}
