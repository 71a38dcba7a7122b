//! Namespaces: the tree of them, and the way from a name to its place in it.

mod deletion;
mod frames;
mod import;
mod path;

pub(super) use frames::Frames;
pub(super) use path::{Path, SEPARATOR};

use super::command::CommandEntry;
use super::field::Field;
use super::table::Table;
use super::variable::Variable;
use super::{Interp, from_handle, quoting, values};
use crate::abi::interp::{
    TCL_GLOBAL_ONLY, TCL_NAMESPACE_ONLY, Tcl_Namespace, Tcl_NamespaceDeleteProc,
};
use crate::abi::{ClientData, Tcl_Interp};
use crate::syntax::TclError;
use crate::value::{Obj, Owned};
use std::cell::{Cell, RefCell};
use std::ffi::c_int;
use std::ptr;
use std::rc::{Rc, Weak};

#[derive(Clone, Copy, PartialEq)]
enum Life {
    Alive,
    /// It has been deleted, but keeps its contents for the scripts that are running in it.
    Deleted,
    /// Its contents are being deleted, or have been.
    Dismantled,
}

/// What a `Tcl_Namespace` points to.
#[repr(C)]
pub struct Namespace {
    /// Extensions write to `clientData`.
    public: Cell<Tcl_Namespace>,
    /// With a NUL after it. `public` points into this.
    full_name: Vec<u8>,
    name_start: usize,
    interp: Cell<*mut Tcl_Interp>,
    life: Cell<Life>,
    /// The number of frames that it is the namespace of.
    activations: Cell<usize>,
    parent: RefCell<Weak<Self>>,
    children: Table<Self>,
    pub(super) commands: Table<CommandEntry>,
    pub(super) variables: Rc<Table<Variable>>,
    exports: RefCell<Vec<Vec<u8>>>,
    /// Counts the changes to its commands and its exports.
    revision: Cell<u64>,
    /// The ensembles that go when it does.
    pub(super) ensembles: RefCell<Vec<Weak<CommandEntry>>>,
    unknown_handler: Field,
}

/// What to call when a namespace is deleted.
#[derive(Clone, Copy)]
pub struct Farewell(Option<Tcl_NamespaceDeleteProc>, ClientData);

impl Farewell {
    pub const NONE: Self = Self(None, ptr::null_mut());

    /// # Safety
    /// `proc` can be called with `data` until the namespace is deleted.
    pub unsafe fn new(proc: Option<Tcl_NamespaceDeleteProc>, data: ClientData) -> Self {
        Self(proc, data)
    }
}

impl Namespace {
    fn new(parent: Option<&Rc<Self>>, name: &[u8], Farewell(proc, data): Farewell) -> Self {
        let mut full_name =
            [&parent.map(Self::lineage).unwrap_or_default(), SEPARATOR, name].concat();
        let name_start = full_name.len() - name.len();
        full_name.push(0);
        let start = full_name.as_mut_ptr();
        Self {
            public: Cell::new(Tcl_Namespace {
                name: start.wrapping_add(name_start).cast(),
                fullName: start.cast(),
                clientData: data,
                deleteProc: proc,
                parentPtr: parent.map_or(ptr::null_mut(), Self::as_ptr),
            }),
            full_name,
            name_start,
            interp: Cell::new(parent.map_or(ptr::null_mut(), |parent| parent.interp())),
            life: Cell::new(Life::Alive),
            activations: Cell::new(0),
            parent: RefCell::new(parent.map(Rc::downgrade).unwrap_or_default()),
            children: Table::default(),
            commands: Table::default(),
            variables: Rc::default(),
            exports: RefCell::default(),
            revision: Cell::new(0),
            ensembles: RefCell::default(),
            unknown_handler: Field::default(),
        }
    }

    /// Its full name as it would be now. As in libtcl, that starts at an ancestor that has been deleted.
    fn lineage(self: &Rc<Self>) -> Vec<u8> {
        let ancestors =
            std::iter::successors(Some(self.clone()), |it| it.parent.borrow().upgrade());
        let named: Vec<_> = ancestors.filter(|it| !it.is_global()).collect();
        named.iter().rev().flat_map(|it| [SEPARATOR, it.name()]).collect::<Vec<_>>().concat()
    }

    /// A global namespace, which its interpreter is to [adopt](Self::belong_to).
    pub(super) fn global() -> Rc<Self> {
        Rc::new(Self::new(None, b"", Farewell::NONE))
    }

    pub(super) fn belong_to(&self, interp: &Interp) {
        self.interp.set(interp.as_ptr());
    }

    /// # Safety
    /// `namespace` is NULL, or one of tclval's that has not been deleted or is still in use.
    pub unsafe fn from_ptr(namespace: *mut Tcl_Namespace) -> Option<Rc<Self>> {
        // SAFETY: `as_ptr` gave the address inside an `Rc`, which the parent or a frame keeps.
        unsafe { from_handle(namespace.cast()) }
    }

    pub fn as_ptr(self: &Rc<Self>) -> *mut Tcl_Namespace {
        Rc::as_ptr(self).cast_mut().cast()
    }

    pub fn interp(&self) -> *mut Tcl_Interp {
        self.interp.get()
    }

    pub(super) fn full_name(&self) -> &[u8] {
        &self.full_name[..self.full_name.len() - 1]
    }

    fn name(&self) -> &[u8] {
        &self.full_name()[self.name_start..]
    }

    pub(super) fn is_global(&self) -> bool {
        self.name().is_empty()
    }

    pub(super) fn is_deleted(&self) -> bool {
        self.life.get() != Life::Alive
    }

    /// The full name of what is called `tail` here.
    pub(super) fn qualify(&self, tail: &[u8]) -> Vec<u8> {
        [self.full_name(), if self.is_global() { b"" } else { SEPARATOR }, tail].concat()
    }

    /// The words that a call of no known command is put after.
    pub fn unknown_handler(&self) -> Option<Owned> {
        if self.is_global() && self.unknown_handler.get().is_none() {
            self.unknown_handler.set(Some(Obj::from_text(b"::unknown")));
        }
        self.unknown_handler.get()
    }

    /// An empty list is as good as none.
    pub fn set_unknown_handler(&self, handler: Option<&Owned>) -> Result<(), TclError> {
        let words = handler.map(|handler| values::elements(handler)).transpose()?;
        self.unknown_handler
            .set(handler.filter(|_| words.is_some_and(|it| !it.is_empty())).cloned());
        Ok(())
    }

    pub(super) fn revision(&self) -> u64 {
        self.revision.get()
    }

    pub(super) fn revise(&self) {
        self.revision.update(|revision| revision + 1);
    }

    fn add_child(self: &Rc<Self>, name: &[u8], farewell: Farewell) -> Rc<Self> {
        self.children.insert(name, Self::new(Some(self), name, farewell))
    }

    /// The namespace that the steps of `path` lead to from this one.
    fn follow(self: Rc<Self>, path: Path) -> Option<Rc<Self>> {
        if !path.is_qualified() {
            return Some(self);
        }
        path.steps().try_fold(self, |namespace, step| namespace.children.get(step))
    }
}

/// Where a name that is not absolute is looked for.
#[derive(Clone, Copy, Default)]
pub struct Context<'a> {
    /// With none, it is the current one.
    pub namespace: Option<&'a Rc<Namespace>>,
    /// `TCL_GLOBAL_ONLY` and `TCL_NAMESPACE_ONLY` count.
    pub flags: c_int,
}

impl<'a> From<&'a Rc<Namespace>> for Context<'a> {
    fn from(namespace: &'a Rc<Namespace>) -> Self {
        Self { namespace: Some(namespace), flags: 0 }
    }
}

impl Interp {
    fn start_of(&self, path: Path, context: Context) -> Rc<Namespace> {
        match context.namespace {
            _ if path.is_absolute() || context.flags & TCL_GLOBAL_ONLY != 0 => self.global.clone(),
            Some(namespace) => namespace.clone(),
            None => self.current_namespace(),
        }
    }

    /// The namespace that `path` leads to from the context.
    pub(super) fn home_of(&self, path: Path, context: Context) -> Option<Rc<Namespace>> {
        self.start_of(path, context).follow(path)
    }

    /// Like [`Self::home_of`], making the namespaces that are not there.
    pub(super) fn make_home_of(&self, path: Path, context: Context) -> Rc<Namespace> {
        path.steps().fold(self.start_of(path, context), |namespace, step| {
            let child = namespace.children.get(step);
            child.unwrap_or_else(|| namespace.add_child(step, Farewell::NONE))
        })
    }

    /// Asks `find` about the namespace that `path` leads to from the context, and then about the one
    /// that it leads to from the global namespace.
    pub(super) fn search<T>(
        &self,
        path: Path,
        context: Context,
        find: impl Fn(&Namespace) -> Option<T>,
    ) -> Option<T> {
        let start = self.start_of(path, context);
        let falls_back = !start.is_global() && context.flags & TCL_NAMESPACE_ONLY == 0;
        let find_from = |start: Rc<Namespace>| find(&*start.follow(path)?);
        find_from(start).or_else(|| falls_back.then(|| find_from(self.global.clone()))?)
    }

    pub fn find_namespace(&self, name: &[u8], context: Context) -> Option<Rc<Namespace>> {
        let found = self.home_of(Path::into_namespace(name), context);
        found.filter(|namespace| !name.is_empty() || namespace.is_global())
    }

    /// Makes a namespace, and those on the way to it.
    pub fn create_namespace(
        &self,
        mut name: &[u8],
        farewell: Farewell,
    ) -> Result<Rc<Namespace>, TclError> {
        const START: &str = "can't create namespace ";
        while let (Some(shorter), Some(_)) = (name.strip_suffix(b":"), farewell.0) {
            name = shorter;
        }
        if name.is_empty() {
            let message = quoting(START, b"", ": only global namespace can have empty name");
            return Err(TclError::new(message, "TCL OPERATION NAMESPACE CREATEGLOBAL"));
        }
        let path = Path::parse(name);
        let parent = self.make_home_of(path, Context::default());
        if path.tail.is_empty() {
            return Ok(parent);
        }
        if parent.children.get(path.tail).is_some() {
            let message = quoting(START, name, ": already exists");
            return Err(TclError::new(message, "TCL OPERATION NAMESPACE CREATEEXISTING"));
        }
        Ok(parent.add_child(path.tail, farewell))
    }
}
