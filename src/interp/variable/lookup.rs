//! From the name of a variable to the variable.

use super::{Value, Variable};
use crate::abi::interp::TCL_LEAVE_ERR_MSG;
use crate::interp::table::Table;
use crate::interp::{Interp, namespace};
use crate::value::{Obj, Owned};
use std::borrow::Cow;
use std::ffi::c_int;
use std::rc::Rc;

pub(super) const NO_SUCH_VARIABLE: &str = "no such variable";
pub(super) const NO_SUCH_ELEMENT: &str = "no such element in array";
const NOT_AN_ARRAY: &str = "variable isn't array";

/// The name of a variable, or of an array and one of its elements.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub(super) base: &'a [u8],
    pub(super) index: Option<&'a [u8]>,
    /// Whether the caller wrote both parts as one, with parentheses.
    pub(super) is_spelled: bool,
}

impl<'a> Name<'a> {
    /// Reads `name` or `name(index)`.
    pub fn parse(text: &'a [u8]) -> Self {
        let element = text.strip_suffix(b")").and_then(|text| {
            let open = memchr::memchr(b'(', text)?;
            Some(Self { base: &text[..open], index: Some(&text[open + 1..]), is_spelled: true })
        });
        element.unwrap_or(Self { base: text, index: None, is_spelled: false })
    }

    /// The name that C passes in two parts, of which the first may hold both.
    pub fn new(base: &'a [u8], index: Option<&'a [u8]>) -> Self {
        if index.is_none() { Self::parse(base) } else { Self { base, index, is_spelled: false } }
    }

    pub(super) fn spelled(self) -> Vec<u8> {
        match self.index {
            Some(index) => [self.base, b"(", index, b")"].concat(),
            None => self.base.to_vec(),
        }
    }
}

/// A copy of a [`Name`], with a NUL after each part.
///
/// A name from C needs one: it may be the old value or the result, or be changed by a trace.
pub struct CName {
    bytes: Vec<u8>,
    base_len: usize,
    is_spelled: bool,
}

impl CName {
    pub fn new(Name { base, index, is_spelled }: Name) -> Self {
        let bytes = match index {
            Some(index) => [base, b"\0", index, b"\0"].concat(),
            None => [base, b"\0"].concat(),
        };
        Self { bytes, base_len: base.len(), is_spelled }
    }

    pub fn name(&self) -> Name<'_> {
        let (base, rest) = self.bytes.split_at(self.base_len);
        Name { base, index: rest[1..].strip_suffix(b"\0"), is_spelled: self.is_spelled }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verb {
    Read,
    Set,
    Unset,
    Trace,
}

/// One use of a variable.
#[derive(Clone, Copy)]
pub(super) struct Access<'a> {
    pub interp: &'a Interp,
    pub verb: Verb,
    pub name: Name<'a>,
    pub flags: c_int,
}

/// A variable in use. Its last user takes it out of its table if it has no value and no traces.
struct Entry<'a> {
    table: Rc<Table<Variable>>,
    key: Cow<'a, [u8]>,
    variable: Rc<Variable>,
}

impl<'a> Entry<'a> {
    fn find(table: Rc<Table<Variable>>, key: Cow<'a, [u8]>, creates: bool) -> Option<Self> {
        let created = || creates.then(|| table.insert(&key, Variable::default()));
        let variable = table.get(&key).or_else(created)?;
        Some(Self { table, key, variable })
    }
}

impl Drop for Entry<'_> {
    fn drop(&mut self) {
        const TABLE_AND_THIS: usize = 2;
        let is_unused = Rc::strong_count(&self.variable) == TABLE_AND_THIS;
        if is_unused && self.variable.is_unset() && self.variable.traces.is_empty() {
            self.table.remove(&self.key);
        }
    }
}

/// What a [`Name`] leads to.
pub(super) struct Place<'a> {
    entry: Entry<'a>,
    array: Option<Entry<'a>>,
}

impl Place<'_> {
    pub fn variable(&self) -> &Variable {
        &self.entry.variable
    }

    pub fn array(&self) -> Option<&Variable> {
        self.array.as_ref().map(|entry| &*entry.variable)
    }
}

impl<'a> Access<'a> {
    /// Finds the variable, and makes it if it is to be set or traced.
    pub fn find(&self) -> Option<Place<'a>> {
        let Name { base, index, .. } = self.name;
        if index.is_some() && Name::parse(base).index.is_some() {
            return self.refuse(NOT_AN_ARRAY, &[b"TCL", b"VALUE", b"VARNAME"]);
        }
        let refuse = |reason| self.refuse(reason, &[b"TCL", b"LOOKUP", b"VARNAME", base]);
        let creates = matches!(self.verb, Verb::Set | Verb::Trace);
        let key = namespace::canonical(base);
        if creates
            && matches!(key, Cow::Owned(_))
            && !self.interp.namespaces.exists(namespace::split(&key).0)
        {
            return refuse("parent namespace doesn't exist");
        }
        let Some(entry) = Entry::find(Rc::clone(&self.interp.variables), key, creates) else {
            return refuse(NO_SUCH_VARIABLE);
        };
        let Some(index) = index else { return Some(Place { entry, array: None }) };

        if entry.variable.is_unset() {
            if !creates {
                return refuse(NO_SUCH_VARIABLE);
            }
            entry.variable.value.replace(Value::Array(Rc::default()));
        }
        let Some(elements) = entry.variable.elements() else { return refuse(NOT_AN_ARRAY) };
        // An element that is read is made too, since a trace on the array may give it a value.
        match Entry::find(elements, index.into(), self.verb != Verb::Unset) {
            Some(element) => Some(Place { entry: element, array: Some(entry) }),
            None => self.refuse(NO_SUCH_ELEMENT, &[b"TCL", b"LOOKUP", b"ELEMENT", index]),
        }
    }

    #[cold]
    fn refuse(&self, reason: &str, code: &[&[u8]]) -> Option<Place<'a>> {
        if self.flags & TCL_LEAVE_ERR_MSG != 0 {
            self.interp.set_error_words(code);
            self.complain(reason);
        }
        None
    }

    /// Leaves a message if the caller wants one, and gives whether it does.
    #[cold]
    pub fn complain(&self, reason: impl AsRef<[u8]>) -> bool {
        let is_wanted = self.flags & TCL_LEAVE_ERR_MSG != 0;
        if is_wanted {
            self.interp.result.set_object(self.message(reason.as_ref()));
        }
        is_wanted
    }

    fn message(&self, reason: &[u8]) -> Owned {
        let verb: &[u8] = match self.verb {
            Verb::Read => b"read",
            Verb::Set => b"set",
            Verb::Unset => b"unset",
            Verb::Trace => b"trace",
        };
        Obj::from_text(&[b"can't ", verb, b" \"", &self.name.spelled(), b"\": ", reason].concat())
    }
}
