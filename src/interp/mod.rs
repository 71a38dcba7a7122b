//! The standalone interpreter handle. Hosted, interpreters are the host's and none of this runs.

mod result;

use crate::abi::Tcl_Interp;
use crate::value::Owned;
use std::cell::Cell;

pub use result::InterpResult;

/// What a `Tcl_Interp` points to. Callbacks re-enter it, so it is only ever borrowed shared.
pub struct Interp {
    pub result: InterpResult,
    pub error_code: Cell<Option<Owned>>,
}

impl Interp {
    pub fn create() -> *mut Tcl_Interp {
        Box::into_raw(Box::new(Self { result: InterpResult::new(), error_code: Cell::new(None) }))
            .cast()
    }

    /// # Safety
    /// `interp` came from [`Interp::create`] and outlives `'a`.
    pub unsafe fn from_ptr<'a>(interp: *mut Tcl_Interp) -> &'a Self {
        // SAFETY: the caller's promise.
        unsafe { &*interp.cast() }
    }

    /// # Safety
    /// `interp` came from [`Interp::create`] and is not used again.
    pub unsafe fn delete(interp: *mut Tcl_Interp) {
        // SAFETY: the caller's promise.
        drop(unsafe { Box::from_raw(interp.cast::<Self>()) });
    }

    /// Empties the result and forgets the last error.
    pub fn reset_result(&self) {
        self.result.reset();
        self.error_code.take();
    }
}
