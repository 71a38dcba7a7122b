//! Keeping a global variable the same as a variable of C, by a trace.

use super::c_variable::{CVariable, Reading};
use super::trace::Watcher;
use super::{Name, Trace};
use crate::abi::interp::{
    TCL_GLOBAL_ONLY, TCL_LEAVE_ERR_MSG, TCL_TRACE_DESTROYED, TCL_TRACE_READS, TCL_TRACE_UNSETS,
    TCL_TRACE_WRITES,
};
use crate::interp::Interp;
use crate::interp::namespace::{Context, Namespace, Path};
use crate::syntax::TclError;
use std::cell::Cell;
use std::ffi::c_int;
use std::rc::{Rc, Weak};

const EVENTS: c_int = TCL_TRACE_READS | TCL_TRACE_WRITES | TCL_TRACE_UNSETS;

pub struct Link {
    name: Vec<u8>,
    /// The link ends with it.
    namespace: Weak<Namespace>,
    variable: CVariable,
    /// The number that the Tcl variable stands for. While it stays, so does the way it was spelled.
    last: Cell<Option<Reading>>,
    is_updating: Cell<bool>,
}

impl Link {
    fn name(&self) -> Name<'_> {
        Name::parse(&self.name)
    }

    /// Gives the Tcl variable the value of the one in C.
    fn publish(&self, interp: &Interp, flags: c_int) -> bool {
        self.last.set(self.variable.reading());
        interp.set_variable(self.name(), self.variable.value(), TCL_GLOBAL_ONLY | flags).is_some()
    }

    fn watch(self: &Rc<Self>, interp: &Interp) -> bool {
        interp.add_trace(
            self.name(),
            Trace::own(Watcher::Link(self.clone()), EVENTS),
            TCL_GLOBAL_ONLY,
        )
    }

    /// Gives the objection to a use of the variable, if there is one.
    pub(super) fn on_use(self: &Rc<Self>, interp: &Interp, flags: c_int) -> Option<String> {
        if flags & TCL_TRACE_UNSETS != 0 {
            let lasts = self.namespace.upgrade().is_some_and(|namespace| !namespace.is_deleted());
            if lasts && !interp.is_deleted() && flags & TCL_TRACE_DESTROYED != 0 {
                self.publish(interp, 0);
                self.watch(interp);
            }
            return None;
        }
        if self.is_updating.get() {
            return None;
        }
        if flags & TCL_TRACE_READS != 0 {
            if self.last.get().is_none() || self.last.get() != self.variable.reading() {
                self.publish(interp, 0);
            }
            return None;
        }
        let outcome = if self.variable.is_read_only() {
            Err("linked variable is read-only".into())
        } else if let Some(value) = interp.get_variable(self.name(), TCL_GLOBAL_ONLY) {
            self.variable.assign(&value)
        } else {
            return Some("internal error: linked variable couldn't be read".into());
        };
        match outcome {
            Ok(()) => self.last.set(self.variable.reading()),
            Err(_) => drop(self.publish(interp, 0)),
        }
        outcome.err()
    }
}

impl Interp {
    /// On failure it leaves a message.
    pub fn link_variable(&self, name: &[u8], variable: CVariable) -> bool {
        if self.link_of(name).is_some() {
            self.fail(TclError::new([b"variable '", name, b"' is already linked"].concat(), ""));
            return false;
        }
        let context = Context { namespace: None, flags: TCL_GLOBAL_ONLY };
        let home = self.home_of(Path::parse(Name::parse(name).base), context);
        let link = Rc::new(Link {
            name: name.to_vec(),
            namespace: home.as_ref().map(Rc::downgrade).unwrap_or_default(),
            variable,
            last: Cell::new(None),
            is_updating: Cell::new(false),
        });
        link.publish(self, TCL_LEAVE_ERR_MSG) && link.watch(self)
    }

    pub fn unlink_variable(&self, name: &[u8]) {
        if let Some(link) = self.link_of(name) {
            let trace = Trace::own(Watcher::Link(link), EVENTS);
            self.remove_trace(Name::parse(name), &trace, TCL_GLOBAL_ONLY);
        }
    }

    /// Sets a linked variable to its value in C, so that its other traces learn of a change.
    pub fn update_linked_variable(&self, name: &[u8]) {
        if let Some(link) = self.link_of(name) {
            let was_updating = link.is_updating.replace(true);
            link.publish(self, 0);
            link.is_updating.set(was_updating);
        }
    }

    fn link_of(&self, name: &[u8]) -> Option<Rc<Link>> {
        self.watchers(Name::parse(name), TCL_GLOBAL_ONLY).into_iter().find_map(|watcher| {
            match watcher {
                Watcher::Link(link) => Some(link),
                _ => None,
            }
        })
    }
}
