//! A command's functions, and calling them with objects or with strings.

use super::{CommandEntry, Role, State, wide};
use crate::abi::interp::{Tcl_CmdDeleteProc, Tcl_CmdInfo, Tcl_CmdProc, Tcl_ObjCmdProc};
use crate::abi::rules::COMMANDS_HAVE_ONE_FORM;
use crate::abi::{ClientData, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::interp::{Held, Interp};
use crate::runtime::{c_slice, c_str, tcl_panic};
use crate::value::{Obj, Owned};
use std::ffi::{c_char, c_int};
use std::ptr;
use std::rc::Rc;

/// The function that a new command calls.
#[derive(Clone, Copy)]
pub enum Form {
    Strings(Option<Tcl_CmdProc>),
    Objects(Option<Tcl_ObjCmdProc>),
    /// `deferring` may leave work for the evaluator; `complete` is for callers in C.
    Deferring {
        complete: Option<Tcl_ObjCmdProc>,
        deferring: Option<Tcl_ObjCmdProc>,
    },
}

/// A command's functions, each with data that it can be called with.
#[derive(Clone, Copy)]
pub struct Functions {
    /// A function that is `None` gets a bridge to the other in [`CommandEntry::info`].
    info: Tcl_CmdInfo,
    deferring: Option<Tcl_ObjCmdProc>,
}

impl Functions {
    // SAFETY: every field is a number, a raw pointer or an optional function.
    pub(super) const NONE: Self = unsafe { std::mem::zeroed() };

    /// # Safety
    /// The functions can be called with `data` until the command is deleted.
    pub unsafe fn new(form: Form, data: ClientData, delete: Option<Tcl_CmdDeleteProc>) -> Self {
        let (proc, obj_proc, deferring) = match form {
            Form::Strings(proc) => (proc, None, None),
            Form::Objects(obj_proc) => (None, obj_proc, None),
            Form::Deferring { complete, deferring } => (None, complete, deferring),
        };
        let info = Tcl_CmdInfo {
            isNativeObjectProc: proc.is_none().into(),
            objProc: obj_proc,
            objClientData: data,
            proc,
            clientData: data,
            deleteProc: delete,
            deleteData: data,
            ..Self::NONE.info
        };
        Self { info, deferring }
    }

    pub(super) fn say_farewell(self) {
        if let Some(delete) = self.info.deleteProc {
            // SAFETY: the function goes with this data, and a command dies once.
            unsafe { delete(self.info.deleteData) };
        }
    }
}

/// A function that takes objects, with data that it can be called with.
#[derive(Clone, Copy)]
pub struct Procedure(Tcl_ObjCmdProc, ClientData);

impl Procedure {
    /// # Safety
    /// `proc` can be called with `data` while this is in use.
    pub unsafe fn new(proc: Tcl_ObjCmdProc, data: ClientData) -> Self {
        Self(proc, data)
    }

    #[inline]
    pub(in crate::interp) fn call(self, interp: &Interp, words: &[&Obj]) -> c_int {
        let count = c_int::try_from(words.len())
            .unwrap_or_else(|_| tcl_panic!("too many words for a command"));
        // SAFETY: the function goes with this data, and handles have the layout of pointers.
        unsafe { self.0(self.1, interp.as_ptr(), count, words.as_ptr().cast()) }
    }
}

/// What a command that is written in Rust is called with.
pub struct Call<'a> {
    pub interp: Held,
    pub words: &'a [&'a Obj],
}

impl Call<'_> {
    /// # Safety
    /// These are the arguments of a command's function, which is still running.
    #[inline]
    pub unsafe fn new(interp: *mut Tcl_Interp, objc: c_int, objv: *const *mut Tcl_Obj) -> Self {
        // SAFETY: the interpreter and the words of a call outlive it.
        unsafe { Self { interp: Interp::hold(interp), words: Obj::slice(objv, objc as Tcl_Size) } }
    }
}

fn is(function: Option<Tcl_ObjCmdProc>, known: Tcl_ObjCmdProc) -> bool {
    function.is_some_and(|function| ptr::fn_addr_eq(function, known))
}

impl CommandEntry {
    /// The command's functions, with a bridge in the place of the one that it lacks.
    pub fn info(self: &Rc<Self>) -> Tcl_CmdInfo {
        let mut info = self.functions.get().info;
        info.namespacePtr = self.namespace.as_ptr();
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
        let Functions { info: old, deferring } = self.functions.get();
        let address = |info: Tcl_CmdInfo| info.objProc.map(|proc| proc as usize);
        let deferring = deferring.filter(|_| address(new) == address(old));
        new.isNativeObjectProc =
            (new.objProc.is_some() && !is(new.objProc, objects_to_strings)).into();
        // SAFETY: `old` is what this command has stored, and `new` is as callable as it was given.
        self.functions.set(Functions { info: unsafe { wide::to_store(old, new) }, deferring });
    }

    /// A command that takes strings is not replaced by one that takes objects and has the same
    /// data and delete callback: it then has both forms.
    pub(super) fn gains_object_form(&self, new: Functions) -> bool {
        let old = self.functions.get().info;
        let identity = |info: Tcl_CmdInfo| {
            (info.clientData, info.deleteData, info.deleteProc.map(|proc| proc as usize))
        };
        let gains = !COMMANDS_HAVE_ONE_FORM
            && self.state.get() == State::Alive
            && (old.isNativeObjectProc, new.info.isNativeObjectProc) == (0, 1)
            && identity(old) == identity(new.info);
        if gains {
            self.functions
                .set(Functions { info: Tcl_CmdInfo { proc: old.proc, ..new.info }, ..new });
        }
        gains
    }

    /// Gives an ensemble or an import the function that makes it one.
    pub(super) fn play_role(self: &Rc<Self>) {
        // SAFETY: the function takes a token, which is good for as long as its command.
        let functions =
            unsafe { Functions::new(Form::Objects(Some(play)), self.token().cast(), None) };
        self.functions.set(functions);
    }

    pub(super) fn plays_role(&self) -> bool {
        is(self.functions.get().info.objProc, play)
    }

    /// What the evaluator calls.
    #[inline]
    pub(in crate::interp) fn procedure(self: &Rc<Self>) -> Procedure {
        let Functions { info, deferring } = self.functions.get();
        match deferring.or(info.objProc) {
            Some(proc) => Procedure(proc, info.objClientData),
            None => Procedure(objects_to_strings, self.token().cast()),
        }
    }

    fn has_no_function(&self) -> ! {
        tcl_panic!("command \"{}\" has no function to call", String::from_utf8_lossy(self.name()))
    }
}

/// # Safety
/// `token` is the data of one of the functions below, which are handed out only with a token.
unsafe fn called(token: ClientData) -> Rc<CommandEntry> {
    // SAFETY: a command's functions are not called once it is deleted.
    let command = unsafe { CommandEntry::from_token(token.cast()) };
    command.unwrap_or_else(|| tcl_panic!("a command was called without its client data"))
}

/// Calls an ensemble or an import.
unsafe extern "C" fn play(
    token: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: this is called as a command, with the data that `play_role` gave it.
    let (command, Call { interp, words }) =
        unsafe { (called(token), Call::new(interp, objc, objv)) };
    match &command.role {
        Role::Ensemble(ensemble) => ensemble.dispatch(&interp, &command, words),
        _ => interp.invoke_as(command.sources().next(), words),
    }
}

/// Calls a command that takes strings.
unsafe extern "C" fn objects_to_strings(
    token: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: this is called as a command, with the data that `info` or `procedure` gave it.
    let (command, words) = unsafe { (called(token), Obj::slice(objv, objc as Tcl_Size)) };
    let texts = words.iter().map(|word| word.text().as_ptr().cast());
    let mut argv: Vec<*const c_char> = texts.chain([ptr::null()]).collect();
    let info = command.functions.get().info;
    let proc = info.proc.unwrap_or_else(|| command.has_no_function());
    // SAFETY: the function goes with this data, and a NUL follows the text of each word.
    unsafe { proc(info.clientData, interp, objc, argv.as_mut_ptr()) }
}

/// Calls a command that takes objects.
unsafe extern "C" fn strings_to_objects(
    token: ClientData,
    interp: *mut Tcl_Interp,
    argc: c_int,
    argv: *mut *const c_char,
) -> c_int {
    // SAFETY: this is called as a command on strings, with the data that `info` gave it.
    let (command, interp, texts) =
        unsafe { (called(token), Interp::hold(interp), c_slice(argv, argc as Tcl_Size)) };
    // SAFETY: each word of such a call is a C string.
    let words: Vec<_> = texts.iter().map(|&text| Obj::from_text(unsafe { c_str(text) })).collect();
    let Functions { info, deferring } = command.functions.get();
    let proc = info.objProc.or(deferring).unwrap_or_else(|| command.has_no_function());
    interp.call(Procedure(proc, info.objClientData), Owned::as_handles(&words))
}
