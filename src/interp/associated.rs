//! What extensions attach to an interpreter, to be told when it goes.

use super::Interp;
use super::table::Table;
use crate::abi::ClientData;
use crate::abi::interp::Tcl_InterpDeleteProc;
use std::cell::RefCell;
use std::collections::VecDeque;

#[derive(Clone, Copy)]
pub struct DeleteCallback {
    proc: Option<Tcl_InterpDeleteProc>,
    data: ClientData,
}

impl DeleteCallback {
    /// # Safety
    /// `proc` can be called with `data` and the interpreter that the callback is given to.
    pub unsafe fn new(proc: Option<Tcl_InterpDeleteProc>, data: ClientData) -> Self {
        Self { proc, data }
    }

    pub fn parts(self) -> (Option<Tcl_InterpDeleteProc>, ClientData) {
        (self.proc, self.data)
    }

    fn identity(self) -> (Option<usize>, ClientData) {
        (self.proc.map(|proc| proc as usize), self.data)
    }

    fn call(self, interp: &Interp) {
        if let Some(proc) = self.proc {
            // SAFETY: `new` was promised this.
            unsafe { proc(self.data, interp.as_ptr()) }
        }
    }
}

#[derive(Default)]
pub struct Associated {
    named: Table<DeleteCallback>,
    unnamed: RefCell<VecDeque<DeleteCallback>>,
}

impl Associated {
    pub fn get(&self, name: &[u8]) -> Option<DeleteCallback> {
        self.named.get(name).as_deref().copied()
    }

    /// Stores `callback`. One that it replaces is not called.
    pub fn set(&self, name: &[u8], callback: DeleteCallback) {
        self.named.insert(name, callback);
    }

    pub fn delete(&self, name: &[u8], interp: &Interp) {
        if let Some(callback) = self.named.remove(name) {
            callback.call(interp);
        }
    }

    pub fn add_unnamed(&self, callback: DeleteCallback) {
        self.unnamed.borrow_mut().push_back(callback);
    }

    pub fn cancel_unnamed(&self, callback: DeleteCallback) {
        let mut unnamed = self.unnamed.borrow_mut();
        if let Some(at) = unnamed.iter().position(|other| other.identity() == callback.identity()) {
            unnamed.remove(at);
        }
    }

    /// Calls every callback, also those that the callbacks add.
    pub(super) fn delete_all(&self, interp: &Interp) {
        loop {
            while let Some(callback) = self.next_unnamed() {
                callback.call(interp);
            }
            let names = self.named.names();
            if names.is_empty() {
                return;
            }
            names.iter().for_each(|name| self.delete(name, interp));
        }
    }

    fn next_unnamed(&self) -> Option<DeleteCallback> {
        self.unnamed.borrow_mut().pop_front()
    }
}
