//! The one way to declare a function of the host.

use std::ffi::{CStr, c_void};
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

/// The host's own code for one of its functions, which a preload does not displace.
pub struct Function {
    pub name: &'static CStr,
    code: AtomicPtr<c_void>,
}

impl Function {
    /// `name` ends in a NUL.
    pub const fn new(name: &'static str) -> Self {
        let Ok(name) = CStr::from_bytes_with_nul(name.as_bytes()) else { panic!("not a C string") };
        Self { name, code: AtomicPtr::new(ptr::null_mut()) }
    }

    /// NULL until there is a host.
    #[inline(always)]
    pub fn code(&self) -> *mut c_void {
        self.code.load(Relaxed)
    }

    /// # Safety
    /// `code` is this function in a libtcl with tclval's ABI, and stays loaded for good.
    pub unsafe fn set_code(&self, code: NonNull<c_void>) {
        // A swap, since helgrind takes a plain store for a race with the loads.
        self.code.swap(code.as_ptr(), Relaxed);
    }
}

/// Declares functions of the host, under Tcl's names. A test compares them with Tcl's headers.
///
/// Each name becomes a function that calls the host's, and a module with its `Signature` and its
/// [`Function`]. `FUNCTIONS` lists them all for dispatch, which runs no code that needs one that a host lacks.
macro_rules! host_functions {
    ($($(#[$only:meta])? fn $name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)?;)*) => {
        $(
            $(#[$only])?
            #[allow(non_snake_case, unused_imports)]
            pub mod $name {
                use super::*;
                use $crate::runtime::host::Function;

                pub type Signature = unsafe extern "C" fn($($type),*) $(-> $result)?;
                pub static FUNCTION: Function = Function::new(concat!(stringify!($name), "\0"));
            }

            /// # Safety
            /// There is a host, and the arguments are as Tcl's manual asks.
            $(#[$only])?
            #[allow(non_snake_case, dead_code, clippy::too_many_arguments)]
            #[inline(always)]
            pub unsafe fn $name($($argument: $type),*) $(-> $result)? {
                let code = $name::FUNCTION.code();
                debug_assert!(!code.is_null(), "there is no host, or it lacks this function");
                // SAFETY: the code is that of the host's function, which has the signature of its headers.
                unsafe {
                    std::mem::transmute::<*mut std::ffi::c_void, $name::Signature>(code)($($argument),*)
                }
            }
        )*

        pub static FUNCTIONS: &[&$crate::runtime::host::Function] =
            &[$($(#[$only])? &$name::FUNCTION),*];
    };
}
pub(crate) use host_functions;
