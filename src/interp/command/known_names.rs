//! An object that has named a command remembers which, so that the next call need not look.
//!
//! It owns nothing, and so may outlive the interpreter or pass to another thread. It holds the
//! command's address and a stamp, which no other interpreter has and which goes with any change.

use super::CommandEntry;
use crate::abi::{Tcl_ObjInternalRep, Tcl_ObjType, Tcl_TwoPtrValue};
use crate::interp::Interp;
use crate::interp::namespace::Context;
use crate::value::Obj;
use std::cell::Cell;
use std::ptr;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static TYPE: Tcl_ObjType = Tcl_ObjType { name: c"cmdName".as_ptr(), ..Tcl_ObjType::BLANK };

/// The stamp of the names that still mean what they did, if any do.
#[derive(Default)]
pub struct KnownNames(Cell<Option<usize>>);

impl KnownNames {
    /// For whatever may give a name another meaning: a change of commands or of the current namespace.
    pub fn forget(&self) {
        self.0.set(None);
    }

    #[inline]
    fn recall(&self, name: &Obj) -> Option<Rc<CommandEntry>> {
        // SAFETY: that type sets this field.
        let rep = name.has_kind(&TYPE).then(|| unsafe { name.rep().twoPtrValue })?;
        let is_current = self.0.get() == Some(rep.ptr2.addr());
        // SAFETY: no command has left its namespace since the stamp was made.
        is_current.then(|| unsafe { CommandEntry::from_token(rep.ptr1.cast()) })?
    }

    fn remember(&self, name: &Obj, command: &Rc<CommandEntry>) {
        static STAMPS: AtomicUsize = AtomicUsize::new(0);
        let new_stamp = || STAMPS.fetch_update(Relaxed, Relaxed, |last| last.checked_add(1)).ok();
        // Another representation may hold the very words of the call.
        if name.kind().is_none() || name.has_kind(&TYPE) {
            self.0.update(|stamp| stamp.or_else(new_stamp));
            let Some(stamp) = self.0.get() else { return };
            let (ptr1, ptr2) = (command.token().cast(), ptr::without_provenance_mut(stamp));
            let rep = Tcl_ObjInternalRep { twoPtrValue: Tcl_TwoPtrValue { ptr1, ptr2 } };
            // SAFETY: the type is static, and has no callbacks.
            unsafe { name.set_rep(&TYPE, rep) };
        }
    }
}

impl Interp {
    /// The command that `name` means in the current namespace.
    #[inline]
    pub fn command_named(&self, name: &Obj) -> Option<Rc<CommandEntry>> {
        self.known_names.recall(name).or_else(|| {
            let found = self.find_command(name.text(), Context::default());
            found.inspect(|command| self.known_names.remember(name, command))
        })
    }
}
