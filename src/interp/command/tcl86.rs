//! In Tcl 8.6 a command's description says just what is stored.

use crate::abi::interp::Tcl_CmdInfo;

pub fn described(stored: Tcl_CmdInfo) -> Tcl_CmdInfo {
    stored
}

pub unsafe fn to_store(_old: Tcl_CmdInfo, described: Tcl_CmdInfo) -> Tcl_CmdInfo {
    described
}
