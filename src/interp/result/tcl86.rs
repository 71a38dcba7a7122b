//! Lending a C string as the result, which only Tcl 8.6 can do.

use super::{InterpResult, Lent};
use crate::abi::Tcl_FreeProc;
use crate::interp::process::preserve::TCL_DYNAMIC;
use crate::runtime::c_str;
use std::ffi::c_char;
use std::ptr::NonNull;

/// What `Tcl_SetResult` takes in place of a function: the string is about to change.
const TCL_VOLATILE: usize = 1;

impl InterpResult {
    /// # Safety
    /// `text` is NULL or a C string that lives as `free` says, in the way of `Tcl_SetResult`, or
    /// that is part of the result.
    pub unsafe fn set_string(&self, text: *mut c_char, free: Option<Tcl_FreeProc>) {
        let is_volatile = free.is_some_and(|free| free as usize == TCL_VOLATILE);
        // A function of the caller's may count references, and so is called once for each loan.
        let is_own = free.is_none_or(|free| free as usize == TCL_DYNAMIC) && self.would_free(text);
        match NonNull::new(text) {
            Some(text) if !is_volatile && !is_own => {
                self.reset();
                self.lent.set(Some(Lent { text, free }));
            }
            // SAFETY: it is NULL or a C string, and is copied before the result changes.
            _ => self.set_text(&Vec::from(unsafe { c_str(text) })),
        }
    }

    /// Whether replacing the result can free the string that `place` is in.
    fn would_free(&self, place: *const c_char) -> bool {
        let is_in = |text: &[u8]| place.addr().wrapping_sub(text.as_ptr().addr()) <= text.len();
        let lent = self.lent.take();
        let is_freed = match &lent {
            // SAFETY: the string is live until `lent` is dropped.
            Some(lent) => lent.free.is_some() && is_in(unsafe { c_str(lent.text.as_ptr()) }),
            None => self.object.edit(|object| object.cached_text().is_some_and(is_in)),
        };
        self.lent.set(lent);
        is_freed
    }
}
