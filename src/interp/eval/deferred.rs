//! Work that a command leaves for after its function has returned: Tcl's "non-recursive" calls.

use crate::abi::ClientData;
use crate::abi::interp::{Tcl_NRPostProc, Tcl_ObjCmdProc};
use crate::interp::Interp;
use crate::runtime::tcl_panic;
use crate::value::{Obj, Owned};
use std::ffi::c_int;

pub enum Deferred {
    Callback(Tcl_NRPostProc, [ClientData; 4]),
    /// A script, and the flags to evaluate it with.
    Script(Owned, c_int),
}

impl Interp {
    /// # Safety
    /// A callback can be called with its data once the running command's function has returned.
    pub unsafe fn defer(&self, work: Deferred) {
        self.evaluation.deferred.borrow_mut().push(work);
    }

    /// Calls a command's function, and then does what that deferred.
    ///
    /// # Safety
    /// `proc` can be called with `data`.
    pub unsafe fn call(&self, proc: Tcl_ObjCmdProc, data: ClientData, words: &[&Obj]) -> c_int {
        let earlier = self.evaluation.deferred.borrow().len();
        let count = c_int::try_from(words.len())
            .unwrap_or_else(|_| tcl_panic!("too many words for a command"));
        // SAFETY: the caller's promise; handles have the layout of pointers.
        let mut status = unsafe { proc(data, self.as_ptr(), count, words.as_ptr().cast()) };
        while let Some(work) = self.deferred_after(earlier) {
            status = match work {
                // SAFETY: `defer` was promised this.
                Deferred::Callback(callback, mut data) => unsafe {
                    callback(data.as_mut_ptr(), self.as_ptr(), status)
                },
                Deferred::Script(script, flags) => self.eval_object(script, flags),
            };
        }
        status
    }

    fn deferred_after(&self, earlier: usize) -> Option<Deferred> {
        let mut deferred = self.evaluation.deferred.borrow_mut();
        if deferred.len() > earlier { deferred.pop() } else { None }
    }
}
