//! Tcl's value layer.

pub mod syntax;
