//! Commands whose count of words is a `Tcl_Size`. Each is stored as an ordinary one that passes calls on.

use super::{CommandEntry, Form, Functions, Procedure};
use crate::abi::interp::{Tcl_CmdDeleteProc, Tcl_CmdInfo};
use crate::abi::{ClientData, Tcl_Interp, Tcl_Obj, Tcl_ObjCmdProc2, Tcl_Size};
use crate::interp::Interp;
use crate::runtime::tcl_panic;
use crate::value::Obj;
use std::ffi::c_int;
use std::ptr;
use std::rc::Rc;

/// The data of the ordinary command.
#[derive(Clone, Copy)]
pub struct Wide {
    complete: Option<Tcl_ObjCmdProc2>,
    deferring: Option<Tcl_ObjCmdProc2>,
    data: ClientData,
    delete: Option<Tcl_CmdDeleteProc>,
    delete_data: ClientData,
}

impl Wide {
    /// # Safety
    /// The functions can be called with `data` for as long as this is in use.
    pub unsafe fn new(
        complete: Option<Tcl_ObjCmdProc2>,
        deferring: Option<Tcl_ObjCmdProc2>,
        data: ClientData,
        delete: Option<Tcl_CmdDeleteProc>,
    ) -> Self {
        Self { complete, deferring, data, delete, delete_data: data }
    }

    pub fn create(self, interp: &Interp, name: &[u8]) -> Option<Rc<CommandEntry>> {
        if interp.is_deleted() {
            return None;
        }
        let form = Form::Deferring {
            complete: self.complete.and(Some(call_complete)),
            deferring: self.deferring.and(Some(call_deferring)),
        };
        let data = Box::into_raw(Box::new(self)).cast();
        // SAFETY: the three functions take this box, which lives until the last of them.
        interp.create_command(name, unsafe { Functions::new(form, data, Some(delete)) })
    }

    pub fn call(mut self, interp: &Interp, words: &[&Obj]) -> c_int {
        // SAFETY: the function takes this, which outlives the call.
        interp.call(unsafe { Procedure::new(call_complete, (&raw mut self).cast()) }, words)
    }

    fn of(stored: Tcl_CmdInfo) -> Option<*mut Self> {
        let is_wide = stored
            .deleteProc
            .is_some_and(|proc| ptr::fn_addr_eq(proc, delete as Tcl_CmdDeleteProc));
        is_wide.then_some(stored.deleteData.cast())
    }
}

/// `stored` as its maker gave it.
pub fn described(stored: Tcl_CmdInfo) -> Tcl_CmdInfo {
    // SAFETY: a command with that callback has such a box.
    match Wide::of(stored).map(|wide| unsafe { *wide }) {
        Some(wide) => Tcl_CmdInfo {
            isNativeObjectProc: if wide.complete.is_some() { 2 } else { stored.isNativeObjectProc },
            objProc2: wide.complete,
            objClientData2: wide.data,
            deleteProc: wide.delete,
            deleteData: wide.delete_data,
            ..stored
        },
        None => stored,
    }
}

/// What to store in place of `old` for a command that is now `described` so.
///
/// # Safety
/// Each of its functions can be called with its data until the command is deleted.
pub unsafe fn to_store(old: Tcl_CmdInfo, described: Tcl_CmdInfo) -> Tcl_CmdInfo {
    let plain = Tcl_CmdInfo { objProc2: None, objClientData2: ptr::null_mut(), ..described };
    let Some(wide) = Wide::of(old) else { return plain };
    // SAFETY: a command with that callback has such a box, and a call works on a copy of it.
    let wide = unsafe { &mut *wide };
    (wide.delete, wide.delete_data) = (described.deleteProc, described.deleteData);
    if let Some(complete) = described.objProc2 {
        let is_same = wide.complete.is_some_and(|old| ptr::fn_addr_eq(old, complete));
        wide.deferring = wide.deferring.filter(|_| is_same);
        (wide.complete, wide.data) = (Some(complete), described.objClientData2);
    }
    Tcl_CmdInfo { deleteProc: old.deleteProc, deleteData: old.deleteData, ..plain }
}

unsafe extern "C" fn call_complete(
    wide: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: this is called as a command, with its data.
    unsafe {
        let Wide { complete, data, .. } = *wide.cast();
        let complete = complete.unwrap_or_else(|| tcl_panic!("a command has no function to call"));
        complete(data, interp, objc as Tcl_Size, objv)
    }
}

unsafe extern "C" fn call_deferring(
    wide: ClientData,
    interp: *mut Tcl_Interp,
    objc: c_int,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    // SAFETY: this is called as a command, with its data.
    unsafe {
        let Wide { deferring: Some(deferring), data, .. } = *wide.cast() else {
            return call_complete(wide, interp, objc, objv);
        };
        deferring(data, interp, objc as Tcl_Size, objv)
    }
}

unsafe extern "C" fn delete(wide: ClientData) {
    // SAFETY: this is called once, with the command's box. The callback may still describe the command.
    unsafe {
        let Wide { delete, delete_data, .. } = *wide.cast();
        if let Some(delete) = delete {
            delete(delete_data);
        }
        drop(Box::from_raw(wide.cast::<Wide>()));
    }
}
