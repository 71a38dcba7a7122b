//! Putting a fast path in front of the procedure of one of the host's commands.

use crate::abi::interp::{Tcl_CmdInfo, Tcl_ObjCmdProc};
use crate::abi::{ClientData, TCL_ERROR, TCL_OK, Tcl_Interp, Tcl_Obj};
use crate::hosted::{FastPath, host};
use crate::value::{Obj, Owned};
use std::ffi::{CStr, c_int, c_void};
use std::mem::{self, MaybeUninit};
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

/// One of the host's commands, which has a fast path.
pub struct FastCommand {
    name: &'static CStr,
    /// Takes the place of the host's.
    procedure: Tcl_ObjCmdProc,
    /// NULL until it is learnt.
    hosts_procedure: AtomicPtr<c_void>,
}

/// The `command` of the module's `FAST_PATH`: `command!(c"::name" => run)`.
///
/// `run` takes a [`Call`], and gives an [`Answer`]. It may be `unsafe`, and rest on this: no view of
/// the words or of their elements is alive, so they may change type.
macro_rules! command {
    ($name:literal => $run:path) => {{
        use $crate::abi::{ClientData, Tcl_Interp, Tcl_Obj};
        use $crate::hosted::commands::FastCommand;

        static COMMAND: FastCommand = FastCommand::new($name, procedure);

        unsafe extern "C" fn procedure(
            data: ClientData,
            interp: *mut Tcl_Interp,
            objc: std::ffi::c_int,
            objv: *const *mut Tcl_Obj,
        ) -> std::ffi::c_int {
            // SAFETY: the host calls this in place of the command's own procedure.
            unsafe { COMMAND.answer(&FAST_PATH, $run, data, interp, objc, objv) }
        }
        Some(&COMMAND)
    }};
}
pub(crate) use command;

impl FastCommand {
    pub const fn new(name: &'static CStr, procedure: Tcl_ObjCmdProc) -> Self {
        Self { name, procedure, hosts_procedure: AtomicPtr::new(ptr::null_mut()) }
    }

    /// Notes the procedure that the host gives this command.
    ///
    /// # Safety
    /// `fresh` is a live interpreter of the running thread, in which no script has run.
    pub unsafe fn learn(&self, fresh: *mut Tcl_Interp) {
        // SAFETY: the interpreter is live, and this thread's.
        let found = unsafe { self.find(fresh) }.and_then(|info| info.objProc);
        if let Some(found) = found.filter(|&found| host::contains(found as usize)) {
            self.hosts_procedure.swap(found as _, Relaxed);
        }
    }

    pub fn is_learnt(&self) -> bool {
        !self.hosts_procedure.load(Relaxed).is_null()
    }

    /// Takes the place of the host's procedure, if the command of this name has that.
    ///
    /// # Safety
    /// `interp` is a live interpreter of the running thread.
    pub unsafe fn install(&self, interp: *mut Tcl_Interp) {
        let learnt = self.hosts_procedure.load(Relaxed);
        // SAFETY: the interpreter is live and this thread's, and the rest of `info` is as it gave it.
        unsafe {
            if let Some(mut info) = self.find(interp)
                && info.objProc.is_some_and(|own| own as *mut c_void == learnt)
            {
                info.objProc = Some(self.procedure);
                host::Tcl_SetCommandInfo(interp, self.name.as_ptr(), &info);
            }
        }
    }

    /// # Safety
    /// `interp` is a live interpreter of the running thread.
    unsafe fn find(&self, interp: *mut Tcl_Interp) -> Option<Tcl_CmdInfo> {
        let mut info = MaybeUninit::zeroed();
        // SAFETY: the name is a C string, and every field of `info` may be zero.
        unsafe {
            let is_found = host::Tcl_GetCommandInfo(interp, self.name.as_ptr(), info.as_mut_ptr());
            (is_found != 0).then(|| info.assume_init())
        }
    }

    /// Tries `run`, and then the host's procedure.
    ///
    /// # Safety
    /// This command was installed, and the host passed these arguments to its procedure.
    #[inline]
    pub unsafe fn answer(
        &self,
        fast_path: &FastPath,
        run: unsafe fn(&Call) -> Answer,
        data: ClientData,
        interp: *mut Tcl_Interp,
        objc: c_int,
        objv: *const *mut Tcl_Obj,
    ) -> c_int {
        let learnt = self.hosts_procedure.load(Relaxed);
        debug_assert!(!learnt.is_null());
        // SAFETY: `install` has seen this address as a command's procedure. The host holds the words
        // until this returns, and expects any command to change their types.
        unsafe {
            let hosts_procedure = mem::transmute::<*mut c_void, Tcl_ObjCmdProc>(learnt);
            let call = Call { words: Obj::slice(objv, objc as _), interp, data, hosts_procedure };
            match run(&call) {
                Ok(result) => host::Tcl_SetObjResult(interp, result.into_raw()),
                Err(NoResult::Failed) => return TCL_ERROR,
                Err(NoResult::AlreadySet) => {}
                Err(NoResult::Declined(reason)) => {
                    fast_path.declines(reason);
                    return call.run_hosts(call.words);
                }
            }
        }
        TCL_OK
    }
}

/// What a command's fast path gives. `ok_or("a reason")?` declines.
pub type Answer<T = Owned> = Result<T, NoResult>;

pub enum NoResult {
    /// The host is to answer, for a reason that a Tcl user understands, such as `-command`.
    Declined(&'static str),
    /// A function of the host has failed too late to decline, and has left its error in the interpreter.
    Failed,
    /// The host has finished the work, and has left the result in the interpreter.
    AlreadySet,
}

impl From<&'static str> for NoResult {
    fn from(reason: &'static str) -> Self {
        Self::Declined(reason)
    }
}

/// Leaves the call to the host.
pub fn decline<T>(reason: &'static str) -> Answer<T> {
    Err(NoResult::Declined(reason))
}

/// A command under way.
pub struct Call<'a> {
    /// The command's name, then its arguments.
    pub words: &'a [&'a Obj],
    pub interp: *mut Tcl_Interp,
    data: ClientData,
    hosts_procedure: Tcl_ObjCmdProc,
}

impl Call<'_> {
    /// Runs the host's command on `words`.
    ///
    /// # Safety
    /// No view of the words or their elements is alive.
    pub unsafe fn run_hosts(&self, words: &[&Obj]) -> c_int {
        let (objc, objv) = (words.len() as c_int, words.as_ptr().cast());
        // SAFETY: the data and the interpreter are those that the host passed, and a reference to an
        // `Obj` is a pointer to the object.
        unsafe { (self.hosts_procedure)(self.data, self.interp, objc, objv) }
    }
}
