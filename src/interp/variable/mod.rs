//! Scalars and arrays. Each belongs to a namespace.
//!
//! The functions take the flags of their C counterparts, and leave messages and error codes as
//! those do.

mod alias;
mod c_variable;
mod link;
mod lookup;
mod trace;

pub use c_variable::CVariable;
pub use lookup::{CName, Name};
pub use trace::Trace;
pub(super) use trace::Watcher;

use super::Interp;
use super::namespace::Namespace;
use super::table::Table;
use crate::abi::interp::{
    TCL_APPEND_VALUE, TCL_GLOBAL_ONLY, TCL_LEAVE_ERR_MSG, TCL_LIST_ELEMENT, TCL_NAMESPACE_ONLY,
    TCL_TRACE_READS, TCL_TRACE_UNSETS, TCL_TRACE_WRITES,
};
use crate::value::{Obj, Owned, list, string};
use lookup::{Access, Entry, IN_DELETED_NAMESPACE, NO_SUCH_ELEMENT, NO_SUCH_VARIABLE, Place, Verb};
use std::cell::{Cell, RefCell};
use std::ffi::c_int;
use std::rc::Rc;
use trace::Traces;

const IN_DELETED_ARRAY: &str = "upvar refers to element in deleted array";
const IS_ARRAY: &str = "variable is array";

#[derive(Default)]
enum Value {
    /// The variable is there only for its traces, or for a call in progress.
    #[default]
    Unset,
    Scalar(Owned),
    Array(Rc<Table<Variable>>),
    /// The name stands for another variable.
    Alias(Entry<'static>),
}

#[derive(Default)]
pub struct Variable {
    value: RefCell<Value>,
    traces: Traces,
    is_element: bool,
    /// By `variable`. It then hides a global one even without a value.
    is_declared: Cell<bool>,
    /// Its array or its namespace has gone, and only an alias still leads to it.
    is_orphan: Cell<bool>,
}

impl Variable {
    fn is_unset(&self) -> bool {
        matches!(*self.value.borrow(), Value::Unset)
    }

    fn is_needless(&self) -> bool {
        self.is_unset() && self.traces.is_empty() && !self.is_declared.get()
    }

    fn scalar(&self) -> Option<Owned> {
        match &*self.value.borrow() {
            Value::Scalar(value) => Some(value.clone()),
            _ => None,
        }
    }

    fn elements(&self) -> Option<Rc<Table<Self>>> {
        match &*self.value.borrow() {
            Value::Array(elements) => Some(Rc::clone(elements)),
            _ => None,
        }
    }

    fn target(&self) -> Option<Entry<'static>> {
        match &*self.value.borrow() {
            Value::Alias(target) => Some(target.clone()),
            _ => None,
        }
    }

    fn store(&self, value: Owned) {
        self.value.replace(Value::Scalar(value));
    }

    fn abandon(&self) {
        self.is_orphan.set(true);
        self.traces.take().cancel_all();
        if let Value::Array(elements) = self.value.take() {
            elements.items().iter().for_each(|element| element.abandon());
        }
    }

    /// Lends `change` the variable's own reference, so that it can work in place.
    fn edit<T>(&self, change: impl FnOnce(&mut Owned) -> T) -> T {
        let mut value = match self.value.take() {
            Value::Scalar(value) => value,
            _ => Obj::empty(),
        };
        let outcome = change(&mut value);
        self.store(value);
        outcome
    }
}

impl Interp {
    /// The value. The variable keeps a reference of its own.
    pub fn get_variable(&self, name: Name, flags: c_int) -> Option<Owned> {
        let access = Access { interp: self, verb: Verb::Read, name, flags };
        let place = access.find()?;
        if access.call_traces(&place, TCL_TRACE_READS) {
            if let Some(value) = place.variable().scalar() {
                return Some(value);
            }
            access.complain(match place.array() {
                _ if !place.variable().is_unset() => IS_ARRAY,
                Some(array) if !array.is_unset() => NO_SUCH_ELEMENT,
                _ => NO_SUCH_VARIABLE,
            });
        }
        self.set_error_words(&[b"TCL", b"READ", b"VARNAME"]);
        None
    }

    /// Sets the variable, and gives the value that its traces leave it with.
    pub fn set_variable(&self, name: Name, value: Owned, flags: c_int) -> Option<Owned> {
        let access = Access { interp: self, verb: Verb::Set, name, flags };
        let place = access.find()?;
        if access.write(&place, value) && access.call_traces(&place, TCL_TRACE_WRITES) {
            return Some(place.variable().scalar().unwrap_or_else(|| self.empty.clone()));
        }
        self.set_error_words(&[b"TCL", b"WRITE", b"VARNAME"]);
        None
    }

    /// Does what `variable` does. On failure it leaves a message.
    pub(super) fn declare_variable(&self, name: Name, value: Option<&Owned>) -> bool {
        let flags = TCL_NAMESPACE_ONLY | TCL_LEAVE_ERR_MSG;
        let access = Access { interp: self, verb: Verb::Define, name, flags };
        if name.index.is_some() && access.find_base(None).is_some() {
            // As in libtcl, the array is made all the same.
            access.find();
            access.complain("name refers to an element in an array");
            self.set_error_words(&[b"TCL", b"UPVAR", b"LOCAL_ELEMENT"]);
            return false;
        }
        let Some(place) = access.find() else { return false };
        place.variable().is_declared.set(true);
        value.is_none_or(|value| self.set_variable(name, value.clone(), flags).is_some())
    }

    /// Gives whether there was such a variable.
    pub fn unset_variable(&self, name: Name, flags: c_int) -> bool {
        let access = Access { interp: self, verb: Verb::Unset, name, flags };
        let Some(place) = access.find() else { return false };
        let existed = !place.variable().is_unset();
        access.for_traces_of(&place).unset(place.variable(), place.array());
        if !existed && access.complain(place.array().map_or(NO_SUCH_VARIABLE, |_| NO_SUCH_ELEMENT))
        {
            self.set_error_words(&[b"TCL", b"UNSET", b"VARNAME"]);
        }
        existed
    }

    /// What the traces then make is deleted without calling its own.
    pub(super) fn delete_variables(&self, namespace: &Rc<Namespace>) {
        let flags = match namespace {
            _ if namespace.is_global() => TCL_GLOBAL_ONLY,
            _ if Rc::ptr_eq(namespace, &self.current_namespace()) => TCL_NAMESPACE_ONLY,
            _ => 0,
        };
        let variables = &namespace.variables;
        for key in variables.names() {
            let Some(variable) = variables.get(&key) else { continue };
            let name = Name { base: &namespace.qualify(&key), index: None, is_spelled: false };
            Access { interp: self, verb: Verb::Unset, name, flags }.unset(&variable, None);
        }
        while !variables.is_empty() {
            let leftovers = variables.items();
            variables.clear();
            leftovers.iter().for_each(|variable| variable.abandon());
        }
    }
}

impl Access<'_> {
    fn write(&self, place: &Place, value: Owned) -> bool {
        let variable = place.variable();
        if variable.is_orphan.get() {
            self.complain(if variable.is_element {
                IN_DELETED_ARRAY
            } else {
                IN_DELETED_NAMESPACE
            });
            return false;
        }
        if variable.elements().is_some() {
            self.complain(IS_ARRAY);
            return false;
        }
        let appends = self.flags & TCL_APPEND_VALUE != 0 && !variable.is_unset();
        match (appends, self.flags & TCL_LIST_ELEMENT != 0) {
            (false, false) => variable.store(value),
            (false, true) => variable.store(list::of(&[value])),
            (true, false) => variable.edit(|text| string::push_obj(text, &value)),
            (true, true) => {
                let appended = variable.edit(|list| list::push(list, &value));
                return appended.map_err(|error| self.interp.fail(error.into())).is_ok();
            }
        }
        true
    }

    /// Empties `variable` and then calls its traces, and those of its elements. They may make a
    /// new variable of the same name.
    fn unset(&self, variable: &Variable, array: Option<&Variable>) {
        let Value::Array(elements) = self.unset_alone(variable, array) else { return };
        let unordered = elements.unordered_items();
        // Only a trace can tell the order.
        if unordered.iter().all(|element| element.traces.is_empty()) {
            return unordered.iter().for_each(|element| element.abandon());
        }
        drop(unordered);
        for index in elements.names() {
            let Some(element) = elements.get(&index) else { continue };
            element.is_orphan.set(true);
            let name = Name { index: Some(&index), ..self.name };
            Access { name, ..*self }.unset_alone(&element, None);
        }
    }

    fn unset_alone(&self, variable: &Variable, array: Option<&Variable>) -> Value {
        variable.is_declared.set(false);
        let (value, traces) = (variable.value.take(), variable.traces.take());
        self.call_traces_of(&traces, array.map(|array| &array.traces), TCL_TRACE_UNSETS);
        traces.cancel_all();
        value
    }
}
