//! The private layouts of the host's interpreter, commands and bytecode, as far as `source` needs them.

use crate::abi::hash::{Tcl_HashEntry, Tcl_HashTable};
use crate::abi::interp::{Tcl_Command, Tcl_Namespace};
use crate::abi::{Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::hosted::host;
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_uint, c_void};

/// Where the fields are that the accessors below describe. They are an interpreter's, but for the last three.
struct Offsets {
    levels: usize,
    frame: usize,
    eval_flags: usize,
    epoch: usize,
    resolvers: usize,
    flags: usize,
    limit_ticks: usize,
    invoker: usize,
    line_tables: usize,
    namespace_resolvers: usize,
    namespace_epoch: usize,
    frame_locals: usize,
}

#[cfg(not(tcl9))]
const OFFSETS: Offsets = Offsets {
    levels: 152,
    frame: 168,
    eval_flags: 324,
    epoch: 392,
    resolvers: 408,
    flags: 424,
    limit_ticks: 772,
    invoker: 960,
    line_tables: 984,
    namespace_resolvers: 368,
    namespace_epoch: 364,
    frame_locals: 88,
};
#[cfg(tcl9)]
const OFFSETS: Offsets = Offsets {
    levels: 72,
    frame: 96,
    eval_flags: 256,
    epoch: 336,
    resolvers: 352,
    flags: 368,
    limit_ticks: 508,
    invoker: 728,
    line_tables: 752,
    namespace_resolvers: 448,
    namespace_epoch: 440,
    frame_locals: 96,
};

// An interpreter's flags for the next script.
/// It is that of `info script`.
pub const EVAL_FILE: c_int = 0x2;
/// It may end with any status. That matters only outside all commands.
pub const ALLOWS_EXCEPTIONS: c_int = 0x4;

// An interpreter's own flags.
pub const DELETED: c_int = 0x1;
pub const COMPILES_NO_COMMANDS: c_int = 0x20;
/// The next reset of the result copies the error to `::errorInfo` and `::errorCode`.
pub const OWES_ERROR_VARIABLES: c_int = 0x800;
pub const CANCELED: c_int = 0x1000;
pub const UNWINDING: c_int = 0x10_0000;

/// In a command's flags: its compiler takes words with `{*}`.
pub const COMPILES_EXPANSIONS: c_int = 0x8;

/// A live interpreter of the running thread. The host changes its fields too, so they are cells.
#[derive(Clone, Copy)]
pub struct Interp(*mut Tcl_Interp);

impl Interp {
    /// # Safety
    /// `interp` is the host's and this thread's, and outlives the result and all its copies.
    pub unsafe fn new(interp: *mut Tcl_Interp) -> Self {
        Self(interp)
    }

    pub fn as_ptr(self) -> *mut Tcl_Interp {
        self.0
    }

    fn field<T>(&self, offset: usize) -> &Cell<T> {
        // SAFETY: the interpreter is live, and each caller below names a field with its type.
        unsafe { &*self.0.byte_add(offset).cast() }
    }

    pub fn eval_flags(&self) -> &Cell<c_int> {
        self.field(OFFSETS.eval_flags)
    }

    pub fn flags(&self) -> &Cell<c_int> {
        self.field(OFFSETS.flags)
    }

    /// How often a limit could have been checked. One with a granularity is checked at its multiples.
    pub fn limit_ticks(&self) -> &Cell<c_int> {
        self.field(OFFSETS.limit_ticks)
    }

    /// The first rises when a command that has a compiler is changed, and the second when one may
    /// have been hidden by another in the current namespace.
    pub fn epochs(self) -> (Tcl_Size, Tcl_Size) {
        // SAFETY: the interpreter is live, and its frame keeps the namespace allocated.
        let in_namespace = unsafe {
            host::Tcl_GetCurrentNamespace(self.0)
                .byte_add(OFFSETS.namespace_epoch)
                .cast::<Tcl_Size>()
                .read()
        };
        (self.field(OFFSETS.epoch).get(), in_namespace)
    }

    /// The names of the current frame's local variables, or NULL.
    pub fn locals(self) -> *mut c_void {
        let frame = self.field::<*mut *mut c_void>(OFFSETS.frame).get();
        // SAFETY: an interpreter always has a frame.
        unsafe { frame.byte_add(OFFSETS.frame_locals).read() }
    }

    /// Whether any command is under way.
    pub fn is_in_command(self) -> bool {
        self.field::<Tcl_Size>(OFFSETS.levels).get() > 0
    }

    pub fn has_resolvers(self) -> bool {
        !self.field::<*const c_void>(OFFSETS.resolvers).get().is_null()
    }

    /// Whether the compiler would take its first line's number from another script.
    pub fn has_invoker(self) -> bool {
        !self.field::<*const c_void>(OFFSETS.invoker).get().is_null()
    }

    /// The [`LineTable`] of each [`ByteCode`], by its address.
    pub fn line_tables(self) -> *mut Tcl_HashTable {
        self.field(OFFSETS.line_tables).get()
    }
}

pub type CommandResolver = unsafe extern "C" fn(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    context: *mut Tcl_Namespace,
    flags: c_int,
    found: *mut Tcl_Command,
) -> c_int;

/// What a namespace asks before it looks for a name in the usual way.
#[repr(C)]
pub struct Resolvers {
    pub command: Cell<Option<CommandResolver>>,
    pub variable: Cell<*const c_void>,
    pub compiled_variable: Cell<*const c_void>,
}

impl Resolvers {
    /// # Safety
    /// `namespace` is this thread's, and stays allocated for `'a`.
    pub unsafe fn of<'a>(namespace: *mut Tcl_Namespace) -> &'a Self {
        // SAFETY: the public structure is the start of the private one.
        unsafe { &*namespace.byte_add(OFFSETS.namespace_resolvers).cast() }
    }

    pub fn are_none(&self) -> bool {
        self.command.get().is_none()
            && self.variable.get().is_null()
            && self.compiled_variable.get().is_null()
    }
}

#[repr(C)]
pub struct Command {
    /// Its entry in its namespace's table of commands.
    pub entry: *mut Tcl_HashEntry,
    pub namespace: *mut Tcl_Namespace,
    pub ref_count: Tcl_Size,
    /// An object that remembers the command is believed only while this is unchanged.
    pub epoch: Tcl_Size,
    /// The function that compiles a call of the command into instructions, if it has one.
    pub compiler: *mut c_void,
    _procedures_and_data: [*mut c_void; 6],
    pub flags: c_int,
    _imports_traces_and_procedure: [*mut c_void; 3],
}

#[repr(C)]
pub struct ByteCode {
    _interp: *mut c_void,
    /// If this or `namespace_epoch` is out of date, the engine evaluates a compiled command's text.
    pub epoch: Tcl_Size,
    _namespace: *mut Tcl_Namespace,
    pub namespace_epoch: Tcl_Size,
    pub ref_count: Tcl_Size,
    _flags: c_uint,
    pub script: *const u8,
    _procedure: *mut c_void,
    _size: usize,
    _command_count: Tcl_Size,
    pub script_len: Tcl_Size,
    pub code_len: Tcl_Size,
    pub literal_count: Tcl_Size,
    _other_counts: [Tcl_Size; 5],
    pub code: *const u8,
    pub literals: *mut *mut Tcl_Obj,
    _other_tables: [*mut c_void; 4],
    /// The distance in `script` from each command to the next. One above 127 is FF and four bytes,
    /// the highest first.
    pub command_distances: *mut u8,
    _command_lengths: *mut u8,
    /// The host runs it only in a frame with these local variables.
    pub locals: *mut c_void,
}

/// Where the commands of a [`ByteCode`] come from, for `info frame`.
#[repr(C)]
pub struct LineTable {
    pub kind: c_int,
    _first_line: Tcl_Size,
    /// A counted reference, if `kind` is that of a file.
    pub path: *mut Tcl_Obj,
    pub commands: *mut CommandLines,
    _capacity: Tcl_Size,
    pub len: Tcl_Size,
}

/// A [`LineTable`]'s kind for a file.
pub const FROM_FILE: c_int = 4;

#[repr(C)]
pub struct CommandLines {
    pub offset: Tcl_Size,
    pub word_count: Tcl_Size,
    /// The line of each word, or -1.
    pub lines: *mut Tcl_Size,
    _continuations: *mut c_void,
}

/// A row of the table that describes each opcode.
#[repr(C)]
pub struct Instruction {
    pub name: *const c_char,
    /// In 9.0.1 this is the lower half of a `Tcl_Size`.
    pub len: c_int,
    _stack_effect_and_operands: [c_int; 5],
}
