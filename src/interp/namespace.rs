//! Qualified names. A namespace comes to be with its first command, and lasts as the interpreter.

use super::table::Table;
use crate::abi::interp::Tcl_Namespace;
use std::borrow::Cow;
use std::ptr;

const SEPARATOR: &[u8] = b"::";

/// The one spelling of `name`: with no separator first, and two colons in each of the others.
pub fn canonical(name: &[u8]) -> Cow<'_, [u8]> {
    if !name.contains(&b':') {
        return name.into();
    }
    let mut spelled = Vec::with_capacity(name.len());
    for run in name.chunk_by(|&a, &b| (a == b':') == (b == b':')) {
        match run.starts_with(SEPARATOR) {
            true if spelled.is_empty() => {}
            true => spelled.extend_from_slice(SEPARATOR),
            false => spelled.extend_from_slice(run),
        }
    }
    spelled.into()
}

/// The namespace of a canonical name, which is empty for the global one, and the rest of the name.
pub fn split(name: &[u8]) -> (&[u8], &[u8]) {
    match name.windows(SEPARATOR.len()).rposition(|pair| pair == SEPARATOR) {
        Some(at) => (&name[..at], &name[at + SEPARATOR.len()..]),
        None => (b"", name),
    }
}

struct Namespace {
    public: Tcl_Namespace,
    /// What `public` points into.
    _full_name: Vec<u8>,
}

#[derive(Default)]
pub struct Namespaces(Table<Namespace>);

impl Namespaces {
    pub fn exists(&self, name: &[u8]) -> bool {
        self.0.get(name).is_some()
    }

    /// The namespace with this canonical name, made if need be with those that enclose it.
    pub fn ensure(&self, name: &[u8]) -> *mut Tcl_Namespace {
        let is_end = |&at: &usize| at == 0 || at == name.len() || name[at..].starts_with(SEPARATOR);
        let ends = (0..=name.len()).filter(is_end);
        ends.fold(ptr::null_mut(), |parent, end| self.child_of(parent, &name[..end]))
    }

    fn child_of(&self, parent: *mut Tcl_Namespace, name: &[u8]) -> *mut Tcl_Namespace {
        let namespace = self.0.get(name).unwrap_or_else(|| {
            let mut full_name = [SEPARATOR, name, b"\0"].concat();
            let tail = full_name.len() - 1 - split(name).1.len();
            let start = full_name.as_mut_ptr();
            let public = Tcl_Namespace {
                name: start.wrapping_add(tail).cast(),
                fullName: start.cast(),
                clientData: ptr::null_mut(),
                deleteProc: None,
                parentPtr: parent,
            };
            self.0.insert(name, Namespace { public, _full_name: full_name })
        });
        ptr::from_ref(&namespace.public).cast_mut()
    }
}
