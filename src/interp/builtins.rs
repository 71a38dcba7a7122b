//! The commands `set`, `unset` and `list`, and the variables that name Tcl's version.

use super::variable::Name;
use super::{Interp, PATCH_LEVEL, command::Procedure};
use crate::abi::interp::TCL_LEAVE_ERR_MSG;
use crate::abi::{
    ClientData, TCL_ERROR, TCL_MAJOR_VERSION, TCL_MINOR_VERSION, TCL_OK, Tcl_Interp, Tcl_Obj,
    Tcl_Size,
};
use crate::value::{Kept, Obj, Owned, index, list};
use std::ffi::c_int;

type Builtin = fn(&Interp, &[Owned]) -> c_int;

impl Interp {
    pub(super) fn create_builtins(&self) {
        let builtins: [(&[u8], Builtin); 3] =
            [(b"set", set), (b"unset", unset), (b"list", make_list)];
        for (name, builtin) in builtins {
            let procedure = Procedure::Objects(Some(call));
            // SAFETY: `call` takes a built-in as its data.
            unsafe { self.create_command(name, procedure, builtin as ClientData, None) };
        }
        let version = format!("{TCL_MAJOR_VERSION}.{TCL_MINOR_VERSION}");
        for (name, value) in
            [("tcl_version", version.as_bytes()), ("tcl_patchLevel", PATCH_LEVEL.to_bytes())]
        {
            self.set_variable(Name::parse(name.as_bytes()), Obj::from_text(value), 0);
        }
    }
}

unsafe extern "C" fn call(
    builtin: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the data is a `Builtin`, and the rest is what any command is given.
    unsafe {
        let builtin = std::mem::transmute::<ClientData, Builtin>(builtin);
        builtin(&Interp::hold(interp), &Kept::new(Obj::slice(objv, objc as Tcl_Size)))
    }
}

fn set(interp: &Interp, words: &[Owned]) -> c_int {
    let value = match words {
        [_, name] => interp.get_variable(Name::parse(name.text()), TCL_LEAVE_ERR_MSG),
        [_, name, value] => {
            interp.set_variable(Name::parse(name.text()), value.clone(), TCL_LEAVE_ERR_MSG)
        }
        _ => {
            let command = Owned::as_handles(words.get(..1).unwrap_or_default());
            return interp.fail(index::wrong_arguments(command, Some(b"varName ?newValue?")));
        }
    };
    value.map_or(TCL_ERROR, |value| {
        interp.result.set_object(value);
        TCL_OK
    })
}

fn unset(interp: &Interp, words: &[Owned]) -> c_int {
    let mut names = words.iter().skip(1).map(|word| word.text()).peekable();
    let complains = names.next_if(|&word| word == b"-nocomplain").is_none();
    names.next_if(|&word| word == b"--");
    let flags = if complains { TCL_LEAVE_ERR_MSG } else { 0 };
    let all_went = names.all(|name| interp.unset_variable(Name::parse(name), flags) || !complains);
    if all_went { TCL_OK } else { TCL_ERROR }
}

fn make_list(interp: &Interp, words: &[Owned]) -> c_int {
    interp.result.set_object(list::of(words.get(1..).unwrap_or_default()));
    TCL_OK
}
