//! From the name of a variable to the variable.

use super::{Value, Variable};
use crate::abi::interp::{TCL_LEAVE_ERR_MSG, TCL_NAMESPACE_ONLY};
use crate::abi::rules::{TRACES_SEE_THROUGH_ALIASES, VARIABLES_FALL_BACK_TO_GLOBAL};
use crate::interp::Interp;
use crate::interp::namespace::{Context, Namespace, Path};
use crate::interp::table::Table;
use crate::runtime::Buffer;
use crate::scan::Sink;
use crate::value::{Obj, Owned};
use std::borrow::Cow;
use std::ffi::c_int;
use std::rc::Rc;

pub(super) const NO_SUCH_VARIABLE: &str = "no such variable";
pub(super) const NO_SUCH_ELEMENT: &str = "no such element in array";
pub(super) const IN_DELETED_NAMESPACE: &str = "upvar refers to variable in deleted namespace";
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
    bytes: Buffer,
    base_len: usize,
    is_spelled: bool,
}

impl CName {
    pub fn new(Name { base, index, is_spelled }: Name) -> Self {
        let mut bytes = Buffer::with_capacity(base.len() + index.map_or(0, <[u8]>::len) + 2);
        for part in [Some(base), index].into_iter().flatten() {
            bytes.extend_from(part);
            bytes.push_byte(0);
        }
        Self { bytes, base_len: base.len(), is_spelled }
    }

    pub fn name(&self) -> Name<'_> {
        let (base, rest) = self.bytes.as_bytes().split_at(self.base_len);
        Name { base, index: rest[1..].strip_suffix(b"\0"), is_spelled: self.is_spelled }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verb {
    Read,
    Set,
    Unset,
    Trace,
    /// Make an alias of it.
    Access,
    /// Make it an alias.
    Create,
    /// Keep its name taken.
    Define,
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
#[derive(Clone)]
pub(super) struct Entry<'a> {
    table: Rc<Table<Variable>>,
    key: Cow<'a, [u8]>,
    variable: Rc<Variable>,
}

impl<'a> Entry<'a> {
    fn find(table: &Rc<Table<Variable>>, key: &'a [u8]) -> Option<Self> {
        Some(Self { variable: table.get(key)?, table: table.clone(), key: key.into() })
    }

    fn create(table: &Rc<Table<Variable>>, key: &'a [u8], is_element: bool) -> Self {
        let variable = table.insert(key, Variable { is_element, ..Variable::default() });
        Self { variable, table: table.clone(), key: key.into() }
    }

    pub fn variable(&self) -> &Variable {
        &self.variable
    }

    /// Ends this use, and leaves the variable in its table until the next.
    fn linger(self) {
        let _in_use = self.variable.clone();
        drop(self);
    }
}

impl Drop for Entry<'_> {
    fn drop(&mut self) {
        const TABLE_AND_THIS: usize = 2;
        let is_unused =
            Rc::strong_count(&self.variable) == TABLE_AND_THIS && !self.variable.is_orphan.get();
        if is_unused && self.variable.is_needless() {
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

    pub fn linger(self) {
        self.entry.linger();
    }

    pub fn to_entry(&self) -> Entry<'static> {
        let Entry { table, key, variable } = &self.entry;
        Entry { table: table.clone(), key: key.to_vec().into(), variable: variable.clone() }
    }
}

impl<'a> Access<'a> {
    fn creates(&self) -> bool {
        !matches!(self.verb, Verb::Read | Verb::Unset)
    }

    /// Finds the variable, and makes it unless it is only to be read or unset.
    pub fn find(&self) -> Option<Place<'a>> {
        self.find_from(None)
    }

    /// Likewise, as if `namespace` were the current one.
    pub fn find_from(&self, namespace: Option<&Rc<Namespace>>) -> Option<Place<'a>> {
        let Name { base, index, .. } = self.name;
        if index.is_some() && Name::parse(base).index.is_some() {
            return self.refuse(NOT_AN_ARRAY, &[b"TCL", b"VALUE", b"VARNAME"]);
        }
        let mut entry = self.find_base(namespace)?;
        while let Some(target) = entry.variable.target() {
            entry = target;
        }
        let Some(index) = index else { return Some(Place { entry, array: None }) };

        if entry.variable.is_unset() && !entry.variable.is_element {
            if !self.creates() {
                entry.linger();
                return self.refuse_name(NO_SUCH_VARIABLE);
            }
            if entry.variable.is_orphan.get() {
                return self.refuse_name(IN_DELETED_NAMESPACE);
            }
            entry.variable.value.replace(Value::Array(Rc::default()));
        }
        let Some(elements) = entry.variable.elements() else {
            return self.refuse_name(NOT_AN_ARRAY);
        };
        // An element that is read is made too, since a trace on the array may give it a value.
        let created = || (self.verb != Verb::Unset).then(|| Entry::create(&elements, index, true));
        match Entry::find(&elements, index).or_else(created) {
            Some(element) => Some(Place { entry: element, array: Some(entry) }),
            None => self.refuse(NO_SUCH_ELEMENT, &[b"TCL", b"LOOKUP", b"ELEMENT", index]),
        }
    }

    /// The scalar, array or alias that the name starts with.
    pub fn find_base(&self, namespace: Option<&Rc<Namespace>>) -> Option<Entry<'a>> {
        let path = Path::parse(self.name.base);
        let limit = if VARIABLES_FALL_BACK_TO_GLOBAL { 0 } else { TCL_NAMESPACE_ONLY };
        let context = Context { namespace, flags: self.flags | limit };
        let found =
            self.interp.search(path, context, |home| Entry::find(&home.variables, path.tail));
        found.or_else(|| match self.creates().then(|| self.interp.home_of(path, context)) {
            Some(Some(home)) => Some(Entry::create(&home.variables, path.tail, false)),
            Some(None) => self.refuse_name("parent namespace doesn't exist"),
            None => self.refuse_name(NO_SUCH_VARIABLE),
        })
    }

    /// This access as the traces of `place` are to see it.
    pub fn for_traces_of(&self, place: &'a Place) -> Self {
        let shows_index = TRACES_SEE_THROUGH_ALIASES && place.variable().is_element;
        let index = self.name.index.or(shows_index.then_some(&place.entry.key));
        Self { name: Name { index, ..self.name }, ..*self }
    }

    fn refuse_name<T>(&self, reason: &str) -> Option<T> {
        self.refuse(reason, &[b"TCL", b"LOOKUP", b"VARNAME", self.name.base])
    }

    #[cold]
    fn refuse<T>(&self, reason: &str, code: &[&[u8]]) -> Option<T> {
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
            Verb::Access => b"access",
            Verb::Create => b"create",
            Verb::Define => b"define",
        };
        Obj::from_text(&[b"can't ", verb, b" \"", &self.name.spelled(), b"\": ", reason].concat())
    }
}
