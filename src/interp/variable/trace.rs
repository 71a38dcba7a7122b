//! Callbacks for when a variable is read, set or unset.

use super::link::Link;
use super::lookup::{Access, CName, Name, Place, Verb};
use crate::abi::ClientData;
use crate::abi::TRACE_AFTER_DELETION;
use crate::abi::interp::{
    TCL_GLOBAL_ONLY, TCL_LEAVE_ERR_MSG, TCL_NAMESPACE_ONLY, TCL_TRACE_ARRAY, TCL_TRACE_DESTROYED,
    TCL_TRACE_READS, TCL_TRACE_RESULT_DYNAMIC, TCL_TRACE_RESULT_OBJECT, TCL_TRACE_UNSETS,
    TCL_TRACE_WRITES, Tcl_VarTraceProc,
};
use crate::abi::rules::UNSET_TRACES_SEE_SPELLING;
use crate::interp::Interp;
use crate::runtime::{c_str, memory, tcl_panic};
use crate::value::Obj;
use std::cell::{Cell, RefCell};
use std::ffi::{c_char, c_int};
use std::ptr::{self, NonNull};
use std::rc::Rc;

const NAMED_IN_TWO_PARTS: c_int = 0x1000;
const EVENTS: c_int = TCL_TRACE_READS | TCL_TRACE_WRITES | TCL_TRACE_UNSETS | TCL_TRACE_ARRAY;
const MESSAGE_KINDS: c_int = TCL_TRACE_RESULT_DYNAMIC | TCL_TRACE_RESULT_OBJECT;

/// Whom a trace tells.
#[derive(Clone)]
pub enum Watcher {
    Foreign(Tcl_VarTraceProc, ClientData),
    /// The interpreter, which keeps this one of its two variables about errors up to date.
    LastError(usize),
    Link(Rc<Link>),
}

impl PartialEq for Watcher {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (&Self::Foreign(a, a_data), &Self::Foreign(b, b_data)) => {
                ptr::fn_addr_eq(a, b) && a_data == b_data
            }
            (Self::Link(a), Self::Link(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

pub struct Trace {
    watcher: Watcher,
    flags: c_int,
    /// Tells a round of calls that is under way to pass it over.
    is_cancelled: Cell<bool>,
}

impl Trace {
    /// # Safety
    /// While the trace is on a variable, `proc` can be called with `data`, and its messages are of
    /// the kind that `flags` says.
    pub unsafe fn new(proc: Tcl_VarTraceProc, data: ClientData, flags: c_int) -> Self {
        Self::own(Watcher::Foreign(proc, data), flags)
    }

    pub(in crate::interp) fn own(watcher: Watcher, flags: c_int) -> Self {
        Self { watcher, flags: flags & (EVENTS | MESSAGE_KINDS), is_cancelled: Cell::new(false) }
    }

    /// Gives the trace's objection, if it has one.
    fn call(&self, interp: &Interp, name: &CName, mut flags: c_int) -> Option<Vec<u8>> {
        if interp.is_deleted() {
            flags |= TRACE_AFTER_DELETION;
        }
        let Name { base, index, .. } = name.name();
        match &self.watcher {
            &Watcher::Foreign(proc, data) => {
                let index = index.map_or(ptr::null(), <[u8]>::as_ptr).cast();
                // SAFETY: the function goes with this data, and a NUL follows each part of the name.
                let message =
                    unsafe { proc(data, interp.as_ptr(), base.as_ptr().cast(), index, flags) };
                // SAFETY: the function's messages are of the kind that the trace's flags say.
                NonNull::new(message).map(|message| unsafe { take_message(message, self.flags) })
            }
            Watcher::Link(link) => link.on_use(interp, flags).map(String::into_bytes),
            &Watcher::LastError(which) => {
                if index.is_none() {
                    interp.on_error_variable(which, flags);
                }
                None
            }
        }
    }
}

/// # Safety
/// `message` is of the kind that `flags` says, and is given up.
unsafe fn take_message(message: NonNull<c_char>, flags: c_int) -> Vec<u8> {
    if flags & TCL_TRACE_RESULT_OBJECT != 0 {
        // SAFETY: with that flag it is an object.
        let object = unsafe { Obj::from_ptr(message.as_ptr().cast()) };
        let text = object.text().to_vec();
        // SAFETY: the trace has given up a reference.
        unsafe { object.release() };
        return text;
    }
    // SAFETY: without it, it is a C string.
    let text = unsafe { c_str(message.as_ptr()) }.to_vec();
    if flags & TCL_TRACE_RESULT_DYNAMIC != 0 {
        // SAFETY: with that flag it is from `Tcl_Alloc`.
        unsafe { memory::free(message.cast()) };
    }
    text
}

/// The traces of one variable.
#[derive(Default)]
pub(super) struct Traces {
    /// Oldest first.
    list: RefCell<Vec<Rc<Trace>>>,
    /// While they run, using the variable calls none of them.
    are_running: Cell<bool>,
}

impl Traces {
    pub fn is_empty(&self) -> bool {
        self.list.borrow().is_empty()
    }

    pub fn take(&self) -> Self {
        Self { list: self.list.take().into(), are_running: Cell::new(false) }
    }

    pub fn cancel_all(self) {
        self.list.into_inner().iter().for_each(|trace| trace.is_cancelled.set(true));
    }

    fn watch(&self, event: c_int) -> bool {
        !self.are_running.get() && self.list.borrow().iter().any(|trace| trace.flags & event != 0)
    }

    /// Calls those that watch the event in `flags`, newest first, up to the first that objects.
    /// None can object to unsetting.
    fn call(&self, interp: &Interp, name: &CName, flags: c_int) -> Option<Vec<u8>> {
        let traces = self.list.borrow().clone();
        let is_due = |trace: &&Rc<Trace>| trace.flags & flags != 0 && !trace.is_cancelled.get();
        traces.iter().rev().filter(is_due).find_map(|trace| {
            trace.call(interp, name, flags).filter(|_| flags & TCL_TRACE_UNSETS == 0)
        })
    }
}

impl Access<'_> {
    /// Calls the traces for `event`, and gives whether they let the access go on.
    pub(super) fn call_traces(&self, place: &Place, event: c_int) -> bool {
        self.for_traces_of(place).call_traces_of(
            &place.variable().traces,
            place.array().map(|array| &array.traces),
            event,
        )
    }

    pub(super) fn call_traces_of(
        &self,
        own: &Traces,
        array: Option<&Traces>,
        event: c_int,
    ) -> bool {
        let unsets_element = array.is_some() && event == TCL_TRACE_UNSETS;
        let array = array.filter(|traces| traces.watch(event));
        if own.are_running.get() || (array.is_none() && !own.watch(event)) {
            return true;
        }
        let (name, mark) = match self.name {
            name if !unsets_element || !UNSET_TRACES_SEE_SPELLING => (CName::new(name), 0),
            name if name.is_spelled => (CName::new(Name { base: &name.spelled(), ..name }), 0),
            name => (CName::new(name), NAMED_IN_TWO_PARTS),
        };
        let interp = self.interp;
        let flags = self.flags & (TCL_GLOBAL_ONLY | TCL_NAMESPACE_ONLY) | event | mark;
        let last_call = if event == TCL_TRACE_UNSETS { TCL_TRACE_DESTROYED } else { 0 };

        let saved = interp.save_state();
        own.are_running.set(true);
        let objection = array
            .and_then(|traces| traces.call(interp, &name, flags))
            .or_else(|| own.call(interp, &name, flags | last_call));
        own.are_running.set(false);

        match &objection {
            Some(message) if self.flags & TCL_LEAVE_ERR_MSG != 0 => {
                let (verb, kind) = match event {
                    TCL_TRACE_READS => (Verb::Read, "read"),
                    _ => (Verb::Set, "write"),
                };
                let spelled = self.name.spelled();
                interp.result.set_object(Obj::from_text(message));
                let note = [b"\n    (", kind.as_bytes(), b" trace on \"", &spelled, b"\")"];
                interp.add_error_info(&note.concat());
                Access { verb, name: Name::parse(&spelled), ..*self }.complain(message);
            }
            _ => interp.restore_state(saved),
        }
        objection.is_none()
    }
}

impl Interp {
    /// Puts `trace` on a variable, which need not exist. On failure it leaves a message.
    pub fn add_trace(&self, name: Name, trace: Trace, flags: c_int) -> bool {
        if trace.flags & MESSAGE_KINDS == MESSAGE_KINDS {
            tcl_panic!("bad result flag combination");
        }
        let access =
            Access { interp: self, verb: Verb::Trace, name, flags: flags | TCL_LEAVE_ERR_MSG };
        let Some(place) = access.find() else { return false };
        place.variable().traces.list.borrow_mut().push(Rc::new(trace));
        true
    }

    fn find_traced<'a>(&'a self, name: Name<'a>, flags: c_int) -> Option<Place<'a>> {
        Access { interp: self, verb: Verb::Unset, name, flags: flags & !TCL_LEAVE_ERR_MSG }.find()
    }

    /// Removes the newest trace that equals `trace`, if there is one.
    pub fn remove_trace(&self, name: Name, trace: &Trace, flags: c_int) {
        let Some(place) = self.find_traced(name, flags) else { return };
        let mut list = place.variable().traces.list.borrow_mut();
        let is_same =
            |other: &Rc<Trace>| other.watcher == trace.watcher && other.flags == trace.flags;
        if let Some(at) = list.iter().rposition(is_same) {
            list.remove(at).is_cancelled.set(true);
        }
    }

    /// Newest first.
    pub(super) fn watchers(&self, name: Name, flags: c_int) -> Vec<Watcher> {
        let Some(place) = self.find_traced(name, flags) else { return Vec::new() };
        let traces = place.variable().traces.list.borrow().clone();
        place.linger();
        traces.iter().rev().map(|trace| trace.watcher.clone()).collect()
    }

    /// The data of each trace on a variable that calls `proc`, newest first.
    pub fn trace_data(&self, name: Name, flags: c_int, proc: Tcl_VarTraceProc) -> Vec<ClientData> {
        let data_of = |watcher| match watcher {
            Watcher::Foreign(other, data) if ptr::fn_addr_eq(other, proc) => Some(data),
            _ => None,
        };
        self.watchers(name, flags).into_iter().filter_map(data_of).collect()
    }
}
