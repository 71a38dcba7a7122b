//! `Tcl_Format` and `Tcl_ObjPrintf`.
