//! Fast paths in front of some of the host's commands.
//!
//! Each answers a plain case, and leaves the arguments with the types that the host would. It may
//! decline at any point, having done only what the host then does anyway; so every error is the
//! host's. Only the procedure of a command changes, so renaming, hiding and tracing work as ever.

mod dictionary_order;
mod lsort;
mod split;
mod string_map;

use crate::abi::interp::Tcl_ObjCmdProc;
use crate::abi::{ClientData, TCL_OK, Tcl_Interp, Tcl_Obj};
use crate::hosted::{Replacement, host, replacements};
use crate::value::types::{LIST, STRING};
use crate::value::{Obj, Owned, list};
use std::ffi::{CStr, c_int};
use std::mem::MaybeUninit;
use std::ptr;
use std::sync::OnceLock;

// Tcl_CreateInterp calls this once it has made the built-in commands, and before any script runs.
pub const REPLACEMENTS: &[Replacement] = replacements![TclInterpInit => start_interp];

struct Command {
    name: &'static CStr,
    /// Gives the result, or `None` to decline. It may change the types of the call's words.
    fast_path: unsafe fn(&Call) -> Option<Owned>,
    hosts_procedure: OnceLock<Tcl_ObjCmdProc>,
}

impl Command {
    const fn new(name: &'static CStr, fast_path: unsafe fn(&Call) -> Option<Owned>) -> Self {
        Self { name, fast_path, hosts_procedure: OnceLock::new() }
    }
}

static COMMANDS: [Command; 3] = [
    Command::new(c"::lsort", lsort::run),
    Command::new(c"::split", split::run),
    Command::new(c"::tcl::string::map", string_map::run),
];
const PROCEDURES: [Tcl_ObjCmdProc; 3] = [procedure::<0>, procedure::<1>, procedure::<2>];

/// A command under way.
struct Call<'a> {
    /// The command's name, then its arguments.
    words: &'a [&'a Obj],
    interp: *mut Tcl_Interp,
    data: ClientData,
    hosts_procedure: Tcl_ObjCmdProc,
}

impl Call<'_> {
    /// Runs the host's command on `words`.
    ///
    /// # Safety
    /// No view of the words or their elements is alive.
    unsafe fn run_hosts(&self, words: &[&Obj]) -> c_int {
        // SAFETY: a reference to an `Obj` is a pointer to the object.
        unsafe {
            (self.hosts_procedure)(
                self.data,
                self.interp,
                words.len() as c_int,
                words.as_ptr().cast(),
            )
        }
    }
}

/// # Safety
/// As for the host's procedure.
unsafe extern "C" fn procedure<const INDEX: usize>(
    data: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    let command = &COMMANDS[INDEX];
    let hosts_procedure =
        *command.hosts_procedure.get().expect("it is set before this is installed");
    // SAFETY: the caller holds the words until this returns, and has no view of them.
    unsafe {
        let call = Call { words: Obj::slice(objv, objc as _), interp, data, hosts_procedure };
        let Some(result) = (command.fast_path)(&call) else { return call.run_hosts(call.words) };
        host::Tcl_SetObjResult(interp, result.into_raw());
    }
    TCL_OK
}

/// `TclInterpInit`.
///
/// # Safety
/// As for the host's.
unsafe extern "C" fn start_interp(interp: *mut Tcl_Interp) -> c_int {
    for (command, procedure) in COMMANDS.iter().zip(PROCEDURES) {
        let mut info = MaybeUninit::uninit();
        // SAFETY: the interpreter is live, and the host fills in `info` if it finds the command.
        unsafe {
            if host::Tcl_GetCommandInfo(interp, command.name.as_ptr(), info.as_mut_ptr()) != 0
                && let info = info.assume_init_mut()
                && let Some(found) = info.objProc
                && ptr::fn_addr_eq(found, *command.hosts_procedure.get_or_init(|| found))
            {
                info.objProc = Some(procedure);
                host::Tcl_SetCommandInfo(interp, command.name.as_ptr(), info);
            }
        }
    }
    // SAFETY: the caller's promise.
    unsafe { host::TclInterpInit(interp) }
}

/// The elements of a list, or of a string that is one. The host has its own ways with other types.
///
/// # Safety
/// As for [`list::elements`].
unsafe fn plain_elements(object: &Obj) -> Option<&[&Obj]> {
    let is_plain = object.is(&LIST)
        || (object.kind().is_none() || object.is(&STRING)) && !object.text().is_empty();
    // SAFETY: the caller's promise.
    is_plain.then(|| unsafe { list::elements(object) }.ok())?
}
