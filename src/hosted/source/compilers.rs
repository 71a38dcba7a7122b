//! Which commands had a compiler when the file began, and showing just those to a later compilation.
//!
//! By then the script may have defined, renamed or traced any command.

use super::layouts::{COMPILES_EXPANSIONS, Command, Interp, Resolvers};
use super::plan::Treatment;
use crate::abi::interp::{Tcl_Command, Tcl_Namespace};
use crate::abi::{TCL_ERROR, TCL_OK, Tcl_Interp};
use crate::hosted::host;
use crate::runtime::memory;
use foldhash::fast::FixedState;
use std::cell::Cell;
use std::collections::HashMap;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

/// Their compilers look only at the words, and compile no script or expression that is in one.
const REPEATABLE: [&CStr; 7] =
    [c"set", c"list", c"lappend", c"append", c"incr", c"lindex", c"concat"];
/// A file may have a new name on every line.
const MOST_OTHER_NAMES: usize = 1024;

/// The host's compilers for [`REPEATABLE`], or NULL until they are learnt.
static REPEATABLE_COMPILERS: [AtomicPtr<c_void>; REPEATABLE.len()] =
    [const { AtomicPtr::new(ptr::null_mut()) }; _];

thread_local! {
    /// What [`resolve`] answers from, during [`Compilers::in_force`].
    static IN_FORCE: Cell<*const Compilers> = const { Cell::new(ptr::null()) };
}

/// Notes the host's own compilers, which a script can put under other names.
///
/// # Safety
/// `fresh` is a live interpreter of the running thread, in which no script has run.
pub unsafe fn learn(fresh: *mut Tcl_Interp) {
    // SAFETY: the interpreter is live and this thread's, and is not used past this function.
    let fresh = unsafe { Interp::new(fresh) };
    for (name, compiler) in REPEATABLE.iter().zip(&REPEATABLE_COMPILERS) {
        if let Some(command) = find(fresh, name) {
            // SAFETY: the command is live. A swap, since helgrind takes a plain store for a race.
            compiler.swap(unsafe { command.as_ref().compiler }, Relaxed);
        }
    }
}

fn find(interp: Interp, name: &CStr) -> Option<NonNull<Command>> {
    // SAFETY: the interpreter is live, and NULL stands for its current namespace.
    NonNull::new(
        unsafe { host::Tcl_FindCommand(interp.as_ptr(), name.as_ptr(), ptr::null_mut(), 0) }.cast(),
    )
}

type ByName<T> = HashMap<Box<[u8]>, T, FixedState>;

pub struct Compilers {
    interp: Interp,
    /// The current and the global one. The host starts to look for a name in either.
    namespaces: [*mut Tcl_Namespace; 2],
    repeatable: ByName<StandIn>,
    others: ByName<Treatment>,
}

impl Compilers {
    /// `None` if a resolver, which is foreign code, has a say in what names mean.
    ///
    /// # Safety
    /// The interpreter's current call frame outlives the result.
    pub unsafe fn new(interp: Interp) -> Option<Self> {
        // SAFETY: the interpreter is live.
        let namespaces = unsafe {
            [
                host::Tcl_GetCurrentNamespace(interp.as_ptr()),
                host::Tcl_GetGlobalNamespace(interp.as_ptr()),
            ]
        };
        let this =
            Self { interp, namespaces, repeatable: ByName::default(), others: ByName::default() };
        (!interp.has_resolvers() && this.resolvers().iter().all(|it| it.are_none())).then_some(this)
    }

    fn resolvers(&self) -> [&Resolvers; 2] {
        // SAFETY: a call frame keeps its namespace allocated, and an interpreter its global one.
        self.namespaces.map(|namespace| unsafe { Resolvers::of(namespace) })
    }

    /// What the host's compiler does with the command `name` now, before the file has run.
    pub fn treatment(&mut self, name: &[u8]) -> Treatment {
        if let Some(&known) = self.others.get(name) {
            return known;
        }
        if self.repeatable.contains_key(name) {
            return Treatment::Repeatable;
        }
        let Ok(c_name) = CString::new(name) else { return Treatment::Unrepeatable };
        // SAFETY: no script runs here, so the command stays as it is.
        let treatment = match find(self.interp, &c_name).map(|command| unsafe { command.as_ref() })
        {
            Some(command) if self.is_repeatable(command) => {
                self.repeatable.insert(name.into(), StandIn::of(command));
                return Treatment::Repeatable;
            }
            Some(command) if !command.compiler.is_null() => Treatment::Unrepeatable,
            _ => Treatment::Called,
        };
        if self.others.len() == MOST_OTHER_NAMES {
            self.others.clear();
        }
        self.others.insert(name.into(), treatment);
        treatment
    }

    fn is_repeatable(&self, command: &Command) -> bool {
        let is_learnt = |compiler: &AtomicPtr<c_void>| compiler.load(Relaxed) == command.compiler;
        // A procedure has a compiler only if it takes any arguments and does nothing.
        // SAFETY: the command is live, and the host only reads it.
        let is_procedure =
            || unsafe { !host::TclIsProc(ptr::from_ref(command).cast_mut().cast()).is_null() };
        // Another namespace or a trace can keep the compiler from being used.
        !command.compiler.is_null()
            && command.namespace == self.namespaces[1]
            && command.flags & !COMPILES_EXPANSIONS == 0
            && (REPEATABLE_COMPILERS.iter().any(is_learnt) || is_procedure())
    }

    /// Runs `compile` while the host finds the repeatable commands as they were, and no others.
    /// `compile` must run no script.
    pub fn in_force<T>(&self, compile: impl FnOnce() -> T) -> T {
        let resolvers = self.resolvers().map(|resolvers| &resolvers.command);
        let before = resolvers.map(Cell::get);
        resolvers.iter().for_each(|resolver| resolver.set(Some(resolve)));
        IN_FORCE.set(self);
        let compiled = compile();
        IN_FORCE.set(ptr::null());
        self.repeatable.values().for_each(StandIn::be_forgotten);
        resolvers.iter().zip(before).for_each(|(resolver, before)| resolver.set(before));
        compiled
    }
}

/// # Safety
/// The host calls it as a namespace's resolver, during [`Compilers::in_force`].
unsafe extern "C" fn resolve(
    _: *mut Tcl_Interp,
    name: *const c_char,
    _: *mut Tcl_Namespace,
    _: c_int,
    found: *mut Tcl_Command,
) -> c_int {
    debug_assert!(!IN_FORCE.get().is_null());
    // SAFETY: `in_force` borrows the compilers, and the host passes a C string and a place to write.
    unsafe {
        let Some(stand_in) = (*IN_FORCE.get()).repeatable.get(CStr::from_ptr(name).to_bytes())
        else {
            return TCL_ERROR;
        };
        found.write(stand_in.0.as_ptr().cast());
    }
    TCL_OK
}

/// A command that can be compiled but not called. It is in no namespace's table.
struct StandIn(NonNull<Command>);

impl StandIn {
    fn of(command: &Command) -> Self {
        let copy = memory::alloc(size_of::<Command>()).cast::<Command>();
        // SAFETY: the block is new and large enough, and every field may be zero.
        let fields = unsafe {
            copy.write_bytes(0, 1);
            &mut *copy.as_ptr()
        };
        (fields.namespace, fields.compiler) = (command.namespace, command.compiler);
        (fields.flags, fields.ref_count) = (command.flags, 1);
        // Tcl 9 takes a command with no entry for a deleted one. Compiling does not follow the pointer.
        fields.entry = ptr::dangling_mut();
        Self(copy)
    }

    /// Where a compiler gives up, the host compiles a call, and has its name remember the command.
    fn be_forgotten(&self) {
        // SAFETY: this holds a reference to the command.
        unsafe { (*self.0.as_ptr()).epoch += 1 };
    }
}

impl Drop for StandIn {
    fn drop(&mut self) {
        // SAFETY: this gives up its reference. The host frees the block, which is its own, with the last.
        unsafe { host::TclCleanupCommand(self.0.as_ptr().cast()) }
    }
}
