//! Handing an error to whichever interpreter the caller gave.

use super::{Obj, Owned, list, string};
use crate::abi::{TCL_ERROR, TCL_OK, Tcl_Interp};
use crate::runtime::exported::{Tcl_SetObjErrorCode, Tcl_SetObjResult};
use crate::runtime::host;
use crate::syntax::TclError;
use std::ffi::c_int;
use std::marker::PhantomData;
use std::ptr::null_mut;

/// An argument that is NULL or a live interpreter, of tclval or of a host.
///
/// Other arguments may be part of its result, so they are read before an error replaces that.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct InterpArg<'a>(*mut Tcl_Interp, PhantomData<&'a Tcl_Interp>);

impl InterpArg<'_> {
    pub const NULL: Self = Self(null_mut(), PhantomData);

    /// # Safety
    /// `interp` is NULL, or an interpreter that stays alive while this is used.
    #[inline(always)]
    pub unsafe fn from_ptr(interp: *mut Tcl_Interp) -> Self {
        Self(interp, PhantomData)
    }

    #[inline(always)]
    pub fn as_ptr(self) -> *mut Tcl_Interp {
        self.0
    }

    #[inline(always)]
    pub fn is_null(self) -> bool {
        self.0.is_null()
    }

    /// Leaves the message and code of `error`, if there is an interpreter, and gives `TCL_ERROR`.
    #[cold]
    pub fn report(self, error: impl Into<TclError>) -> c_int {
        if !self.is_null() {
            self.leave(error.into());
        }
        TCL_ERROR
    }

    /// `result` as a C status, with any error [reported](Self::report).
    #[inline(always)]
    pub fn status<T>(self, result: Result<T, impl Into<TclError>>) -> c_int {
        match result {
            Ok(_) => TCL_OK,
            Err(error) => self.report(error),
        }
    }

    fn leave(self, error: TclError) {
        debug_assert!(!self.is_null());
        // SAFETY: the interpreter is live, and takes over the new objects.
        unsafe {
            Tcl_SetObjResult(self.0, message_of(&error).into_raw());
            if !error.code.is_empty() {
                let words: Vec<_> = error.code.iter().map(|word| Obj::from_text(word)).collect();
                Tcl_SetObjErrorCode(self.0, list::of(&words).into_raw());
            }
        }
    }
}

/// In a host, a message has the type that the host gives it: `string` if it is put together from
/// parts. Those of lists are, which all have a code, and of the parser's only the one with a hint.
fn message_of(error: &TclError) -> Owned {
    if host::is_present() && (!error.code.is_empty() || error.message.contains(&b':')) {
        let mut message = Obj::empty();
        string::push(&mut message, &error.message);
        message
    } else {
        Obj::from_text(&error.message)
    }
}
