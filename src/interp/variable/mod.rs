//! Scalars and arrays. All are global, or belong to a namespace.
//!
//! The functions take the flags of their C counterparts, and leave messages and error codes as
//! those do.

mod lookup;
mod trace;

pub use lookup::{CName, Name};
pub use trace::Trace;

use super::Interp;
use super::table::Table;
use crate::abi::interp::{
    TCL_APPEND_VALUE, TCL_GLOBAL_ONLY, TCL_LIST_ELEMENT, TCL_TRACE_READS, TCL_TRACE_UNSETS,
    TCL_TRACE_WRITES,
};
use crate::value::{Obj, Owned, list, string};
use lookup::{Access, NO_SUCH_ELEMENT, NO_SUCH_VARIABLE, Place, Verb};
use std::cell::RefCell;
use std::ffi::c_int;
use std::rc::Rc;
use trace::Traces;

const IS_ARRAY: &str = "variable is array";

#[derive(Default)]
enum Value {
    /// The variable is there only for its traces, or for a call in progress.
    #[default]
    Unset,
    Scalar(Owned),
    Array(Rc<Table<Variable>>),
}

#[derive(Default)]
pub struct Variable {
    value: RefCell<Value>,
    traces: Traces,
}

impl Variable {
    fn is_unset(&self) -> bool {
        matches!(*self.value.borrow(), Value::Unset)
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

    fn store(&self, value: Owned) {
        self.value.replace(Value::Scalar(value));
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

    /// Gives whether there was such a variable.
    pub fn unset_variable(&self, name: Name, flags: c_int) -> bool {
        let access = Access { interp: self, verb: Verb::Unset, name, flags };
        let Some(place) = access.find() else { return false };
        let existed = !place.variable().is_unset();
        access.unset(place.variable(), place.array());
        if !existed && access.complain(place.array().map_or(NO_SUCH_VARIABLE, |_| NO_SUCH_ELEMENT))
        {
            self.set_error_words(&[b"TCL", b"UNSET", b"VARNAME"]);
        }
        existed
    }

    pub(super) fn delete_variables(&self) {
        for key in self.variables.names() {
            let Some(variable) = self.variables.get(&key) else { continue };
            let name = Name { base: &[b"::", &key[..]].concat(), index: None, is_spelled: false };
            let flags = TCL_GLOBAL_ONLY;
            Access { interp: self, verb: Verb::Unset, name, flags }.unset(&variable, None);
        }
    }
}

impl Access<'_> {
    fn write(&self, place: &Place, value: Owned) -> bool {
        let variable = place.variable();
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
        if let Value::Array(elements) = self.unset_alone(variable, array) {
            for index in elements.names() {
                let Some(element) = elements.get(&index) else { continue };
                let name = Name { index: Some(&index), ..self.name };
                Access { name, ..*self }.unset_alone(&element, None);
            }
        }
    }

    fn unset_alone(&self, variable: &Variable, array: Option<&Variable>) -> Value {
        let (value, traces) = (variable.value.take(), variable.traces.take());
        self.call_traces_of(&traces, array.map(|array| &array.traces), TCL_TRACE_UNSETS);
        traces.cancel_all();
        value
    }
}
