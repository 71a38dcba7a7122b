//! The private layouts of the host's interpreters, namespaces, commands and frames.
//!
//! The host changes these while tclval looks at them, so each field that can change is a cell.

use crate::abi::hash::Tcl_HashTable;
use crate::abi::interp::{Tcl_Namespace, Tcl_ObjCmdProc};
use crate::abi::{Tcl_Interp, Tcl_Obj, Tcl_Size};
use std::cell::{Cell, UnsafeCell};
use std::ffi::{c_int, c_void};

/// Where an interpreter has the fields that [`Interp`]'s methods describe.
struct Offsets {
    global_namespace: usize,
    optimiser: usize,
    variable_frame: usize,
    literals: usize,
    command_frame: usize,
}

#[cfg(not(tcl9))]
const OFFSETS: Offsets = Offsets {
    global_namespace: 40,
    optimiser: 64,
    variable_frame: 168,
    literals: 336,
    command_frame: 952,
};
#[cfg(tcl9)]
const OFFSETS: Offsets = Offsets {
    global_namespace: 40,
    optimiser: 64,
    variable_frame: 96,
    literals: 264,
    command_frame: 720,
};

/// A live interpreter of the running thread.
#[derive(Clone, Copy)]
pub struct Interp(*mut Tcl_Interp);

impl Interp {
    /// # Safety
    /// `interp` is the host's and this thread's, and outlives the result and all its copies.
    #[inline(always)]
    pub unsafe fn new(interp: *mut Tcl_Interp) -> Self {
        Self(interp)
    }

    #[inline(always)]
    fn field<T>(&self, offset: usize) -> &T {
        // SAFETY: the interpreter is live, and each caller below names a field with its type.
        unsafe { &*self.0.byte_add(offset).cast() }
    }

    #[inline(always)]
    fn read<T: Copy>(self, offset: usize) -> T {
        self.field::<Cell<T>>(offset).get()
    }

    pub fn global_namespace(&self) -> &Namespace {
        self.read(OFFSETS.global_namespace)
    }

    pub fn current_namespace(&self) -> &Namespace {
        // SAFETY: an interpreter always has a frame, which keeps its namespace allocated.
        unsafe { &*(*self.read::<*const CallFrame>(OFFSETS.variable_frame)).namespace }
    }

    /// What the compiler calls on each script that it has finished.
    pub fn optimiser(&self) -> &Cell<Option<Optimiser>> {
        self.field(OFFSETS.optimiser)
    }

    /// Those that its scripts share.
    pub fn literals(&self) -> &LiteralTable {
        self.field(OFFSETS.literals)
    }

    /// Where the running command comes from. NULL outside all scripts.
    pub fn command_frame(self) -> *const CommandFrame {
        self.read(OFFSETS.command_frame)
    }
}

#[repr(C)]
pub struct Namespace {
    _public: UnsafeCell<Tcl_Namespace>,
    /// By their names, which are C strings.
    pub children: UnsafeCell<Tcl_HashTable>,
}

#[repr(C)]
pub struct HostCommand {
    _entry_and_namespace: [usize; 2],
    _counts: [Tcl_Size; 2],
    _procedures_and_data: [usize; 7],
    _flags: c_int,
    _imports_and_traces: [usize; 2],
    /// If there is one, the engine calls this instead. It may leave its work to callbacks.
    pub deferring_procedure: Option<Tcl_ObjCmdProc>,
}

/// A level of `info level`.
#[repr(C)]
pub struct CallFrame {
    pub namespace: *const Namespace,
    _kind: c_int,
    _word_count: Tcl_Size,
    _words_and_callers: [usize; 3],
    _level: Tcl_Size,
    _procedure_and_other_variables: [usize; 2],
    pub local_count: Tcl_Size,
    pub locals: *mut Variable,
}

#[repr(C)]
pub struct Variable {
    /// None for a scalar with no trace that is in no table.
    pub flags: c_int,
    /// A scalar's object, or the variable that a link leads to. NULL if it does not exist.
    pub value: *mut c_void,
}

/// In a variable's flags: it was made by `upvar`, `global` or `variable`.
pub const IS_LINK: c_int = 0x2;
/// In a variable's flags: it is the start of a [`TableVariable`].
pub const IS_IN_TABLE: c_int = 0x4;

#[repr(C)]
pub struct TableVariable {
    _variable: Variable,
    /// Each link to it counts.
    pub ref_count: Tcl_Size,
}

/// A level of `info frame`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct CommandFrame {
    pub kind: c_int,
    _level: c_int,
    /// The line of each word, or -1.
    pub lines: *mut Tcl_Size,
    pub line_count: Tcl_Size,
    _frames: [usize; 2],
    /// If `kind` is [`FROM_FILE`].
    pub path: *mut Tcl_Obj,
    _command: [usize; 3],
    _command_len: Tcl_Size,
    _literal_words: usize,
}

/// A [`CommandFrame`]'s kind while it only has a place in bytecode.
pub const FROM_BYTECODE: c_int = 2;
pub const FROM_FILE: c_int = 4;

#[repr(C)]
pub struct LiteralTable {
    _buckets: UnsafeCell<[usize; 5]>,
    pub bucket_count: Cell<Tcl_Size>,
    _len: Cell<Tcl_Size>,
    /// At this length it gets four times the buckets, and this grows alike.
    pub growth_len: Cell<Tcl_Size>,
    _mask: Cell<Tcl_Size>,
}

pub type Optimiser = unsafe extern "C" fn(*mut Compilation);

/// A script that is being compiled.
#[repr(C)]
pub struct Compilation {
    pub interp: *mut Tcl_Interp,
    _script: usize,
    pub script_len: Tcl_Size,
    _procedure: usize,
    _counts: [Tcl_Size; 5],
    /// Its own.
    pub literals: LiteralTable,
    pub code_start: *const u8,
    pub code_end: *const u8,
}
