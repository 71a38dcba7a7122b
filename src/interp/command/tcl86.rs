//! In Tcl 8.6 a command's description says just what is stored.

use crate::abi::interp::Tcl_CmdInfo;

/// Whether a command that takes objects can be called with strings too.
pub const BRIDGES_FROM_STRINGS: bool = true;

pub fn described(stored: Tcl_CmdInfo) -> Tcl_CmdInfo {
    stored
}

pub unsafe fn to_store(_old: Tcl_CmdInfo, described: Tcl_CmdInfo) -> Tcl_CmdInfo {
    described
}
