//! The tokens of a parsed script, kept in a `Tcl_Parse`.
