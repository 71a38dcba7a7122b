//! The tables that describe a command's options to `Tcl_ParseArgsObjv`.

use super::{ClientData, Tcl_Interp, Tcl_Obj, Tcl_Size};
use std::ffi::{c_char, c_int, c_void};

/// The option stores `srcPtr` as an int.
pub const TCL_ARGV_CONSTANT: c_int = 15;
/// It stores the next word as an int.
pub const TCL_ARGV_INT: c_int = 16;
/// It stores a pointer to the next word's string.
pub const TCL_ARGV_STRING: c_int = 17;
/// It ends the options. Unless `dstPtr` is NULL, it stores how many words have been left over so far.
pub const TCL_ARGV_REST: c_int = 18;
/// It stores the next word as a double.
pub const TCL_ARGV_FLOAT: c_int = 19;
/// It calls `srcPtr`, a Tcl_ArgvFuncProc.
pub const TCL_ARGV_FUNC: c_int = 20;
/// It calls `srcPtr`, a Tcl_ArgvGenFuncProc.
pub const TCL_ARGV_GENFUNC: c_int = 21;
/// It fails with a description of the options. With no `keyStr`, it is a line of that description.
pub const TCL_ARGV_HELP: c_int = 22;
/// The end of the table.
pub const TCL_ARGV_END: c_int = 23;

/// Gets the next word, or NULL if there is none. Returns whether it has used that.
pub type Tcl_ArgvFuncProc = unsafe extern "C" fn(
    clientData: ClientData,
    objPtr: *mut Tcl_Obj,
    dstPtr: *mut c_void,
) -> c_int;
/// Gets all the words that follow. Returns how many it has used, or a negative number for an error.
pub type Tcl_ArgvGenFuncProc = unsafe extern "C" fn(
    clientData: ClientData,
    interp: *mut Tcl_Interp,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
    dstPtr: *mut c_void,
) -> Tcl_Size;

/// One option of a command.
#[repr(C)]
pub struct Tcl_ArgvInfo {
    /// One of the TCL_ARGV_ constants.
    pub r#type: c_int,
    /// Its name, such as `-width`.
    pub keyStr: *const c_char,
    pub srcPtr: *mut c_void,
    /// Where its value goes.
    pub dstPtr: *mut c_void,
    pub helpStr: *const c_char,
    /// For its function.
    pub clientData: ClientData,
}
