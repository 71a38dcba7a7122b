//! The `TclVal_` functions that reach the Tcl 9 dialect.
