//! The standalone interpreter handle. Hosted, interpreters are the host's and none of this runs.
//!
//! Any callback may re-enter the interpreter, and so may freeing any object. So the interpreter is
//! only ever borrowed shared, no `RefCell` stays borrowed while either happens, and whatever is in
//! use is kept alive by a count of its own.

mod associated;
mod builtins;
pub mod command;
pub mod ensemble;
mod error;
pub mod eval;
mod field;
pub mod namespace;
mod package;
pub mod process;
mod result;
mod table;
pub mod values;
pub mod variable;
mod version;

use crate::abi::interp::Tcl_Namespace;
use crate::abi::{CORE_PACKAGES, Memory, PATCH_LEVEL, Tcl_FreeProc, Tcl_Interp};
use crate::runtime::stop;
use crate::syntax::TclError;
use crate::value::{InterpArg, Obj, Owned};
use namespace::Namespace;
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_void};
use std::ptr::{self, NonNull};
use std::rc::Rc;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use table::Table;

pub use associated::DeleteCallback;
pub use error::SavedState;
pub use package::{Package, Wanted};

/// The stub table that all of tclval's interpreters have, and no other does.
static STUB_TABLE: AtomicPtr<c_void> = AtomicPtr::new(ptr::null_mut());

/// The start of every interpreter, which the stub library in an extension uses directly.
#[repr(C)]
struct Head {
    /// The result as Tcl 7 had it. The stub library writes these two; nothing reads them.
    old_result: Cell<*const c_char>,
    old_free_proc: Cell<Option<Tcl_FreeProc>>,
    error_line: Cell<c_int>,
    stub_table: *const c_void,
    /// Extensions that are built on Tcl's private headers reach past this for the global namespace.
    /// With that in its place they get as far as a call that tells them what is missing.
    handle: *const c_void,
    global_namespace: *mut Tcl_Namespace,
}

/// How far an interpreter is on its way out.
#[derive(Clone, Copy, PartialEq)]
enum Life {
    Alive,
    /// It evaluates nothing more, and waits for the calls in progress to return.
    Deleted,
    /// It waits for `Tcl_Release`, or is being taken apart.
    Condemned,
}

/// What a `Tcl_Interp` points to.
#[repr(C)]
pub struct Interp {
    head: Head,
    life: Cell<Life>,
    /// The number of [`Held`]s.
    holders: Cell<usize>,
    pub result: result::InterpResult,
    error: error::LastError,
    evaluation: eval::Evaluation,
    global: Rc<Namespace>,
    frames: namespace::Frames,
    known_names: command::KnownNames,
    rewrites: ensemble::Rewrites,
    packages: Table<package::Package>,
    pub associated: associated::Associated,
    /// What setting a variable gives if a trace then unsets it.
    empty: Owned,
}

impl Interp {
    /// A new interpreter. `stub_table` is the same on every call.
    pub fn create(stub_table: *const c_void) -> *mut Tcl_Interp {
        STUB_TABLE.store(stub_table.cast_mut(), Relaxed);
        let global = Namespace::global();
        let interp = Box::leak(Box::new(Self {
            head: Head {
                old_result: Cell::new(c"".as_ptr()),
                old_free_proc: Cell::new(None),
                error_line: Cell::new(1),
                stub_table,
                handle: ptr::null(),
                global_namespace: global.as_ptr(),
            },
            life: Cell::new(Life::Alive),
            holders: Cell::new(0),
            result: Default::default(),
            error: Default::default(),
            evaluation: Default::default(),
            global,
            frames: Default::default(),
            known_names: Default::default(),
            rewrites: Default::default(),
            packages: Table::default(),
            associated: Default::default(),
            empty: Obj::empty(),
        }));
        interp.global.belong_to(interp);
        for name in CORE_PACKAGES {
            interp.provide(name.as_bytes(), PATCH_LEVEL, stub_table);
        }
        interp.create_builtins();
        interp.create_error_variables();
        ptr::from_mut(interp).cast()
    }

    /// Keeps `interp` in one piece, whoever deletes it, for as long as the result lives.
    ///
    /// # Safety
    /// `interp` is a live interpreter, of tclval or of a real Tcl.
    #[inline(never)]
    pub unsafe fn hold(interp: *mut Tcl_Interp) -> Held {
        let Some(interp) = NonNull::new(interp) else { stop_for_null() };
        // SAFETY: every Tcl's interpreter is at least as large as the head.
        let stub_table = unsafe { (*interp.cast::<Head>().as_ptr()).stub_table };
        if stub_table != STUB_TABLE.load(Relaxed) {
            stop_for_real_tcl();
        }
        let held = Held(interp.cast());
        held.holders.update(|count| count + 1);
        held
    }

    pub fn as_ptr(&self) -> *mut Tcl_Interp {
        ptr::from_ref(self).cast_mut().cast()
    }

    pub fn is_deleted(&self) -> bool {
        self.life.get() != Life::Alive
    }
}

impl InterpArg<'_> {
    /// [`Interp::hold`]. A call that may delete the interpreter goes on with the result, not with this.
    #[inline(always)]
    pub fn hold(self) -> Held {
        // SAFETY: the type holds only NULL, which stops the process, or a live interpreter.
        unsafe { Interp::hold(self.as_ptr()) }
    }
}

/// Another reference to what C knows by its address.
///
/// # Safety
/// `handle` is NULL, or the address inside an `Rc` that is still there.
#[inline]
unsafe fn from_handle<T>(handle: *const T) -> Option<Rc<T>> {
    // SAFETY: the count that is added here is the one that the new `Rc` gives back.
    (!handle.is_null()).then(|| unsafe {
        Rc::increment_strong_count(handle);
        Rc::from_raw(handle)
    })
}

/// The error of looking for a `kind` of thing, such as a command, that is not there.
pub fn not_found(kind: &str, name: &[u8]) -> TclError {
    let message = quoting(&format!("unknown {kind} "), name, "");
    TclError::new(message, "TCL LOOKUP").with_code_word(kind.to_uppercase()).with_code_word(name)
}

/// A message with `name` in double quotes.
fn quoting(before: &str, name: &[u8], after: &str) -> Vec<u8> {
    [before.as_bytes(), b"\"", name, b"\"", after.as_bytes()].concat()
}

#[cold]
fn stop_for_null() -> ! {
    stop(format_args!("a function that needs an interpreter was given NULL"))
}

#[cold]
fn stop_for_real_tcl() -> ! {
    stop(format_args!(
        "an interpreter of a real Tcl reached tclval after it began to run standalone; \
         load Tcl before the first call to tclval"
    ))
}

/// An interpreter during a call from C.
pub struct Held(NonNull<Interp>);

impl Held {
    /// Marks the interpreter as deleted. It is freed once it is neither held nor preserved.
    pub fn delete(self) {
        if !self.is_deleted() {
            self.life.set(Life::Deleted);
        }
    }

    /// Lets go, and gives `value`, which the interpreter owns, unless the interpreter goes too.
    pub fn outlive<T>(self, value: Option<T>) -> Option<T> {
        let is_freed = self.is_last_use() && !process::is_preserved(self.0.as_ptr().cast());
        value.filter(|_| !is_freed)
    }

    fn is_last_use(&self) -> bool {
        self.life.get() == Life::Deleted && self.holders.get() == 1
    }
}

impl std::ops::Deref for Held {
    type Target = Interp;

    #[inline]
    fn deref(&self) -> &Interp {
        // SAFETY: an interpreter is not freed while it is held.
        let interp = unsafe { self.0.as_ref() };
        debug_assert_eq!(interp.head.stub_table, STUB_TABLE.load(Relaxed).cast_const());
        interp
    }
}

impl Drop for Held {
    #[inline(never)]
    fn drop(&mut self) {
        let is_last = self.is_last_use();
        self.holders.update(|count| count - 1);
        if is_last {
            self.life.set(Life::Condemned);
            // SAFETY: `destroy` takes an interpreter, and the state keeps it from coming twice.
            unsafe { process::eventually_free(self.0.as_ptr().cast(), Some(destroy)) };
        }
    }
}

/// Runs the callbacks of a deleted interpreter, in libtcl's order of kinds, and frees it.
unsafe extern "C" fn destroy(block: *mut Memory) {
    // SAFETY: the block is an interpreter that only this function frees.
    let interp = unsafe { &*block.cast::<Interp>() };
    debug_assert!(interp.life.get() == Life::Condemned);
    if interp.holders.get() > 0 {
        // A command made the last `Tcl_Release`. The last holder will ask again.
        return interp.life.set(Life::Deleted);
    }
    interp.delete_namespace(&interp.global);
    interp.associated.delete_all(interp);
    // Freeing an object can call back, so none may be left for when the fields are dropped.
    interp.clear_global_namespace();
    interp.forget_error();
    interp.result.reset();
    debug_assert_eq!(interp.holders.get(), 0);
    // SAFETY: it came from a box, and nothing holds or preserves it.
    drop(unsafe { Box::from_raw(block.cast::<Interp>()) });
}
