//! The pointer arguments that only an interpreter's functions take. Only C can make one.

use crate::abi::Tcl_Obj;
use crate::abi::interp::{Tcl_Command, Tcl_Namespace};
use crate::interp::Interp;
use crate::interp::command::CommandEntry;
use crate::interp::namespace::Namespace;
use crate::value::Owned;
use std::ptr::{self, NonNull};
use std::rc::Rc;

/// NULL, or a namespace that has not been deleted or is still in use.
#[repr(transparent)]
pub struct NamespaceArg(*mut Tcl_Namespace);

impl NamespaceArg {
    pub fn get(self) -> Option<Rc<Namespace>> {
        // SAFETY: the type holds only NULL or a namespace that is still there.
        unsafe { Namespace::from_ptr(self.0) }
    }

    pub fn or_current(self, interp: &Interp) -> Rc<Namespace> {
        self.get().unwrap_or_else(|| interp.current_namespace())
    }
}

/// NULL, or a command that has not been deleted or is still running.
#[repr(transparent)]
pub struct CommandArg(Tcl_Command);

impl CommandArg {
    pub fn get(self) -> Option<Rc<CommandEntry>> {
        // SAFETY: the type holds only NULL or the token of a command that is still there.
        unsafe { CommandEntry::from_token(self.0) }
    }
}

/// A live object, which may have no references yet.
#[repr(transparent)]
pub struct GivenObj(NonNull<Tcl_Obj>);

impl GivenObj {
    /// A reference. If it is the only one, the object goes with it.
    pub fn take(self) -> Owned {
        // SAFETY: the object is live, and this argument is used up.
        unsafe { Owned::from_ptr(self.0.as_ptr()) }
    }

    /// Lends `work` a reference. An object that it does not keep stays the caller's to free.
    pub fn lend<T>(object: Option<Self>, work: impl FnOnce(Option<&Owned>) -> T) -> T {
        let object = object.map(Self::take);
        let outcome = work(object.as_ref());
        object.map(Owned::into_raw);
        outcome
    }
}

pub fn token_or_null(command: Option<Rc<CommandEntry>>) -> Tcl_Command {
    command.map_or(ptr::null_mut(), |command| command.token())
}

/// For an object that something else keeps.
pub fn object_or_null(object: Option<Owned>) -> *mut Tcl_Obj {
    object.map_or(ptr::null_mut(), Owned::into_raw)
}
