//! Commands: making, finding and deleting them, and calling one in either convention.

#[cfg_attr(not(tcl9), path = "tcl86.rs")]
#[cfg_attr(tcl9, path = "tcl9.rs")]
pub mod wide;

use super::{Interp, namespace};
use crate::abi::interp::{
    Tcl_CmdDeleteProc, Tcl_CmdInfo, Tcl_CmdProc, Tcl_Command, Tcl_ObjCmdProc,
};
use crate::abi::rules::COMMANDS_HAVE_ONE_FORM;
use crate::abi::{ClientData, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::runtime::{c_slice, c_str, tcl_panic};
use crate::value::{Obj, Owned};
use std::cell::Cell;
use std::ffi::{c_char, c_int};
use std::ptr;
use std::rc::Rc;

/// The function that a new command calls.
#[derive(Clone, Copy)]
pub enum Procedure {
    Strings(Option<Tcl_CmdProc>),
    Objects(Option<Tcl_ObjCmdProc>),
    /// `deferring` may leave work for the evaluator; `complete` is for callers in C.
    Deferring {
        complete: Option<Tcl_ObjCmdProc>,
        deferring: Option<Tcl_ObjCmdProc>,
    },
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Alive,
    /// Its delete callback is running, and can still find it.
    Dying,
    Gone,
}

pub struct Command {
    /// The canonical name and a NUL.
    name: Vec<u8>,
    /// A function that is `None` gets a bridge to the other in [`Command::info`].
    info: Cell<Tcl_CmdInfo>,
    deferring: Cell<Option<Tcl_ObjCmdProc>>,
    state: Cell<State>,
}

impl Interp {
    /// Makes a command, in place of any other of that name. A deleted interpreter makes none.
    ///
    /// # Safety
    /// The functions can be called with `data` until the command is deleted.
    pub unsafe fn create_command(
        &self,
        name: &[u8],
        procedure: Procedure,
        data: ClientData,
        delete: Option<Tcl_CmdDeleteProc>,
    ) -> Tcl_Command {
        if self.is_deleted() {
            return ptr::null_mut();
        }
        let name = [&namespace::canonical(name)[..], b"\0"].concat();
        let key = name[..name.len() - 1].to_vec();
        let (proc, obj_proc, deferring) = match procedure {
            Procedure::Strings(proc) => (proc, None, None),
            Procedure::Objects(obj_proc) => (None, obj_proc, None),
            Procedure::Deferring { complete, deferring } => (None, complete, deferring),
        };
        #[allow(clippy::needless_update, reason = "it has more fields in Tcl 9")]
        let info = Tcl_CmdInfo {
            isNativeObjectProc: proc.is_none().into(),
            objProc: obj_proc,
            objClientData: data,
            proc,
            clientData: data,
            deleteProc: delete,
            deleteData: data,
            namespacePtr: self.namespaces.ensure(namespace::split(&key).0),
            // SAFETY: every field is a number, a raw pointer or an optional function.
            ..unsafe { std::mem::zeroed() }
        };
        if let Some(old) = self.commands.get(&key) {
            if old.gains_object_form(info) {
                old.deferring.set(deferring);
                return old.token();
            }
            self.delete_command(&old);
        }
        let (info, deferring) = (Cell::new(info), Cell::new(deferring));
        self.commands
            .insert(&key, Command { name, info, deferring, state: Cell::new(State::Alive) })
            .token()
    }

    pub fn find_command(&self, name: &[u8]) -> Option<Rc<Command>> {
        self.commands.get(&namespace::canonical(name))
    }

    pub fn delete_command(&self, command: &Rc<Command>) {
        if command.state.get() == State::Alive {
            command.state.set(State::Dying);
            let info = command.info.get();
            if let Some(delete) = info.deleteProc {
                // SAFETY: whoever set the callback promised this.
                unsafe { delete(info.deleteData) };
            }
        }
        command.state.set(State::Gone);
        // The callback may have given the name to another command.
        if self.commands.get(command.key()).is_some_and(|found| Rc::ptr_eq(&found, command)) {
            self.commands.remove(command.key());
        }
    }

    pub(super) fn delete_commands(&self) {
        let names = self.commands.names();
        for command in names.iter().filter_map(|name| self.commands.get(name)) {
            self.delete_command(&command);
        }
    }
}

impl Command {
    /// # Safety
    /// `token` is NULL, or stands for a command that has not been deleted or is still running.
    pub unsafe fn from_token(token: Tcl_Command) -> Option<Rc<Self>> {
        let command = token.cast_const().cast::<Self>();
        // SAFETY: a token is the address inside an `Rc`, which the table or the call keeps.
        (!command.is_null()).then(|| unsafe {
            Rc::increment_strong_count(command);
            Rc::from_raw(command)
        })
    }

    fn token(self: &Rc<Self>) -> Tcl_Command {
        Rc::as_ptr(self).cast_mut().cast()
    }

    fn key(&self) -> &[u8] {
        &self.name[..self.name.len() - 1]
    }

    /// The name without its namespace; empty once the command is deleted.
    pub fn short_name(&self) -> *const c_char {
        match self.state.get() {
            State::Gone => c"".as_ptr(),
            _ => namespace::split(&self.name).1.as_ptr().cast(),
        }
    }

    /// The command's functions, with a bridge in the place of the one that it lacks.
    pub fn info(self: &Rc<Self>) -> Tcl_CmdInfo {
        let mut info = self.info.get();
        if info.proc.is_none() {
            info.proc = (!COMMANDS_HAVE_ONE_FORM).then_some(strings_to_objects);
            info.clientData = self.token().cast();
        } else if info.objProc.is_none() {
            info.objProc = Some(objects_to_strings);
            info.objClientData = self.token().cast();
        }
        wide::described(info)
    }

    /// # Safety
    /// Each function in `new` can be called with its data until the command is deleted.
    pub unsafe fn set_info(&self, mut new: Tcl_CmdInfo) {
        let old = self.info.get();
        let address = |info: Tcl_CmdInfo| info.objProc.map(|proc| proc as usize);
        if address(new) != address(old) {
            self.deferring.set(None);
        }
        let is_bridge = |proc| ptr::fn_addr_eq(proc, objects_to_strings as Tcl_ObjCmdProc);
        new.isNativeObjectProc = new.objProc.is_some_and(|proc| !is_bridge(proc)).into();
        new.namespacePtr = old.namespacePtr;
        // SAFETY: the caller's promise.
        self.info.set(unsafe { wide::to_store(old, new) });
    }

    /// A command that takes strings is not replaced by one that takes objects and has the same
    /// data and delete callback: it then has both forms.
    fn gains_object_form(&self, new: Tcl_CmdInfo) -> bool {
        let old = self.info.get();
        let identity = |info: Tcl_CmdInfo| {
            (info.clientData, info.deleteData, info.deleteProc.map(|proc| proc as usize))
        };
        let gains = !COMMANDS_HAVE_ONE_FORM
            && self.state.get() == State::Alive
            && (old.isNativeObjectProc, new.isNativeObjectProc) == (0, 1)
            && identity(old) == identity(new);
        if gains {
            self.info.set(Tcl_CmdInfo { proc: old.proc, ..new });
        }
        gains
    }

    /// The function that the evaluator calls, and its data.
    pub(super) fn entry(self: &Rc<Self>) -> (Tcl_ObjCmdProc, ClientData) {
        let info = self.info();
        let proc = self.deferring.get().or(info.objProc);
        (proc.unwrap_or_else(|| self.has_no_function()), info.objClientData)
    }

    fn has_no_function(&self) -> ! {
        tcl_panic!("command \"{}\" has no function to call", String::from_utf8_lossy(self.key()))
    }
}

/// Calls a command that takes strings. `token` stands for it.
unsafe extern "C" fn objects_to_strings(
    token: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: this function is handed out with a token as its data, and is called as a command.
    unsafe {
        let command = &*token.cast::<Command>();
        let info = command.info.get();
        let texts =
            Obj::slice(objv, objc as Tcl_Size).iter().map(|word| word.text().as_ptr().cast());
        let mut argv: Vec<*const c_char> = texts.chain([ptr::null()]).collect();
        let proc = info.proc.unwrap_or_else(|| command.has_no_function());
        proc(info.clientData, interp, objc, argv.as_mut_ptr())
    }
}

/// Calls a command that takes objects. `token` stands for it.
unsafe extern "C" fn strings_to_objects(
    token: ClientData,
    interp: *mut Tcl_Interp,
    argc: c_int,
    argv: *mut *const c_char,
) -> c_int {
    // SAFETY: this function is handed out with a token as its data, and is called as a command.
    unsafe {
        let Some(command) = Command::from_token(token.cast()) else {
            tcl_panic!("a command was called without its client data")
        };
        let texts = c_slice(argv, argc as Tcl_Size).iter().map(|&text| c_str(text));
        let words: Vec<_> = texts.map(Obj::from_text).collect();
        let (deferring, data) = command.entry();
        let proc = command.info.get().objProc.unwrap_or(deferring);
        Interp::hold(interp).call(proc, data, Owned::as_handles(&words))
    }
}
