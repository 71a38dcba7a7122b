//! Work that a command leaves for after its function has returned: Tcl's "non-recursive" calls.

use crate::abi::ClientData;
use crate::abi::interp::Tcl_NRPostProc;
use crate::interp::Interp;
use crate::interp::command::Procedure;
use crate::value::{Obj, Owned};
use std::ffi::c_int;

pub(super) enum Deferred {
    Callback(Tcl_NRPostProc, [ClientData; 4]),
    /// A script, and the flags to evaluate it with.
    Script(Owned, c_int),
}

impl Interp {
    /// # Safety
    /// `callback` can be called with `data` once the running command's function has returned.
    pub unsafe fn defer_callback(&self, callback: Tcl_NRPostProc, data: [ClientData; 4]) {
        self.evaluation.deferred.borrow_mut().push(Deferred::Callback(callback, data));
    }

    pub fn defer_script(&self, script: Owned, flags: c_int) {
        self.evaluation.deferred.borrow_mut().push(Deferred::Script(script, flags));
    }

    /// Calls a command's function, and then does what that deferred.
    pub fn call(&self, procedure: Procedure, words: &[&Obj]) -> c_int {
        let earlier = self.evaluation.deferred.borrow().len();
        let mut status = procedure.call(self, words);
        while let Some(work) = self.deferred_after(earlier) {
            status = match work {
                // SAFETY: the function goes with this data, and the command has returned.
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
