//! Commands, variables, evaluation and threads.

use super::{ClientData, Seconds, Tcl_Interp, Tcl_Obj};
// Released under this path.
#[cfg(not(tcl9))]
pub use super::TCL_INTERP_DESTROYED;
use std::ffi::{c_char, c_int, c_long, c_void};

/// A command's status: leave the procedure.
pub const TCL_RETURN: c_int = 2;
/// A command's status: leave the loop.
pub const TCL_BREAK: c_int = 3;
/// A command's status: go on with the loop's next round.
pub const TCL_CONTINUE: c_int = 4;

/// Evaluate at the global level.
pub const TCL_EVAL_GLOBAL: c_int = 0x20000;
/// Evaluate an object as Tcl_EvalEx would its string.
pub const TCL_EVAL_DIRECT: c_int = 0x40000;
/// For Tcl_EvalObjv: add nothing to the error info.
pub const TCL_EVAL_INVOKE: c_int = 0x80000;
/// For Tcl_EvalObjv: add nothing to the error info, and return any status as it is.
pub const TCL_EVAL_NOERR: c_int = 0x20_0000;

/// Look for the variable in the global namespace.
pub const TCL_GLOBAL_ONLY: c_int = 1;
/// Look for the variable in the current namespace.
pub const TCL_NAMESPACE_ONLY: c_int = 2;
/// Append to the variable's value.
pub const TCL_APPEND_VALUE: c_int = 4;
/// Store the value as a list element.
pub const TCL_LIST_ELEMENT: c_int = 8;
/// Call the trace before the variable is read.
pub const TCL_TRACE_READS: c_int = 0x10;
/// Call the trace after the variable is set.
pub const TCL_TRACE_WRITES: c_int = 0x20;
/// Call the trace after the variable is unset.
pub const TCL_TRACE_UNSETS: c_int = 0x40;
/// Tells a trace that this is its last call.
pub const TCL_TRACE_DESTROYED: c_int = 0x80;
/// On failure, leave a message as the interpreter's result.
pub const TCL_LEAVE_ERR_MSG: c_int = 0x200;
/// Call the trace when Tcl's `array` command is used. Standalone there is none.
pub const TCL_TRACE_ARRAY: c_int = 0x800;
/// The trace's error message is a block from Tcl_Alloc, which it gives up.
pub const TCL_TRACE_RESULT_DYNAMIC: c_int = 0x8000;
/// The trace's error message is a Tcl_Obj, to which it gives up one reference.
pub const TCL_TRACE_RESULT_OBJECT: c_int = 0x10000;

/// An ensemble takes the start of a subcommand's name, if it is the start of no other.
pub const TCL_ENSEMBLE_PREFIX: c_int = 2;

/// For Tcl_LinkVar: the variable is an `int`.
pub const TCL_LINK_INT: c_int = 1;
/// A `double`.
pub const TCL_LINK_DOUBLE: c_int = 2;
/// An `int` that Tcl sees as 0 or 1.
pub const TCL_LINK_BOOLEAN: c_int = 3;
/// A `char *` that is NULL or from Tcl_Alloc. Setting the variable frees it.
pub const TCL_LINK_STRING: c_int = 4;
/// A Tcl_WideInt.
pub const TCL_LINK_WIDE_INT: c_int = 5;
/// A `signed char`.
pub const TCL_LINK_CHAR: c_int = 6;
/// An `unsigned char`.
pub const TCL_LINK_UCHAR: c_int = 7;
/// A `short`.
pub const TCL_LINK_SHORT: c_int = 8;
/// An `unsigned short`.
pub const TCL_LINK_USHORT: c_int = 9;
/// An `unsigned`.
pub const TCL_LINK_UINT: c_int = 10;
/// Tcl 8.6 calls these two TCL_LINK_LONG and TCL_LINK_ULONG. Tcl 9 gives those names to other types.
pub const LINKED_LONG: c_int = 11;
pub const LINKED_UNSIGNED_LONG: c_int = 12;
/// A `float`.
pub const TCL_LINK_FLOAT: c_int = 13;
/// A Tcl_WideUInt.
pub const TCL_LINK_WIDE_UINT: c_int = 14;
/// Added to a type: Tcl may not set the variable.
pub const TCL_LINK_READ_ONLY: c_int = 0x80;

/// The inside of a saved state.
#[repr(C)]
pub struct Tcl_InterpState_ {
    _opaque: [u8; 0],
}
/// An interpreter's result and last error, put aside.
pub type Tcl_InterpState = *mut Tcl_InterpState_;

/// A customary size for a buffer that holds a short result.
#[cfg(not(tcl9))]
pub const TCL_RESULT_SIZE: c_int = 200;

/// A result that has been put aside. Its fields are private.
#[cfg(not(tcl9))]
#[repr(C)]
pub struct Tcl_SavedResult {
    pub result: *mut c_char,
    pub freeProc: Option<super::Tcl_FreeProc>,
    pub objResultPtr: *mut Tcl_Obj,
    pub appendResult: *mut c_char,
    pub appendAvl: c_int,
    pub appendUsed: c_int,
    pub resultSpace: [c_char; 201],
}

/// The inside of a thread.
#[repr(C)]
pub struct Tcl_ThreadId_ {
    _opaque: [u8; 0],
}
/// Tells a running thread from all others.
pub type Tcl_ThreadId = *mut Tcl_ThreadId_;

/// The inside of a command.
#[repr(C)]
pub struct Tcl_Command_ {
    _opaque: [u8; 0],
}
/// Stands for a command until it is deleted.
pub type Tcl_Command = *mut Tcl_Command_;

/// The inside of a mutex.
#[repr(C)]
pub struct Tcl_Mutex_ {
    _opaque: [u8; 0],
}
/// A mutex. It starts as NULL, and is made on first use.
pub type Tcl_Mutex = *mut Tcl_Mutex_;

/// The inside of a condition variable.
#[repr(C)]
pub struct Tcl_Condition_ {
    _opaque: [u8; 0],
}
/// A condition variable. It starts as NULL, and is made on first use.
pub type Tcl_Condition = *mut Tcl_Condition_;

/// The inside of a key for Tcl_GetThreadData.
#[repr(C)]
pub struct Tcl_ThreadDataKey_ {
    _opaque: [u8; 0],
}
/// Names one block of data in each thread. It starts as NULL.
pub type Tcl_ThreadDataKey = *mut Tcl_ThreadDataKey_;

/// A length of time, or the time since the start of 1970.
#[repr(C)]
pub struct Tcl_Time {
    pub sec: Seconds,
    pub usec: c_long,
}

/// A command that takes objects. The first is its name.
pub type Tcl_ObjCmdProc = unsafe extern "C" fn(
    clientData: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int;
/// A command that takes C strings. The first is its name, and a NULL follows the last.
pub type Tcl_CmdProc = unsafe extern "C" fn(
    clientData: ClientData,
    interp: *mut Tcl_Interp,
    argc: c_int,
    argv: *mut *const c_char,
) -> c_int;
/// Called when a command is deleted.
pub type Tcl_CmdDeleteProc = unsafe extern "C" fn(clientData: ClientData);
/// Goes on with a command's work. It gets four words of data and the status so far, and returns
/// the new status.
pub type Tcl_NRPostProc =
    unsafe extern "C" fn(data: *mut ClientData, interp: *mut Tcl_Interp, result: c_int) -> c_int;
/// Called when a variable is used. It returns NULL, or a message that makes the use fail.
pub type Tcl_VarTraceProc = unsafe extern "C" fn(
    clientData: ClientData,
    interp: *mut Tcl_Interp,
    part1: *const c_char,
    part2: *const c_char,
    flags: c_int,
) -> *mut c_char;
/// Called when an interpreter is deleted.
pub type Tcl_InterpDeleteProc =
    unsafe extern "C" fn(clientData: ClientData, interp: *mut Tcl_Interp);
/// Called when a namespace is deleted.
pub type Tcl_NamespaceDeleteProc = unsafe extern "C" fn(clientData: ClientData);
/// Called when the process or a thread ends its use of Tcl.
pub type Tcl_ExitProc = unsafe extern "C" fn(clientData: ClientData);
/// The function that an extension exports to set itself up in an interpreter.
#[cfg(not(tcl9))]
pub type Tcl_PackageInitProc = unsafe extern "C" fn(interp: *mut Tcl_Interp) -> c_int;

/// A namespace. Its fields are only to be read.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Tcl_Namespace {
    /// The last part of `fullName`.
    pub name: *mut c_char,
    /// The name from `::` on.
    pub fullName: *mut c_char,
    pub clientData: *mut c_void,
    pub deleteProc: Option<Tcl_NamespaceDeleteProc>,
    /// NULL for the global namespace.
    pub parentPtr: *mut Tcl_Namespace,
}

/// How a command is called and deleted. Either of its two functions may be called.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Tcl_CmdInfo {
    /// 1 if `proc` only passes the call on to `objProc`, and 0 if it is the other way round.
    pub isNativeObjectProc: c_int,
    pub objProc: Option<Tcl_ObjCmdProc>,
    pub objClientData: ClientData,
    pub proc: Option<Tcl_CmdProc>,
    pub clientData: ClientData,
    pub deleteProc: Option<Tcl_CmdDeleteProc>,
    pub deleteData: ClientData,
    /// Tcl_SetCommandInfo ignores it.
    pub namespacePtr: *mut Tcl_Namespace,
    /// The function that takes a count of any size. It is the command's own if `isNativeObjectProc` is 2.
    #[cfg(tcl9)]
    pub objProc2: Option<super::Tcl_ObjCmdProc2>,
    #[cfg(tcl9)]
    pub objClientData2: ClientData,
}

/// For Tcl_SubstObj: replace `[commands]` with their results.
pub const TCL_SUBST_COMMANDS: c_int = 1;
/// For Tcl_SubstObj: replace `$variables` with their values.
pub const TCL_SUBST_VARIABLES: c_int = 2;
/// For Tcl_SubstObj: replace backslash sequences with their characters.
pub const TCL_SUBST_BACKSLASHES: c_int = 4;
/// For Tcl_SubstObj: all three.
pub const TCL_SUBST_ALL: c_int = 7;
