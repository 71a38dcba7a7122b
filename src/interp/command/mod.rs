//! Commands: making, finding and deleting them.

mod calling;
mod known_names;
#[cfg_attr(not(tcl9), path = "tcl86.rs")]
#[cfg_attr(tcl9, path = "tcl9.rs")]
pub mod wide;

pub use calling::{Call, Form, Functions, Procedure};
pub(super) use known_names::KnownNames;

use super::ensemble::Ensemble;
use super::namespace::{Context, Namespace, Path};
use super::{Interp, from_handle};
use crate::abi::interp::{TCL_GLOBAL_ONLY, Tcl_Command};
use std::cell::{Cell, RefCell};
use std::ffi::c_char;
use std::rc::{Rc, Weak};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Alive,
    /// Its delete callback is running, and can still find it.
    Dying,
    Gone,
}

/// What a command is to the interpreter, beyond a function to call.
pub(super) enum Role {
    Plain,
    Ensemble(Box<Ensemble>),
    /// It stands for a command of another namespace, which may itself be imported.
    Import(RefCell<Weak<CommandEntry>>),
}

/// A command in a namespace: what a `Tcl_Command` points to.
pub struct CommandEntry {
    /// Without its namespace, and with a NUL.
    name: Vec<u8>,
    pub(super) namespace: Rc<Namespace>,
    functions: Cell<Functions>,
    role: Role,
    /// The commands that stand for this one, and go when it does.
    imports: RefCell<Vec<Weak<Self>>>,
    state: Cell<State>,
}

impl Interp {
    /// Makes a command, in place of any other of that name. A deleted interpreter makes none.
    ///
    /// A name with no namespace in it is a global one, whichever namespace is current.
    pub fn create_command(&self, name: &[u8], functions: Functions) -> Option<Rc<CommandEntry>> {
        if self.is_deleted() {
            return None;
        }
        let path = Path::parse(name);
        let flags = if path.is_qualified() { 0 } else { TCL_GLOBAL_ONLY };
        let home = self.make_home_of(path, Context { namespace: None, flags });
        let extended = home.commands.get(path.tail).filter(|old| old.gains_object_form(functions));
        extended.or_else(|| self.add_command(home, path.tail, functions, Role::Plain))
    }

    /// Makes an ensemble or an import.
    pub(super) fn create_own_command(
        &self,
        home: Rc<Namespace>,
        name: &[u8],
        role: Role,
    ) -> Option<Rc<CommandEntry>> {
        let command = self.add_command(home, name, Functions::NONE, role)?;
        command.play_role();
        Some(command)
    }

    fn add_command(
        &self,
        mut home: Rc<Namespace>,
        name: &[u8],
        functions: Functions,
        role: Role,
    ) -> Option<Rc<CommandEntry>> {
        if self.is_deleted() {
            return None;
        }
        // A copy, since the name may go with the old command.
        let name = [name, b"\0"].concat();
        let key = name[..name.len() - 1].to_vec();
        let mut imports = Vec::new();
        if let Some(old) = home.commands.get(&key) {
            imports = old.imports.take();
            self.delete_command(&old);
            if home.is_deleted() {
                home =
                    self.make_home_of(Path::into_namespace(home.full_name()), Context::default());
            }
        }
        // As in libtcl, a command that the callback made is dropped without its own callback.
        if let Some(upstart) = home.commands.get(&key) {
            imports.append(&mut upstart.imports.take());
            upstart.state.set(State::Gone);
        }
        let command = CommandEntry {
            name,
            namespace: home.clone(),
            functions: Cell::new(functions),
            role,
            imports: RefCell::default(),
            state: Cell::new(State::Alive),
        };
        let command = home.commands.insert(&key, command);
        imports.iter().filter_map(Weak::upgrade).for_each(|import| command.add_import(&import));
        self.note_change_in(&home);
        Some(command)
    }

    fn note_change_in(&self, namespace: &Namespace) {
        namespace.revise();
        self.known_names.forget();
    }

    pub fn find_command(&self, name: &[u8], context: Context) -> Option<Rc<CommandEntry>> {
        let path = Path::parse(name);
        self.search(path, context, |namespace| namespace.commands.get(path.tail))
    }

    /// Deletes a command, and then all that import it, however long their chains are.
    pub fn delete_command(&self, command: &Rc<CommandEntry>) {
        let mut imports = self.delete_alone(command);
        while let Some(import) = imports.pop() {
            imports.extend(import.upgrade().iter().flat_map(|import| self.delete_alone(import)));
        }
    }

    /// Gives the command's imports.
    fn delete_alone(&self, command: &Rc<CommandEntry>) -> Vec<Weak<CommandEntry>> {
        if command.state.get() == State::Alive {
            command.state.set(State::Dying);
            command.functions.get().say_farewell();
        }
        command.state.set(State::Gone);
        let home = &command.namespace;
        // The callback may have given the name to another command.
        if home.commands.get(command.name()).is_some_and(|found| Rc::ptr_eq(&found, command)) {
            home.commands.remove(command.name());
            self.note_change_in(home);
        }
        command.imports.take()
    }
}

/// Adds `command` to a list whose commands may go at any time, and clears those out now and then.
pub(super) fn enlist(list: &RefCell<Vec<Weak<CommandEntry>>>, command: &Rc<CommandEntry>) {
    let mut list = list.borrow_mut();
    if list.len() == list.capacity() {
        list.retain(|earlier| earlier.strong_count() > 0);
        let len = list.len();
        list.reserve(len);
    }
    list.push(Rc::downgrade(command));
}

impl CommandEntry {
    /// # Safety
    /// `token` is NULL, or stands for a command that has not been deleted or is still running.
    pub unsafe fn from_token(token: Tcl_Command) -> Option<Rc<Self>> {
        // SAFETY: a token is the address inside an `Rc`, which the namespace or the call keeps.
        unsafe { from_handle(token.cast()) }
    }

    pub fn token(self: &Rc<Self>) -> Tcl_Command {
        Rc::as_ptr(self).cast_mut().cast()
    }

    pub(super) fn name(&self) -> &[u8] {
        &self.name[..self.name.len() - 1]
    }

    pub(super) fn is_deleted(&self) -> bool {
        self.state.get() == State::Gone
    }

    /// The name without its namespace; empty once the command is deleted.
    pub fn short_name(&self) -> *const c_char {
        if self.is_deleted() { c"".as_ptr() } else { self.name.as_ptr().cast() }
    }

    /// The name from `::` on; only that of the namespace once the command is deleted.
    pub fn full_name(&self) -> Vec<u8> {
        self.namespace.qualify(if self.is_deleted() { b"" } else { self.name() })
    }

    /// Makes `import` stand for this command.
    pub(super) fn add_import(self: &Rc<Self>, import: &Rc<Self>) {
        if let Role::Import(source) = &import.role {
            source.replace(Rc::downgrade(self));
            enlist(&self.imports, import);
        }
    }

    /// The command that this one is imported from, then the one that that is, and so on.
    pub(super) fn sources(&self) -> impl Iterator<Item = Rc<Self>> + use<> {
        let source_of = |command: &Self| match &command.role {
            Role::Import(source) => source.borrow().upgrade(),
            _ => None,
        };
        std::iter::successors(source_of(self), move |command| source_of(command))
    }

    pub(super) fn comes_from(&self, other: &Rc<Self>) -> bool {
        self.sources().any(|source| Rc::ptr_eq(&source, other))
    }

    /// The command behind any imports.
    pub fn original(self: Rc<Self>) -> Rc<Self> {
        self.sources().last().unwrap_or(self)
    }

    /// The ensemble that the command is, unless it has been given another function.
    pub fn ensemble(&self) -> Option<&Ensemble> {
        match &self.role {
            Role::Ensemble(ensemble) if self.plays_role() => Some(ensemble),
            _ => None,
        }
    }
}
